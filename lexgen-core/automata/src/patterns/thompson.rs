//! Thompson's NFA over characters, for both notations of patterns.

use super::notation::Notation;
use super::term::{Count, Term};
use crate::automaton::Move;
use crate::builder::{Draft, SetId};
use crate::chars::CharSet;
use crate::reading::Warnings;
use crate::walk;
use crate::{Arrow, Error, Fragment, Limits, Operator, Reading};
use lexgen_compile::automata::{self as raw, Limit, Nfa, StateId};
use std::collections::{HashMap, HashSet};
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
            loose: Vec::new(),
            recorded: HashSet::new(),
            limits,
        };
        let whole = thompson.fragment(&self.term)?;
        let renamed = thompson.fill_draft(whole);
        let automaton = thompson.draft.finish(StateId(0))?;

        let name = |old: StateId| automaton.name(renamed[old.index()]).to_owned();
        let arrow = |&(from, to): &(StateId, StateId)| Arrow { from: name(from), to: name(to) };
        let describe = |built: Built<'_>| Fragment {
            text: built.term.spell(self.notation),
            operator: operator(built.term),
            parts: built.parts,
            start: name(built.ends.start),
            end: name(built.ends.end),
            states: built.states.map(StateId::new).map(name).collect(),
            added: built.added.iter().map(arrow).collect(),
        };
        let fragments = thompson.built.into_iter().map(describe).collect();
        Ok(Reading { fragments, ..self.warnings.about(automaton) })
    }
}

fn operator(term: &Term) -> Operator {
    match term {
        Term::OneOf(_) | Term::AnySymbol => Operator::Symbol,
        Term::Union(parts) if parts.is_empty() => Operator::EmptyLanguage,
        Term::Union(_) => Operator::Union,
        Term::Product(parts) if parts.is_empty() => Operator::EmptyWord,
        Term::Product(_) => Operator::Concatenation,
        Term::Power(_, Count { min: 0, max: None }) => Operator::Star,
        Term::Power(_, Count { min: 1, max: None }) => Operator::Plus,
        Term::Power(_, Count { min: 0, max: Some(1) }) => Operator::Optional,
        Term::Power(..) => Operator::Count,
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
    /// The places in `built` of the fragments that are not yet part of another.
    loose: Vec<usize>,
    /// The arrows that the steps in `built` have added.
    recorded: HashSet<(StateId, StateId)>,
    limits: Limits,
}

/// What was made for one term.
struct Built<'t> {
    term: &'t Term,
    ends: raw::Fragment,
    states: Range<usize>,
    parts: Vec<usize>,
    added: Vec<(StateId, StateId)>,
}

impl<'t> Thompson<'t> {
    fn fragment(&mut self, term: &'t Term) -> Result<raw::Fragment, Error> {
        let first = self.nfa.len();
        let first_part = self.loose.len();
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
        }
        self.record(term, ends, first, first_part);
        Ok(ends)
    }

    /// Notes the step for `term`, which has the states from `first` on and the loose fragments from
    /// `first_part` on. This stands apart so that the frames of the recursion stay small.
    #[inline(never)]
    fn record(&mut self, term: &'t Term, ends: raw::Fragment, first: usize, first_part: usize) {
        if self.nfa.len() > MAX_DESCRIBED_STATES {
            return self.built.clear();
        }
        let states = first..self.nfa.len();
        let arrows_from = |from| moves(&self.nfa, from).map(move |(_, to)| (from, to));
        let arrows = states.clone().map(StateId::new).flat_map(arrows_from);
        let added = arrows.filter(|&arrow| self.recorded.insert(arrow)).collect();
        let parts = self.loose.split_off(first_part);
        self.loose.push(self.built.len());
        self.built.push(Built { term, ends, states, parts, added });
    }

    fn fragments(
        &mut self,
        parts: impl Iterator<Item = &'t Term>,
    ) -> Result<Vec<raw::Fragment>, Error> {
        parts.map(|part| self.fragment(part)).collect()
    }

    /// Copies the NFA, and gives the new id of each state. Fragments are made from the inside out,
    /// but read best from left to right. No path leads past `∅`, so what follows it comes last.
    fn fill_draft(&mut self, whole: raw::Fragment) -> Vec<StateId> {
        let Self { nfa, draft, .. } = self;
        let backwards = |from| moves(nfa, from).rev().map(|(_, to)| to.index()).collect();
        let next: Vec<Vec<usize>> = (0..nfa.len()).map(StateId::new).map(backwards).collect();
        let mut seen = vec![false; nfa.len()];
        let roots = [whole.start.index()].into_iter().chain(0..nfa.len());
        let order: Vec<_> =
            roots.flat_map(|root| walk::depth_first(&next, root, &mut seen)).collect();
        let mut renamed = vec![StateId(0); nfa.len()];
        for (number, &old) in order.iter().enumerate() {
            renamed[old] = draft.add_state(format!("q{number}"), old == whole.end.index());
        }
        for (old, from) in order.into_iter().zip((0..).map(StateId)) {
            let copy = |(on, to): (_, StateId)| Move { from, on, to: renamed[to.index()] };
            draft.moves.extend(moves(nfa, StateId::new(old)).map(copy));
        }
        renamed
    }
}

/// What each move from a state reads, and where it leads.
fn moves(nfa: &Nfa, from: StateId) -> impl DoubleEndedIterator<Item = (Option<SetId>, StateId)> {
    let state = &nfa.states[from.index()];
    let edges = state.edges.iter().map(|edge| (Some(SetId(edge.first)), edge.to));
    edges.chain(state.epsilons.iter().map(|&to| (None, to)))
}
