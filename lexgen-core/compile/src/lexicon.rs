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
    /// Indexed by [`KindId`].
    pub kinds: Vec<Kind>,
    /// Indexed by [`RuleId`].
    pub rules: Vec<Rule>,
    /// Indexed by [`ModeId`].
    pub modes: Vec<Mode>,
    /// The input is `str`.
    pub utf8: bool,
    /// The most DFA states that all its automata may have together.
    pub max_states: usize,
    /// Its tables are compressed.
    pub small: bool,
    /// If it is to be traced, the mode in which lexing starts.
    pub traced_from: Option<ModeId>,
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
            traced_from: None,
        }
    }
}

impl Lexicon {
    /// The rule with this id.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }

    /// The ids of all rules, in the order of the spec.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    /// What `Unterminated` displays as. Only a rule that recovers can give it at the end of a line.
    pub fn unterminated(&self) -> &'static str {
        match self.rules.iter().any(|rule| rule.recovers) {
            true => "unterminated at the end of the line or input",
            false => "unterminated at the end of input",
        }
    }
}

/// A token without its payload.
#[derive(Clone, Debug)]
pub struct Kind {
    /// The name of its variant.
    pub name: String,
    /// Its tokens are given only on request.
    pub trivia: bool,
}

/// The rules that compete at one time.
#[derive(Clone, Debug, Default)]
pub struct Mode {
    /// As the spec calls it.
    pub name: String,
    /// In order of priority, with those of each `use`.
    pub rules: Vec<RuleId>,
    /// What messages call the text that it reads.
    pub display: Option<String>,
    /// The one text that ends it.
    pub closer: Option<String>,
}

/// What to match, on which conditions, and what to give for it.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// What it gives.
    pub head: Head,
    /// The variant's name, `_`, `error` or `more`.
    pub name: String,
    /// What it matches.
    pub matcher: Matcher,
    /// The match has to start the input, or follow a byte order mark that does.
    pub at_start: bool,
    /// The same, or it has to follow LF.
    pub at_line_start: bool,
    /// Each has to match the character before.
    pub after: Vec<Pattern>,
    /// None may match the character before.
    pub not_after: Vec<Pattern>,
    /// If a condition fails on its longest match, no shorter one is tried.
    pub longest: bool,
    /// LF, CRLF or the end of input must follow.
    pub at_line_end: bool,
    /// The text after the match has to start with a match of each.
    pub before: Vec<Pattern>,
    /// It may start with a match of none.
    pub not_before: Vec<Pattern>,
    /// Rust code decides whether a match stands.
    pub has_guard: bool,
    /// The answer of its guard may depend on where the match ends.
    pub guard_reads_text: bool,
    /// A token that it has begun and cannot finish is one error.
    pub recovers: bool,
    /// What messages call its token.
    pub display: Option<String>,
    /// It has no action, and no payload that could fail.
    pub is_plain: bool,
    /// It has a guard, or an action that does more than change to a mode with no parameters.
    pub runs_rust: bool,
    /// It is no error if earlier rules match all that it does.
    pub may_never_win: bool,
    /// Where it is written.
    pub location: Location,
}

/// The line of a rule, for traces and explanations.
#[derive(Clone, Debug, Default)]
pub struct Location {
    /// The included file that holds it, from the folder of the spec.
    pub file: Option<String>,
    /// From 1.
    pub line: usize,
}

impl Rule {
    /// A rule with no condition, whose outcome takes code of its own.
    pub fn new(head: Head, name: String, matcher: Matcher) -> Self {
        Self { head, name, matcher, runs_rust: true, ..Self::default() }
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
        let look_aheads = self.before.iter().chain(&self.not_before);
        self.pattern().into_iter().chain(look_aheads).chain(self.look_behinds())
    }

    /// The operands of `after` and `not_after`.
    pub(crate) fn look_behinds(&self) -> impl Iterator<Item = &Pattern> {
        self.after.iter().chain(&self.not_after)
    }

    /// Whether the text before a match can rule it out.
    pub fn looks_behind(&self) -> bool {
        self.at_start || self.at_line_start || !self.after.is_empty() || !self.not_after.is_empty()
    }

    /// Whether the text after a match can rule it out.
    pub fn looks_ahead(&self) -> bool {
        self.at_line_end
            || !self.before.is_empty()
            || !self.not_before.is_empty()
            || self.longest && self.has_guard && self.pattern().is_some()
    }

    /// Its pattern, if `longest()` has an effect. With nothing to fail, the longest match wins anyway.
    pub(crate) fn longest_of(&self) -> Option<&Pattern> {
        self.pattern().filter(|_| self.longest && self.may_decline())
    }

    /// Whether a match that the automaton has found can still fail. A look-behind cannot make it,
    /// since that has already chosen the start state.
    pub fn may_decline(&self) -> bool {
        self.has_guard || self.looks_ahead()
    }

    /// Whether it has a guard or any condition.
    pub fn is_conditional(&self) -> bool {
        self.looks_behind() || self.may_decline()
    }
}

/// What a rule gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Head {
    /// A token of this kind.
    Token(KindId),
    /// The token that its action picks, whose kind decides whether it is trivia.
    AnyToken,
    /// Nothing.
    #[default]
    Skip,
    /// An error item.
    Error,
    /// Nothing yet: the text becomes the start of the next item.
    More,
}

/// What a rule matches.
#[derive(Clone, Debug, Default)]
pub enum Matcher {
    /// A text that is not empty.
    Text(Pattern),
    /// The rule `""`.
    Empty,
    /// The end of input.
    Eof,
    /// An error has been reported for it.
    #[default]
    Broken,
}

/// A call of `push`, `pop` or `set` with a mode that has no parameters.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Enters the mode, and keeps the current one below it.
    Push(ModeId),
    /// Goes back to the mode below.
    Pop,
    /// Replaces the current mode.
    Set(ModeId),
}
