//! Symbols that no move tells apart share a class, and so one column of a DFA's table.

use super::{Nfa, Symbol};
use crate::collections::{Collect, Interner};

use std::hash::Hash;

/// A partition of the alphabet. Classes are numbered in the order of their least symbols.
#[derive(Clone, Debug)]
pub struct Classes {
    of_symbol: Vec<u32>,
    least: Vec<Symbol>,
}

impl Classes {
    /// Puts the symbols with equal keys in one class.
    pub fn by_key<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Self {
        let mut numbers = Interner::default();
        Self::numbered(keys.into_iter().map(|key| numbers.number(key)).collect_vec())
    }

    /// Takes the class of each symbol, where each new class has the next number.
    fn numbered(classes: Vec<usize>) -> Self {
        let (mut of_symbol, mut least) = (Vec::new(), Vec::new());
        for class in classes {
            if class == least.len() {
                least.push(of_symbol.len() as Symbol);
            }
            of_symbol.push(class as u32);
        }
        Self { of_symbol, least }
    }

    /// The coarsest classes that respect every set of symbols between two states of `nfa`.
    pub(crate) fn of_nfa(nfa: &Nfa) -> Self {
        let mut sets = Interner::default();
        for moves in nfa.states.iter().filter(|moves| !moves.edges.is_empty()) {
            let mut edges = moves.edges.clone();
            edges.sort_unstable();
            for parallel in edges.chunk_by(|a, b| a.to == b.to) {
                sets.insert(parallel.iter().map(|edge| (edge.first, edge.last)).collect_vec());
            }
        }
        // Two symbols are alike if the same sets hold them, in whatever order the sets come.
        let mut containing = vec![Vec::new(); nfa.symbols];
        for (index, set) in sets.values.iter().enumerate() {
            for &(first, last) in set {
                containing[first as usize..=last as usize].iter_mut().for_each(|of| of.push(index));
            }
        }
        Self::by_key(containing)
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.least.len()
    }

    /// The size of the alphabet.
    pub fn symbols(&self) -> usize {
        self.of_symbol.len()
    }

    /// The class of `symbol`.
    pub fn of(&self, symbol: Symbol) -> usize {
        self.of_symbol[symbol as usize] as usize
    }

    /// The least symbol of each class.
    pub fn least(&self) -> &[Symbol] {
        &self.least
    }

    /// The classes whose least symbols lie in `first..=last`. Taken over all edges between two
    /// states, these are exactly the classes that lead from the one to the other.
    pub(crate) fn starting_in(&self, first: Symbol, last: Symbol) -> std::ops::Range<usize> {
        let below = |symbol| self.least.partition_point(|&least| least < symbol);
        below(first)..below(last + 1)
    }
}
