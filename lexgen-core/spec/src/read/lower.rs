//! From patterns as written to trees, with constants looked up and regexes read.

use super::attributes::Allowed;
use super::expr::{Condition, Form, PatternExpr, too_deep};
use super::items::ConstantItem;
use super::literal::Literal;
use super::{Definition, suspects};
use lexgen_compile::lexicon::{Matcher, Rule};
use lexgen_compile::limits;
use lexgen_compile::lint::Lint;
use lexgen_compile::pattern::regex::{Dialect, Flags, Regex, Remark, Usage, has_case};
use lexgen_compile::pattern::{Node, Pattern};
use lexgen_diagnostic::{Place, Problem, did_you_mean};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use syn::ext::IdentExt;

/// A constant, by its place among them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ConstantId(usize);

struct Constant {
    name: String,
    value: Value,
    /// As it was written, unless that could not be read.
    written: Option<Rc<PatternExpr>>,
    /// Its value inside `nocase(…)`, once that has been asked for.
    folded: Option<Pattern>,
    /// Its text, if it is one string or character.
    literal: Option<String>,
    notes: Notes,
}

enum Value {
    Unread,
    Reading,
    /// With no pattern, an error has been reported for it.
    Read(Option<Pattern>),
}

/// What is learnt on the way through one rule or constant.
#[derive(Default)]
struct Notes {
    uses: Vec<ConstantId>,
    /// They are kept apart, since an attribute on a rule that uses a constant silences them too.
    warnings: Vec<Problem>,
    /// The flags that would change it, if they reached it.
    changed_by: Flags,
}

/// The lints that an attribute allows in some constants.
struct Allowance {
    constants: Vec<ConstantId>,
    allowed: Allowed,
}

/// Equal regexes share a tree, and so the automata that are built from it.
#[derive(Clone)]
struct KnownRegex {
    regex: Rc<Regex>,
    pattern: Pattern,
}

/// What stands round the pattern that is being read, within one rule or constant.
#[derive(Clone, Copy, Default)]
struct Scope {
    in_nocase: bool,
    in_until: bool,
    in_look_ahead: bool,
}

impl Scope {
    /// Of the flags that would change a constant, those that still would when it is used here.
    fn unreached(self, flags: Flags) -> Flags {
        if self.in_nocase { flags.without(Flags::ANY_CASE) } else { flags }
    }
}

#[derive(Default)]
pub(super) struct Lowering {
    constants: Vec<Constant>,
    ids: HashMap<String, ConstantId>,
    /// The constants being read, outermost first.
    path: Vec<ConstantId>,
    /// Of the innermost of those, or else of the rule being read.
    notes: Notes,
    depth: usize,
    usage: Usage,
    regexes: HashMap<(String, Dialect), KnownRegex>,
    utf8: bool,
    /// The spec has `#[lexer(nocase)]`.
    folds_literals: bool,
    scope: Scope,
    /// They apply last, since a later `nocase(…)` can find more in a constant.
    allowances: Vec<Allowance>,
    problems: Vec<Problem>,
}

impl Lowering {
    /// Reads every constant, so that an unused one has its mistakes reported too.
    pub fn new(constants: Vec<ConstantItem>, definition: &Definition) -> Self {
        let (utf8, folds_literals) = (definition.lexicon.utf8, definition.folds_literals);
        let mut lowering = Self { utf8, folds_literals, ..Self::default() };
        let mut declared = Vec::new();
        for ConstantItem { mut attrs, name, pattern } in constants {
            let key = name.unraw().to_string();
            if key == "eof" || lowering.ids.contains_key(&key) {
                let message = format!("there is already a pattern called `{key}`");
                lowering.problems.push(Problem::new(name.span(), message));
                continue;
            }
            let id = ConstantId(lowering.constants.len());
            lowering.ids.insert(key.clone(), id);
            lowering.constants.push(Constant {
                name: key,
                value: Value::Unread,
                written: pattern.map(Rc::new),
                folded: None,
                literal: None,
                notes: Notes::default(),
            });
            declared.push((id, name, Allowed::default().and(&mut attrs, &mut lowering.problems)));
        }
        for (id, name, allowed) in declared {
            lowering.value(id, &|| name.span().into());
            lowering.allowances.push(Allowance { constants: vec![id], allowed });
        }
        lowering
    }

