//! What the automata tell about a lexicon, each finding with a shortest example.

mod characters;
#[cfg(feature = "survey")]
pub mod findings;
mod flaw;
mod winners;

pub use characters::check_characters;
pub use flaw::{Cause, Flaw};
pub use winners::check_winners;
