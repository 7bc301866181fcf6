//! Thompson's NFA over characters, for both notations of patterns.

use super::builder::{Draft, Move, SetId};
use super::{Automaton, Error, Limits};
use crate::automata::raw::{Fragment, Limit, Nfa, StateId};
use crate::chars::CharSet;
use crate::walk;

/// The regex parser spells out every class that it meets, so a pattern costs far more than its length.
const MAX_PATTERN_BYTES: usize = 200_000;

pub(super) fn check_length(pattern: &str) -> Result<(), Error> {
    if pattern.len() <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    Err(Error::too_large(format!("the pattern passes the limit of {MAX_PATTERN_BYTES} bytes")))
}

/// An NFA that is being put together.
pub(super) struct Thompson {
    /// Its symbols are the sets of the draft, for the alphabet is not known yet.
    pub nfa: Nfa,
    draft: Draft,
    limits: Limits,
}

impl Thompson {
    pub fn new(limits: Limits) -> Self {
        Self { nfa: Nfa::new(0), draft: Draft::default(), limits }
    }

    /// Adds the characters to the alphabet.
    pub fn mention(&mut self, set: CharSet) -> SetId {
        self.draft.mention(set)
    }

    /// Matches one character of the set.
    pub fn one_of(&mut self, SetId(set): SetId) -> Fragment {
        self.nfa.one_of([(set, set)])
    }

    pub fn symbol(&mut self, c: char) -> Fragment {
        let set = self.mention(CharSet::single(c));
        self.one_of(set)
    }

    /// To be called after each fragment, since counts multiply.
    pub fn check_size(&self) -> Result<(), Error> {
        if self.nfa.len() > self.limits.states {
            return Err(self.limits.passed(Limit::States));
        }
        Ok(())
    }

    /// Names the states `q0` and onwards. Fragments are made from the inside out, but read best
    /// from left to right.
    pub fn finish(self, whole: Fragment) -> Result<Automaton, Error> {
        let Self { nfa, mut draft, .. } = self;
        let moves = |from: usize| {
            let state = &nfa.states[from];
            let edges = state.edges.iter().map(|edge| (Some(SetId(edge.first)), edge.to));
            edges.chain(state.epsilons.iter().map(|&to| (None, to)))
        };
        let backwards = |from| moves(from).rev().map(|(_, to)| to.index()).collect();
        let next: Vec<Vec<usize>> = (0..nfa.len()).map(backwards).collect();
        let order = walk::depth_first(&next, whole.start.index(), &mut vec![false; nfa.len()]);
        let mut renamed = vec![StateId(0); nfa.len()];
        for (number, &old) in order.iter().enumerate() {
            renamed[old] = draft.add_state(format!("q{number}"), old == whole.end.index());
        }
        for from in order {
            for (on, to) in moves(from) {
                draft.moves.push(Move { from: renamed[from], on, to: renamed[to.index()] });
            }
        }
        draft.finish(StateId(0))
    }
}
