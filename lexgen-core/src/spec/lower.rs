//! From patterns as written to trees, with constants looked up and regexes read.

use super::expr::{Condition, Form, PatternExpr, too_deep};
use super::literal::Literal;
use crate::lexicon::{Matcher, Rule};
use crate::limits;
use crate::pattern::regex::{Regex, Usage};
use crate::pattern::{Node, Pattern};
use crate::problem::{Place, Problem, did_you_mean};
use proc_macro2::Ident;
use std::collections::HashMap;
use syn::ext::IdentExt;

enum Constant {
    Unread(PatternExpr),
    Reading,
    /// With no pattern, an error has been reported for it.
    Read(Option<Pattern>),
}

pub(super) struct Lowering {
    constants: HashMap<String, Constant>,
    /// The constants being read, outermost first.
    path: Vec<String>,
    depth: usize,
    usage: Usage,
    /// The constants that are one string or character.
    literals: HashMap<String, String>,
    /// Equal regexes share a tree, and so the automata that are built from it.
    regexes: HashMap<(String, bool), Pattern>,
    utf8: bool,
    pub problems: Vec<Problem>,
}

impl Lowering {
    /// Reads every constant, so that an unused one has its mistakes reported too.
    pub fn new(constants: Vec<(Ident, Option<PatternExpr>)>, utf8: bool) -> Self {
        let (path, usage, problems) = (Vec::new(), Usage::default(), Vec::new());
        let mut lowering = Self {
            constants: HashMap::new(),
            path,
            depth: 0,
            usage,
            regexes: HashMap::new(),
            literals: HashMap::new(),
            utf8,
            problems,
        };
        let mut names = Vec::new();
        for (name, pattern) in constants {
            let key = name.unraw().to_string();
            if key == "eof" || lowering.constants.contains_key(&key) {
                lowering.problems.push(Problem::new(
                    name.span(),
                    format!("there is already a pattern called `{key}`"),
                ));
            } else {
                lowering
                    .constants
                    .insert(key.clone(), pattern.map_or(Constant::Read(None), Constant::Unread));
                names.push((key, name.span()));
            }
        }
        for (name, span) in names {
            lowering.constant(&name, &|| span.into());
        }
        lowering
    }

    /// Fills in what `rule` matches, and its conditions.
    pub fn rule(&mut self, written: &PatternExpr, rule: &mut Rule) {
        let mut matcher = match &written.form {
            Form::Name(name) if name == "eof" => Some(Matcher::Eof),
            Form::Literal(literal) if literal.value.is_empty() => Some(Matcher::Empty),
            _ => self.form(written).map(Matcher::Text),
        };
        for (_, condition) in &written.conditions {
            let (list, operand) = match condition {
                Condition::Before(operand) => (&mut rule.before, operand),
                Condition::NotBefore(operand) => (&mut rule.not_before, operand),
                Condition::AtLineStart => {
                    rule.at_line_start = true;
                    continue;
                }
            };
            match self.operand(operand) {
                Some(pattern) => list.push(pattern),
                None => matcher = None,
            }
        }
        if matches!(&matcher, Some(Matcher::Text(pattern)) if pattern.matches_empty()) {
            let problem = Problem::new(
                written.place.clone(),
                format!("the rule `{}` matches the empty string", rule.name),
            );
            let help = "it would match for ever at one place; make it take a character, say with `+` in place of `*`";
            matcher = self.report(problem.example(Vec::new()).help(help));
        }
        rule.matcher = matcher.unwrap_or(Matcher::Broken);
    }

    /// The text of a pattern that is one string or character, itself or by name.
    pub fn literal(&self, written: &PatternExpr) -> Option<String> {
        match &written.form {
            Form::Literal(text) if !text.is_bytes && !text.value.is_empty() => Some(text.regex()),
            Form::Name(name) => self.literals.get(&name.unraw().to_string()).cloned(),
            _ => None,
        }
    }

    fn report<T>(&mut self, problem: Problem) -> Option<T> {
        self.problems.push(problem);
        None
    }

    /// A pattern in a place where it can have no condition.
    fn operand(&mut self, written: &PatternExpr) -> Option<Pattern> {
        let pattern = self.form(written);
        let Some((name, _)) = written.conditions.first() else { return pattern };
        let help = match self.path.is_empty() {
            true => {
                "put parentheses round the whole pattern, as in `(\"a\" | \"b\").before(\"c\")`, or write two rules"
            }
            false => "a constant is only a pattern; put the condition on the rule that uses it",
        };
        self.report(
            Problem::new(
                name.span(),
                format!("`{name}` applies to a whole rule, not to a part of its pattern"),
            )
            .help(help),
        )
    }

