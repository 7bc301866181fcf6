//! Breadth-first search through a product of automata, which is built only as far as it is walked.

use crate::automata::{Budget, Limit};
use crate::collections::Collect;
use crate::machine::Examples;

use std::hash::Hash;

/// The last step of a shortest text that leads to some state.
struct Step {
    /// The number of the state before.
    from: usize,
    byte: u8,
}

/// A shortest text that leads from one of `starts` to a goal. `step` gives nothing at a dead end.
pub(super) fn shortest_text<S: Clone + Eq + Hash>(
    starts: Vec<S>,
    step: &dyn Fn(&S, u8) -> Option<S>,
    is_goal: &dyn Fn(&S) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, Limit> {
    let mut seen = starts.into_iter().interned();
    // The starts have the first numbers, and each later state has a step.
    let (starts, mut steps, mut done) = (seen.values.len(), Vec::<Step>::new(), 0);
    while let Some(state) = seen.values.get(done).cloned() {
        if is_goal(&state) {
            let mut text = Vec::new();
            while let Some(index) = done.checked_sub(starts) {
                text.push(steps[index].byte);
                done = steps[index].from;
            }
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
                steps.push(Step { from: done, byte });
            }
            last = Some(next);
        }
        done += 1;
    }
    Ok(None)
}
