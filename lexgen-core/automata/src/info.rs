//! Facts about an automaton and its language. None needs the subset construction, so they come as
//! quickly for an NFA whose DFA would be enormous.
use super::Automaton;
use super::automaton::Move;
use super::names::{SetNames, quoted};
use crate::chars::{CharSet, visible};
use crate::picture::label;
use crate::walk;
use lexgen_compile::automata::{Closure, StateId, Symbol};
use serde::Serialize;
use std::collections::VecDeque;
use std::fmt;

/// What [`Automaton::info`] finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The number of states.
    pub states: usize,
    /// The number of moves, counted for each entry of `alphabet`, and epsilon moves.
    pub transitions: usize,
    /// Single characters or, if those are too many to list, classes in regex syntax.
    pub alphabet: Vec<String>,
    /// Whether there is no epsilon move, and no state with two moves on one character.
    pub deterministic: bool,
    /// The first thing that makes it nondeterministic, in words.
    pub why_not_deterministic: Option<String>,
    /// Whether every state has a move on every character.
    pub complete: bool,
    /// The first move that is missing, in words.
    pub why_not_complete: Option<String>,
    /// Whether it accepts no word.
    pub empty: bool,
    /// Whether it accepts only finitely many words.
    pub finite: bool,
    /// A shortest word that it accepts.
    pub shortest_word: Option<String>,
}

impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unless =
            |why: &Option<String>| why.as_ref().map_or("yes".into(), |why| format!("no ({why})"));
        let answer = |yes| if yes { "yes" } else { "no" };
        let sets = self.alphabet.iter().filter_map(|entry| CharSet::parse(entry));
        let alphabet: Vec<_> = sets.map(|set| shown(&set)).collect();
        writeln!(f, "states: {}\ntransitions: {}", self.states, self.transitions)?;
        writeln!(
            f,
            "alphabet: {}",
            if alphabet.is_empty() { "none".into() } else { alphabet.join(" ") }
        )?;
        writeln!(f, "deterministic: {}", unless(&self.why_not_deterministic))?;
        writeln!(f, "complete: {}", unless(&self.why_not_complete))?;
        writeln!(f, "empty: {}\nfinite: {}", answer(self.empty), answer(self.finite))?;
        writeln!(
            f,
            "shortest word: {}",
            self.shortest_word.as_deref().map_or("none".into(), quoted)
        )
    }
}

/// A set of characters as a picture labels it.
pub(super) fn shown(set: &CharSet) -> String {
    label(set.ranges().iter().copied())
}

impl Automaton {
    /// Whether there is no epsilon move, and no state with two moves on one character.
    pub fn is_deterministic(&self) -> bool {
        self.first_choice().is_none()
    }

    /// Whether every state has a move on every character of the alphabet.
    pub fn is_complete(&self) -> bool {
        self.first_gap().is_none()
    }

    /// The size and kind of the machine, and what kind of language it accepts.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Limits};
    /// let info = Automaton::from_regex("(ab|c)d+", Limits::default())?.info();
    /// assert!(!info.finite);
    /// assert_eq!(info.shortest_word.as_deref(), Some("cd"));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn info(&self) -> Info {
        let columns = self.alphabet.columns();
        let mut widths = vec![0; self.alphabet.len()];
        columns.iter().for_each(|&(_, symbol)| widths[symbol as usize] += 1);
        let name = |state| visible(self.name(state));
        let on = |symbol| shown(self.alphabet.set(symbol));
        let choice = self.first_choice().map(|(state, symbol)| match symbol {
            None => format!("{} has an epsilon move", name(state)),
            Some(symbol) => {
                let set = SetNames::new(self)
                    .name(&self.targets(state, Some(symbol)).collect::<Vec<_>>());
                format!("{} goes to {} on {}", name(state), visible(&set), on(symbol))
            }
        });
        let gap = self
            .first_gap()
            .map(|(state, symbol)| format!("{} has no move on {}", name(state), on(symbol)));
        let shortest_word = self.shortest_word().map(|word| self.alphabet.word(&word));
        Info {
            states: self.names.len(),
            transitions: self
                .moves()
                .map(|Move { on, .. }| on.map_or(1, |on| widths[on as usize]))
                .sum(),
            alphabet: columns.iter().map(|(set, _)| set.spelling()).collect(),
            deterministic: choice.is_none(),
            why_not_deterministic: choice,
            complete: gap.is_none(),
            why_not_complete: gap,
            empty: shortest_word.is_none(),
            finite: !self.useful().reads_in_a_cycle(),
            shortest_word,
        }
    }

    fn first_choice(&self) -> Option<(StateId, Option<Symbol>)> {
        self.ids().zip(&self.nfa.states).find_map(|(state, moves)| {
            let twice = moves.edges.windows(2).find(|pair| pair[0].first == pair[1].first);
            (twice.is_some() || !moves.epsilons.is_empty())
                .then(|| (state, twice.map(|pair| pair[0].first)))
        })
    }

    fn first_gap(&self) -> Option<(StateId, Symbol)> {
        self.ids().find_map(|state| Some((state, self.missing_symbols(state).next()?)))
    }

    pub(super) fn missing_symbols(&self, state: StateId) -> impl Iterator<Item = Symbol> {
        self.alphabet
            .symbols()
            .filter(move |&symbol| self.targets(state, Some(symbol)).next().is_none())
    }

    /// Whether a move on a symbol stays inside a strongly connected component, by Kosaraju's method.
    /// All states must be reachable.
    fn reads_in_a_cycle(&self) -> bool {
        let count = self.names.len();
        let order =
            walk::depth_first(&self.successors(), self.start.index(), &mut vec![false; count]);
        let previous = self.turned().successors();
        let (mut seen, mut component) = (vec![false; count], vec![0; count]);
        for root in order {
            walk::breadth_first(&previous, root, &mut seen)
                .iter()
                .for_each(|&state| component[state] = root);
        }
        self.moves().any(|Move { from, on, to }| {
            on.is_some() && component[from.index()] == component[to.index()]
        })
    }

    /// Always takes the least symbol that brings some state one step nearer to acceptance.
    fn shortest_word(&self) -> Option<Vec<Symbol>> {
        let distances = self.distances_to_accept();
        let mut closure = Closure::new(&self.nfa);
        let mut seeds = vec![self.start];
        let mut word = Vec::new();
        for left in (0..distances[self.start.index()]?).rev() {
            let set = closure.of(&seeds);
            let edges = set.iter().flat_map(|state| &self.nfa.states[state.index()].edges);
            let nearer = edges.filter(|edge| distances[edge.to.index()] == Some(left));
            let symbol = nearer.clone().map(|edge| edge.first).min()?;
            seeds = nearer.filter(|edge| edge.first == symbol).map(|edge| edge.to).collect();
            word.push(symbol);
        }
        Some(word)
    }

    /// For each state, the fewest symbols that lead to an accepting one.
    pub(super) fn distances_to_accept(&self) -> Vec<Option<usize>> {
        let (turned, mut distances) = (self.turned(), vec![None; self.names.len()]);
        let mut queue: VecDeque<_> = self.final_states().map(|state| (state, 0)).collect();
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state.index()].is_none() {
                distances[state.index()] = Some(distance);
                turned.moves_of(state).for_each(|(on, from)| match on {
                    None => queue.push_front((from, distance)),
                    Some(_) => queue.push_back((from, distance + 1)),
                });
            }
        }
        distances
    }
}
