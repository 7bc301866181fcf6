//! Moore's minimization: split groups of states, round by round, until none splits.
//!
//! The invariant: after round k, two states share a block just if no word of up to k symbols tells
//! them apart. A round that splits nothing has the same input as the next would have, so no longer
//! word tells them apart either. Its blocks are the states of the minimal DFA.

use crate::automata::{Dfa, StateId};
use std::collections::BTreeMap;

/// For each state, the number of its block. Blocks are numbered in the order of their first states.
pub type Partition = Vec<StateId>;

/// The partition after each round, up to the last round that splits a block.
pub fn rounds(dfa: &Dfa) -> impl Iterator<Item = Partition> {
    // The empty word tells apart the states that accept different things.
    let first = group_by(dfa, |state| dfa.label(state));
    std::iter::successors(Some(first), |coarse| {
        let fine = split(dfa, coarse);
        (fine != *coarse).then_some(fine)
    })
}

/// States stay together if they are together now, and each symbol takes them to the same block.
fn split(dfa: &Dfa, blocks: &Partition) -> Partition {
    group_by(dfa, |state| {
        let targets: Vec<_> = dfa.row(state).iter().map(|to| blocks[to.index()]).collect();
        (blocks[state.index()], targets)
    })
}

/// Puts the states with equal keys in one block.
fn group_by<K: Ord>(dfa: &Dfa, key: impl Fn(StateId) -> K) -> Partition {
    let mut numbers = BTreeMap::new();
    let block = |state| {
        let fresh = StateId::new(numbers.len());
        *numbers.entry(key(state)).or_insert(fresh)
    };
    dfa.states().map(block).collect()
}
