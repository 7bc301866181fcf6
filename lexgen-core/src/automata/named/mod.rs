//! Machines with named states over characters, which hand the hard work to `raw`.
//!
//! Start at `automaton`. `reading` makes one of any input, by way of `formats` or `patterns`. The
//! constructions are in `determinize`, `reshape` and `combine`, and `steps` shows their work.
//!
//! Invariant: a table or JSON that it writes reads back as the same machine.

mod alphabet;
mod automaton;
mod builder;
mod combine;
mod determinize;
mod error;
mod formats;
mod info;
mod limits;
mod names;
mod patterns;
mod reading;
mod reshape;
mod simulate;
mod steps;
mod tree;

pub use automaton::{Automaton, Transition};
pub use builder::Builder;
pub use combine::Counterexample;
pub use error::{Error, ErrorKind};
pub use formats::Format;
pub use info::Info;
pub use limits::Limits;
pub use reading::{Fragment, Reading, Warning};
pub use reshape::Closures;
pub use simulate::{Simulator, Trace, Verdict};
pub use steps::{Construction, Round, Steps, SubsetMove, SubsetStep};
pub use tree::Tree;
