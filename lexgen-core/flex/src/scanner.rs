//! A flex file as plain data.

use super::regex::{Constant, Regex};
use std::rc::Rc;

/// A start condition, by its place among the declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ConditionId(pub usize);

impl ConditionId {
    pub const INITIAL: Self = Self(0);
}

/// All that a flex file says.
#[derive(Default)]
pub(super) struct Scanner {
    pub definitions: Vec<Definition>,
    /// What follows the last definition in the first section.
    pub after_definitions: Vec<Note>,
    pub conditions: Vec<Condition>,
    /// Not `%option nodefault`: text that no rule matches is copied to the output.
    pub echoes: bool,
    /// The line of the first `%%`.
    pub rules_line: usize,
    pub rules: Vec<Rule>,
    /// What follows the last rule, the third section included.
    pub closing: Vec<Note>,
}

impl Scanner {
    pub fn condition_ids(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.conditions.len()).map(ConditionId)
    }

    /// The comments, directives and C of all sections.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        let first = self.definitions.iter().flat_map(|definition| &definition.notes);
        let second = self.rules.iter().flat_map(|rule| &rule.notes);
        first.chain(&self.after_definitions).chain(second).chain(&self.closing)
    }
}

/// What has no bearing on the patterns, and is kept for people.
pub(super) enum Note {
    Blank,
    /// A line such as `%option noyywrap`.
    Directive(String),
    /// C, which may be only comments.
    Code(Code),
    /// C before the first rule, which runs at each call of the scanner.
    Entry(Code),
}

impl Note {
    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Code(code) | Self::Entry(code) => Some(code),
            Self::Blank | Self::Directive(_) => None,
        }
    }
}

pub(super) struct Code {
    pub line: usize,
    pub text: String,
}

pub(super) struct Definition {
    pub name: String,
    pub line: usize,
    /// What stands between the last definition and this one.
    pub notes: Vec<Note>,
    /// flex pastes this text where the name is used, so it need not be a pattern by itself.
    pub text: Vec<u8>,
    /// The patterns that it stands for. Flags such as `(?i:` apply inside it, so there can be several.
    pub meanings: Vec<Meaning>,
}

pub(super) struct Meaning {
    pub constant: Rc<Constant>,
    /// The word for the flag that makes it differ from its meaning under the file's options.
    pub flag: Option<&'static str>,
}

pub(super) struct Condition {
    pub name: String,
    pub is_exclusive: bool,
}

pub(super) struct Rule {
    pub line: usize,
    /// What stands between the last rule and this one.
    pub notes: Vec<Note>,
    /// Where it applies, in ascending order.
    pub conditions: Vec<ConditionId>,
    /// `<<EOF>>` has none.
    pub pattern: Option<RulePattern>,
    /// The action `|` has none, and shares the next rule's.
    pub action: Option<Code>,
}

/// `^head/context`, where `$` is the context `\n`.
#[derive(Clone)]
pub(super) struct RulePattern {
    pub at_line_start: bool,
    pub head: Regex,
    pub context: Option<Regex>,
}

impl RulePattern {
    /// All that flex counts toward the longest match.
    pub fn whole(&self) -> Regex {
        Regex::concat([self.head.clone()].into_iter().chain(self.context.clone()).collect())
    }
}
