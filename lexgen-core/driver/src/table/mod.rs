//! The DFA of a spec: its transitions and what its states accept, whatever their layout.
//!
//! Invariant: the table is whole. Every shortcut is derived from it, and falls back on it.

mod accept;
#[cfg(feature = "characters")]
pub mod characters;
#[cfg(feature = "dense")]
pub mod dense;
pub mod look_behind;
#[cfg(feature = "packed")]
pub mod packed;
pub mod subjects;

pub use accept::{AcceptId, AcceptRanges};

/// A state of the DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

impl State {
    /// Where a transition leads if no token can go on with its byte.
    pub const DEAD: Self = Self(0);
}

/// One of the rules that match in a state where the first of them has a guard or looks ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// What is accepted if all its conditions hold.
    pub accept: AcceptId,
    /// The start of the automaton that judges the text after the match.
    pub look_ahead: Option<State>,
    /// The number of its guard.
    pub guard: Option<u32>,
    /// No other candidate follows for this state.
    pub last: bool,
}

/// How one mode starts in one context.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// The start state, which leads only to rules whose conditions on the text before them hold.
    pub state: State,
    /// What matches at the end of input.
    pub eof: AcceptId,
}

/// A rule with `#[recover]`, at one start that allows it.
#[derive(Clone, Copy, Debug)]
pub struct Recoverable {
    /// An index into the table's starts.
    pub start: usize,
    /// The start of the rule's own DFA. In that DFA an accept id is `2 * rank`, plus 1 if the rule
    /// matches. The rank orders the states by how many characters they loop on, and is 0 for none.
    pub state: State,
    /// The number of the rule, and so of its guard.
    pub number: u32,
    /// The rule has a guard.
    pub has_guard: bool,
    /// The guard's answer may depend on where the text ends. If not, the guard is asked before
    /// the rest of the token is read.
    pub guard_reads_text: bool,
}

/// Facts about the tables. In generated code they are constants, so the optimizer removes the code
/// for whatever a spec does not have.
#[derive(Clone, Copy, Debug)]
pub struct Metadata {
    /// The meaning of accept ids.
    pub accepts: AcceptRanges,
    /// A marker in place of a next state. The first byte of a character leads to it if only the
    /// whole character can decide the transition, which is then looked up by [`Table::class`].
    pub undecided: Option<State>,
    /// The start of the automaton that tells the context of an offset, if some rule looks behind.
    pub look_behind: Option<State>,
    /// The number of contexts, which is 1 if no rule looks behind.
    pub contexts: usize,
    /// The input is valid UTF-8.
    pub utf8: bool,
    /// Some rule has a guard or looks ahead, or two runs can meet far past their last matches.
    pub needs_memo: bool,
    /// Some rule matches without consuming, or at the end of input.
    pub empty_rules: bool,
    /// Rust code can decide what such rules do, so many of them in a row need not be a cycle.
    pub empty_rules_run_rust: bool,
}

/// A handle on the tables of one spec.
pub trait Table: Copy {
    /// Where `state` goes on a byte, or from 256 on, on a class of characters.
    fn transition(self, state: State, symbol: usize) -> State;
    /// What `state` accepts.
    fn accept(self, state: State) -> AcceptId;
    /// Facts about the tables.
    fn metadata(&self) -> &Metadata;
    /// For each mode, its start in each context.
    fn starts(&self) -> &[Start];
    /// Which kinds are trivia. The list may stop after the last kind that is.
    fn trivia(&self) -> &[bool];
    /// The candidates of all states that accept on a condition.
    fn candidates(&self) -> &[Candidate];

    /// The rules with `#[recover]`, by their start and then by priority.
    fn recoverables(&self) -> &[Recoverable] {
        &[]
    }

    /// The class of the character that starts at `at`. Only tables with an `undecided` state have it.
    fn class(self, _bytes: &[u8], _at: usize) -> usize {
        0
    }

