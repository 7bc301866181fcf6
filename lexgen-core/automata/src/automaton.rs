//! The automaton itself.

use super::alphabet::Alphabet;
use super::limits::check_cells;
use super::names::{cited, make_distinct};
use super::{Error, ErrorKind};
use crate::chars::CharSet;
use itertools::Either;
use lexgen_compile::automata::{Nfa, StateId, Symbol};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// A finite automaton over characters, whose states have distinct names.
///
/// One type serves for NFAs with epsilon moves and for DFAs, which are the automata that happen to
/// be [deterministic](Self::is_deterministic). A missing move rejects; the dead state that it
/// stands for is added by [`with_dead_state`](Self::with_dead_state).
///
/// ```
/// use lexgen_core::automata::{Automaton, Format, Limits};
///
/// let limits = Limits::default();
/// let nfa = Automaton::read(
///     "       0   1
///     -> q0   q0  {q0,q1}
///        q1   q2  q2
///     *  q2   -   -",
/// )?;
/// assert!(nfa.accepts("0110") && !nfa.is_deterministic());
///
/// let dfa = nfa.determinize(limits)?;
/// assert!(dfa.states().eq(["{q0}", "{q0,q1}", "{q0,q2}", "{q0,q1,q2}"]));
/// assert!(dfa.write(Format::Svg)?.starts_with("<svg"));
///
/// assert_eq!(nfa.to_regex()?, "[01]*1[01]");
/// let guess = Automaton::from_regex("[01]*10", limits)?;
/// assert_eq!(dfa.counterexample(&guess, limits)?.unwrap().word, "11");
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) alphabet: Alphabet,
    /// Each edge reads one symbol. A state's edges are sorted by symbol and then by target, its
    /// epsilon moves by target, and none is repeated.
    pub(super) nfa: Nfa,
    pub(super) names: Vec<String>,
    pub(super) accepting: Vec<bool>,
    pub(super) start: StateId,
}

/// All moves from one state to another that read a character, or the one that reads none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition<'a> {
    /// The state that is left.
    pub from: &'a str,
    /// The characters in ascending order, or `None` for an epsilon move.
    pub on: Option<Vec<RangeInclusive<char>>>,
    /// The state that is entered.
    pub to: &'a str,
}

impl Automaton {
    /// The names of the states, in the order of a table's rows.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The name of the start state.
    pub fn start(&self) -> &str {
        self.name(self.start)
    }

    /// The names of the accepting states.
    pub fn accepting(&self) -> impl Iterator<Item = &str> {
        self.final_states().map(|state| self.name(state))
    }

    /// The characters of the alphabet, in ascending order.
    pub fn alphabet(&self) -> Vec<RangeInclusive<char>> {
        public_ranges(&CharSet::union(self.alphabet.sets()))
    }

