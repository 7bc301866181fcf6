//! The two constructions as a textbook gives them. Read these first.
//!
//! `raw/subset.rs` and `raw/minimize.rs` give the same answers much faster, and the tests hold them
//! to these.

pub mod minimize;
#[cfg(test)]
pub mod subset;
