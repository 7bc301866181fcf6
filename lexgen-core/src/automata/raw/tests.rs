//! The fast constructions beside slow and obvious ones, on seeded random automata.

use super::*;
use fastrand::Rng;
use std::collections::{BTreeSet, HashMap};

const SYMBOLS: u32 = 5;

fn random_nfa(rng: &mut Rng) -> Nfa {
    let mut nfa = Nfa::new(SYMBOLS as usize);
    let states: Vec<_> = (0..rng.usize(1..12)).map(|_| nfa.add_state()).collect();
    for _ in 0..rng.usize(..3 * states.len()) {
        let [from, to] = [(); 2].map(|()| states[rng.usize(..states.len())]);
        let first = rng.u32(..SYMBOLS);
        match rng.u8(..6) {
            0 => nfa.add_epsilon(from, to),
            1 | 2 => nfa.add_edge(from, first, rng.u32(first..SYMBOLS), to),
            _ => nfa.add_edge(from, first, first, to),
        }
    }
    nfa
}

fn random_dfa(seed: u64) -> (Nfa, Dfa, subset::Sets) {
    let nfa = random_nfa(&mut Rng::with_seed(seed));
    let label =
        |set: &[StateId]| Label(set.iter().find(|s| s.0 % 3 == 2).map_or(0, |s| s.0 % 2 + 1));
    let (dfa, sets) = determinize(&nfa, &[&[StateId(0)]], label, &mut Budget::new(9999)).unwrap();
    (nfa, dfa, sets)
}

#[test]
fn each_move_leads_to_the_set_that_the_definition_gives() {
    for seed in 0..2000 {
        let (nfa, dfa, sets) = random_dfa(seed);
        for (state, symbol) in dfa.states().flat_map(|s| (0..SYMBOLS).map(move |y| (s, y))) {
            let edges = sets[state.index()].iter().flat_map(|s| &nfa.states[s.index()].edges);
            let taken = edges.filter(|edge| (edge.first..=edge.last).contains(&symbol));
            let mut expected: BTreeSet<_> = taken.map(|edge| edge.to).collect();
            for _ in 0..nfa.len() {
                expected
                    .extend(expected.clone().iter().flat_map(|s| &nfa.states[s.index()].epsilons));
            }
            assert!(expected.iter().eq(&*sets[dfa.next(state, symbol).index()]), "seed {seed}");
        }
    }
}

/// Moore's method: split by the blocks of the successors until nothing changes.
fn naive_blocks(dfa: &Dfa) -> Vec<StateId> {
    let mut blocks: Vec<_> = dfa.labels.iter().map(|label| StateId(label.0)).collect();
    loop {
        let mut numbers = HashMap::new();
        let number = |state: StateId| {
            let next: Vec<_> = (0..SYMBOLS).map(|y| blocks[dfa.next(state, y).index()]).collect();
            let fresh = StateId::new(numbers.len());
            *numbers.entry((blocks[state.index()], next)).or_insert(fresh)
        };
        let finer: Vec<_> = dfa.states().map(number).collect();
        if finer == blocks {
            return blocks;
        }
        blocks = finer;
    }
}

#[test]
fn hopcroft_agrees_with_moore() {
    for seed in 0..4000 {
        let (_, dfa, _) = random_dfa(seed);
        let (minimal, renamed) = minimize(&dfa);
        assert_eq!(renamed, naive_blocks(&dfa), "seed {seed}");
        for state in dfa.states() {
            let new = renamed[state.index()];
            assert_eq!(minimal.label(new), dfa.label(state));
            assert!(
                (0..SYMBOLS).all(|y| minimal.next(new, y) == renamed[dfa.next(state, y).index()])
            );
        }
    }
}
