//! Finding the conditions that failed, by reading the table again from the start of a match.
//!
//! Every candidate that comes before the winner or matches more has lost by a condition. No guard
//! is asked again: it is the one to blame if the rule's look-ahead holds. A rule whose look-behind
//! fails is not in the start state at all, so it is sought from those of the other contexts.

use super::{FailedCondition, Rule};
use crate::alloc::vec::Vec;
use crate::table::{AcceptId, Candidate, Start, State, Table, look_behind};
use core::cmp::Reverse;
use core::ops::Range;

/// How far past a match longer ones are looked for, which keeps the time linear.
const FOLLOWED: usize = 1024;

/// The conditions that failed in `mode`, where `winner` took `piece` or else no rule matched.
pub(super) fn failed<'a>(
    table: impl Table,
    rules: &[Option<Rule<'a>>],
    bytes: &'a [u8],
    mode: usize,
    piece: Range<usize>,
    winner: Option<Rule<'a>>,
) -> Vec<FailedCondition<'a>> {
    let (metadata, mut failed) = (*table.metadata(), Vec::<FailedCondition<'a>>::new());
    if table.candidates().is_empty() && metadata.look_behind.is_none() {
        return failed;
    }
    let context = |state| look_behind::context(table, state, bytes, piece.start);
    let own = metadata.look_behind.map_or(0, context);
    let least = if winner.is_some() { piece.end } else { piece.start };
    let starts = &table.starts()[mode * metadata.contexts..][..metadata.contexts];
    for (context, &start) in starts.iter().enumerate() {
        for (candidate, end) in candidates(table, bytes, start, piece.start, least) {
            let Some(rule) = rules[candidate.accept.0 as usize] else { continue };
            if end == least && winner.is_some_and(|winner| winner.index == rule.index) {
                break;
            }
            let condition = match candidate.look_ahead {
                _ if rule.refused_in.contains(&own) => rule.look_behind,
                _ if context != own => continue,
                Some(_) if candidate.guard.is_none() => rule.look_ahead,
                Some(state) if !holds(table, bytes, state, end) => rule.look_ahead,
                _ if candidate.guard.is_some() => "guard",
                _ => break,
            };
            if !failed.iter().any(|it| it.rule.index == rule.index && it.condition == condition) {
                failed.push(FailedCondition { rule, condition, text: &bytes[piece.start..end] });
            }
        }
    }
    failed.sort_by_key(|it| Reverse(it.text.len()));
    failed
}

/// The rules that match from `from` to each offset from `least` on, the best first.
fn candidates(
    table: impl Table,
    bytes: &[u8],
    start: Start,
    from: usize,
    least: usize,
) -> Vec<(Candidate, usize)> {
    let (accepts, mut found) = (table.metadata().accepts, Vec::new());
    let mut add = |accept: AcceptId, end| {
        if accepts.is_conditional(accept) {
            found.extend(table.candidates_from(accept).iter().rev().map(|&it| (it, end)));
        } else if accept != accepts.none {
            found.push((Candidate { accept, look_ahead: None, guard: None, last: true }, end));
        }
    };
    let mut state = Some(start.state);
    for end in from..=bytes.len().min(least + FOLLOWED) {
        let Some(here) = state else { break };
        if end >= least && table.is_boundary(bytes, end) {
            add(table.accept(here), end);
        }
        state = if end < bytes.len() { table.step(here, bytes, end) } else { None };
    }
    if from == bytes.len() {
        add(start.eof, from);
    }
    found.reverse();
    found
}

/// Whether the look-ahead that starts in `state` holds at `from`, as far as that is followed.
fn holds(table: impl Table, bytes: &[u8], mut state: State, from: usize) -> bool {
    let accepts = table.metadata().accepts;
    for at in from..from + FOLLOWED {
        match table.accept(state) {
            accept if accept == accepts.holds => break,
            accept if at == bytes.len() => return accept == accepts.skip,
            _ => {}
        }
        let Some(next) = table.step(state, bytes, at) else { return false };
        state = next;
    }
    true
}