    /// All that is wrong with the patterns.
    pub fn finish(mut self) -> impl Iterator<Item = Problem> {
        for allowance in std::mem::take(&mut self.allowances) {
            self.silence(allowance);
        }
        let in_constants = self.constants.into_iter().flat_map(|constant| constant.notes.warnings);
        in_constants.chain(self.problems).map(move |problem| for_input(problem, self.utf8))
    }

    /// Fills in what `rule` matches, and its conditions.
    pub fn rule(&mut self, written: &PatternExpr, rule: &mut Rule, allowed: &Allowed) {
        self.notes = Notes::default();
        let mut matcher = match &written.form {
            Form::Name(name) if name == "eof" => Some(Matcher::Eof),
            Form::Literal(literal) if literal.value.is_empty() => Some(Matcher::Empty),
            _ => self.form(written).map(Matcher::Text),
        };
        for (_, condition) in &written.conditions {
            let in_look_ahead = matches!(condition, Condition::Before(_) | Condition::NotBefore(_));
            let scope = Scope { in_look_ahead, ..Scope::default() };
            if self.within(scope, |this| this.condition(condition, rule)).is_none() {
                matcher = None;
            }
        }
        if matches!(&matcher, Some(Matcher::Text(pattern)) if pattern.matches_empty()) {
            let message = format!("the rule `{}` matches the empty string", rule.name);
            let help = "it would match for ever at one place; make it take a character, say with `+` in place of `*`";
            let problem = Problem::new(written.place.clone(), message);
            matcher = self.report(problem.example(Vec::new()).help(help));
        }
        // Only a condition on what follows can stop a match before its last closer.
        if let (Some(Matcher::Text(pattern)), false) = (&matcher, rule.looks_ahead()) {
            self.notes.warnings.extend(suspects::greedy_middle(pattern, &written.place));
        }
        rule.matcher = matcher.unwrap_or(Matcher::Broken);

        let Notes { uses, mut warnings, .. } = std::mem::take(&mut self.notes);
        allowed.silence(&mut warnings);
        self.problems.append(&mut warnings);
        self.allowances.push(Allowance { constants: uses, allowed: allowed.clone() });
    }

    fn condition(&mut self, condition: &Condition, rule: &mut Rule) -> Option<()> {
        match condition {
            Condition::After(previous) => rule.after.push(self.operand(previous)?),
            Condition::NotAfter(previous) => rule.not_after.push(self.operand(previous)?),
            Condition::Longest => rule.longest = true,
            Condition::AtStart => rule.at_start = true,
            Condition::AtLineStart => rule.at_line_start = true,
            Condition::AtLineEnd => rule.at_line_end = true,
            Condition::NotBefore(next) => rule.not_before.push(self.operand(next)?),
            Condition::Before(next) => {
                rule.before.push(self.needed(next, "`before` always holds")?)
            }
        }
        Some(())
    }

    fn within<T>(&mut self, scope: Scope, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let value = read(self);
        self.scope = outer;
        value
    }

    /// Drops the allowed warnings of these constants, and of all that they use.
    fn silence(&mut self, Allowance { constants: mut open, allowed }: Allowance) {
        let mut seen = HashSet::new();
        while let Some(id) = open.pop().filter(|_| !allowed.is_empty()) {
            let notes = &mut self.constants[id.0].notes;
            if seen.insert(id) {
                allowed.silence(&mut notes.warnings);
                open.extend(&notes.uses);
            }
        }
    }

