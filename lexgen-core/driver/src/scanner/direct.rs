//! Direct-coded states: the commonest paths through the DFA as branches, in the manner of re2c.
//!
//! A table loop learns that a token has ended from a lookup that waited for all lookups before
//! it. A branch on the byte itself is resolved sooner. The generator writes a bounded number of
//! states as code, one arm for each state that a first byte leads to. This file is the loop that
//! passes blanks, picks an arm, and asks the table wherever there is none.
//!
//! Invariant: it answers every query as [`run::by_table`] does, in time linear in the bytes up to
//! the end of the run that it gives.

use super::accelerate::stride;
use super::run::{self, Query, Run, Text};
use crate::table::{AcceptId, Table, number};

/// A set of bytes, as one bit of each entry in a table that eight sets share.
#[derive(Clone, Copy)]
pub struct ByteSet<'t>(pub &'t [u8; 256], pub u8);

impl ByteSet<'_> {
    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn has(self, byte: u8) -> bool {
        self.0[byte as usize] & self.1 != 0
    }
}

/// How the tokens of one mode begin.
pub struct Dispatch<'t, const WIDTH: usize> {
    /// For each byte, the kind of the plain token that it is by itself, or else the number of an
    /// arm. A byte that is left to the table has a number that no arm has. So has each byte that
    /// could continue a match of the blanks before it.
    pub first_bytes: &'t [[u8; WIDTH]; 256],
    /// Any row of these bytes consists of whole matches, whose accept ids are `blank_accept` or more.
    /// If there are any, the space is one.
    pub blanks: ByteSet<'t>,
    /// If there are no blanks, an id that is never dropped.
    pub blank_accept: AcceptId,
    /// The bytes that lead to another state in some context than in the usual one.
    pub sensitive: Option<ByteSet<'t>>,
}

impl<const WIDTH: usize> Dispatch<'_, WIDTH> {
    /// Answers `query`. The generated `arm` gets the number of an arm and the offset of the first
    /// byte, and makes the run, or gives `None` if there is no such arm.
    #[inline(always)]
    pub fn next_run(
        &self,
        table: impl Table,
        text: Text<'_>,
        query: Query,
        arm: impl Fn(u32, &[u8], usize) -> Option<Run>,
    ) -> Run {
        let (bytes, mut from) = (text.bytes, query.at);
        loop {
            // The bytes from `from` to `start` are blanks.
            let mut start = from;
            if start >= bytes.len() {
                return Run::unknown(table, start);
            }
            let drops_blanks = self.blank_accept.0 >= query.dropped.0;
            if drops_blanks
                && self.blanks.has(bytes[start])
                && self.serves(table, query.mode, bytes, start)
            {
                start = stride(|byte| self.blanks.has(byte), b' ', b' ', bytes, start + 1);
                table.count_bytes(start - from);
            }
            let direct = if start >= bytes.len() {
                if !text.open {
                    return Run::unknown(table, start);
                }
                None
            } else if self.serves(table, query.mode, bytes, start) {
                let first = number(self.first_bytes[bytes[start] as usize]);
                if first < table.metadata().accepts.actions.0 {
                    return Run { accept: AcceptId(first), start, end: start + 1 };
                }
                arm(first, bytes, start)
            } else {
                None
            };
            let run = match direct {
                Some(run) => run,
                None => past_blanks(table, bytes, query.mode, from, start),
            };
            if !run.is_dropped(text, query.dropped) {
                return run;
            }
            from = run.end;
        }
    }

    /// Whether the arms hold for a token at `at`. They are made for the start state of context 0.
    #[inline(always)]
    fn serves(&self, table: impl Table, mode: usize, bytes: &[u8], at: usize) -> bool {
        let is_sensitive = matches!(self.sensitive, Some(set) if set.has(bytes[at]));
        !is_sensitive || table.starts_as_usual(mode, bytes, at)
    }
}

/// By the table, the first run that takes more than the blanks in `from..end`.
///
/// That run may start among them, as `" +="` does beside a rule that skips `" +"`. All the blanks
/// are passed in this one call: to return after each would read the others again, which is quadratic.
#[inline(always)]
fn past_blanks(table: impl Table, bytes: &[u8], mode: usize, mut from: usize, end: usize) -> Run {
    loop {
        let run = run::from_start(table, bytes, mode, from);
        if from >= end || run.end > end || run.end == bytes.len() {
            return run;
        }
        from = run.end;
    }
}
