//! The fast constructions beside those of `textbook`, on seeded random automata.

use super::*;
use fastrand::Rng;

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
fn the_subset_construction_agrees_with_the_textbook() {
    for seed in 0..2000 {
        let (nfa, dfa, sets) = random_dfa(seed);
        let rows = textbook::subset::determinize(&nfa, StateId(0));
        assert_eq!(dfa.len(), rows.len(), "seed {seed}");
        for (state, row) in dfa.states().zip(rows) {
            assert!(row.set.iter().eq(&*sets[state.index()]), "seed {seed}");
            assert!((0..SYMBOLS).map(|symbol| dfa.next(state, symbol)).eq(row.next), "seed {seed}");
        }
    }
}

#[test]
fn hopcroft_agrees_with_moore() {
    for seed in 0..4000 {
        let (_, dfa, _) = random_dfa(seed);
        let (minimal, renamed) = minimize(&dfa);
        assert_eq!(renamed, textbook::minimize::rounds(&dfa).last().unwrap(), "seed {seed}");
        for state in dfa.states() {
            let new = renamed[state.index()];
            assert_eq!(minimal.label(new), dfa.label(state));
            assert!(
                (0..SYMBOLS).all(|y| minimal.next(new, y) == renamed[dfa.next(state, y).index()])
            );
        }
    }
}
