//! Breadth-first search through a product of automata, which is built only as far as it is walked.

use crate::automata::{Budget, Limit};
use crate::machine::Examples;
use std::collections::HashSet;
use std::hash::Hash;

/// A state that the search has reached, and the last step of a shortest text that leads to it.
struct Visit<S> {
    state: S,
    /// The index of the visit before. A start has none.
    parent: Option<usize>,
    byte: u8,
}

/// A shortest text that leads from one of `starts` to a goal. `step` gives nothing at a dead end.
pub(super) fn shortest_text<S: Clone + Eq + Hash>(
    starts: impl IntoIterator<Item = S>,
    step: impl Fn(&S, u8) -> Option<S>,
    is_goal: impl Fn(&S) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, Limit> {
    let mut seen = HashSet::new();
    let starts = starts.into_iter().filter(|state| seen.insert(state.clone()));
    let mut visits: Vec<_> = starts.map(|state| Visit { state, parent: None, byte: 0 }).collect();
    let mut done = 0;
    while let Some(state) = visits.get(done).map(|visit| visit.state.clone()) {
        if is_goal(&state) {
            let path = std::iter::successors(Some(&visits[done]), |at| Some(&visits[at.parent?]));
            let mut text: Vec<_> = path.map(|visit| visit.byte).collect();
            text.pop();
            text.reverse();
            return Ok(Some(text));
        }
        budget.work(4 * 256)?;
        let mut last = None;
        for byte in Examples::readable_bytes() {
            // Neighbouring bytes mostly lead to one state, and comparing is cheaper than hashing.
            let Some(next) = step(&state, byte).filter(|next| last.as_ref() != Some(next)) else {
                continue;
            };
            if seen.insert(next.clone()) {
                visits.push(Visit { state: next.clone(), parent: Some(done), byte });
            }
            last = Some(next);
        }
        done += 1;
    }
    Ok(None)
}
