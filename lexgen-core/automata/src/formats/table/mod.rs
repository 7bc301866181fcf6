//! Transition tables, as people type them or paste them from a spreadsheet or Markdown.
//!
//! There are two levels of quoting. CSV quotes belong to the grid, and only keep a cell together:
//! `"{p,q}"` is still a set, and `"*p"` still accepts. Backslashes belong to names, and take the
//! meaning from the character that follows.
//!
//! A table that was ever printed must keep its meaning, and those have all sorts of characters in
//! their names. So a looser reading is tried only where the plain one finds no meaning, and where
//! both have one, the plain one stands and gets a warning.

mod cells;
mod grid;
mod header;
mod notes;
mod read;
mod rows;
mod write;

pub(super) use read::read;
pub(super) use write::write;
