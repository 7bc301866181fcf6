//! Deterministic automata as dense tables.

use super::{Classes, Nfa, StateId, Symbol};

/// What a state accepts. Minimization keeps states with different labels apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

impl Label {
    /// The label of a state that accepts nothing.
    pub const REJECT: Self = Self(0);

    /// The label for automata that only say yes or no.
    pub fn accept_if(accepts: bool) -> Self {
        Self(accepts.into())
    }
}

/// A complete DFA, which always has the state [`Dfa::DEAD`].
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The symbols that share a column of the table.
    pub classes: Classes,
    /// A row for each state, with a transition for each class.
    pub table: Vec<StateId>,
    /// What each state accepts.
    pub labels: Vec<Label>,
    /// The start states. What chooses among them is up to the caller.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// Rejects, and moves only to itself.
    pub const DEAD: StateId = StateId(0);

    /// The number of states, the dead one too.
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    /// Every state, the dead one first.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// Where `state` goes on each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.table[state.index() * width..][..width]
    }

    /// Where `state` goes on `symbol`.
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.table[state.index() * self.classes.len() + self.classes.of(symbol)]
    }

    /// Where `state` goes on `byte`, unless that is the dead state.
    pub fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        let next = self.next(state, byte.into());
        if next.0 == Self::DEAD.0 { None } else { Some(next) }
    }

    /// Where `state` goes on `bytes`.
    pub fn run(&self, state: StateId, bytes: &[u8]) -> StateId {
        bytes.iter().fold(state, |state, &byte| self.next(state, byte.into()))
    }

    /// What `state` accepts.
    pub fn label(&self, state: StateId) -> Label {
        self.labels[state.index()]
    }

    /// Whether `state` accepts anything.
    pub fn accepts(&self, state: StateId) -> bool {
        self.label(state) != Label::REJECT
    }

    /// The same graph with the same ids, less the moves into the dead state.
    pub fn to_nfa(&self) -> Nfa {
        /// Neighbouring symbols of one class.
        struct Stretch {
            first: Symbol,
            last: Symbol,
            class: usize,
        }
        let mut stretches = Vec::<Stretch>::new();
        for symbol in 0..self.classes.symbols() as Symbol {
            let class = self.classes.of(symbol);
            match stretches.last_mut() {
                Some(open) if open.class == class => open.last = symbol,
                _ => stretches.push(Stretch { first: symbol, last: symbol, class }),
            }
        }
        let mut nfa = Nfa::new(self.classes.symbols());
        for state in self.states() {
            let from = nfa.add_state();
            let row = self.row(state);
            for same in stretches.chunk_by(|a, b| row[a.class].0 == row[b.class].0) {
                let to = row[same[0].class];
                if to != Self::DEAD {
                    nfa.add_edge(from, same[0].first, same[same.len() - 1].last, to);
                }
            }
        }
        nfa
    }
}
