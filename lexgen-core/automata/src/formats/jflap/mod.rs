//! JFLAP's files: `.jff` up to version 7, and `.jflap` from version 8.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
