//! Running the DFA by its table until no token can go on. No match is noted on the way.

use super::accelerate::span;
use crate::table::{AcceptId, State, Table};

/// The input that has arrived.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// All of it, not only what is still to be lexed.
    pub bytes: &'a [u8],
    /// More input may follow.
    pub open: bool,
}

/// What the scanner is asked: which is the first run from here that is not dropped?
#[derive(Clone, Copy)]
pub struct Query {
    /// The index of the mode whose rules compete.
    pub mode: usize,
    /// The offset at which the search starts.
    pub at: usize,
    /// Runs with this accept id or a greater one are dropped.
    pub dropped: AcceptId,
}

/// A run of the DFA from a start state until it can go no further. It is the longest match if its
/// last state accepts for certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// What its last state accepts.
    pub accept: AcceptId,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset of the first byte that it could not take, or the end of the text.
    pub end: usize,
}

impl Run {
    /// A run that claims nothing, and so leaves the match at `at` to the loop that backs up.
    #[inline(always)]
    pub fn unknown(table: impl Table, at: usize) -> Self {
        Self { accept: table.metadata().accepts.none, start: at, end: at }
    }

    /// Whether the scanner passes over this run. At the end of an open text it may yet grow.
    #[inline(always)]
    pub fn is_dropped(&self, text: Text<'_>, dropped: AcceptId) -> bool {
        self.accept.0 >= dropped.0 && !(text.open && self.end == text.bytes.len())
    }
}

/// A run that is under way.
#[derive(Clone, Copy)]
pub struct StateAt {
    /// The state that it has reached.
    pub state: State,
    /// The offset of its next byte.
    pub at: usize,
}

/// Answers `query` by the table alone.
#[inline(always)]
pub fn by_table(table: impl Table, text: Text<'_>, query: Query) -> Run {
    let mut run = Run::unknown(table, query.at);
    loop {
        run = from_start(table, text.bytes, query.mode, run.end);
        if !run.is_dropped(text, query.dropped) {
            return run;
        }
    }
}

/// The run of `mode` from `start`, dropped or not.
#[inline(always)]
pub fn from_start(table: impl Table, bytes: &[u8], mode: usize, start: usize) -> Run {
    let run = resume(
        table,
        bytes,
        start,
        StateAt { state: table.start(mode, bytes, start).state, at: start },
    );
    if run.end == start { Run::unknown(table, start) } else { run }
}

/// The run that began at `start` and has come to `here`.
#[inline(always)]
pub fn resume(table: impl Table, bytes: &[u8], start: usize, here: StateAt) -> Run {
    let last = to_the_end(table, bytes, here);
    Run { accept: table.accept(last.state), start, end: last.at }
}

/// The table's loop: one lookup for each byte, or for each character that has a class.
#[inline(never)]
fn to_the_end(table: impl Table, bytes: &[u8], StateAt { mut state, mut at }: StateAt) -> StateAt {
    while at < bytes.len() {
        let byte = bytes[at];
        let (mut next, mut width) = (table.transition(state, byte as usize), 1);
        if table.is_undecided(next) {
            next = table.transition(state, table.class(bytes, at));
            width = 2 + (byte >= 0xE0) as usize + (byte >= 0xF0) as usize;
        }
        if next.0 == State::DEAD.0 {
            break;
        }
        at += width;
        // The processor predicts that a state which has looped will loop again. In this inner loop
        // no lookup waits for the one before it.
        if next.0 == state.0 && width == 1 {
            at = span(|byte| table.transition(state, byte as usize).0 == state.0, bytes, at);
        }
        state = next;
    }
    StateAt { state, at }
}

/// Whether any further input could take a run on from `state`.
pub fn can_go_on(table: impl Table, state: State) -> bool {
    let possible = |byte: &u8| table.is_boundary(&[*byte], 0);
    (0..=u8::MAX).filter(possible).any(|byte| table.transition(state, byte.into()) != State::DEAD)
}
