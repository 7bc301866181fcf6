//! Automata over small integer symbols, shared by lexers (bytes) and named machines (characters).
//!
//! Start with `textbook`, which has the subset construction and minimization in their plain form.
//!
//! Invariant: the tuned constructions give the same states in the same order as those.
//!
//! Cargo builds macros and build scripts without optimization, so the hot loops here index plain
//! slices in `while` loops, where iterators and `Vec` indexing would cost several calls a step.

mod budget;
mod classes;
mod closure;
mod dfa;
mod minimize;
mod nfa;
mod subset;
#[cfg(any(test, feature = "textbook"))]
pub mod textbook;
mod thompson;
mod witness;

pub use budget::{Budget, Limit};
pub use classes::Classes;
pub use closure::Closure;
pub use dfa::{Dfa, Label};
pub use minimize::minimize;
pub use nfa::{Edge, Moves, Nfa};
pub use subset::{Overflow, determinize};
pub use thompson::Fragment;
pub use witness::Witnesses;

/// One of the numbers below the size of an automaton's alphabet.
pub type Symbol = u32;

/// A state of one automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The state with this index.
    #[inline(always)]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its index in the arrays of its automaton.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[cfg(test)]
mod tests;
