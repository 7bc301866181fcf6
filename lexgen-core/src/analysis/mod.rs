//! What the automata tell about a lexicon, each finding with a shortest example.

mod characters;
#[cfg(feature = "text")]
pub(crate) mod findings;
mod flaw;
mod winners;

pub(crate) use characters::check_characters;
pub(crate) use flaw::{Cause, Flaw};
pub(crate) use winners::check_winners;
