//! What a spec means, as plain data with no Rust in it.
//!
//! A reader fills it in, and it is all that analysis, automata and tables know of a spec.

use crate::automata::Budget;
use crate::pattern::Pattern;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);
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

/// The kinds, rules and modes of one lexer.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub kinds: Vec<Kind>,
    pub rules: Vec<Rule>,
    pub modes: Vec<Mode>,
    /// The input is `str`.
    pub utf8: bool,
    /// The most DFA states that all its automata may have together.
    pub max_states: usize,
    /// Its tables are compressed.
    pub small: bool,
}

impl Default for Lexicon {
    /// No rules yet, for `str` input and with the usual limit.
    fn default() -> Self {
        Self {
            kinds: Vec::new(),
            rules: Vec::new(),
            modes: Vec::new(),
            utf8: true,
            max_states: Budget::DEFAULT_STATES,
            small: false,
        }
    }
}

impl Lexicon {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }
}

/// A token without its payload.
#[derive(Clone, Debug)]
pub struct Kind {
    pub name: String,
    pub trivia: bool,
}

/// The rules that compete at one time.
#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// In order of priority, with those of each `use`.
    pub rules: Vec<RuleId>,
}

/// What to match, on which conditions, and what to give for it.
#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Head,
    /// The variant's name, `_`, `error` or `more`.
    pub name: String,
    pub matcher: Matcher,
    pub at_line_start: bool,
    /// LF, CRLF or the end of input must follow.
    pub at_line_end: bool,
    pub before: Vec<Pattern>,
    pub not_before: Vec<Pattern>,
    pub has_guard: bool,
    /// It has no action, and no payload that could fail.
    pub is_plain: bool,
    /// It has a guard, or an action that does more than change to a mode with no parameters.
    pub runs_rust: bool,
    /// It is no error if earlier rules match all that it does.
    pub may_never_win: bool,
}

impl Rule {
    /// A rule with no condition, whose outcome takes code of its own.
    pub fn new(head: Head, name: String, matcher: Matcher) -> Self {
        Self {
            head,
            name,
            matcher,
            at_line_start: false,
            at_line_end: false,
            before: Vec::new(),
            not_before: Vec::new(),
            has_guard: false,
            is_plain: false,
            runs_rust: true,
            may_never_win: false,
        }
    }

    /// Its pattern, if it matches text.
    pub fn pattern(&self) -> Option<&Pattern> {
        match &self.matcher {
            Matcher::Text(pattern) => Some(pattern),
            _ => None,
        }
    }

    /// Its pattern and those of its conditions.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.pattern().into_iter().chain(&self.before).chain(&self.not_before)
    }

    pub fn looks_ahead(&self) -> bool {
        self.at_line_end || !self.before.is_empty() || !self.not_before.is_empty()
    }

    pub fn is_conditional(&self) -> bool {
        self.at_line_start || self.has_guard || self.looks_ahead()
    }
}

/// What a rule gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Token(KindId),
    /// The token that its action picks, whose kind decides whether it is trivia.
    AnyToken,
    Skip,
    Error,
    More,
}

/// What a rule matches.
#[derive(Clone, Debug)]
pub enum Matcher {
    Text(Pattern),
    /// The rule `""`.
    Empty,
    Eof,
    /// An error has been reported for it.
    Broken,
}

/// A call of `push`, `pop` or `set` with a mode that has no parameters.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Set(ModeId),
}
