//! The start states of one mode, as the shortcuts need to know them.
//!
//! Shortcuts are made for one start state, that of context 0. Wherever a rule that looks
//! behind could make a token begin in another way, they leave it to the table.

use super::bytes::{ByteSet, set_of};
use super::graph::Graph;
use lexgen_compile::machine::{Context, Contexts};
use lexgen_driver::table::State;

/// Where the tokens of one mode start.
pub(super) struct ModeStarts<'t> {
    contexts: &'t Contexts,
    /// One for each context.
    pub states: &'t [State],
    /// The start that the shortcuts are made for.
    pub usual: State,
    /// The bytes on which some start goes to another state than `usual` does.
    pub sensitive: ByteSet,
}

impl<'t> ModeStarts<'t> {
    pub fn new(graph: &Graph, contexts: &'t Contexts, states: &'t [State]) -> Self {
        let usual = states[Context::PLAIN.0];
        let differs =
            |byte| states.iter().any(|&own| graph.step(own, byte) != graph.step(usual, byte));
        Self { contexts, states, usual, sensitive: set_of(differs) }
    }

    /// The start of a token that follows the ASCII character `byte`.
    pub fn after(&self, byte: u8) -> State {
        self.states[self.contexts.at(&[byte], 1).0]
    }
}
