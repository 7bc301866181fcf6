//! Falling from a failed guard to the next rule, and then to shorter matches.

use super::scan::{Found, Text, look_ahead, pick};
use super::table::{Code, State, Table};

/// Given what a scan from `start` found, gives the best match whose `guard` holds too.
#[inline(never)]
pub fn resolve(
    table: impl Table,
    text: Text<'_>,
    start: (State, usize),
    (code, longest): (Code, usize),
    mut guard: impl FnMut(u32, usize) -> bool,
) -> Found {
    let (grammar, from) = (table.grammar(), start.1);
    let best = |code: Code, end: usize| {
        pick(table, text.bytes, (code, from, end), |state| {
            look_ahead(table, text, (state, end), None).0
        })
    };
    let mut confirm = |mut found: Found| loop {
        let Found::Match(place, end) = found else { return found };
        if !grammar.codes.is_conditional(place) {
            return found;
        }
        let candidate = grammar.candidates[(place.0 - grammar.codes.candidates.0) as usize];
        if candidate.guard.is_none_or(|number| guard(number, end)) {
            return Found::Match(candidate.code, end);
        }
        found = if candidate.last { Found::Nothing } else { best(Code(place.0 + 1), end) };
    };
    let mut found = confirm(Found::Match(code, longest));
    if !matches!(found, Found::Nothing) {
        return found;
    }
    // We need the states of the run in reverse. Each mark is at most half as far from `end` as the
    // one before it, which takes n log n steps and no heap.
    let (mut marks, mut top) = ([start; usize::BITS as usize + 1], 0);
    for end in (from..longest).rev().filter(|&end| grammar.is_boundary(text.bytes, end)) {
        while marks[top].1 > end {
            top -= 1;
        }
        while marks[top].1 < end {
            let (state, at) = marks[top];
            let half = &text.bytes[at..at + (end - at).div_ceil(2)];
            top += 1;
            marks[top] = (half.iter().fold(state, |s, &byte| table.step(s, byte)), at + half.len());
        }
        found = confirm(best(table.code(marks[top].0), end));
        if !matches!(found, Found::Nothing) {
            break;
        }
    }
    found
}
