//! Two automata in, one automaton or one answer out.

use super::alphabet::Alphabet;
use super::determinize::Subsets;
use super::limits::check_cells;
use super::names::quoted;
use super::{Automaton, Error, Limits};
use lexgen_compile::automata::{StateId, Witnesses};
use serde::Serialize;
use std::fmt;

/// A shortest word that only one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word.
    pub word: String,
    /// Whether the first automaton is the one that accepts it.
    pub first_accepts: bool,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let which = if self.first_accepts { "first" } else { "second" };
        write!(f, "only the {which} accepts {}", quoted(&self.word))
    }
}

/// Two automata side by side over one alphabet. The subset construction, started in both at once,
/// runs them in step, which makes it the product construction too.
struct Pair {
    /// The states of both. Names in the second automaton may still repeat names in the first.
    both: Automaton,
    /// The index of the first state that belongs to the second automaton.
    border: StateId,
    starts: [StateId; 2],
}

impl Pair {
    fn new(first: &Automaton, second: &Automaton) -> Result<Self, Error> {
        let alphabet = Alphabet::of(first.alphabet.sets().chain(second.alphabet.sets()))?;
        check_cells((first.names.len() + second.names.len()) * alphabet.len())?;
        let mut both = first.over(alphabet.clone())?;
        let second = second.over(alphabet)?;
        let moved = both.nfa.append(&second.nfa);
        both.names.extend(second.names);
        both.accepting.extend(second.accepting);
        Ok(Self { both, border: moved(StateId(0)), starts: [first.start, moved(second.start)] })
    }

    fn halves<'s>(&self, set: &'s [StateId]) -> [&'s [StateId]; 2] {
        set.split_at(set.partition_point(|&state| state < self.border)).into()
    }

    fn verdicts(&self, set: &[StateId]) -> [bool; 2] {
        self.halves(set).map(|half| self.both.any_final(half))
    }

    fn subsets(&self, accepts: fn([bool; 2]) -> bool, limits: Limits) -> Result<Subsets, Error> {
        self.both.subsets(&self.starts, |set| accepts(self.verdicts(set)), limits)
    }
}

impl Automaton {
    /// Accepts what either accepts. For two DFAs it is their product, with states named `(p,q)`;
    /// otherwise a new start state branches to both by epsilon moves.
    pub fn union(&self, other: &Self, limits: Limits) -> Result<Self, Error> {
        if self.is_deterministic() && other.is_deterministic() {
            return self.product(other, |[first, second]| first || second, limits);
        }
        let Pair { both, starts, .. } = Pair::new(self, other)?;
        Ok(both.with_new_start(&starts, false))
    }

    /// The product DFA that accepts what both accept.
    pub fn intersect(&self, other: &Self, limits: Limits) -> Result<Self, Error> {
        self.product(other, |[first, second]| first && second, limits)
    }

    /// The product DFA that accepts what this automaton accepts and `other` does not.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Self, Error> {
        self.product(other, |[first, second]| first && !second, limits)
    }

    /// Accepts a word of this automaton followed by a word of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        let Pair { mut both, starts, .. } = Pair::new(self, other)?;
        for state in self.final_states() {
            both.accepting[state.index()] = false;
            both.add_move(state, None, starts[1]);
        }
        Ok(both.finish())
    }

    /// A shortest word on which the two disagree, or `None` if they are equivalent.
    pub fn counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Counterexample>, Error> {
        let pair = Pair::new(self, other)?;
        let Subsets { dfa, sets } = pair.subsets(|[first, second]| first != second, limits)?;
        let alphabet = &pair.both.alphabet;
        let witnesses = Witnesses::new(&dfa, dfa.starts[0], alphabet.symbols());
        Ok(witnesses.reached.iter().find(|&&state| dfa.accepts(state)).map(|&state| {
            Counterexample {
                word: alphabet.word(&witnesses.word(state)),
                first_accepts: pair.verdicts(&sets[state.index()])[0],
            }
        }))
    }

    fn product(
        &self,
        other: &Self,
        accepts: fn([bool; 2]) -> bool,
        limits: Limits,
    ) -> Result<Self, Error> {
        let pair = Pair::new(self, other)?;
        let subsets = pair.subsets(accepts, limits)?;
        let namer = pair.both.namer(&subsets)?;
        let deterministic = [self.is_deterministic(), other.is_deterministic()];
        let name = |set: &[StateId]| {
            let halves = pair.halves(set);
            // Once a side that must accept has died, the pair is as dead as the dead state.
            let alive = halves.map(|half| !half.is_empty());
            (accepts(alive) || accepts([alive[0], false])).then(|| {
                let [first, second] = [0, 1].map(|side| match halves[side] {
                    &[state] if deterministic[side] => pair.both.name(state).into(),
                    half => namer.name(half),
                });
                format!("({first},{second})")
            })
        };
        Ok(pair.both.named(&subsets.dfa, subsets.sets.iter().map(|set| name(set)).collect()))
    }
}
