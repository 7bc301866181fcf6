//! Finite automata.

pub(crate) mod raw;
