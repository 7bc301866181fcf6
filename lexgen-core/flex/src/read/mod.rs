//! Reading a flex file.
//!
//! flex's syntax depends on its context throughout: on the column, on flags, and on text that
//! definitions paste in. So this reader is written by hand, and decides each case as flex 2.6 does.

mod class;
mod code;
mod cursor;
mod declarations;
mod foreign;
mod options;
mod pasting;
mod pattern;
mod rules;

pub(crate) use cursor::text_of;

use super::remark::Remark;
use super::scanner::Scanner;
use cursor::Cursor;
use lexgen_compile::limits;

/// The result of a step that stops at the first mistake.
type Read<T> = Result<T, Remark>;

/// Reads the bytes of a file, and adds to `warnings` what flex lets pass but nobody means.
pub(super) fn scanner(bytes: &[u8], warnings: &mut Vec<Remark>) -> Read<Scanner> {
    let text = clean(bytes)?;
    if let Some(refusal) = foreign::refusal(&text) {
        return Err(refusal);
    }
    let mut cursor = Cursor::new(&text);
    let (mut scanner, options) = declarations::read(&mut cursor, warnings)?;
    rules::read(cursor, &mut scanner, options, warnings)?;
    Ok(scanner)
}

/// The file with no byte order mark, and LF at the end of every line.
fn clean(bytes: &[u8]) -> Read<Vec<u8>> {
    if bytes.len() > limits::SPEC_BYTES {
        let limit = limits::SPEC_BYTES >> 20;
        return Err(Remark::new(1, format!("the file is longer than the limit of {limit} MiB")));
    }
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    // In a file that has LF, a lone CR is a character of its line.
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let mut text = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == line_end) {
        let line = line.strip_suffix(&[line_end]).unwrap_or(line);
        text.extend(line.strip_suffix(b"\r").unwrap_or(line));
        text.push(b'\n');
    }
    Ok(text)
}