    /// The text of a pattern that is one string or character, itself or by name.
    pub fn literal(&self, written: &PatternExpr) -> Option<String> {
        match &written.form {
            Form::Literal(text) if !text.is_bytes && !text.value.is_empty() => Some(text.regex()),
            Form::Name(name) => {
                self.constants[self.ids.get(&name.unraw().to_string())?.0].literal.clone()
            }
            _ => None,
        }
    }

    fn report<T>(&mut self, problem: Problem) -> Option<T> {
        self.problems.push(problem);
        None
    }

    /// An operand that does nothing if it matches the empty string. `so` says why.
    fn needed(&mut self, written: &PatternExpr, so: &str) -> Option<Pattern> {
        let pattern = self.operand(written)?;
        if pattern.matches_empty() {
            self.notes.warnings.push(suspects::empty_operand(&written.place, so));
        }
        Some(pattern)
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
        let message = format!("`{name}` applies to a whole rule, not to a part of its pattern");
        self.report(Problem::new(name.span(), message).help(help))
    }

    fn form(&mut self, written: &PatternExpr) -> Option<Pattern> {
        let PatternExpr { form, place, .. } = written;
        if self.depth > limits::PATTERN_DEPTH {
            return self.report(too_deep(place.clone()));
        }
        self.depth += 1;
        let pattern = match form {
            Form::Literal(literal) => Some(self.text(literal, place)),
            Form::Nocase(inside) => {
                self.within(Scope { in_nocase: true, ..self.scope }, |this| this.operand(inside))
            }
            Form::Regex(literal) => self.regex(literal, place),
            Form::Name(name) => self.constant(&name.unraw().to_string(), &|| name.span().into()),
            Form::Until(end) => self
                .within(Scope { in_until: true, ..self.scope }, |this| {
                    this.needed(end, "`until` takes nothing")
                })
                .map(|end| Pattern::new(Node::Shortest(Pattern::anything(self.utf8).then(end)))),
            Form::Operator(sign, operands) => self.operator(*sign, operands, place),
        };
        self.depth -= 1;
        if pattern.as_ref()?.depth() > limits::PATTERN_DEPTH {
            return self.report(too_deep(place.clone()));
        }
        pattern
    }

    fn text(&mut self, literal: &Literal, place: &Place) -> Pattern {
        let is_constant = |name: &str| self.ids.contains_key(name);
        self.notes.warnings.extend(suspects::regex_in_literal(literal, place, &is_constant));
        self.notes.warnings.extend(suspects::invisible_character(literal));
        if self.scope.in_nocase || self.folds_literals {
            self.notes.warnings.extend(suspects::letter_beyond_ascii(literal, place));
            return Pattern::new(Node::Nocase(literal.value.clone()));
        }
        if !self.path.is_empty() && has_case(&literal.value) {
            self.notes.changed_by = self.notes.changed_by.with(Flags::ANY_CASE);
        }
        Pattern::new(Node::Literal(literal.value.clone()))
    }

    fn operator(&mut self, sign: char, operands: &[PatternExpr], place: &Place) -> Option<Pattern> {
        let parts: Vec<_> = operands.iter().map(|operand| self.operand(operand)).collect();
        let mut parts = parts.into_iter().collect::<Option<Vec<_>>>()?;
        Some(Pattern::new(match sign {
            '|' => Node::Union(parts),
            '+' => {
                self.notes.warnings.extend(suspects::closer_twice(operands));
                Node::Concat(parts)
            }
            '&' => Node::Filter { all: parts, none: Vec::new() },
            _ => {
                self.notes.warnings.extend(suspects::character_range(operands, place));
                Node::Filter { none: parts.split_off(1), all: parts }
            }
        }))
    }

