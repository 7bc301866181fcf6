//! From matches to items: the place in the text, modes, `more`, errors, the queue and actions.
//!
//! `items.rs` is the way in. It takes most tokens straight from a run of the scanner, and asks
//! `step.rs`, which has the whole meaning of a spec, about the rest.
//!
//! Invariant: the place, the queue and the user's state decide all items that are still to come.

pub mod cursor;
pub mod host;
pub mod items;
pub mod modes;
pub mod place;
// Only with: list
pub mod sight;
pub mod step;
