//! What keeps back-up linear: the outcomes of runs that read far ahead.
//!
//! Two runs that are in one state at one offset end alike, so no such pair need be walked twice
//! (Reps, "Maximal-munch tokenization in linear time"). Reps keeps a bit for each pair. We keep
//! only the states, as threads, and step them along the input; a later run stops when it meets
//! one. There are never more threads than states, and on ordinary input there are none.

use super::run::StateAt;
use crate::store::List;
use crate::table::{State, Table};

/// Reading further than this past a match is worth remembering.
pub const FAR: usize = 32;
/// On less input than this, even quadratic time is cheaper than an allocation.
const SHORT_INPUT: usize = 512;

/// A run whose outcome is known.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    state: State,
    /// The run is a look-ahead that holds. For a token's run this is false: it is kept only from
    /// its last match on, and so is known to match no further.
    succeeds: bool,
}

/// The threads that are alive at one offset.
#[derive(Clone)]
pub struct Memo {
    at: usize,
    /// No thread's outcome depends on the text from here on.
    pub extent: usize,
    /// How many steps runs from before `at` have taken only to catch up with the threads.
    debt: usize,
    threads: List<Thread>,
}

impl Memo {
    #[inline(always)]
    pub fn new() -> Self {
        Self { at: 0, extent: 0, debt: 0, threads: List::new() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.threads.is_empty()
    }

    /// Gets ready for a run from `to`. Threads cannot go backward, so if the lexer has gone back
    /// they wait for the run to catch up. Once the waiting has cost more than learning them again
    /// would, the threads are dropped.
    pub fn seek(&mut self, table: impl Table, bytes: &[u8], to: usize) {
        self.debt += self.at.saturating_sub(to);
        if self.debt > self.extent.saturating_sub(to) {
            self.threads.truncate(0);
        }
        self.advance(table, bytes, to);
    }

    #[inline(never)]
    fn advance(&mut self, table: impl Table, bytes: &[u8], to: usize) {
        while self.at < to && !self.is_empty() {
            self.step(table, bytes);
        }
        if self.is_empty() {
            (self.at, self.extent, self.debt) = (to, 0, 0);
        }
    }

    /// Notes the outcome of a run from `from` that looked as far as `extent`, if that is far.
    pub fn add(
        &mut self,
        table: impl Table,
        bytes: &[u8],
        from: StateAt,
        succeeds: bool,
        extent: usize,
    ) {
        if extent > from.at + FAR && bytes.len() > SHORT_INPUT {
            self.advance(table, bytes, from.at);
            let mut new = Self { at: from.at, extent, ..Self::new() };
            new.threads.push(Thread { state: from.state, succeeds });
            new.advance(table, bytes, self.at);
            new.threads.iter().for_each(|&thread| self.threads.push(thread));
            self.extent = self.extent.max(new.extent);
            self.merge();
        }
    }

    /// Makes this the memo of `bytes[count..]`.
    #[cfg(feature = "stream")]
    pub fn shift(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        self.advance(table, bytes, count);
        self.at -= count;
        self.extent = self.extent.saturating_sub(count);
    }

    #[inline(never)]
    fn step(&mut self, table: impl Table, bytes: &[u8]) {
        let accepts = table.metadata().accepts;
        for index in 0..self.threads.len() {
            let next = table.step(self.threads[index].state, bytes, self.at);
            let next = next.filter(|&next| table.accept(next) != accepts.holds);
            self.threads[index].state = next.unwrap_or(State::DEAD);
            // The thread found no match here, so it has seen each of these look-aheads fail.
            if let Some(accept) = next.map(|next| table.accept(next)) {
                if accepts.is_conditional(accept) && table.is_boundary(bytes, self.at + 1) {
                    let looks = table.candidates_from(accept).iter().filter_map(|c| c.look_ahead);
                    looks.for_each(|state| self.threads.push(Thread { state, succeeds: false }));
                }
            }
        }
        self.at += 1;
        self.merge();
    }

    /// Leaves each live thread once.
    fn merge(&mut self) {
        sort(&mut self.threads);
        let mut kept = 0;
        for index in 0..self.threads.len() {
            let thread = self.threads[index];
            if thread.state != State::DEAD && (kept == 0 || self.threads[kept - 1] != thread) {
                self.threads[kept] = thread;
                kept += 1;
            }
        }
        self.threads.truncate(kept);
    }
}

/// Shellsort. The standard library's sort would be a third of the code of a small lexer.
fn sort(threads: &mut [Thread]) {
    let mut gap = threads.len();
    while gap > 1 {
        gap = (gap / 3) | 1;
        for mut index in gap..threads.len() {
            while index >= gap && threads[index - gap] > threads[index] {
                threads.swap(index - gap, index);
                index -= gap;
            }
        }
    }
}

/// Follows a run beside a copy of the memo, to learn its outcome early.
///
/// With `k` threads it takes one step for each `k` of the run, so it costs about as much as the
/// run does even when they never meet.
pub struct Probe {
    memo: Memo,
    run: StateAt,
    credit: usize,
}

impl Probe {
    /// A probe for the run that starts at `run`. Call [`Memo::seek`] with its offset first.
    #[inline]
    pub fn new(memo: &Memo, run: StateAt) -> Option<Self> {
        (!memo.is_empty()).then(|| Self { memo: memo.clone(), run, credit: 0 })
    }

    /// Call this after each step of the run. Once the run has met a thread, it gives whether that
    /// thread succeeds.
    pub fn follow(&mut self, table: impl Table, bytes: &[u8]) -> Option<bool> {
        let is_behind = self.run.at < self.memo.at;
        self.credit += 1;
        if !is_behind && self.credit < self.memo.threads.len() || self.memo.is_empty() {
            return None;
        }
        self.credit = 0;
        self.run =
            StateAt { state: table.step(self.run.state, bytes, self.run.at)?, at: self.run.at + 1 };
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
