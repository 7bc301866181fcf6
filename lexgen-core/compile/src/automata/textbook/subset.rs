//! The subset construction of Rabin and Scott.
//!
//! After any word an NFA may be in several states. The DFA has one state for each such set, so
//! the invariant is: a word leads the DFA to the set of all states that it can lead the NFA to.

use crate::automata::{Nfa, StateId, Symbol};
use std::collections::BTreeSet;

/// Some states of the NFA, and one state of the DFA.
pub type Set = BTreeSet<StateId>;

/// A state of the DFA.
pub struct Row {
    /// The NFA states that it stands for.
    pub set: Set,
    /// For each symbol, the row that it leads to.
    pub next: Vec<StateId>,
}

/// The DFA for `nfa`. Row 0 is the empty set, which is the dead state, and row 1 is the start.
pub fn determinize(nfa: &Nfa, start: StateId) -> Vec<Row> {
    let mut found = vec![Set::new(), closure(nfa, Set::from([start]))];
    let mut rows = Vec::new();
    // The sets that are found and have no row yet are the worklist.
    while let Some(set) = found.get(rows.len()).cloned() {
        let mut next = Vec::new();
        for symbol in 0..nfa.symbols as Symbol {
            let target = closure(nfa, step(nfa, &set, symbol));
            let number = found.iter().position(|known| *known == target).unwrap_or(found.len());
            if number == found.len() {
                found.push(target);
            }
            next.push(StateId::new(number));
        }
        rows.push(Row { set, next });
    }
    rows
}

/// Where one move on `symbol` leads from any state of `set`.
fn step(nfa: &Nfa, set: &Set, symbol: Symbol) -> Set {
    let edges = set.iter().flat_map(|state| &nfa.states[state.index()].edges);
    edges.filter(|edge| (edge.first..=edge.last).contains(&symbol)).map(|edge| edge.to).collect()
}

/// Adds to `set` whatever epsilon moves reach from it.
fn closure(nfa: &Nfa, mut set: Set) -> Set {
    let mut pending: Vec<StateId> = set.iter().copied().collect();
    while let Some(state) = pending.pop() {
        for &to in &nfa.states[state.index()].epsilons {
            if set.insert(to) {
                pending.push(to);
            }
        }
    }
    set
}
