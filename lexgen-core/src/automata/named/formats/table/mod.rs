//! Transition tables, as people type them or paste them from a spreadsheet or Markdown.
//!
//! There are two levels of quoting. CSV quotes belong to the grid, and only keep a cell together:
//! `"{p,q}"` is still a set, and `"*p"` still accepts. Backslashes belong to names, and take the
//! meaning from the character that follows.

mod cells;
mod grid;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
