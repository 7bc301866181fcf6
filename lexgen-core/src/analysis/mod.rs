//! What the automata tell about a spec, each finding with a shortest example.

mod errors;
#[cfg(feature = "text")]
pub(crate) mod findings;

pub(crate) use errors::{check_characters, check_winners, refusal};
