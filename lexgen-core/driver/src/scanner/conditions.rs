//! Judging `before`, `not_before` and `at_line_start`.
//!
//! All conditions of a rule on the following text are one automaton, which is run from the end of
//! the match until it dies, or reaches the state that holds whatever follows.

use super::super::table::{Code, State, Table, starts_line};
use super::memo::{FAR, Memo, Shadow};
use super::run::{Found, Run, Scan, Spot, Text};

/// Whether a look-ahead holds, or else its state at the end of an open text.
pub type Verdict = Result<bool, State>;

/// The first candidate of a conditional run whose conditions hold, guards aside.
#[inline]
pub fn pick(
    table: impl Table,
    bytes: &[u8],
    run: Run,
    mut look_ahead: impl FnMut(Spot) -> Verdict,
) -> Found {
    // A state can accept after the first byte of a character whose other bytes cannot matter.
    if !table.is_boundary(bytes, run.end) {
        return Found::Nothing;
    }
    for (candidate, place) in table.candidates_from(run.code).iter().zip(run.code.0..) {
        if candidate.at_line_start && !starts_line(bytes, run.start) {
            continue;
        }
        let code = if candidate.guard.is_some() { Code(place) } else { candidate.code };
        match candidate.look_ahead.map_or(Ok(true), |state| look_ahead(Spot { state, at: run.end }))
        {
            Ok(false) => {}
            Ok(true) => return Found::Match { code, end: run.end },
            Err(state) => return Found::Starved(state),
        }
    }
    Found::Nothing
}

/// Settles a conditional run, if that takes no back-up and only the next few bytes.
#[inline]
pub fn nearby(table: impl Table, text: Text<'_>, run: Run) -> Option<Scan> {
    if !table.grammar().codes.is_conditional(run.code) {
        return None;
    }
    let mut reach = run.end + 1;
    let found = pick(table, text.bytes, run, |look| {
        walk(table, text, look, &mut reach, |spot| {
            (spot.at > run.end + FAR).then_some(Err(spot.state))
        })
    });
    matches!(found, Found::Match { .. }).then_some(Scan { found, reach })
}

/// Runs a look-ahead as far as it takes, with the help of `memo` and to its gain. Raises `reach`.
pub fn look_ahead(
    table: impl Table,
    text: Text<'_>,
    from: Spot,
    memo: &mut Memo,
    reach: &mut usize,
) -> Verdict {
    memo.seek(table, text.bytes, from.at);
    let (mut shadow, mut own_reach, mut has_met) = (Shadow::new(memo, from), 0, false);
    let verdict = walk(table, text, from, &mut own_reach, |_| {
        let known = shadow.as_mut()?.follow(table, text.bytes);
        has_met = known.is_some();
        known.map(Ok)
    });
    own_reach = own_reach.max(if has_met { memo.reach } else { 0 });
    if let Ok(holds) = verdict {
        memo.add(table, text.bytes, from, holds, own_reach);
    }
    *reach = own_reach.max(*reach);
    verdict
}

/// Runs a look-ahead, unless `early` knows the verdict after some step. Raises `reach`.
#[inline]
fn walk(
    table: impl Table,
    text: Text<'_>,
    mut here: Spot,
    reach: &mut usize,
    mut early: impl FnMut(Spot) -> Option<Verdict>,
) -> Verdict {
    let codes = table.grammar().codes;
    while table.code(here.state) != codes.holds {
        *reach = (here.at + 1).max(*reach);
        if here.at == text.bytes.len() {
            return if text.open {
                Err(here.state)
            } else {
                Ok(table.code(here.state) == codes.skip)
            };
        }
        let Some(state) = table.step(here.state, text.bytes, here.at) else { return Ok(false) };
        here = Spot { state, at: here.at + 1 };
        if let Some(verdict) = early(here) {
            return verdict;
        }
    }
    Ok(true)
}
