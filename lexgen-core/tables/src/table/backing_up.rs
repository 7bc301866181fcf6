//! Whether backing up takes linear time without the driver's memo, whose code is then left out.
//!
//! The memo stops a run that meets an earlier one: both are in one state at one offset, and the
//! earlier run has had its last match. The property: no two runs meet in a state from which they
//! could read far. Then no byte is read more often than there are states, plus a few times.
//!
//! With the rule `"[^"]*"` a string that is not closed is read to the end of the text, but a second
//! run could enter that state only by a quote, which would have closed the first. Allow `\"` in
//! strings, and the runs meet.

use super::graph::{DEAD, Graph, Output, Role};
use lexgen_compile::collections::Collect;
use lexgen_driver::table::{AcceptRanges, State};

/// So many steps past a match are not far.
const FEW: usize = 8;
/// A larger graph is taken to need the memo, since its pairs of states would take long to search.
const MOST_STATES: usize = 128;

/// Whether two runs from the `starts` of modes may meet and read far. No rule has a condition.
pub(super) fn needs_memo(graph: &Graph, starts: &[Vec<State>], accepts: AcceptRanges) -> bool {
    let is_far = far_states(graph, accepts);
    // Two runs do not take a character in step if only one of them asks for its class.
    let can_search = graph.len() <= MOST_STATES && graph.undecided().is_none();
    is_far.contains(&true) && (!can_search || runs_meet(graph, starts, &is_far))
}

/// Where `state` goes, but for the loops in which it passes the rest of a character.
fn successors(graph: &Graph, state: usize) -> impl Iterator<Item = usize> {
    let moves = graph.row(state).iter().enumerate();
    moves
        .filter(move |&(class, &to)| {
            to != DEAD && !(to as usize == state && graph.continues(class))
        })
        .map(|(_, &to)| to as usize)
}

/// For each state, whether a run can take [`FEW`] steps from it with no match there or on the way.
fn far_states(graph: &Graph, accepts: AcceptRanges) -> Vec<bool> {
    let has_no_match = |it: &Output| {
        !matches!(it.role, Role::LookBehind | Role::Recovery) && !accepts.is_certain(it.accept)
    };
    let mut is_far = graph.outputs.iter().map(has_no_match).collect_vec();
    // After `n` rounds, a state is left if `n` more steps from it can stay among such states.
    for _ in 0..FEW {
        let stays = |state| is_far[state] && successors(graph, state).any(|to| is_far[to]);
        let left = (0..graph.len()).map(stays).collect_vec();
        if std::mem::replace(&mut is_far, left) == is_far {
            break;
        }
    }
    is_far
}

/// Two runs at one offset, which are a state of the graph's product with itself.
#[derive(Clone, Copy)]
struct Pair {
    earlier: usize,
    later: usize,
}

/// Searches the product for a pair of equal states. The later run starts when the earlier one has
/// read something, and from then on the earlier one keeps to far states.
fn runs_meet(graph: &Graph, starts: &[Vec<State>], is_far: &[bool]) -> bool {
    let mut is_entered = vec![false; graph.len()];
    for from in 0..graph.len() {
        successors(graph, from).for_each(|to| is_entered[to] = true);
    }
    let (starts, mut pending) = (starts.concat(), Vec::new());
    for earlier in (0..graph.len()).filter(|&state| is_entered[state]) {
        starts.iter().map(|it| Pair { earlier, later: it.0 as usize }).append_to(&mut pending);
    }
    let mut is_seen = vec![false; graph.len() * graph.len()];
    while let Some(Pair { earlier, later }) = pending.pop() {
        if std::mem::replace(&mut is_seen[earlier * graph.len() + later], true) {
            continue;
        }
        for (&earlier, &later) in graph.row(earlier).iter().zip(graph.row(later)) {
            if earlier != DEAD && later != DEAD && is_far[earlier as usize] {
                if earlier == later {
                    return true;
                }
                pending.push(Pair { earlier: earlier as usize, later: later as usize });
            }
        }
    }
    false
}
