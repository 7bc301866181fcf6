//! Running an automaton on a word, in all its possible states at once.

use super::limits::check_bytes;
use super::names::{SetNames, braced, quoted};
use super::{Automaton, Error};
use crate::chars::visible;
use crate::picture::{EPSILON, label};
use fixedbitset::FixedBitSet;
use lexgen_compile::automata::{StateId, Symbol};
use serde::Serialize;
use std::collections::{HashMap, VecDeque};
use std::fmt;

/// Runs an automaton of any size without determinizing it, on a table and a bit set.
///
/// ```
/// use lexgen_core::automata::{Automaton, Limits};
///
/// // The DFA for this would have 2^1000 states.
/// let nfa = Automaton::from_regex("[01]*1[01]{999}", Limits::default())?;
/// let simulator = nfa.simulator();
/// assert!(simulator.accepts(&format!("01{}", "0".repeat(999))));
/// assert!(!simulator.accepts(&"0".repeat(1000)));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simulator<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) start: StateId,
    /// Where each cell begins in `targets`. A row has a cell for each symbol, then one for epsilon.
    cells: Vec<u32>,
    targets: Vec<StateId>,
}

/// Whether a word is accepted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Verdict<'a> {
    /// The word.
    pub word: &'a str,
    /// Whether the automaton accepts it.
    pub accepted: bool,
    /// The first character that is not in the alphabet, which is reason enough to reject.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside_alphabet: Option<char>,
}

/// The states that a word leads through.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Trace<'a> {
    #[serde(skip)]
    word: &'a str,
    /// The states before the first character and after each one, closed under epsilon moves.
    #[serde(rename = "trace")]
    pub sets: Vec<Vec<&'a str>>,
    /// One accepting path, if there is any: each state, after the character that was read on the
    /// way to it. That is `None` for the first state, and after an epsilon move.
    pub path: Option<Vec<(Option<char>, &'a str)>>,
}

impl Automaton {
    /// Whether the automaton accepts `word`. For many words, keep a [`Simulator`].
    pub fn accepts(&self, word: &str) -> bool {
        self.simulator().accepts(word)
    }

    /// Builds the table to run words on.
    pub fn simulator(&self) -> Simulator<'_> {
        let mut cells = vec![0];
        let mut targets = Vec::new();
        for state in self.ids() {
            for on in self.alphabet.symbols().map(Some).chain([None]) {
                targets.extend(self.targets(state, on));
                cells.push(targets.len() as u32);
            }
        }
        Simulator { automaton: self, start: self.start, cells, targets }
    }
}

impl<'a> Simulator<'a> {
    /// Starts every word in the state called `name`.
    pub fn starting_at(self, name: &str) -> Result<Self, Error> {
        Ok(Self { start: self.automaton.find(name)?, ..self })
    }

    /// Whether `word` is accepted. A character outside the alphabet rejects.
    pub fn accepts(&self, word: &str) -> bool {
        let mut now = self.first_set();
        word.chars().for_each(|c| self.step(&mut now, c));
        members(&now).any(|state| self.automaton.is_final(state))
    }

