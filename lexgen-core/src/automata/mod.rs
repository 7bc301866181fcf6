//! Finite automata to run, convert, compare and draw, on the code that builds the lexers.
//!
//! Start at `Automaton`. Everything here needs the cargo feature `automata`, which is on by default.

#[cfg(feature = "automata")]
mod named;
pub(crate) mod raw;

#[cfg(feature = "automata")]
pub use named::*;
