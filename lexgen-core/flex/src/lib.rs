//! Reads a flex file, and writes a spec. This crate is internal to lexgen.
//!
//! `read` makes a `scanner` of the file. `translate` makes a draft of that, asking `action` what
//! the C does and `contest` how the rules compete. `write` makes the text.
#![allow(missing_docs)]

mod action;
mod contest;
mod read;
mod regex;
mod remark;
mod scanner;
mod translate;
mod write;

pub use remark::{Finding, Remark};
pub use write::Written;

/// The spec for the bytes of a flex file, which the reader of specs has yet to check.
pub fn translate(bytes: &[u8], warnings: &mut Vec<Finding>) -> Result<Written, Finding> {
    let scanner = read::scanner(bytes, warnings)?;
    Ok(write::spec(&translate::draft(&scanner, warnings)?))
}