    /// A shortcut reports here how many bytes it has read, so that tests can check linear time.
    #[inline(always)]
    fn count_bytes(self, _bytes: usize) {}

    /// Where `state` goes on the byte at `at`, if a token can go on.
    ///
    /// In UTF-8 the first byte of a character often makes the whole transition. The state that it
    /// leads to then loops on the continuation bytes, so callers still step one byte at a time.
    #[inline(always)]
    fn step(self, state: State, bytes: &[u8], at: usize) -> Option<State> {
        let mut next = self.transition(state, bytes[at] as usize);
        if self.is_undecided(next) {
            next = self.transition(state, self.class(bytes, at));
        }
        if next.0 == State::DEAD.0 { None } else { Some(next) }
    }

    /// Where `state` goes on the whole character at `at`, if a token can go on.
    fn step_character(self, state: State, bytes: &[u8], at: usize) -> Option<State> {
        (at..self.character_end(bytes, at)).try_fold(state, |state, at| self.step(state, bytes, at))
    }

    /// The offset after the character at `at`. In byte input, each byte is a character.
    #[inline]
    fn character_end(self, bytes: &[u8], at: usize) -> usize {
        at + if self.metadata().utf8 { bytes[at].leading_ones().max(1) as usize } else { 1 }
    }

    /// Whether a transition to `state` only asks for the class of the whole character.
    #[inline(always)]
    fn is_undecided(self, state: State) -> bool {
        matches!(self.metadata().undecided, Some(undecided) if undecided.0 == state.0)
    }

    /// The number of modes.
    #[inline(always)]
    fn modes(self) -> usize {
        self.starts().len() / self.metadata().contexts
    }

    /// How `mode` starts at `at`.
    #[inline(always)]
    fn start(self, mode: usize, bytes: &[u8], at: usize) -> Start {
        self.starts()[self.start_index(mode, bytes, at)]
    }

    /// The index in [`Self::starts`] of how `mode` starts at `at`.
    #[inline(always)]
    fn start_index(self, mode: usize, bytes: &[u8], at: usize) -> usize {
        let Metadata { look_behind, contexts, .. } = *self.metadata();
        let context = match look_behind {
            Some(state) => look_behind::context(self, state, bytes, at),
            None => 0,
        };
        mode * contexts + context
    }

    /// Whether a token of `mode` at `at` starts as in context 0, for which the shortcuts are made.
    #[inline(always)]
    fn starts_as_usual(self, mode: usize, bytes: &[u8], at: usize) -> bool {
        let usual = self.starts()[mode * self.metadata().contexts];
        self.start(mode, bytes, at).state.0 == usual.state.0
    }

    /// The candidates of a state, from the one with the conditional `id` to the last.
    fn candidates_from(&self, id: AcceptId) -> &[Candidate] {
        let list = &self.candidates()[(id.0 - self.metadata().accepts.candidates.0) as usize..];
        &list[..list.iter().position(|candidate| candidate.last).map_or(0, |last| last + 1)]
    }

    /// Whether tokens of this kind are given only on request.
    #[inline(always)]
    fn is_trivia(self, kind: u16) -> bool {
        let trivia = self.trivia();
        (kind as usize) < trivia.len() && trivia[kind as usize]
    }

    /// Whether a token may start or end at `at`.
    #[inline(always)]
    fn is_boundary(self, bytes: &[u8], at: usize) -> bool {
        let starts_character = |byte: &u8| !self.metadata().utf8 || byte & 0xC0 != 0x80;
        bytes.get(at).map_or(at == bytes.len(), starts_character)
    }
}

/// Reads a little-endian number. Tables are byte strings, because rustc is slow on long lists.
#[inline(always)]
pub fn number<const WIDTH: usize>(bytes: [u8; WIDTH]) -> u32 {
    match *(&bytes as &[u8]) {
        [a] => a as u32,
        [a, b] => a as u32 | (b as u32) << 8,
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
        _ => 0,
    }
}
