//! Shortest words, which turn a finding about a state into an example.

use super::{Dfa, StateId, Symbol};
use crate::collections::Collect;

/// A shortest word from one state to each state that it reaches.
pub struct Witnesses {
    /// The states reached, nearest first.
    pub reached: Vec<StateId>,
    /// For each state, the last step of its word.
    came_by: Vec<Option<Step>>,
}

#[derive(Clone, Copy)]
struct Step {
    from: StateId,
    symbol: Symbol,
}

impl Witnesses {
    /// Searches breadth first. Of equally short words, those win whose symbols come first in
    /// `symbols`; symbols that are not listed are not used.
    pub fn new(dfa: &Dfa, from: StateId, symbols: impl IntoIterator<Item = Symbol>) -> Self {
        Self::from_each(dfa, &[from], &symbols.into_iter().collect_vec())
    }

    /// The same from each of `starts` in turn, for the states that no earlier one reaches.
    pub(crate) fn from_each(dfa: &Dfa, starts: &[StateId], symbols: &[Symbol]) -> Self {
        // One symbol speaks for its whole class.
        let mut taken = vec![false; dfa.classes.len()];
        let classed = symbols.iter().map(|&symbol| (symbol, dfa.classes.of(symbol)));
        let moves =
            classed.filter(|&(_, class)| !std::mem::replace(&mut taken[class], true)).collect_vec();
        let (mut reached, mut done) = (Vec::new(), 0);
        let (mut seen, mut came_by) = (vec![false; dfa.len()], vec![None; dfa.len()]);
        for &start in starts {
            reached.extend((!std::mem::replace(&mut seen[start.index()], true)).then_some(start));
            while let Some(&state) = reached.get(done) {
                let row = dfa.row(state);
                for &(symbol, class) in &moves {
                    let to = row[class];
                    if !seen[to.index()] {
                        seen[to.index()] = true;
                        came_by[to.index()] = Some(Step { from: state, symbol });
                        reached.push(to);
                    }
                }
                done += 1;
            }
        }
        Self { reached, came_by }
    }

    /// The word that leads to `state`, which must be one of those reached.
    pub fn word(&self, mut state: StateId) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some(Step { from, symbol }) = self.came_by[state.index()] {
            word.push(symbol);
            state = from;
        }
        word.reverse();
        word
    }
}
