//! Reads a flex file, and writes a spec. This crate is internal to lexgen.
//!
//! `read` parses the file into a `Scanner`. `translate` turns that into a `Draft` of the spec. It
//! asks `action` what each piece of C does, and `conflicts` which rules match the same text.
//! `write` prints the draft.

mod action;
mod conflicts;
mod read;
mod regex;
mod remark;
mod scanner;
mod translate;
mod write;

pub use remark::Remark;
pub use write::SpecText;

/// Translates the bytes of a flex file. The reader of specs has yet to check the result.
///
/// # Errors
///
/// The first mistake for which flex would refuse the file, or a limit that the file passes.
pub fn translate(bytes: &[u8], warnings: &mut Vec<Remark>) -> Result<SpecText, Remark> {
    let scanner = read::scanner(bytes, warnings)?;
    Ok(write::spec(&translate::draft(&scanner, warnings)?))
}
