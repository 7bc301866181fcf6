//! Thompson's NFA over characters, for both notations of patterns.

use super::notation::Notation;
use super::term::{Count, Term};
use crate::builder::{Draft, Move, SetId};
use crate::chars::CharSet;
use crate::reading::Warnings;
use crate::walk;
use crate::{Error, Fragment, Limits, Reading};
use lexgen_compile::automata::{self as raw, Limit, Nfa, StateId};
use std::collections::HashMap;
use std::ops::Range;

/// The regex parser spells out every class that it meets, so a pattern costs far more than its length.
const MAX_PATTERN_BYTES: usize = 200_000;
/// Nobody steps through the fragments of a larger NFA.
const MAX_DESCRIBED_STATES: usize = 200;

pub(super) fn check_length(pattern: &str) -> Result<(), Error> {
    if pattern.len() <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    Err(Error::too_large(format!("the pattern passes the limit of {MAX_PATTERN_BYTES} bytes")))
}

/// A pattern that has been parsed.
pub(super) struct Pattern {
    pub term: Term,
    pub notation: Notation,
    /// What `Σ` stands for. These are in the NFA's alphabet even if no move reads them.
    pub alphabet: CharSet,
    pub warnings: Warnings,
}

impl Pattern {
    /// Builds the NFA, with the states `q0` and onwards.
    pub fn build(self, limits: Limits) -> Result<Reading, Error> {
        let mut draft = Draft::default();
        let alphabet = draft.mention(self.alphabet);
        let mut thompson = Thompson {
            nfa: Nfa::new(0),
            draft,
            alphabet,
            sets: HashMap::new(),
            built: Vec::new(),
            limits,
        };
        let whole = thompson.fragment(&self.term)?;
        let renamed = thompson.fill_draft(whole);
        let automaton = thompson.draft.finish(StateId(0))?;

        // No path leads past `∅`, so what follows it has no states.
        let name = |old: usize| renamed[old].map(|state| automaton.name(state).to_owned());
        let describe = |built: Built<'_>| {
            Some(Fragment {
                text: built.term.spell(self.notation),
                start: name(built.ends.start.index())?,
                end: name(built.ends.end.index())?,
                states: built.states.filter_map(name).collect(),
            })
        };
        let fragments = thompson.built.into_iter().filter_map(describe).collect();
        Ok(Reading { fragments, ..self.warnings.about(automaton) })
    }
}

/// An NFA that is being put together.
struct Thompson<'t> {
    /// Its symbols are the sets of the draft, for the alphabet is not known yet.
    nfa: Nfa,
    draft: Draft,
    alphabet: SetId,
    /// Spares each copy in `\w{1000}` a pass over hundreds of ranges.
    sets: HashMap<*const Term, SetId>,
    built: Vec<Built<'t>>,
    limits: Limits,
}

/// What was made for one term.
struct Built<'t> {
    term: &'t Term,
    ends: raw::Fragment,
    states: Range<usize>,
}

impl<'t> Thompson<'t> {
    fn fragment(&mut self, term: &'t Term) -> Result<raw::Fragment, Error> {
        let first = self.nfa.len();
        let ends = match term {
            Term::OneOf(set) => {
                let SetId(set) =
                    *self.sets.entry(term).or_insert_with(|| self.draft.mention(set.clone()));
                self.nfa.one_of([(set, set)])
            }
            Term::AnySymbol => self.nfa.one_of([(self.alphabet.0, self.alphabet.0)]),
            Term::Union(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.nfa.union(&parts)
            }
            Term::Product(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.nfa.concat(&parts)
            }
            &Term::Power(ref base, Count { min, max }) => {
                let copies =
                    self.fragments((0..Nfa::copies_to_repeat(min, max)).map(|_| &**base))?;
                self.nfa.repeat(&copies, min, max)
            }
        };
        // Counts multiply, so the size is checked as it grows.
        if self.nfa.len() > self.limits.states {
            return Err(self.limits.passed(Limit::States));
        } else if self.nfa.len() > MAX_DESCRIBED_STATES {
            self.built.clear();
        } else {
            self.built.push(Built { term, ends, states: first..self.nfa.len() });
        }
        Ok(ends)
    }

    fn fragments(
        &mut self,
        parts: impl Iterator<Item = &'t Term>,
    ) -> Result<Vec<raw::Fragment>, Error> {
        parts.map(|part| self.fragment(part)).collect()
    }

    /// Copies what the start reaches, and gives the new id of each state. Fragments are made from
    /// the inside out, but read best from left to right.
    fn fill_draft(&mut self, whole: raw::Fragment) -> Vec<Option<StateId>> {
        let Self { nfa, draft, .. } = self;
        let moves = |from: usize| {
            let state = &nfa.states[from];
            let edges = state.edges.iter().map(|edge| (Some(SetId(edge.first)), edge.to));
            edges.chain(state.epsilons.iter().map(|&to| (None, to)))
        };
        let backwards = |from| moves(from).rev().map(|(_, to)| to.index()).collect();
        let next: Vec<Vec<usize>> = (0..nfa.len()).map(backwards).collect();
        let order = walk::depth_first(&next, whole.start.index(), &mut vec![false; nfa.len()]);
        let mut renamed = vec![None; nfa.len()];
        for (number, &old) in order.iter().enumerate() {
            renamed[old] = Some(draft.add_state(format!("q{number}"), old == whole.end.index()));
        }
        for (old, from) in order.into_iter().zip((0..).map(StateId)) {
            let copy = |(on, to): (_, StateId)| Some(Move { from, on, to: renamed[to.index()]? });
            draft.moves.extend(moves(old).filter_map(copy));
        }
        renamed
    }
}
