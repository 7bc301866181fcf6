//! What a spec means, as plain data with no Rust in it. The automata are built from this.

use crate::pattern::Pattern;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub usize);
    )*};
}

ids! {
    /// A rule, by its place in the spec.
    RuleId,
    /// A mode. `Main` is the first.
    ModeId,
    /// A variant of the token enum.
    KindId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lexicon {
    pub kinds: Vec<Kind>,
    pub rules: Vec<Rule>,
    pub modes: Vec<Mode>,
    /// The input is `str`.
    pub utf8: bool,
    pub max_states: usize,
    pub small: bool,
}

impl Lexicon {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub name: String,
    pub trivia: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Mode {
    pub name: String,
    /// In order of priority, with those of each `use`.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: Head,
    /// The variant's name, `_`, `error` or `more`.
    pub name: String,
    pub matcher: Matcher,
    pub at_line_start: bool,
    pub before: Vec<Pattern>,
    pub not_before: Vec<Pattern>,
    pub has_guard: bool,
    /// It has no action, and no payload that could fail.
    pub is_plain: bool,
    /// It has a guard, or an action that does more than change to a mode with no parameters.
    pub runs_rust: bool,
}

impl Rule {
    pub fn looks_ahead(&self) -> bool {
        !self.before.is_empty() || !self.not_before.is_empty()
    }

    pub fn is_conditional(&self) -> bool {
        self.at_line_start || self.has_guard || self.looks_ahead()
    }
}

/// What a rule gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Token(KindId),
    Skip,
    Error,
    More,
}

#[derive(Clone, Debug)]
pub(crate) enum Matcher {
    Text(Pattern),
    /// The rule `""`.
    Empty,
    Eof,
    /// An error has been reported for it.
    Broken,
}
