//! Shortest texts that lead to the states of a DFA over bytes.

use crate::automata::{Dfa, StateId, Witnesses};
use crate::collections::Collect;
use std::sync::LazyLock;

/// Shortest texts, as readable as they can be.
pub struct Examples(Witnesses);

impl Examples {
    /// The texts that lead from the state `from`.
    pub fn new(dfa: &Dfa, from: StateId) -> Self {
        Self::from_each(dfa, &[from])
    }

    /// For each state, a text from the first of `starts` that reaches it.
    pub(super) fn from_each(dfa: &Dfa, starts: &[StateId]) -> Self {
        Self(Witnesses::from_each(
            dfa,
            starts,
            &Self::readable_bytes().map(u32::from).collect_vec(),
        ))
    }

    /// Every byte, those that read best in an example first.
    pub fn readable_bytes() -> impl Iterator<Item = u8> {
        static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| {
            let rank = |&byte: &u8| match byte {
                b'a'..=b'z' => 0,
                b'0'..=b'9' => 1,
                b'A'..=b'Z' => 2,
                b'!'..=b'~' => 3,
                b' ' => 4,
                b'\t' | b'\n' => 5,
                0xA1.. => 6,
                _ => 7,
            };
            (0..=u8::MAX).sorted_by_key(rank)
        });
        BYTES.iter().copied()
    }

    /// The states reached, nearest first.
    pub fn states(&self) -> &[StateId] {
        &self.0.reached
    }

    /// The text that leads to `state`, which must be one of those reached.
    pub fn text(&self, state: StateId) -> Vec<u8> {
        self.0.word(state).into_iter().map(|symbol| symbol as u8).collect_vec()
    }

    /// The text of the nearest state that is `wanted`.
    pub fn first(&self, mut wanted: impl FnMut(StateId) -> bool) -> Option<Vec<u8>> {
        self.states().iter().find(|&&state| wanted(state)).map(|&state| self.text(state))
    }
}
