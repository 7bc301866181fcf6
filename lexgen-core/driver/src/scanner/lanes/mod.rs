//! A batch of runs found ahead of time, and when it pays to make one.
//!
//! Invariant: the automaton, restarted where one run of the batch ends or where the next starts,
//! gives that next run after dropped text. No action or guard runs for a batch, so a lexer may
//! leave it at any run and come back at any other.

extern crate alloc;

mod sift;
mod walk;

use super::super::table::{Code, Table};
use super::run::{Query, Run};
use alloc::{boxed::Box, vec::Vec};
use sift::{Sieve, Stretch};
use walk::{LONGEST_BLOCK, Trail};

/// A new lexer may be asked for only a few tokens, so it lexes this many bytes without a batch.
const WARM_UP: usize = 256;
/// On less text than this, a first batch does not earn its allocations.
const FIRST_BLOCK: usize = 3072;
/// On less text than this, the lanes are too short for their seams.
const SHORTEST_BLOCK: usize = 1024;
/// What it costs to leave the batch and come back, in bytes of the front.
const DETOUR: usize = 8;
/// The longest rest after batches that did not pay.
const LONGEST_REST: usize = 1 << 19;

/// Whether the table restarts in the rules of `mode`.
#[inline(always)]
fn serve(table: impl Table, mode: usize) -> bool {
    table.entries()[mode].line_start == table.grammar().restart.start
}

pub struct Lanes {
    /// The offset before which no batch is made or joined.
    wake_at: usize,
    batch: Option<Box<Batch>>,
}

struct Batch {
    /// The offset from which the next run is the one at the index `given`.
    expected: usize,
    given: usize,
    /// The offset that the runs count from.
    base: usize,
    runs: Vec<Stretch>,
    dropped: Code,
    /// Where the first run starts that the block does not finish.
    end: usize,
    /// The bytes walked, and those of them that had to be lexed again.
    size: usize,
    waste: usize,
    /// How long to rest if this batch does not pay.
    rest: usize,
    trail: Trail,
    sieve: Sieve,
}

impl Lanes {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { wake_at: at + WARM_UP, batch: None }
    }

    /// The next run of the batch, if that is what the query asks for.
    #[inline(always)]
    pub fn take(&mut self, table: impl Table, query: Query) -> Option<Run> {
        let (batch, codes) = (self.batch.as_deref_mut()?, &table.grammar().codes);
        let has_trivia = codes.dropped(true) != codes.dropped(false);
        let is_other = has_trivia && batch.dropped != query.dropped || !serve(table, query.mode);
        if batch.expected != query.at || is_other {
            return None;
        }
        let run = batch.runs.get(batch.given)?.run(batch.base);
        batch.given += 1;
        batch.expected = run.end;
        Some(run)
    }

    /// The run that the query asks for, if a batch has it or it pays to make one.
    #[inline(always)]
    pub fn run(&mut self, table: impl Table, bytes: &[u8], query: Query) -> Option<Run> {
        if query.at < self.wake_at || !serve(table, query.mode) {
            return None;
        }
        loop {
            let run = self.take(table, query);
            if run.is_some() || !self.join(table, bytes, query.at, query.dropped) {
                return run;
            }
        }
    }

    /// Finds `at` in the batch, or makes a new one from there. Says if it has a run from `at`.
    #[inline(never)]
    fn join(&mut self, table: impl Table, bytes: &[u8], at: usize, dropped: Code) -> bool {
        if let Some(batch) = &mut self.batch {
            let last_end = batch.runs.last().map_or(0, |last| last.run(batch.base).end);
            // After a short way back, the batch at hand comes again soon enough.
            if batch.dropped == dropped && at < last_end && batch.base <= at + LONGEST_BLOCK {
                return batch.seek(at);
            }
            if let Some(rest) = batch.review() {
                self.wake_at = at + rest;
                return false;
            }
        }
        let least = if self.batch.is_some() { SHORTEST_BLOCK } else { FIRST_BLOCK };
        if bytes.len() < at + least {
            self.wake_at = bytes.len() + 1;
            return false;
        }
        let batch = self.batch.get_or_insert_with(Batch::new);
        batch.fill(table, bytes, at, dropped);
        !batch.runs.is_empty()
    }

    /// Forgets the batch, but not its memory, since the text has lost its first `count` bytes.
    // Only with: stream
    pub fn shift(&mut self, count: usize) {
        self.wake_at = self.wake_at.saturating_sub(count);
        if let Some(batch) = &mut self.batch {
            batch.runs.clear();
        }
    }
}

impl Batch {
    fn new() -> Box<Self> {
        Box::new(Self {
            expected: 0,
            given: 0,
            base: 0,
            runs: Vec::new(),
            dropped: Code(0),
            end: 0,
            size: 0,
            waste: 0,
            rest: 0,
            trail: Trail::default(),
            sieve: Sieve::default(),
        })
    }

    fn fill<T: Table>(&mut self, table: T, bytes: &[u8], at: usize, dropped: Code) {
        (self.expected, self.given) = (at, 0);
        self.base = at;
        self.dropped = dropped;
        match T::CUT {
            0x80 => self.walk_and_sift::<1>(table, &bytes[at..]),
            0x8000 => self.walk_and_sift::<2>(table, &bytes[at..]),
            _ => self.walk_and_sift::<4>(table, &bytes[at..]),
        }
    }

    fn walk_and_sift<const CELL: usize>(&mut self, table: impl Table, rest: &[u8]) {
        let walked = self.trail.walk::<CELL>(table, rest);
        let used = self.sieve.sift(table, walked.rows, self.dropped, &mut self.runs);
        self.size = walked.size;
        self.waste = walked.mended + walked.size - used;
        self.end = self.base + used;
    }

    /// Makes `at` the expected offset, if the automaton restarts there.
    fn seek(&mut self, at: usize) -> bool {
        let Some(offset) = at.checked_sub(self.base) else { return false };
        let is_before = |run: &Stretch| run.run(0).start < offset;
        // The lexer is seldom more than a few runs from where it left.
        let near = self.given.saturating_sub(4)..self.runs.len().min(self.given + 4);
        let mut index = near.start + self.runs[near.clone()].partition_point(is_before);
        if index == near.start || index == near.end {
            index = self.runs.partition_point(is_before);
        }
        let Some(next) = self.runs.get(index) else { return false };
        let restarts =
            next.run(0).start == offset || index > 0 && self.runs[index - 1].run(0).end == offset;
        if restarts {
            self.waste += DETOUR + at.saturating_sub(self.expected);
            (self.expected, self.given) = (at, index);
        }
        restarts
    }

    /// Judges a batch that is done with, once. Gives the bytes to rest for if it did not pay.
    fn review(&mut self) -> Option<usize> {
        let size = core::mem::take(&mut self.size);
        let unused = self.runs.get(self.given).map_or(0, |_| self.end - self.expected);
        if size == 0 {
            return None;
        }
        if 2 * (self.waste + unused) < size {
            self.rest = 0;
            return None;
        }
        // One long comment is no reason to rest for long, and the other way to guess may do better.
        let rest = self.rest.max(1);
        self.rest = (4 * self.rest).clamp(size, LONGEST_REST);
        self.trail.probes = !self.trail.probes;
        Some(rest)
    }
}
