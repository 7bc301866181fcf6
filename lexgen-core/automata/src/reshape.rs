//! Constructions that keep the states of an automaton and change its moves.

use super::automaton::Move;
use super::limits::{check_bytes, check_cells};
use super::names::{SetNames, braced};
use super::{Automaton, Error, Limits};
use crate::chars::visible;
use crate::walk;
use lexgen_compile::automata::{Closure, StateId};
use serde::{Serialize, Serializer};
use std::fmt;

/// Some states, each with its epsilon closure. It serializes as a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closures<'a>(Vec<(&'a str, Vec<&'a str>)>);

impl<'a> Closures<'a> {
    /// Each state, and the states that epsilon moves reach from it, itself too.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &[&'a str])> {
        self.0.iter().map(|(state, closure)| (*state, &closure[..]))
    }
}

impl fmt::Display for Closures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|(state, set)| {
            writeln!(f, "{}: {}", visible(state), visible(&braced(set)))
        })
    }
}

impl Serialize for Closures<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl Automaton {
    /// The epsilon closure of each of the named `states`, or of every state if none is named.
    ///
    /// ```
    /// # use lexgen_core::automata::Builder;
    /// let nfa = Builder::new("a").epsilon("a", "b").epsilon("b", "c").build()?;
    /// assert_eq!(nfa.closures(&["b"])?.to_string(), "b: {b,c}\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn closures(&self, states: &[&str]) -> Result<Closures<'_>, Error> {
        let states: Vec<_> = match states {
            [] => self.ids().collect(),
            _ => states.iter().map(|name| self.find(name)).collect::<Result<_, _>>()?,
        };
        let mut closure = Closure::new(&self.nfa);
        let namer = SetNames::new(self);
        let mut closures = Vec::new();
        let mut bytes = 0;
        for state in states {
            let set = closure.of(&[state]);
            bytes += namer.listing_cost(&set);
            check_bytes("listing the closures", bytes)?;
            closures.push((self.name(state), namer.members(&set)));
        }
        Ok(Closures(closures))
    }

    /// Removes the epsilon moves. Each state takes over the other moves of everything in its
    /// closure, and accepts if anything in its closure does.
    pub fn remove_epsilon(&self, limits: Limits) -> Result<Self, Error> {
        let mut result = self.without_moves();
        let mut closure = Closure::new(&self.nfa);
        let mut budget = limits.budget();
        let mut moves = 0;
        for state in self.ids() {
            let set = closure.of(&[state]);
            result.accepting[state.index()] = self.any_final(&set);
            let edges = &mut result.nfa.states[state.index()].edges;
            edges.extend(set.iter().flat_map(|member| &self.nfa.states[member.index()].edges));
            moves += edges.len();
            check_cells(moves)?;
            budget.work(set.len() + edges.len()).map_err(|limit| limits.passed(limit))?;
        }
        Ok(result.finish())
    }

    /// Removes the states that the start state does not reach.
    #[must_use]
    pub fn trim(&self) -> Self {
        self.keeping(&self.reachable())
    }

    /// Accepts any number of this automaton's words in a row. The start state is new, since words
    /// that merely return to the old one must not be accepted.
    #[must_use]
    pub fn star(&self) -> Self {
        let mut looped = self.clone();
        self.final_states().for_each(|state| looped.add_move(state, None, self.start));
        looped.with_new_start(&[self.start], true)
    }

    /// Accepts this automaton's words backwards. It starts in the one accepting state, or else in
    /// a new state with an epsilon move to each.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let mut turned = self.turned();
        turned.accepting = self.ids().map(|state| state == self.start).collect();
        match self.final_states().collect::<Vec<_>>()[..] {
            [start] => Self { start, ..turned },
            ref several => turned.with_new_start(several, false),
        }
    }

    /// Every arrow turned round, and nothing else changed.
    pub(super) fn turned(&self) -> Self {
        let mut turned = self.without_moves();
        self.moves().for_each(|Move { from, on, to }| turned.add_move(to, on, from));
        turned.finish()
    }

    pub(super) fn with_new_start(mut self, targets: &[StateId], accepting: bool) -> Self {
        self.start = self.add_state("start", accepting);
        targets.iter().for_each(|&to| self.add_move(self.start, None, to));
        self.finish()
    }

    pub(super) fn reachable(&self) -> Vec<bool> {
        let mut seen = vec![false; self.names.len()];
        walk::breadth_first(&self.successors(), self.start.index(), &mut seen);
        seen
    }

    /// Only the start state and the states on the way from it to an accepting one.
    pub(super) fn useful(&self) -> Self {
        let live: Vec<_> = self.distances_to_accept().iter().map(Option::is_some).collect();
        if !live[self.start.index()] {
            return self.without_moves().trim();
        }
        self.keeping(&live).trim()
    }

    fn keeping(&self, kept: &[bool]) -> Self {
        let mut result = Self::empty(self.alphabet.clone());
        let keep = |state: StateId| {
            kept[state.index()].then(|| result.add_state(self.name(state), self.is_final(state)))
        };
        let renamed: Vec<_> = self.ids().map(keep).collect();
        for Move { from, on, to } in self.moves() {
            if let (Some(from), Some(to)) = (renamed[from.index()], renamed[to.index()]) {
                result.add_move(from, on, to);
            }
        }
        Self { start: renamed[self.start.index()].unwrap_or_default(), ..result }
    }
}
