//! Finite automata to run, convert, compare and draw, on the code that builds the lexers.
//! This crate is internal to lexgen: use it as `lexgen_core::automata`.
//!
//! Start at `automaton`. `reading` makes one of any input, by way of `formats` or `patterns`. The
//! constructions are in `determinize`, `reshape` and `combine`, and `steps` shows their work.
//!
//! Invariant: a table or JSON that it writes reads back as the same machine.

mod alphabet;
mod automaton;
mod builder;
mod chars;
mod combine;
mod determinize;
mod error;
mod formats;
mod info;
mod limits;
mod lookalikes;
mod names;
mod patterns;
#[doc(hidden)]
pub mod picture;
mod reading;
mod reshape;
mod simulate;
mod steps;
mod tree;
mod walk;

pub use automaton::{Automaton, Transition};
pub use builder::Builder;
pub use combine::Counterexample;
pub use error::{Error, ErrorKind};
pub use formats::{Format, decode};
pub use info::Info;
pub use limits::Limits;
pub use reading::{Reading, Warning};
pub use reshape::Closures;
pub use simulate::{Simulator, Trace, Verdict};
pub use steps::{
    Arrow, Construction, Fragment, Operator, Round, Split, Steps, SubsetMove, SubsetStep,
};
pub use tree::Tree;