    /// The arrows of the state diagram.
    pub fn transitions(&self) -> impl Iterator<Item = Transition<'_>> {
        self.arrows().map(|Move { from, on, to }| Transition {
            from: self.name(from),
            on: on.as_ref().map(public_ranges),
            to: self.name(to),
        })
    }

    /// The same machine with `characters` added to its alphabet, which matters to
    /// [`complement`](Self::complement) and to the dead state.
    pub fn widen(&self, characters: &str) -> Result<Self, Error> {
        let added = CharSet::new(characters.chars().map(|c| (c, c)));
        self.over(Alphabet::of(self.alphabet.sets().chain([&added]))?)
    }

    /// An automaton to add states and moves to, and then to [`finish`](Self::finish).
    pub(super) fn empty(alphabet: Alphabet) -> Self {
        let nfa = Nfa::new(alphabet.len());
        Self { alphabet, nfa, names: Vec::new(), accepting: Vec::new(), start: StateId(0) }
    }

    pub(super) fn add_state(&mut self, name: impl Into<String>, accepting: bool) -> StateId {
        self.names.push(name.into());
        self.accepting.push(accepting);
        self.nfa.add_state()
    }

    pub(super) fn add_move(&mut self, from: StateId, on: Option<Symbol>, to: StateId) {
        match on {
            Some(symbol) => self.nfa.add_edge(from, symbol, symbol, to),
            None => self.nfa.add_epsilon(from, to),
        }
    }

    /// Puts moves in order and makes names distinct.
    pub(super) fn finish(mut self) -> Self {
        for moves in &mut self.nfa.states {
            moves.edges.sort_unstable_by_key(|edge| (edge.first, edge.to.0));
            moves.edges.dedup();
            moves.epsilons.sort_unstable();
            moves.epsilons.dedup();
        }
        make_distinct(&mut self.names);
        self
    }

    /// The same states with no moves.
    pub(super) fn without_moves(&self) -> Self {
        let mut bare = Self { start: self.start, ..Self::empty(self.alphabet.clone()) };
        for state in self.ids() {
            bare.add_state(self.name(state), self.is_final(state));
        }
        bare
    }

    /// The same machine over an `alphabet` that was made of at least the sets of its own.
    pub(super) fn over(&self, alphabet: Alphabet) -> Result<Self, Error> {
        let parts: Vec<_> = self.alphabet.sets().map(|set| alphabet.symbols_of(set)).collect();
        check_cells(self.names.len() * alphabet.len())?;
        check_cells(
            self.moves().filter_map(|Move { on, .. }| Some(parts[on? as usize].len())).sum(),
        )?;
        let mut wider = self.without_moves();
        wider.nfa.symbols = alphabet.len();
        wider.alphabet = alphabet;
        for Move { from, on, to } in self.moves() {
            match on {
                None => wider.add_move(from, None, to),
                Some(old) => {
                    parts[old as usize].iter().for_each(|&new| wider.add_move(from, Some(new), to))
                }
            }
        }
        Ok(wider.finish())
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.names.len()).map(StateId::new)
    }

    pub(super) fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    pub(super) fn find(&self, name: &str) -> Result<StateId, Error> {
        let unknown =
            || Error::new(ErrorKind::UnknownState, format!("unknown state {}", cited(name)));
        self.ids().find(|&state| self.name(state) == name).ok_or_else(unknown)
    }

    pub(super) fn is_final(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub(super) fn any_final(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_final(state))
    }

    pub(super) fn final_states(&self) -> impl Iterator<Item = StateId> {
        self.ids().filter(|&state| self.is_final(state))
    }

    /// One cell of the table. `None` is the epsilon column.
    pub(super) fn targets(
        &self,
        from: StateId,
        on: Option<Symbol>,
    ) -> impl Iterator<Item = StateId> {
        let moves = &self.nfa.states[from.index()];
        let Some(on) = on else { return Either::Left(moves.epsilons.iter().copied()) };
        let rest = &moves.edges[moves.edges.partition_point(|edge| edge.first < on)..];
        Either::Right(rest.iter().take_while(move |edge| edge.first == on).map(|edge| edge.to))
    }

    pub(super) fn moves_of(
        &self,
        from: StateId,
    ) -> impl Iterator<Item = (Option<Symbol>, StateId)> {
        let moves = &self.nfa.states[from.index()];
        let edges = moves.edges.iter().map(|edge| (Some(edge.first), edge.to));
        edges.chain(moves.epsilons.iter().map(|&to| (None, to)))
    }

    pub(super) fn moves(&self) -> impl Iterator<Item = Move<Symbol>> {
        self.ids().flat_map(|from| self.moves_of(from).map(move |(on, to)| Move { from, on, to }))
    }

    /// The moves, with all those joined that read a character between the same two states.
    pub(super) fn arrows(&self) -> impl Iterator<Item = Move<CharSet>> {
        self.ids().flat_map(|from| {
            let mut by_target = BTreeMap::<_, Vec<_>>::new();
            for (on, to) in self.moves_of(from) {
                let sets = by_target.entry((to, on.is_some())).or_default();
                sets.extend(on.map(|symbol| self.alphabet.set(symbol)));
            }
            let joined = move |((to, reads), sets): ((_, bool), _)| Move {
                from,
                on: reads.then(|| CharSet::union(sets)),
                to,
            };
            by_target.into_iter().map(joined)
        })
    }

    /// The graph alone, for the walks.
    pub(super) fn successors(&self) -> Vec<Vec<usize>> {
        self.ids().map(|from| self.moves_of(from).map(|(_, to)| to.index()).collect()).collect()
    }
}

/// A move that reads a `T`, or nothing.
#[derive(Clone, Debug)]
pub(super) struct Move<T> {
    pub from: StateId,
    pub on: Option<T>,
    pub to: StateId,
}

fn public_ranges(set: &CharSet) -> Vec<RangeInclusive<char>> {
    set.ranges().iter().map(|&(first, last)| first..=last).collect()
}