    fn form(&mut self, written: &PatternExpr) -> Option<Pattern> {
        if self.depth > limits::PATTERN_DEPTH {
            return self.report(too_deep(written.place.clone()));
        }
        self.depth += 1;
        let pattern = match &written.form {
            Form::Literal(literal) => Some(Pattern::new(Node::Literal(literal.value.clone()))),
            Form::Nocase(literal) => Some(Pattern::new(Node::Nocase(literal.value.clone()))),
            Form::Regex(literal) => self.regex(literal),
            Form::Name(name) => self.constant(&name.unraw().to_string(), &|| name.span().into()),
            Form::Until(end) => self
                .operand(end)
                .map(|end| Pattern::new(Node::Shortest(Pattern::anything(self.utf8).then(end)))),
            Form::Operator(sign, operands) => self.operator(*sign, operands),
        };
        self.depth -= 1;
        if pattern.as_ref()?.depth() > limits::PATTERN_DEPTH {
            return self.report(too_deep(written.place.clone()));
        }
        pattern
    }

    fn operator(&mut self, sign: char, operands: &[PatternExpr]) -> Option<Pattern> {
        let parts: Vec<_> = operands.iter().map(|operand| self.operand(operand)).collect();
        let mut parts = parts.into_iter().collect::<Option<Vec<_>>>()?;
        Some(Pattern::new(match sign {
            '|' => Node::Union(parts),
            '+' => Node::Concat(parts),
            '&' => Node::Filter { all: parts, none: Vec::new() },
            _ => Node::Filter { none: parts.split_off(1), all: parts },
        }))
    }

    fn regex(&mut self, literal: &Literal) -> Option<Pattern> {
        /// Finding a place reads the literal from its start, and a few mistakes make the point.
        const SHOWN: usize = 10;
        let key = (literal.regex(), literal.is_bytes);
        if let Some(known) = self.regexes.get(&key) {
            return Some(known.clone());
        }
        let text = &key.0;
        let regex = match Regex::parse(text, !literal.is_bytes, &mut self.usage) {
            Ok(regex) => regex,
            Err(mistakes) => {
                for mistake in mistakes.into_iter().take(SHOWN) {
                    let help = mistake.help.map(String::from);
                    self.problems.push(Problem {
                        help,
                        ..Problem::new(literal.place(mistake.at), mistake.message)
                    });
                }
                return None;
            }
        };
        let (mut constants, reported) = (HashMap::new(), self.problems.len());
        for (group, at) in &regex.names {
            let found =
                self.constant(&text[at.start + 1..at.end - 1], &|| literal.place(at.clone()));
            constants.extend(found.map(|pattern| (*group, pattern)));
            if self.problems.len() >= reported + SHOWN {
                break;
            }
        }
        let pattern = (constants.len() == regex.names.len()).then(|| regex.splice(&constants))?;
        Some(self.regexes.entry(key).or_insert(pattern).clone())
    }

    fn constant(&mut self, name: &str, place: &dyn Fn() -> Place) -> Option<Pattern> {
        let Some(slot) = self.constants.get_mut(name) else {
            return self.report(self.unknown(name, place()));
        };
        let pattern = match std::mem::replace(slot, Constant::Reading) {
            Constant::Read(pattern) => pattern,
            Constant::Unread(written) => {
                self.path.push(name.into());
                let pattern = self.operand(&written);
                self.path.pop();
                self.literals.extend(self.literal(&written).map(|text| (name.into(), text)));
                pattern
            }
            Constant::Reading => {
                let cycle: Vec<_> = self
                    .path
                    .iter()
                    .skip_while(|other| *other != name)
                    .map(String::as_str)
                    .chain([name])
                    .collect();
                let problem = Problem::new(
                    place(),
                    format!("the constants form a cycle: {}", cycle.join(" -> ")),
                );
                return self.report(
                    problem.help("a pattern cannot hold itself; lex nested text with a mode"),
                );
            }
        };
        self.constants.insert(name.into(), Constant::Read(pattern.clone()));
        pattern
    }

    fn unknown(&self, name: &str, place: Place) -> Problem {
        if name == "eof" {
            return Problem::new(place, "`eof` can only be the whole pattern of a rule")
                .help("for text that ends the input write `pattern.not_before(re(\"(?s:.)\"))`");
        }
        let otherwise = match place.within {
            Some(_) => {
                format!(
                    "define it with `const {name} = …;` and no type, or write `\\{{` for a plain brace"
                )
            }
            None => format!(
                "define it with `const {name} = …;` and no type, or write \"{name}\" in quotes to match that text"
            ),
        };
        let help = did_you_mean(name, self.constants.keys()).unwrap_or(otherwise);
        Problem::new(place, format!("there is no constant called `{name}`")).help(help)
    }
}
