//! What the automata tell about a lexicon, each finding with a shortest example.
//!
//! | File | Finds |
//! |---|---|
//! | `characters` | Rules that match invalid UTF-8 in `str` input |
//! | `unreachable` | Rules that never win |
//! | `payloads` | Matches that `FromStr` refuses |
//! | `splits` | Matches that end in the middle of a word |
//! | `survey` | What `lexgen explain` reports |
//!
//! Invariant: a search through a product of automata spends from the spec's budget. If that runs
//! out, the analysis finds nothing, so a spec is never refused for what could not be proved.

mod characters;
mod flaw;
mod payloads;
mod search;
mod splits;
#[cfg(feature = "survey")]
pub mod survey;
mod unreachable;

pub(crate) use characters::check_characters;
pub use flaw::{Cause, Flaw};
pub use payloads::{Notation, PayloadChecker, PayloadText, Primitive, Unparsable};
pub use splits::{Split, splits_by_guards, splits_of_words};
pub(crate) use unreachable::check_reachable;
