//! What the derive's code calls. None of it is for users, and any of it may change.

mod item;
mod outcome;
mod walk;

pub use crate::driver::{scanner, table};
pub use item::lex;
pub use outcome::{Outcome, call, made, skipped};
