//! What the driver knows about a spec.

use super::Cell;

/// A state of the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub Cell);

impl State {
    /// Set in the result of a step when no token goes on with that byte. In a dense table the
    /// other bits are then the state of the next token after its first byte.
    pub const CUT: Cell = 1 << (Cell::BITS - 1);

    #[inline(always)]
    pub fn is_cut(self) -> bool {
        self.0 >= Self::CUT
    }
}

/// What a state accepts. [`Codes`] gives the meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code(pub u32);

/// Where each range of codes starts, so that one comparison tells what to do with a match.
/// Below `rules` a code is the kind of a token that takes no work to make.
#[derive(Clone, Copy, Debug)]
pub struct Codes {
    /// Rules with work to do that always give an item.
    pub rules: Code,
    /// The same for trivia.
    pub trivia_rules: Code,
    /// Rules that give an item only when their action fails.
    pub silent_rules: Code,
    /// Places in the list of candidates.
    pub candidates: Code,
    /// No match. The kinds of trivia that take no work follow it.
    pub none: Code,
    /// Skipped text. In a look-ahead, a state that holds if the input ends there.
    pub skip: Code,
}

impl Codes {
    /// The state in which a look-ahead holds whatever follows.
    #[inline(always)]
    pub fn holds(self) -> Code {
        Code(self.skip.0 + 1)
    }

    /// The least code whose text is dropped unseen.
    #[inline(always)]
    pub fn dropped(self, with_trivia: bool) -> Code {
        if with_trivia { self.skip } else { Code(self.none.0 + 1) }
    }

    /// The kind that `code` stands for if its token takes no work, and else a code from `rules` on.
    /// `code` is not `skip`.
    #[inline(always)]
    pub fn kind(self, code: Code) -> Code {
        let has_trivia = self.skip.0 > self.none.0 + 1;
        if has_trivia { Code(code.0.min(code.0.wrapping_sub(self.none.0 + 1))) } else { code }
    }

    #[inline(always)]
    pub fn is_conditional(self, code: Code) -> bool {
        self.candidates <= code && code < self.none
    }
}

/// One of the rules that match in a state where the first of them has a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub code: Code,
    pub at_line_start: bool,
    /// The start of the automaton that judges the text after the match.
    pub look_ahead: Option<State>,
    /// The number of its guard.
    pub guard: Option<u32>,
    /// No other candidate follows for this state.
    pub last: bool,
}

/// The ways into the automaton of one mode.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub mid_line: State,
    /// Has the rules of `mid_line` and those with `at_line_start`.
    pub line_start: State,
    /// Reached by a byte that starts no token.
    pub lost: State,
    /// The inside of a string, or whatever is most like one.
    pub body: State,
    /// What matches at the end of input.
    pub eof: Code,
}

/// All of a spec's tables but the two that have a row for each state.
#[derive(Clone, Copy, Debug)]
pub struct Grammar<'t> {
    pub codes: Codes,
    pub modes: &'t [Entry],
    pub candidates: &'t [Candidate],
    /// Which kinds are trivia. It may stop after the last one that is.
    pub trivia: &'t [bool],
    /// The input is valid UTF-8.
    pub utf8: bool,
    /// Some rule matches without consuming, or at the end of input.
    pub empty_rules: bool,
    /// Rust code can decide what such rules do, so a long run of them need not be a cycle.
    pub empty_rules_run_rust: bool,
}

impl<'t> Grammar<'t> {
    /// Where a token of `mode` that starts at `at` enters the automaton.
    #[inline(always)]
    pub fn start(self, mode: usize, input: &[u8], at: usize) -> State {
        let Entry { mid_line, line_start, .. } = self.modes[mode];
        if mid_line != line_start && starts_line(input, at) { line_start } else { mid_line }
    }

    /// The candidates from the conditional `code` on, each with the code of its own place.
    pub fn candidates(self, code: Code) -> impl Iterator<Item = (Code, Candidate)> + use<'t> {
        let list = &self.candidates[(code.0 - self.codes.candidates.0) as usize..];
        let count = list.iter().position(|candidate| candidate.last).map_or(0, |last| last + 1);
        (code.0..).map(Code).zip(list[..count].iter().copied())
    }

    #[inline(always)]
    pub fn is_trivia(self, kind: u16) -> bool {
        self.trivia.get(usize::from(kind)) == Some(&true)
    }

    /// Whether a token may start or end at `at`.
    #[inline(always)]
    pub fn is_boundary(self, input: &[u8], at: usize) -> bool {
        input.get(at).map_or(at == input.len(), |byte| !self.utf8 || byte & 0xC0 != 0x80)
    }
}

#[inline(always)]
pub fn starts_line(input: &[u8], at: usize) -> bool {
    input.get(at.wrapping_sub(1)).is_none_or(|&byte| byte == b'\n')
}

/// A handle on the tables of one spec.
pub trait Table: Copy {
    /// Ignores the cut bit of `state`.
    fn step(self, state: State, byte: u8) -> State;

    /// Ignores the cut bit of `state`.
    fn code(self, state: State) -> Code;

    fn grammar(&self) -> Grammar<'_>;
}

/// Reads a little-endian number. Tables are byte strings because rustc handles those at once.
#[inline(always)]
pub fn number<const WIDTH: usize>(bytes: [u8; WIDTH]) -> u32 {
    match bytes[..] {
        [a] => a.into(),
        [a, b] => u16::from_le_bytes([a, b]).into(),
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
        _ => 0,
    }
}
