//! The tables of a spec: a step and an accept code, whatever their layout.
//!
//! Invariant: the table is whole. All else is derived from it, and falls back on it.

// Only with: characters
pub mod characters;
// Only with: dense
pub mod dense;
// Only with: packed
pub mod packed;

/// A state of the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

/// What a state accepts. [`Codes`] gives the meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code(pub u32);

/// Where each range of codes starts. The ranges are in the order of how much work they take, and
/// those whose text may be dropped come last, so one comparison tells what to do with a match.
/// Below `rules` a code is the kind of a plain token: one that takes no work to make.
#[derive(Clone, Copy, Debug)]
pub struct Codes {
    /// Rules with work to do that always give an item.
    pub rules: Code,
    /// The same for trivia.
    pub trivia_rules: Code,
    /// Rules that need not give an item.
    pub silent_rules: Code,
    /// Places in the list of candidates.
    pub candidates: Code,
    /// No match. The kinds of plain trivia follow it.
    pub none: Code,
    /// Skipped text. In a look-ahead, a state that holds if the input ends there.
    pub skip: Code,
    /// The state in which a look-ahead holds whatever follows.
    pub holds: Code,
}

// The lexer calls these for each token. They compare bare numbers, since in an unoptimized build
// every comparison of two `Code`s is a call.
impl Codes {
    /// The least code whose text is dropped unseen.
    #[inline(always)]
    pub fn dropped(&self, with_trivia: bool) -> Code {
        Code(if with_trivia { self.skip.0 } else { self.none.0 + 1 })
    }

    /// The kind of a plain token, trivia too. Any other code but `skip` stays as it is.
    #[inline(always)]
    pub fn kind(&self, code: Code) -> Code {
        let has_trivia = self.skip.0 > self.none.0 + 1;
        if has_trivia && code.0 > self.none.0 { Code(code.0 - self.none.0 - 1) } else { code }
    }

    /// Whether a rule matches here whatever the conditions say.
    #[inline(always)]
    pub fn is_certain(&self, code: Code) -> bool {
        code.0 < self.candidates.0 || code.0 > self.none.0
    }

    #[inline(always)]
    pub fn is_conditional(&self, code: Code) -> bool {
        self.candidates.0 <= code.0 && code.0 < self.none.0
    }
}

/// One of the rules that match in a state where the first of them has a condition.
// Only with: conditions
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
    /// What matches at the end of input.
    pub eof: Code,
}

// Only with: generator
impl Entry {
    /// Whether the two match the same text.
    pub fn starts_like(self, other: Self) -> bool {
        self.mid_line == other.mid_line && self.line_start == other.line_start
    }
}

/// The states that the lanes need to know.
// Only with: lanes
#[derive(Clone, Copy, Debug)]
pub struct Restart {
    /// The entry from which a cut cell has taken its step. Modes with this entry can use the lanes.
    pub start: State,
    /// Reached by a byte that starts no token.
    pub lost: State,
    /// The inside of a string, or whatever is most like one.
    pub body: State,
}

/// The facts of a spec that are no lists.
#[derive(Clone, Copy, Debug)]
pub struct Grammar {
    pub codes: Codes,
    // Only with: lanes
    pub restart: Restart,
    /// Where the first byte of a character leads if the others decide the step.
    // Only with: characters
    pub undecided: Option<State>,
    /// The input is valid UTF-8.
    pub utf8: bool,
    /// Some rule matches without consuming, or at the end of input.
    pub empty_rules: bool,
    /// Rust code can decide what such rules do, so a long run of them need not be a cycle.
    pub empty_rules_run_rust: bool,
}

/// A handle on the tables of one spec.
pub trait Table: Copy {
    /// Set in a cell where no token goes on. In a dense table the other bits are then the state
    /// of the next token after its first byte.
    const CUT: u32;

    /// The cell for a byte, or for a class of characters from 256 on. Ignores a cut in `state`.
    fn cell(self, state: State, symbol: usize) -> u32;
    /// Ignores a cut in `state`.
    fn code(self, state: State) -> Code;
    /// Runs `state` from `at` by cells alone, until one is cut, and gives where that is.
    fn run(self, state: &mut State, bytes: &[u8], at: usize) -> usize;
    fn grammar(&self) -> &Grammar;
    fn entries(&self) -> &[Entry];
    /// Which kinds are trivia. It may stop after the last one that is.
    fn trivia(&self) -> &[bool];
    // Only with: conditions
    fn candidates(&self) -> &[Candidate];
    /// The class of the character of several bytes that starts at `at`.
    // Only with: characters
    fn class(self, bytes: &[u8], at: usize) -> usize;

    /// Where `state` goes on the byte at `at`, if a token can go on.
    #[inline(always)]
    fn step(self, state: State, bytes: &[u8], at: usize) -> Option<State> {
        let cell = self.cell(state, bytes[at] as usize);
        // Only with: characters
        let cell = match self.grammar().undecided {
            Some(State(undecided)) if cell == undecided => self.cell(state, self.class(bytes, at)),
            _ => cell,
        };
        if cell < Self::CUT { Some(State(cell)) } else { None }
    }

    /// Where a token of `mode` that starts at `at` enters the automaton.
    #[inline(always)]
    fn start(self, mode: usize, bytes: &[u8], at: usize) -> State {
        let entry = &self.entries()[mode];
        // Only with: conditions
        if entry.mid_line.0 != entry.line_start.0 && starts_line(bytes, at) {
            return entry.line_start;
        }
        entry.mid_line
    }

    /// The candidates of a state from the conditional `code` on.
    // Only with: conditions
    fn candidates_from(&self, code: Code) -> &[Candidate] {
        let list = &self.candidates()[(code.0 - self.grammar().codes.candidates.0) as usize..];
        &list[..list.iter().position(|candidate| candidate.last).map_or(0, |last| last + 1)]
    }

    #[inline(always)]
    fn is_trivia(self, kind: u16) -> bool {
        let trivia = self.trivia();
        (kind as usize) < trivia.len() && trivia[kind as usize]
    }

    /// Whether a token may start or end at `at`.
    #[inline(always)]
    fn is_boundary(self, bytes: &[u8], at: usize) -> bool {
        let starts_character = |byte: &u8| !self.grammar().utf8 || byte & 0xC0 != 0x80;
        bytes.get(at).map_or(at == bytes.len(), starts_character)
    }
}

/// How many bytes before an offset [`starts_line`] can depend on.
// Only with: windows
pub const LOOK_BEHIND: usize = 4;

/// A byte order mark at the start of the input leaves its line unstarted.
// Only with: conditions
#[inline(always)]
pub fn starts_line(bytes: &[u8], at: usize) -> bool {
    at == 0 || bytes[at - 1] == b'\n' || at == 3 && bytes.starts_with(b"\xEF\xBB\xBF")
}

/// Reads a little-endian number. Tables are byte strings because rustc handles those at once.
#[inline(always)]
pub fn number<const WIDTH: usize>(bytes: [u8; WIDTH]) -> u32 {
    match *(&bytes as &[u8]) {
        [a] => a as u32,
        [a, b] => a as u32 | (b as u32) << 8,
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
        _ => 0,
    }
}
