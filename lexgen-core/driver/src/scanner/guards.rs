//! Falling from a failed guard to the next rule, and then to shorter matches.
//!
//! With the rules `[0-9]+ if fits(..)` and `[0-9]`, and the text `2567`, the guard is asked about
//! `2567`, `256`, `25` and `2`, until it holds. If it never does, the second rule wins on `2`.

use super::backup::{Found, Scan};
use super::conditions::{look_ahead, pick};
use super::memo::{FAR, Memo};
use super::run::{Run, StateAt, Text};
use crate::table::{AcceptId, Table};

/// Given the `longest` match of `mode`, which has a guard, gives the best whose `guard` holds too.
pub fn best_match(
    table: impl Table,
    text: Text<'_>,
    mode: usize,
    longest: Run,
    memo: Memo,
    guard: impl FnMut(u32, usize) -> bool,
) -> Scan {
    let from =
        StateAt { state: table.start(mode, text.bytes, longest.start).state, at: longest.start };
    let mut judge = Judge { table, text, from, memo, extent: 0, has_looked_far: false, guard };
    let found = match judge.confirm(Found::Match { accept: longest.accept, end: longest.end }) {
        Found::Nothing => judge.backward(longest.end),
        found => found,
    };
    Scan { found, extent: judge.extent }
}

/// The search among the matches that start at `from`.
struct Judge<'a, T, G> {
    table: T,
    text: Text<'a>,
    from: StateAt,
    memo: Memo,
    extent: usize,
    has_looked_far: bool,
    guard: G,
}

impl<T: Table, G: FnMut(u32, usize) -> bool> Judge<'_, T, G> {
    /// The best match that ends before `limit`. It tries the longest first, so that no guard is
    /// asked about a match that would lose anyway.
    fn backward(&mut self, limit: usize) -> Found {
        let Self { table, text, from, .. } = *self;
        // This needs the states of the run in reverse, and a DFA cannot step back. So some are kept
        // as marks, each at most half as far from `end` as the mark before it, and the others are
        // found again from the nearest mark. That takes n log n steps and no heap.
        let (mut marks, mut top) = ([from; usize::BITS as usize + 1], 0);
        for end in (from.at..limit).rev().filter(|&end| table.is_boundary(text.bytes, end)) {
            while marks[top].at > end {
                top -= 1;
            }
            while marks[top].at < end {
                marks[top + 1] = self.run_on(marks[top], (end - marks[top].at).div_ceil(2));
                top += 1;
            }
            match self.judge(marks[top]) {
                Found::Nothing if self.has_looked_far => return self.forward(end),
                Found::Nothing => {}
                found => return found,
            }
        }
        Found::Nothing
    }

    /// The same, shortest first. Only in this order does the memo keep far look-aheads linear.
    fn forward(&mut self, limit: usize) -> Found {
        let (mut here, mut best) = (self.from, Found::Nothing);
        while here.at < limit {
            let found = self.judge(here);
            best = if found == Found::Nothing { best } else { found };
            here = self.run_on(here, 1);
        }
        best
    }

    /// Takes `steps` steps that the longest match has taken before.
    fn run_on(&self, from: StateAt, steps: usize) -> StateAt {
        let Self { table, text, .. } = *self;
        let step = |state, at| table.step(state, text.bytes, at).unwrap_or(state);
        StateAt { state: (from.at..from.at + steps).fold(from.state, step), at: from.at + steps }
    }

    /// The best match that ends at `here`.
    fn judge(&mut self, here: StateAt) -> Found {
        let Self { table, text, .. } = *self;
        let (accept, accepts) = (table.accept(here.state), table.metadata().accepts);
        let found = match accept {
            _ if accepts.is_conditional(accept) => self.pick(accept, here.at),
            _ if accept == accepts.none || !table.is_boundary(text.bytes, here.at) => {
                Found::Nothing
            }
            _ => Found::Match { accept, end: here.at },
        };
        self.confirm(found)
    }

    fn pick(&mut self, accept: AcceptId, end: usize) -> Found {
        let Self { table, text, from, .. } = *self;
        let mut extent = 0;
        let found = pick(table, text.bytes, Run { accept, start: from.at, end }, |look| {
            look_ahead(table, text, look, &mut self.memo, &mut extent)
        });
        self.has_looked_far |= extent > end + FAR;
        self.extent = self.extent.max(extent);
        found
    }

    /// Asks the guard of `found`, and then those of the later candidates for the same text.
    fn confirm(&mut self, mut found: Found) -> Found {
        let table = self.table;
        while let Found::Match { accept, end } = found {
            if !table.metadata().accepts.is_conditional(accept) {
                break;
            }
            let candidate = table.candidates_from(accept)[0];
            if candidate.guard.is_none_or(|number| (self.guard)(number, end)) {
                return Found::Match { accept: candidate.accept, end };
            }
            found = if candidate.last {
                Found::Nothing
            } else {
                self.pick(AcceptId(accept.0 + 1), end)
            };
        }
        found
    }
}
