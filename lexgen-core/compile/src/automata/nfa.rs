//! Nondeterministic automata with epsilon moves.

use super::{StateId, Symbol};

/// A move on any symbol of `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// Where it leads.
    pub to: StateId,
    /// Its least symbol.
    pub first: Symbol,
    /// Its greatest symbol.
    pub last: Symbol,
}

/// The moves that leave one state.
#[derive(Clone, Debug, Default)]
pub struct Moves {
    /// Those that read a symbol.
    pub edges: Vec<Edge>,
    /// The targets of those that read none.
    pub epsilons: Vec<StateId>,
}

/// Only the graph: which states start and which accept is up to the caller, so that one NFA can
/// hold many patterns.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The size of the alphabet.
    pub symbols: usize,
    /// The moves of each state.
    pub states: Vec<Moves>,
}

impl Nfa {
    /// An NFA with no states, over an alphabet of this size.
    pub fn new(symbols: usize) -> Self {
        Self { symbols, states: Vec::new() }
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Adds a state with no moves.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(Moves::default());
        StateId::new(self.states.len() - 1)
    }

    /// Adds a move on any symbol of `first..=last`.
    pub fn add_edge(&mut self, from: StateId, first: Symbol, last: Symbol, to: StateId) {
        self.states[from.index()].edges.push(Edge { to, first, last });
    }

    /// Adds a move that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.states[from.index()].epsilons.push(to);
    }

    /// Copies the states of `other` in, and gives the function from their old ids to the new.
    pub fn append(&mut self, other: &Nfa) -> impl Fn(StateId) -> StateId + use<> {
        let offset = self.len() as u32;
        for moves in &other.states {
            let mut moves = moves.clone();
            moves.edges.iter_mut().for_each(|edge| edge.to.0 += offset);
            moves.epsilons.iter_mut().for_each(|to| to.0 += offset);
            self.states.push(moves);
        }
        move |state| StateId(state.0 + offset)
    }
}
