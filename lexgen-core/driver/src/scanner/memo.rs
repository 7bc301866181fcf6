//! What keeps back-up linear: the outcomes of runs that read far ahead.
//!
//! Two runs that are in one state at one offset end alike, so no such pair need be walked twice
//! (Reps, "Maximal-munch tokenization in linear time"). Reps keeps a bit for each pair. We keep
//! only the states, as threads, and step them along the input; a later run stops when it meets
//! one. There are never more threads than states, and on ordinary input there are none.

use super::super::Threads;
use super::super::store::Thread;
use super::super::table::{State, Table};
use super::run::Spot;

/// Reading further than this past a match is worth remembering.
pub const FAR: usize = 32;
/// On less input than this, even quadratic time is cheaper than an allocation.
const SHORT_INPUT: usize = 512;
/// A thread that has died or has held, until it is taken out.
const ENDED: State = State(u32::MAX);

/// The threads that are alive at one offset.
#[derive(Clone)]
pub struct Memo {
    at: usize,
    /// No thread's outcome depends on the text from here on.
    pub reach: usize,
    /// The steps that runs from before `at` have taken only to get there.
    debt: usize,
    threads: Threads,
}

impl Memo {
    #[inline(always)]
    pub fn new() -> Self {
        Self { at: 0, reach: 0, debt: 0, threads: Threads::new() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.threads.is_empty()
    }

    /// Gets ready for a run from `to`. Threads cannot go backward, so they wait for a run from
    /// behind, as after a peek. Once that has cost more than learning them again, they go.
    pub fn seek(&mut self, table: impl Table, bytes: &[u8], to: usize) {
        self.debt += self.at.saturating_sub(to);
        if self.debt > self.reach.saturating_sub(to) {
            self.threads.truncate(0);
        }
        self.advance(table, bytes, to);
    }

    fn advance(&mut self, table: impl Table, bytes: &[u8], to: usize) {
        while self.at < to && !self.is_empty() {
            self.step(table, bytes);
        }
        if self.is_empty() {
            (self.at, self.reach, self.debt) = (to, 0, 0);
        }
    }

    /// Notes the outcome of a run from `from` that looked as far as `reach`, if that is far.
    pub fn add(
        &mut self,
        table: impl Table,
        bytes: &[u8],
        from: Spot,
        succeeds: bool,
        reach: usize,
    ) {
        if reach > from.at + FAR && bytes.len() > SHORT_INPUT {
            self.advance(table, bytes, from.at);
            let mut new = Self { at: from.at, reach, ..Self::new() };
            new.threads.push(Thread { state: from.state, succeeds });
            new.advance(table, bytes, self.at);
            new.threads.iter().for_each(|&thread| self.threads.push(thread));
            self.reach = self.reach.max(new.reach);
            self.merge();
        }
    }

    /// Makes this the memo of `bytes[count..]`.
    // Only with: stream
    pub fn shift(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        self.advance(table, bytes, count);
        self.at -= count;
        self.reach = self.reach.saturating_sub(count);
    }

    fn step(&mut self, table: impl Table, bytes: &[u8]) {
        let codes = table.grammar().codes;
        for index in 0..self.threads.len() {
            let next = table.step(self.threads[index].state, bytes, self.at);
            let next = next.filter(|&next| table.code(next) != codes.holds);
            self.threads[index].state = next.unwrap_or(ENDED);
            // A run that found no match here has seen each of these look-aheads fail.
            // Only with: conditions
            if let Some(code) = next.map(|next| table.code(next)) {
                if codes.is_conditional(code) && table.is_boundary(bytes, self.at + 1) {
                    let looks = table.candidates_from(code).iter().filter_map(|c| c.look_ahead);
                    looks.for_each(|state| self.threads.push(Thread { state, succeeds: false }));
                }
            }
        }
        self.at += 1;
        self.merge();
    }

    /// Leaves each live thread once.
    fn merge(&mut self) {
        self.threads.sort_unstable();
        let mut kept = 0;
        for index in 0..self.threads.len() {
            let thread = self.threads[index];
            if thread.state != ENDED && (kept == 0 || self.threads[kept - 1] != thread) {
                self.threads[kept] = thread;
                kept += 1;
            }
        }
        self.threads.truncate(kept);
    }
}

/// Follows a run beside a copy of the memo, to learn its outcome early.
///
/// With `k` threads it takes one step for each `k` of the run, so it costs about as much as the
/// run does even when they never meet.
pub struct Shadow {
    memo: Memo,
    run: Spot,
    credit: usize,
}

impl Shadow {
    /// For a run from `run`, which `memo` has sought.
    #[inline]
    pub fn new(memo: &Memo, run: Spot) -> Option<Self> {
        debug_assert!(run.at <= memo.at);
        (!memo.is_empty()).then(|| Self { memo: memo.clone(), run, credit: 0 })
    }

    /// Call it after each step of the run. Once the outcome is known, it says if that is success.
    pub fn follow(&mut self, table: impl Table, bytes: &[u8]) -> Option<bool> {
        let is_behind = self.run.at < self.memo.at;
        self.credit += 1;
        if !is_behind && self.credit < self.memo.threads.len() || self.memo.is_empty() {
            return None;
        }
        self.credit = 0;
        self.run =
            Spot { state: table.step(self.run.state, bytes, self.run.at)?, at: self.run.at + 1 };
        if is_behind {
            return None;
        }
        self.memo.step(table, bytes);
        self.memo
            .threads
            .iter()
            .find(|thread| thread.state == self.run.state)
            .map(|met| met.succeeds)
    }
}
