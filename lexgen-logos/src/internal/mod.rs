//! What the derive's code calls. None of it is for users, and any of it may change.

mod outcome;
mod scan;
mod walk;

pub use crate::driver::{scanner, table};
pub use outcome::{Outcome, call, made, skipped};
pub use scan::{scan, skip};
