//! From the rules of flex to those of a spec, still as data.

use super::action::{self, Action, Ending, Program, Step, TokenName};
use super::conflicts::{self, Conflicts, Outcome};
use super::regex::Regex;
use super::remark::Remark;
use super::scanner::{self, Code, ConditionId, Note, RulePattern, Scanner};
use itertools::Itertools;
use lexgen_compile::quoted;

/// What the spec is to say.
pub(super) struct Draft<'s> {
    pub scanner: &'s Scanner,
    pub rules: Vec<Rule<'s>>,
    /// Every token that an action may return, in the file's order.
    pub tokens: Vec<TokenName>,
    pub max_states: Option<usize>,
    /// `yymore` may have put text before a rule's own.
    pub keeps_text: bool,
    /// The input can end in a pushed mode or with text kept, which is no error in flex.
    pub can_end_open: bool,
    /// At the end of input, the `eof` rules of the modes below the current one would give tokens.
    /// flex runs only the current one's, so the spec has to stop the others.
    pub must_unwind: bool,
}

/// One rule of the spec. A rule of flex can become several.
#[derive(Clone)]
pub(super) struct Rule<'s> {
    pub line: usize,
    pub notes: &'s [Note],
    pub remains: Remains<'s>,
    /// An `eof` rule has just one start condition, since `use` does not share `eof` rules.
    pub conditions: Vec<ConditionId>,
    pub pattern: Option<RulePattern>,
    pub steps: Vec<Step>,
    pub keeps_text: bool,
    pub ending: Ending,
    pub outcome: Outcome,
}

impl Rule<'_> {
    /// A rule that is off stands in the spec as a comment.
    pub fn is_on(&self) -> bool {
        self.ending != Ending::Reject && !self.conditions.is_empty()
    }

    /// The start conditions that it enters.
    pub fn targets(&self) -> impl Iterator<Item = ConditionId> {
        self.steps.iter().filter(|_| self.is_on()).filter_map(|step| match *step {
            Step::Begin(target) | Step::Push(target) => Some(target),
            _ => None,
        })
    }
}

/// What is left of an action once it is translated.
#[derive(Clone, Copy)]
pub(super) enum Remains<'s> {
    Nothing,
    /// Only the comments in this C.
    Comments(&'s Code),
    /// C for a person to finish.
    Todo(&'s Code),
    /// The same C, which stands beside another rule.
    TodoElsewhere(&'s Code),
}

pub(super) fn draft<'s>(
    scanner: &'s Scanner,
    warnings: &mut Vec<Remark>,
) -> Result<Draft<'s>, Remark> {
    let program = Program::new(scanner);
    let mut rules = Vec::new();
    let mut tokens = Vec::new();
    // The action `|` shares the next one, and after the last rule that is the default rule's.
    for sharing in scanner.rules.split_inclusive(|rule| rule.action.is_some()) {
        let last = &sharing[sharing.len() - 1];
        let action = program.action(last.action.as_ref().map_or("ECHO;", |code| &code.text));
        let first = rules.len();
        sharing.iter().for_each(|rule| add(&mut rules, rule, &action));
        if let Some(code) = &last.action {
            mark_remains(&mut rules[first..], code, action.is_partial);
        }
        if action.is_partial {
            warnings.push(unfinished(last.line, &action));
        }
        tokens.extend(rules[first..].iter().filter_map(|rule| rule.ending.token()));
        tokens.extend(action.returns);
    }
    warnings.extend(scanner.notes().flat_map(action::hooks).map(|hook| {
        let word = hook.word;
        let message = format!("C outside the actions is not translated, and this uses `{word}`");
        Remark::new(hook.line, message)
    }));
    let Conflicts { gaps, max_states } = conflicts::analyze(&mut rules, scanner.conditions.len())?;
    warnings.extend(default_rule(scanner, &gaps));

    let has_effect = |rule: &Rule<'_>| {
        !matches!(rule.ending, Ending::Continue | Ending::Terminate)
            || matches!(rule.remains, Remains::Todo(_) | Remains::TodoElsewhere(_))
    };
    let eof_has_effect = rules.iter().any(|rule| rule.pattern.is_none() && has_effect(rule));
    Ok(Draft {
        scanner,
        rules,
        tokens,
        max_states,
        keeps_text: program.keeps_text,
        can_end_open: program.pushes || program.keeps_text,
        must_unwind: program.pushes && eof_has_effect,
    })
}

fn add<'s>(rules: &mut Vec<Rule<'s>>, source: &'s scanner::Rule, action: &Action) {
    let first = rules.len();
    let rule = Rule {
        line: source.line,
        notes: &[],
        remains: Remains::Nothing,
        conditions: source.conditions.clone(),
        pattern: source.pattern.clone(),
        steps: action.steps.clone(),
        keeps_text: action.keeps_text,
        ending: action.ending.clone(),
        outcome: Outcome::default(),
    };
    match (&source.pattern, returned_signs(&rule)) {
        // An `<<EOF>>` that no start condition is left for.
        (None, _) if source.conditions.is_empty() => rules.push(rule),
        (None, _) => {
            let each = source.conditions.iter();
            rules.extend(each.map(|&only| Rule { conditions: vec![only], ..rule.clone() }));
        }
        (Some(pattern), Some(signs)) => rules.extend(signs.into_iter().map(|sign| Rule {
            pattern: Some(RulePattern {
                head: Regex::literal(vec![sign], false),
                ..pattern.clone()
            }),
            ending: Ending::Return(TokenName::Character(sign)),
            ..rule.clone()
        })),
        (Some(_), None) => rules.push(rule),
    }
    rules[first].notes = &source.notes;
}

/// The bytes that `return yytext[0]` can give, if they are few. Each gets a rule and a variant,
/// the same as for `return '+'`.
fn returned_signs(rule: &Rule<'_>) -> Option<Vec<u8>> {
    /// ASCII has so many signs.
    const FEW: usize = 32;
    let is_wanted = rule.ending == Ending::ReturnFirstByte && !rule.keeps_text;
    let bytes = rule.pattern.as_ref().filter(|_| is_wanted)?.head.single_bytes()?;
    (1..=FEW).contains(&bytes.len()).then_some(bytes)
}

/// Shows the C beside the first of the rules that share it.
fn mark_remains<'s>(sharing: &mut [Rule<'s>], code: &'s Code, is_partial: bool) {
    if is_partial {
        sharing.iter_mut().for_each(|rule| rule.remains = Remains::TodoElsewhere(code));
    }
    sharing[0].remains = if is_partial { Remains::Todo(code) } else { Remains::Comments(code) };
}

fn unfinished(line: usize, action: &Action) -> Remark {
    let what = match action.ending {
        Ending::Unknown => "the token of this action depends on C that is not translated",
        _ => "this action has C that is not translated",
    };
    Remark::new(line, [what].iter().chain(&action.advice).join("; "))
}

fn default_rule(scanner: &Scanner, gaps: &[Option<u8>]) -> Option<Remark> {
    let mut open = scanner.conditions.iter().zip(gaps).filter_map(|(at, gap)| Some((at, (*gap)?)));
    let (condition, byte) = open.next()?;
    let others = match open.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    let in_flex = if scanner.echoes { "copies it to the output" } else { "stops the program" };
    let message = format!(
        "text such as {} reaches the default rule in `{}`{others}; flex {in_flex}, and the spec \
         gives an `Unexpected` error",
        quoted(&[byte]),
        condition.name,
    );
    Some(Remark::new(scanner.rules_line, message))
}
