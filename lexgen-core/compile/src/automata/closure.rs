//! Epsilon closures.

use super::{Nfa, StateId};
use crate::collections::Collect;

/// Takes closures in one NFA, each in time proportional to its size.
pub struct Closure<'n> {
    nfa: &'n Nfa,
    /// All false between calls. Clearing only what was found keeps a small closure cheap.
    seen: Vec<bool>,
}

impl<'n> Closure<'n> {
    /// Takes time in the size of `nfa`, once.
    pub fn new(nfa: &'n Nfa) -> Self {
        Self { nfa, seen: vec![false; nfa.len()] }
    }

    /// The states that epsilon moves reach from `seeds`, the seeds too, in ascending order.
    pub fn of(&mut self, seeds: &[StateId]) -> Vec<StateId> {
        let states = &self.nfa.states[..];
        let seen = &mut self.seen[..];
        // Plain integers sort several times faster than a newtype does without optimization.
        let mut found: Vec<u32> = Vec::with_capacity(seeds.len() * 2);
        let mut next = seeds;
        // The states of `found` from here on are those whose moves are still to be followed.
        let mut done = 0;
        loop {
            while let [state, rest @ ..] = next {
                if !seen[state.index()] {
                    seen[state.index()] = true;
                    found.push(state.0);
                }
                next = rest;
            }
            let Some(&state) = found.as_slice().get(done) else { break };
            next = states[state as usize].epsilons.as_slice();
            done += 1;
        }
        found.sort_unstable();
        let unmark = |state: u32| {
            seen[state as usize] = false;
            StateId(state)
        };
        found.into_iter().map(unmark).collect_vec()
    }
}
