//! Falling from a failed guard to the next rule, and then to shorter matches.

use super::super::table::{Code, Table};
use super::careful::Search;
use super::conditions::{look_ahead, pick};
use super::memo::{FAR, Memo};
use super::run::{Found, Run, Scan, Spot};

/// Given the longest match, which has a guard, gives the best match whose `guard` holds too.
pub fn resolve<T: Table>(
    search: Search<'_, T>,
    longest: Run,
    memo: Memo,
    guard: impl FnMut(u32, usize) -> bool,
) -> Scan {
    let mut judge = Judge { search, memo, reach: 0, has_looked_far: false, guard };
    let found = match judge.confirm(Found::Match { code: longest.code, end: longest.end }) {
        Found::Nothing => judge.backward(longest.end),
        found => found,
    };
    Scan { found, reach: judge.reach }
}

struct Judge<'a, T, G> {
    search: Search<'a, T>,
    memo: Memo,
    reach: usize,
    has_looked_far: bool,
    guard: G,
}

impl<T: Table, G: FnMut(u32, usize) -> bool> Judge<'_, T, G> {
    /// The best match that ends before `limit`. It tries the longest first, so that no guard is
    /// asked about a match that would lose anyway.
    fn backward(&mut self, limit: usize) -> Found {
        let Search { table, text, from } = self.search;
        // That takes the states of the run in reverse. Each mark is at most half as far from `end`
        // as the one before it, which takes n log n steps and no heap.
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
        let (mut here, mut best) = (self.search.from, Found::Nothing);
        while here.at < limit {
            let found = self.judge(here);
            best = if found == Found::Nothing { best } else { found };
            here = self.run_on(here, 1);
        }
        best
    }

    /// Takes `steps` steps that the longest match has taken before.
    fn run_on(&self, from: Spot, steps: usize) -> Spot {
        let Search { table, text, .. } = self.search;
        let step = |state, at| table.step(state, text.bytes, at).unwrap_or(state);
        Spot { state: (from.at..from.at + steps).fold(from.state, step), at: from.at + steps }
    }

    /// The best match that ends at `here`.
    fn judge(&mut self, here: Spot) -> Found {
        let Search { table, text, .. } = self.search;
        let (code, codes) = (table.code(here.state), table.grammar().codes);
        let found = match code {
            _ if codes.is_conditional(code) => self.pick(code, here.at),
            _ if code == codes.none || !table.is_boundary(text.bytes, here.at) => Found::Nothing,
            _ => Found::Match { code, end: here.at },
        };
        self.confirm(found)
    }

    fn pick(&mut self, code: Code, end: usize) -> Found {
        let Search { table, text, from } = self.search;
        let mut reach = 0;
        let found = pick(table, text.bytes, Run { code, start: from.at, end }, |look| {
            look_ahead(table, text, look, &mut self.memo, &mut reach)
        });
        self.has_looked_far |= reach > end + FAR;
        self.reach = self.reach.max(reach);
        found
    }

    /// Asks the guard of `found`, and then those of the later candidates for the same text.
    fn confirm(&mut self, mut found: Found) -> Found {
        let table = self.search.table;
        while let Found::Match { code, end } = found {
            if !table.grammar().codes.is_conditional(code) {
                break;
            }
            let candidate = table.candidates_from(code)[0];
            if candidate.guard.is_none_or(|number| (self.guard)(number, end)) {
                return Found::Match { code: candidate.code, end };
            }
            found = if candidate.last { Found::Nothing } else { self.pick(Code(code.0 + 1), end) };
        }
        found
    }
}
