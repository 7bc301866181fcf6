//! The subset construction and minimization, with names for the states that they make.

use super::limits::{MAX_CELLS, check_bytes, too_many_cells};
use super::names::SetNames;
use super::{Automaton, Error, Limits};
use lexgen_compile::automata::{self as raw, Dfa, Label, Limit, StateId};
use std::rc::Rc;

/// A DFA, and for each of its states the set of states that it stands for.
pub(super) struct Subsets {
    pub dfa: Dfa,
    pub sets: Vec<Rc<[StateId]>>,
}

/// A minimal DFA, and how it came from the subsets.
pub(super) struct Minimal {
    pub subsets: Subsets,
    pub dfa: Dfa,
    /// For each state of the minimal DFA, the states of the subsets that it merges.
    pub merged: Vec<Vec<StateId>>,
    pub names: Vec<String>,
}

impl Automaton {
    /// The subset construction. Each state is named by its set, such as `{q0,q1}`; only reachable
    /// sets appear, in the order in which a first-in, first-out worklist finds them.
    pub fn determinize(&self, limits: Limits) -> Result<Self, Error> {
        let subsets = self.own_subsets(limits)?;
        let names = self.set_names(&subsets)?;
        Ok(self.named(&subsets.dfa, names.into_iter().map(Some).collect()))
    }

    /// The smallest DFA of the same language, less the dead state.
    ///
    /// The states of a DFA keep their names, the first of those that merge. An NFA is determinized
    /// first, and the result has the states `q0` and onwards.
    ///
    /// ```
    /// use lexgen_core::automata::{Automaton, Limits};
    ///
    /// let minimal = Automaton::from_regex("a+|ab", Limits::default())?.minimize(Limits::default())?;
    /// assert_eq!(minimal.states().len(), 4);
    /// assert_eq!(minimal.with_dead_state().states().len(), 5);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn minimize(&self, limits: Limits) -> Result<Self, Error> {
        let Minimal { dfa, names, .. } = self.minimal(limits)?;
        Ok(self.named(&dfa, names.into_iter().map(Some).collect()))
    }

    /// Completes a DFA with the dead state `{}`, where all missing moves then lead.
    /// An NFA, or a DFA that misses no move, stays as it is.
    #[must_use]
    pub fn with_dead_state(&self) -> Self {
        if self.is_deterministic() { self.completed("{}") } else { self.clone() }
    }

    /// A DFA for the words over the alphabet that this automaton rejects. The dead state, if there
    /// is one, becomes the accepting state `sink`.
    pub fn complement(&self, limits: Limits) -> Result<Self, Error> {
        let mut dfa = match self.is_deterministic() {
            true => self.completed("sink"),
            false => self.determinize(limits)?.completed("sink"),
        };
        dfa.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        Ok(dfa)
    }

    fn completed(&self, name: &str) -> Self {
        let mut complete = self.clone();
        if !self.is_complete() {
            let dead = complete.add_state(name, false);
            for state in complete.ids() {
                let missing: Vec<_> = complete.missing_symbols(state).collect();
                missing.into_iter().for_each(|symbol| complete.add_move(state, Some(symbol), dead));
            }
        }
        complete.finish()
    }

    pub(super) fn own_subsets(&self, limits: Limits) -> Result<Subsets, Error> {
        self.subsets(&[self.start], |set| self.any_final(set), limits)
    }

    pub(super) fn subsets(
        &self,
        seeds: &[StateId],
        accepts: impl Fn(&[StateId]) -> bool,
        limits: Limits,
    ) -> Result<Subsets, Error> {
        let rows = MAX_CELLS / self.alphabet.len().max(1);
        let mut budget = Limits::states(limits.states.min(rows)).budget();
        match raw::determinize(
            &self.nfa,
            &[seeds],
            |set| Label::accept_if(accepts(set)),
            &mut budget,
        ) {
            Ok((dfa, sets)) => Ok(Subsets { dfa, sets }),
            Err(overflow) if overflow.limit == Limit::States && rows < limits.states => {
                Err(too_many_cells())
            }
            Err(overflow) => Err(limits.passed(overflow.limit)),
        }
    }

    /// Gives a way to name the sets, unless their names would fill the memory.
    pub(super) fn namer(&self, subsets: &Subsets) -> Result<SetNames<'_>, Error> {
        let namer = SetNames::new(self);
        check_bytes("naming the sets", subsets.sets.iter().map(|set| namer.bytes(set)).sum())?;
        Ok(namer)
    }

    pub(super) fn set_names(&self, subsets: &Subsets) -> Result<Vec<String>, Error> {
        let namer = self.namer(subsets)?;
        Ok(subsets.sets.iter().map(|set| namer.name(set)).collect())
    }

    pub(super) fn minimal(&self, limits: Limits) -> Result<Minimal, Error> {
        let subsets = self.own_subsets(limits)?;
        let (dfa, renamed) = raw::minimize(&subsets.dfa);
        let mut merged = vec![Vec::new(); dfa.len()];
        subsets.dfa.states().skip(1).for_each(|old| merged[renamed[old.index()].index()].push(old));
        let deterministic = self.is_deterministic();
        let name = |state: StateId| match merged[state.index()].first() {
            _ if state == Dfa::DEAD && state != dfa.starts[0] => "{}".into(),
            Some(first) if deterministic => self.name(subsets.sets[first.index()][0]).into(),
            _ => format!("q{}", state.index().saturating_sub(1)),
        };
        let names = dfa.states().map(name).collect();
        Ok(Minimal { subsets, dfa, merged, names })
    }

    /// Turns a DFA over this alphabet into an automaton, less the dead state and the states that
    /// have no name. The start state must have one, and stays even if it is the dead state.
    pub(super) fn named(&self, dfa: &Dfa, names: Vec<Option<String>>) -> Self {
        let mut result = Self::empty(self.alphabet.clone());
        let keep = |(state, name): (StateId, Option<String>)| {
            let name = name.filter(|_| state != Dfa::DEAD || state == dfa.starts[0])?;
            Some(result.add_state(name, dfa.accepts(state)))
        };
        let renamed: Vec<_> = dfa.states().zip(names).map(keep).collect();
        for (old, new) in dfa.states().zip(&renamed).filter_map(|(old, new)| Some((old, (*new)?))) {
            for symbol in self.alphabet.symbols() {
                if let Some(to) = renamed[dfa.next(old, symbol).index()] {
                    result.add_move(new, Some(symbol), to);
                }
            }
        }
        result.finish()
    }
}
