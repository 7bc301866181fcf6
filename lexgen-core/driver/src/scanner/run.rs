//! Running the table until no token can go on. These loops note no match on the way.

use super::super::table::{Code, State, Table};

/// The input that has arrived.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    /// More may follow.
    pub open: bool,
}

/// What the scanner is asked.
#[derive(Clone, Copy)]
pub struct Query {
    pub mode: usize,
    pub at: usize,
    /// Runs with a code from this one on are passed over.
    pub dropped: Code,
}

/// The automaton, started at `start`, takes no byte at `end` and has `code` there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub code: Code,
    pub start: usize,
    pub end: usize,
}

impl Run {
    /// Claims nothing, and so leaves the match at `at` to the careful loop.
    #[inline(always)]
    pub fn unknown(table: impl Table, at: usize) -> Self {
        Self { code: table.grammar().codes.none, start: at, end: at }
    }

    /// Whether to go on after this run, as if it had not been.
    #[inline(always)]
    pub fn is_dropped(&self, text: Text<'_>, dropped: Code) -> bool {
        self.code.0 >= dropped.0 && !(text.open && self.end == text.bytes.len())
    }
}

/// The automaton is in `state`, and its next byte is the one at `at`.
#[derive(Clone, Copy)]
pub struct Spot {
    pub state: State,
    pub at: usize,
}

/// The first run that is not dropped, by the table's plain loop: the fastest way in an unoptimized build.
#[inline(always)]
pub fn plain(table: impl Table, text: Text<'_>, query: Query) -> Run {
    let mut start = query.at;
    loop {
        let mut state = table.start(query.mode, text.bytes, start);
        let end = table.run(&mut state, text.bytes, start);
        if end == start {
            return Run::unknown(table, start);
        }
        let run = Run { code: table.code(state), start, end };
        // Only with: characters
        let run = match table.grammar().undecided {
            Some(undecided) if undecided.0 == state.0 => one(table, text.bytes, query.mode, start),
            _ => run,
        };
        if !run.is_dropped(text, query.dropped) {
            return run;
        }
        start = run.end;
    }
}

/// The same by the stay loop, for an optimized build.
#[inline(always)]
pub fn by_table(table: impl Table, text: Text<'_>, query: Query) -> Run {
    let mut run = Run::unknown(table, query.at);
    loop {
        run = one(table, text.bytes, query.mode, run.end);
        if !run.is_dropped(text, query.dropped) {
            return run;
        }
    }
}

/// The run of `mode` from `start`, dropped or not.
#[inline(always)]
pub fn one(table: impl Table, bytes: &[u8], mode: usize, start: usize) -> Run {
    let stop = stay(table, bytes, Spot { state: table.start(mode, bytes, start), at: start });
    match stop.at == start {
        true => Run::unknown(table, start),
        false => Run { code: table.code(stop.state), start, end: stop.at },
    }
}

/// The stay loop. While the state stays the same, the processor predicts that it does, and so no
/// lookup waits for the one before it.
#[inline(never)]
pub fn stay(table: impl Table, bytes: &[u8], Spot { mut state, mut at }: Spot) -> Spot {
    while at < bytes.len() {
        let Some(next) = table.step(state, bytes, at) else { break };
        at += 1;
        if next == state {
            at = span(|byte| table.cell(state, byte.into()) == state.0, bytes, at);
        }
        state = next;
    }
    Spot { state, at }
}

/// The offset of the first byte from `at` on that does not stay.
#[inline(always)]
pub fn span(stays: impl Fn(u8) -> bool, bytes: &[u8], mut at: usize) -> usize {
    // Eight at a time need one bounds check, and each has a branch of its own to predict.
    while let Some(eight) = window::<8>(bytes, at) {
        for (offset, &byte) in eight.iter().enumerate() {
            if !stays(byte) {
                return at + offset;
            }
        }
        at += 8;
    }
    while bytes.get(at).is_some_and(|&byte| stays(byte)) {
        at += 1;
    }
    at
}

/// The `N` bytes from `at`. Of the ways to say so, this one compiles to the least code.
#[inline(always)]
pub fn window<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at + N)?.first_chunk()
}

/// Whether any further input could take a run on from `state`.
// Only with: open
pub fn can_go_on<T: Table>(table: T, state: State) -> bool {
    let possible = |byte: &u8| table.is_boundary(&[*byte], 0);
    (0..=u8::MAX).filter(possible).any(|byte| table.cell(state, byte.into()) < T::CUT)
}

/// What matches at an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// A conditional code names a candidate that only its guard can still fail.
    Match {
        code: Code,
        end: usize,
    },
    Nothing,
    /// The answer depends on a run that is in this state at the end of an open text.
    Starved(State),
}

/// The scanner's answer.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    pub found: Found,
    /// No character that starts at or after this offset had a say. The end of input counts as one.
    pub reach: usize,
}
