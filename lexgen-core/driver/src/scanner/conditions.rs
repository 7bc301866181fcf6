//! Judging `before`, `not_before`, `at_line_end` and `longest`.
//!
//! All conditions of a rule on the following text are one automaton. It runs from the end of the
//! match until it dies, or until it reaches the state that holds whatever follows.

use super::backup::{Found, Scan};
use super::memo::{FAR, Memo, Probe};
use super::run::{Run, StateAt, Text};
use crate::table::{AcceptId, State, Table};

/// Whether a look-ahead holds, or else its state at the end of an open text.
pub type Verdict = Result<bool, State>;

/// The first candidate of a conditional run whose conditions hold, guards aside.
#[inline]
pub fn pick(
    table: impl Table,
    bytes: &[u8],
    run: Run,
    mut look_ahead: impl FnMut(StateAt) -> Verdict,
) -> Found {
    // A state can accept after the first byte of a character whose other bytes cannot matter.
    if !table.is_boundary(bytes, run.end) {
        return Found::Nothing;
    }
    for (candidate, id) in table.candidates_from(run.accept).iter().zip(run.accept.0..) {
        let accept = if candidate.guard.is_some() { AcceptId(id) } else { candidate.accept };
        match candidate
            .look_ahead
            .map_or(Ok(true), |state| look_ahead(StateAt { state, at: run.end }))
        {
            Ok(false) => {}
            Ok(true) => return Found::Match { accept, end: run.end },
            Err(state) => return Found::NeedsInput(state),
        }
    }
    Found::Nothing
}

/// The match that ends where a conditional run does, if the next few bytes show that there is one.
#[inline]
pub fn nearby(table: impl Table, text: Text<'_>, run: Run) -> Option<Scan> {
    if !table.metadata().accepts.is_conditional(run.accept) {
        return None;
    }
    let mut extent = run.end + 1;
    let found = pick(table, text.bytes, run, |look| {
        walk(table, text, look, &mut extent, |here| {
            (here.at > run.end + FAR).then_some(Err(here.state))
        })
    });
    matches!(found, Found::Match { .. }).then_some(Scan { found, extent })
}

/// Runs a look-ahead as far as it takes, consults `memo`, and adds to it. Raises `extent`.
pub fn look_ahead(
    table: impl Table,
    text: Text<'_>,
    from: StateAt,
    memo: &mut Memo,
    extent: &mut usize,
) -> Verdict {
    memo.seek(table, text.bytes, from.at);
    let (mut probe, mut own_extent, mut has_met) = (Probe::new(memo, from), 0, false);
    let verdict = walk(table, text, from, &mut own_extent, |_| {
        let known = probe.as_mut()?.follow(table, text.bytes);
        has_met = known.is_some();
        known.map(Ok)
    });
    own_extent = own_extent.max(if has_met { memo.extent } else { 0 });
    if let Ok(holds) = verdict {
        memo.add(table, text.bytes, from, holds, own_extent);
    }
    *extent = own_extent.max(*extent);
    verdict
}

/// Runs a look-ahead, unless `early` knows the verdict after some step. Raises `extent`.
#[inline]
fn walk(
    table: impl Table,
    text: Text<'_>,
    mut here: StateAt,
    extent: &mut usize,
    mut early: impl FnMut(StateAt) -> Option<Verdict>,
) -> Verdict {
    let accepts = table.metadata().accepts;
    while table.accept(here.state) != accepts.holds {
        *extent = (here.at + 1).max(*extent);
        if here.at == text.bytes.len() {
            return if text.open {
                Err(here.state)
            } else {
                Ok(table.accept(here.state) == accepts.skip)
            };
        }
        let Some(state) = table.step(here.state, text.bytes, here.at) else { return Ok(false) };
        here = StateAt { state, at: here.at + 1 };
        if let Some(verdict) = early(here) {
            return verdict;
        }
    }
    Ok(true)
}
