//! The front: the commonest ways through the automaton, spelled out as code.
//!
//! A table loop learns that a token has ended from a lookup that waited for all before it. Code
//! learns it from the byte alone. The generator spells out a bounded number of states, grouped in
//! families by the first byte, and this file is the loop around them.
//!
//! Invariant: the front gives the run that the table would, and asks the table wherever it has no code.

// Only with: conditions
use super::super::table::starts_line;
use super::super::table::{Code, State, Table, number};
use super::run::{self, Query, Run, Spot, Text};

/// A set of bytes. Eight sets share a table.
#[derive(Clone, Copy)]
pub struct Set(pub &'static [u8; 256], pub u8);

impl Set {
    #[inline(always)]
    pub fn has(self, byte: u8) -> bool {
        self.0[byte as usize] & self.1 != 0
    }

    /// The offset of the first byte from `at` on that is not in the set.
    #[inline(always)]
    pub fn span(self, bytes: &[u8], at: usize) -> usize {
        run::span(|byte| self.has(byte), bytes, at)
    }

    /// The same for a set whose long runs are of the ASCII range `first..=last`, such as digits or
    /// indentation. Short runs are better predicted than measured, so it tries a few bytes first.
    // Only with: strides
    #[inline(always)]
    pub fn stride(self, first: u8, last: u8, bytes: &[u8], mut at: usize) -> usize {
        const EACH: u64 = u64::MAX / 0xFF;
        let stays = |at: usize| bytes.get(at).is_some_and(|&byte| self.has(byte));
        for _ in 0..2 {
            if !stays(at) {
                return at;
            }
            at += 1;
        }
        loop {
            while let Some(eight) = run::window(bytes, at) {
                // A byte outside the range gets its top bit. Carries only spoil those after it.
                let word = u64::from_le_bytes(*eight);
                let below = word.wrapping_sub(EACH * u64::from(first));
                let above = word.wrapping_add(EACH * u64::from(0x7F - last));
                let outside = (word | below | above) & (EACH * 0x80);
                if outside != 0 {
                    at += outside.trailing_zeros() as usize / 8;
                    break;
                }
                at += 8;
            }
            if !stays(at) {
                return at;
            }
            at += 1;
        }
    }
}

/// How the tokens of one mode begin.
pub struct Firsts<const WIDTH: usize> {
    /// For each byte, the kind of the plain token that it is by itself, or else its family.
    pub families: &'static [[u8; WIDTH]; 256],
    /// Bytes of which any run is one match with the code `blank`. A byte that could go on from
    /// such a run has no family, so the table gets that match whole.
    // Only with: blanks
    pub blanks: Set,
    // Only with: blanks
    pub blank: Code,
    /// Each blank is a match of its own, so none need be read again.
    // Only with: blanks
    pub blanks_stand_alone: bool,
    /// The bytes that can begin something else at the start of a line.
    // Only with: conditions
    pub line_starters: Option<Set>,
}

impl<const WIDTH: usize> Firsts<WIDTH> {
    /// `family` gives the run of a token from its family and its start, if it has code for that.
    #[inline(always)]
    pub fn run(
        &self,
        table: impl Table,
        text: Text<'_>,
        query: Query,
        family: impl Fn(u32, &[u8], usize) -> Option<Run>,
    ) -> Run {
        let (bytes, mut from) = (text.bytes, query.at);
        loop {
            let mut start = from;
            let Some(&(mut byte)) = bytes.get(start) else { return Run::unknown(table, start) };
            // Only with: blanks
            if self.blank >= query.dropped && self.blanks.has(byte) && self.serves(bytes, start) {
                start = self.blanks.stride(b' ', b' ', bytes, start + 1);
                from = if self.blanks_stand_alone { start } else { from };
                let Some(&next) = bytes.get(start) else {
                    return Run::unknown(table, if text.open { from } else { start });
                };
                byte = next;
            }
            let first = number(self.families[byte as usize]);
            let spelled = match self.serves(bytes, start) {
                true if first < table.grammar().codes.rules.0 => {
                    return Run { code: Code(first), start, end: start + 1 };
                }
                true => family(first, bytes, start),
                false => None,
            };
            let run = spelled.unwrap_or_else(|| run::one(table, bytes, query.mode, from));
            if !run.is_dropped(text, query.dropped) {
                return run;
            }
            from = run.end;
        }
    }

    /// Families are made for the middle of a line.
    #[inline(always)]
    fn serves(&self, bytes: &[u8], at: usize) -> bool {
        // Only with: conditions
        if self.line_starters.is_some_and(|set| set.has(bytes[at])) {
            return !starts_line(bytes, at);
        }
        true
    }
}

/// A name or a keyword. No run dies on a byte of `letters`, so that set alone decides where it
/// ends. The table is stepped beside it to tell keywords apart, and no branch waits for that.
// Only with: words
#[inline(always)]
pub fn word<T: Table>(table: T, entry: State, letters: Set, bytes: &[u8], start: usize) -> Run {
    let (mut state, mut at) = (State(table.cell(entry, bytes[start].into())), start + 1);
    while let Some(&byte) = bytes.get(at) {
        if !letters.has(byte) {
            if table.cell(state, byte.into()) < T::CUT {
                return resume(table, bytes, start, Spot { state, at });
            }
            break;
        }
        state = State(table.cell(state, byte.into()));
        at += 1;
    }
    Run { code: table.code(state), start, end: at }
}

/// Hands the rest of a token to the table.
#[inline(always)]
pub fn resume(table: impl Table, bytes: &[u8], start: usize, spot: Spot) -> Run {
    let stop = run::stay(table, bytes, spot);
    Run { code: table.code(stop.state), start, end: stop.at }
}

/// The offset of the first byte from `at` on that `exits` a string or a comment.
// Only with: bodies
#[inline(always)]
pub fn find(exits: impl Fn(u8) -> bool, bytes: &[u8], at: usize) -> usize {
    match search::<16>(|window, index| exits(window[index]), bytes, at) {
        Ok(at) => at,
        Err(tail) => (tail..bytes.len()).find(|&at| exits(bytes[at])).unwrap_or(bytes.len()),
    }
}

/// Passes the bytes before the first `exits` of a byte and the next, short of the last few. It is
/// for a body that some byte leaves only to come straight back, as most stars in a comment do.
// Only with: bodies
#[inline(always)]
pub fn find_pair(exits: impl Fn(u8, u8) -> bool, bytes: &[u8], at: usize) -> usize {
    let (Ok(at) | Err(at)) =
        search::<17>(|window, index| exits(window[index], window[index + 1]), bytes, at);
    at
}

/// Tests sixteen offsets at a time, which for a few comparisons compiles to vector instructions.
/// Gives the first that `exits`, or else where too few bytes are left.
// Only with: bodies
#[inline(always)]
fn search<const WINDOW: usize>(
    exits: impl Fn(&[u8; WINDOW], usize) -> bool,
    bytes: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    while let Some(window) = run::window(bytes, at) {
        let mut marks = core::array::from_fn(|index| if exits(window, index) { 0xFF } else { 0 });
        // As bytes in memory they are one vector. As a number, the optimizer takes them apart.
        core::hint::black_box(&mut marks);
        let found = u128::from_le_bytes(marks);
        if found != 0 {
            return Ok(at + found.trailing_zeros() as usize / 8);
        }
        at += 16;
    }
    Err(at)
}
