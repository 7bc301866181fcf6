//! What keeps lexing linear: the outcomes of runs that read far ahead.
//!
//! Two runs that are in one state at one place end alike. So we carry the states of such runs
//! along the input, and a later run stops when it meets one. There are never more of them than
//! states, and on ordinary input there are none.

use super::Threads;
use super::table::{State, Table};

/// A run whose outcome is known. Of a token, we only keep runs that find no further match.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Thread {
    pub state: State,
    pub succeeds: bool,
}

/// The threads that are alive at one place in the input.
#[derive(Clone)]
pub struct Memo {
    pub at: usize,
    threads: Threads,
}

impl Memo {
    #[inline]
    pub fn new() -> Self {
        Self { at: 0, threads: Threads::new() }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.threads.is_empty()
    }

    /// Moves to `to`. Threads cannot run backward, so those ahead of it are forgotten.
    #[inline]
    pub fn advance(&mut self, table: impl Table, input: &[u8], to: usize) {
        if to < self.at {
            self.threads.truncate(0);
        }
        while self.at < to && !self.is_empty() {
            self.step(table, input);
        }
        self.at = to;
    }

    /// Adds a thread that starts at `at`.
    pub fn add(&mut self, table: impl Table, input: &[u8], at: usize, thread: Thread) {
        self.advance(table, input, at);
        if !self.threads.contains(&thread) {
            self.threads.push(thread);
        }
    }

    fn step(&mut self, table: impl Table, input: &[u8]) {
        let (grammar, byte) = (table.grammar(), input[self.at]);
        self.at += 1;
        for index in 0..self.threads.len() {
            let next = table.step(self.threads[index].state, byte);
            let ended = next.is_cut() || table.code(next) == grammar.codes.holds();
            self.threads[index].state = if ended { State(State::CUT) } else { next };
            // A run that found no match here has seen each of these look-aheads fail.
            if !ended && grammar.codes.is_conditional(table.code(next)) {
                let looks = grammar.candidates(table.code(next)).filter_map(|(_, c)| c.look_ahead);
                for state in looks.filter(|_| grammar.is_boundary(input, self.at)) {
                    self.threads.push(Thread { state, succeeds: false });
                }
            }
        }
        self.threads.sort_unstable();
        let mut kept = 0;
        for index in 0..self.threads.len() {
            let thread = self.threads[index];
            if !thread.state.is_cut() && (kept == 0 || self.threads[kept - 1] != thread) {
                (self.threads[kept], kept) = (thread, kept + 1);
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
    state: State,
    credit: usize,
}

impl Shadow {
    /// For a run that starts in `state` at the place of `memo`.
    #[inline]
    pub fn new(memo: &Memo, state: State) -> Option<Self> {
        (!memo.is_empty()).then(|| Self { memo: memo.clone(), state, credit: 0 })
    }

    /// Call it after each step of the run. It gives the outcome once that is known.
    pub fn follow(&mut self, table: impl Table, input: &[u8]) -> Option<bool> {
        self.credit += 1;
        if self.credit < self.memo.threads.len() || self.memo.is_empty() {
            return None;
        }
        (self.credit, self.state) = (0, table.step(self.state, input[self.memo.at]));
        self.memo.step(table, input);
        self.memo.threads.iter().find(|thread| thread.state == self.state).map(|met| met.succeeds)
    }
}