    /// The same answer, in a form to print.
    pub fn verdict<'w>(&self, word: &'w str) -> Verdict<'w> {
        let outside_alphabet = word.chars().find(|&c| self.automaton.alphabet.symbol(c).is_none());
        Verdict { word, accepted: self.accepts(word), outside_alphabet }
    }

    /// The set of states after each character of `word`, and one accepting path.
    pub fn trace(&self, word: &'a str) -> Result<Trace<'a>, Error> {
        let namer = SetNames::new(self.automaton);
        let mut now = self.first_set();
        let mut sets = vec![members(&now).collect::<Vec<_>>()];
        let mut bytes = 0;
        for c in word.chars() {
            self.step(&mut now, c);
            let set: Vec<_> = members(&now).collect();
            bytes += namer.listing_cost(&set);
            check_bytes("the trace", bytes)?;
            sets.push(set);
        }
        let path = self.path(word, &sets);
        Ok(Trace { word, sets: sets.iter().map(|set| namer.members(set)).collect(), path })
    }

    fn cell(&self, state: StateId, on: Option<Symbol>) -> &[StateId] {
        let symbols = self.automaton.alphabet.len();
        let cell = state.index() * (symbols + 1) + on.map_or(symbols, |symbol| symbol as usize);
        &self.targets[self.cells[cell] as usize..self.cells[cell + 1] as usize]
    }

    fn first_set(&self) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.automaton.names.len());
        self.close(vec![self.start], &mut set);
        set
    }

    fn step(&self, now: &mut FixedBitSet, c: char) {
        let mut seeds = Vec::new();
        if let Some(symbol) = self.automaton.alphabet.symbol(c) {
            members(now).for_each(|state| seeds.extend_from_slice(self.cell(state, Some(symbol))));
        }
        now.clear();
        self.close(seeds, now);
    }

    /// Closures are not kept in the table, where they could take states-squared room.
    fn close(&self, mut pending: Vec<StateId>, set: &mut FixedBitSet) {
        while let Some(state) = pending.pop() {
            if !set.put(state.index()) {
                pending.extend_from_slice(self.cell(state, None));
            }
        }
    }

    /// Walks back from an accepting state through the sets of a trace.
    fn path(&self, word: &str, sets: &[Vec<StateId>]) -> Option<Vec<(Option<char>, &'a str)>> {
        let automaton = self.automaton;
        let mut goal = *sets.last()?.iter().find(|&&state| automaton.is_final(state))?;
        let turned = automaton.turned();
        let mut path = Vec::new();
        let reads = word.chars().rev().map(Some).chain([None]);
        for (read, place) in reads.zip((0..sets.len()).rev()) {
            let source = |state| match read {
                None => (state == self.start).then_some(state),
                Some(c) => {
                    let mut sources = turned.targets(state, automaton.alphabet.symbol(c));
                    sources.find(|from| sets[place - 1].binary_search(from).is_ok())
                }
            };
            // Go back along epsilon moves until a state turns up that the character leads to.
            let mut queue = VecDeque::from([goal]);
            let mut toward = HashMap::from([(goal, goal)]);
            let (entry, from) = loop {
                let state = queue.pop_front()?;
                if let Some(from) = source(state) {
                    break (state, from);
                }
                for earlier in turned.targets(state, None) {
                    toward.entry(earlier).or_insert_with(|| {
                        queue.push_back(earlier);
                        state
                    });
                }
            };
            let onward =
                |&(_, state): &(_, StateId)| (state != goal).then(|| (None, toward[&state]));
            let leg: Vec<_> = std::iter::successors(Some((read, entry)), onward).collect();
            path.extend(leg.into_iter().rev().map(|(read, state)| (read, automaton.name(state))));
            goal = from;
        }
        path.reverse();
        Some(path)
    }
}

fn members(set: &FixedBitSet) -> impl Iterator<Item = StateId> {
    set.ones().map(StateId::new)
}

/// What a move reads, for people.
pub(super) fn reading(read: Option<char>) -> String {
    read.map_or(EPSILON.into(), |c| label([(c, c)]))
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.accepted { "accept" } else { "reject" }, quoted(self.word))?;
        match self.outside_alphabet {
            Some(c) => writeln!(f, " ({} is not in the alphabet)", reading(Some(c))),
            None => writeln!(f),
        }
    }
}

impl fmt::Display for Trace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reads = ["start".into()].into_iter().chain(self.word.chars().map(|c| reading(Some(c))));
        for (read, set) in reads.zip(&self.sets) {
            writeln!(f, "  {read:<5}  {}", visible(&braced(set)))?;
        }
        if let Some([(_, first), rest @ ..]) = self.path.as_deref() {
            write!(f, "  path   {}", visible(first))?;
            for (read, state) in rest {
                write!(f, " -{}-> {}", reading(*read), visible(state))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