    fn regex(&mut self, literal: &Literal, place: &Place) -> Option<Pattern> {
        /// Finding a place reads the literal from its start, and a few mistakes make the point.
        const SHOWN: usize = 10;
        let nocase = self.scope.in_nocase;
        let dialect = Dialect { is_bytes: literal.is_bytes, input_is_str: self.utf8, nocase };
        let key = (literal.regex(), dialect);
        let text = &key.0;
        self.notes.warnings.extend(suspects::invisible_character(literal));
        if nocase && !text.contains("(?i") {
            self.notes.warnings.extend(suspects::letter_beyond_ascii(literal, place));
        }
        let known = self.regexes.get(&key).cloned();
        let regex = match &known {
            Some(known) => known.regex.clone(),
            None => match Regex::parse(text, dialect, &mut self.usage) {
                Ok(regex) => Rc::new(regex),
                Err(mistakes) => {
                    let shown = mistakes.into_iter().take(SHOWN);
                    self.problems.extend(shown.map(|mistake| problem(literal, mistake)));
                    return None;
                }
            },
        };
        let mut constants = HashMap::new();
        let reported = self.problems.len();
        for hole in &regex.holes {
            let found =
                self.constant(inside_braces(text, &hole.at), &|| literal.place(hole.at.clone()));
            constants.extend(found.map(|pattern| (hole.index, pattern)));
            if self.problems.len() >= reported + SHOWN {
                break;
            }
        }
        self.notes.changed_by = self.notes.changed_by.with(regex.changed_by);
        self.warn_of_regex(&regex, text, literal);
        if let Some(known) = known {
            return Some(known.pattern);
        }
        let pattern = (constants.len() == regex.holes.len()).then(|| regex.splice(&constants))?;
        self.regexes.insert(key, KnownRegex { regex, pattern: pattern.clone() });
        Some(pattern)
    }

    fn warn_of_regex(&mut self, regex: &Regex, text: &str, literal: &Literal) {
        let mut warn =
            |lint, remark| self.notes.warnings.push(problem(literal, remark).suspected(lint));
        for suspect in &regex.suspects {
            warn(suspect.lint, suspect.remark.clone());
        }
        if let Some(at) =
            regex.braces_in_classes.iter().find(|at| self.ids.contains_key(inside_braces(text, at)))
        {
            let name = inside_braces(text, at);
            let message =
                format!("in a class, `{{{name}}}` is plain characters and not the constant");
            let help = format!(
                "write `(?:{{{name}}}|[…])`; for any other character define `const OTHER = re(\"(?s:.)\") - {name};`"
            );
            warn(Lint::ConstantInClass, Remark { at: at.clone(), message, help: Some(help) });
        }
        let missed = regex.holes.iter().find_map(|hole| {
            let constant = &self.constants[self.ids.get(inside_braces(text, &hole.at))?.0];
            let changed_by = self.scope.unreached(constant.notes.changed_by);
            Some((hole, &constant.name, hole.flags.first_shared(changed_by)?))
        });
        if let Some((hole, name, flag)) = missed {
            let message = format!(
                "the flag `{flag}` does not reach the constant `{name}`, which it would change"
            );
            let nocase =
                if flag == "i" { "write `nocase(re(…))`, which reaches it; " } else { "" };
            let help = format!(
                "{nocase}put `(?{flag})` in the constant; or set it only for the other parts, with `(?{flag}:…)`"
            );
            warn(Lint::OuterFlag, Remark { at: hole.at.clone(), message, help: Some(help) });
        }
    }

    fn constant(&mut self, name: &str, place: &dyn Fn() -> Place) -> Option<Pattern> {
        let Some(&id) = self.ids.get(name) else { return self.report(self.unknown(name, place())) };
        let pattern = self.value(id, place);
        self.notes.uses.push(id);
        let changed_by = self.scope.unreached(self.constants[id.0].notes.changed_by);
        self.notes.changed_by = self.notes.changed_by.with(changed_by);
        if self.scope.in_nocase && pattern.is_some() { self.folded(id) } else { pattern }
    }

