//! Deterministic automata as dense tables.

use super::{Classes, Nfa, StateId, Symbol};

/// What a state accepts. Minimization keeps states with different labels apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(pub u32);

impl Label {
    pub const REJECT: Self = Self(0);

    /// The label for automata that only say yes or no.
    pub fn accept_if(accepts: bool) -> Self {
        Self(accepts.into())
    }
}

/// A complete DFA, which always has the state [`Dfa::DEAD`].
#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub classes: Classes,
    /// A row for each state, with a cell for each class.
    pub table: Vec<StateId>,
    pub labels: Vec<Label>,
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// Rejects, and moves only to itself.
    pub const DEAD: StateId = StateId(0);

    /// The number of states, the dead one too.
    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// Where `state` goes on each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.table[state.index() * width..][..width]
    }

    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.table[state.index() * self.classes.len() + self.classes.of(symbol)]
    }

    pub fn label(&self, state: StateId) -> Label {
        self.labels[state.index()]
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.label(state) != Label::REJECT
    }

    /// The same graph with the same ids, less the moves into the dead state.
    pub fn to_nfa(&self) -> Nfa {
        let mut runs: Vec<(Symbol, Symbol, usize)> = Vec::new();
        for symbol in 0..self.classes.symbols() as Symbol {
            match runs.last_mut() {
                Some((_, last, class)) if *class == self.classes.of(symbol) => *last = symbol,
                _ => runs.push((symbol, symbol, self.classes.of(symbol))),
            }
        }
        let mut nfa = Nfa::new(self.classes.symbols());
        for state in self.states() {
            let (from, row) = (nfa.add_state(), self.row(state));
            for same in runs.chunk_by(|a, b| row[a.2].0 == row[b.2].0) {
                let to = row[same[0].2];
                if to != Self::DEAD {
                    nfa.add_edge(from, same[0].0, same[same.len() - 1].1, to);
                }
            }
        }
        nfa
    }
}