    /// Reads a constant once more, for use inside `nocase(…)`. Of its warnings, only those about
    /// case are new.
    fn folded(&mut self, id: ConstantId) -> Option<Pattern> {
        if self.constants[id.0].folded.is_none() {
            let (pattern, notes) = self.read(id, Scope { in_nocase: true, ..Scope::default() });
            let constant = &mut self.constants[id.0];
            let is_about_case = |warning: &Problem| warning.lint == Some(Lint::AsciiCase);
            if !constant.notes.warnings.iter().any(is_about_case) {
                constant.notes.warnings.extend(notes.warnings.into_iter().filter(is_about_case));
            }
            constant.folded = pattern;
            // Its error has been reported, and must not be again for each use.
            if constant.folded.is_none() {
                constant.value = Value::Read(None);
            }
        }
        self.constants[id.0].folded.clone()
    }

    fn read(&mut self, id: ConstantId, scope: Scope) -> (Option<Pattern>, Notes) {
        let outer = std::mem::take(&mut self.notes);
        self.path.push(id);
        let written = self.constants[id.0].written.clone();
        let pattern = written.and_then(|written| self.within(scope, |this| this.operand(&written)));
        self.path.pop();
        (pattern, std::mem::replace(&mut self.notes, outer))
    }

    /// Reads the constant, unless that has been done. `place` is where it is asked for.
    fn value(&mut self, id: ConstantId, place: &dyn Fn() -> Place) -> Option<Pattern> {
        let pattern = match std::mem::replace(&mut self.constants[id.0].value, Value::Reading) {
            Value::Read(pattern) => pattern,
            Value::Unread => {
                let (pattern, notes) = self.read(id, Scope::default());
                let literal = self.constants[id.0].written.as_ref().and_then(|it| self.literal(it));
                self.constants[id.0].notes = notes;
                self.constants[id.0].literal = literal;
                pattern
            }
            Value::Reading => {
                let cycle = self.path.iter().skip_while(|other| **other != id).chain([&id]);
                let names: Vec<_> = cycle.map(|id| self.constants[id.0].name.as_str()).collect();
                let message = format!("the constants form a cycle: {}", names.join(" -> "));
                let help = "a pattern cannot hold itself; lex nested text with a mode";
                return self.report(Problem::new(place(), message).help(help));
            }
        };
        self.constants[id.0].value = Value::Read(pattern.clone());
        pattern
    }

    fn unknown(&self, name: &str, place: Place) -> Problem {
        if name == "eof" {
            let help = if self.scope.in_until {
                "for text that the end of input may close too, write `until(end) | (re(\"(?s:.*)\") - (until(end) + re(\"(?s:.*)\")))`"
            } else if self.scope.in_look_ahead {
                "`not_before` holds at the end of input, so name what must not follow: `pattern.not_before(re(\"(?s:.)\"))` for the end alone, and `pattern.not_before(re(\"(?s:.)\") - next)` for `next` or the end"
            } else {
                "for text that ends the input write `pattern.not_before(re(\"(?s:.)\"))`"
            };
            return Problem::new(place, "`eof` can only be the whole pattern of a rule").help(help);
        }
        let otherwise = match place.within {
            None if name == "EOF" => "write `eof` for the end of input".into(),
            Some(_) => "write `\\{` for a plain brace".into(),
            None => format!("write \"{name}\" in quotes to match that text"),
        };
        let help = did_you_mean(name, self.ids.keys())
            .unwrap_or(format!("define it with `const {name} = …;` and no type, or {otherwise}"));
        Problem::new(place, format!("there is no constant called `{name}`")).help(help)
    }
}

fn inside_braces<'t>(text: &'t str, at: &std::ops::Range<usize>) -> &'t str {
    &text[at.start + 1..at.end - 1]
}

fn problem(literal: &Literal, Remark { at, message, help }: Remark) -> Problem {
    Problem { help, ..Problem::new(literal.place(at), message) }
}

/// Help is written for `str` input. In bytes, "any character" must take invalid UTF-8 as well.
fn for_input(problem: Problem, utf8: bool) -> Problem {
    let in_bytes = |help: String| help.replace("re(\"(?s:.", "re(b\"(?s:.");
    if utf8 { problem } else { Problem { help: problem.help.map(in_bytes), ..problem } }
}
