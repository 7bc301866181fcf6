//! Where C ends. flex does not parse it, and neither must we, or we would end it elsewhere.

use super::Read;
use super::cursor::{Cursor, text_of};
use crate::scanner::Code;

/// An action: up to the first line end that is outside braces and `/* */`.
///
/// flex knows no `//` comments, so a brace or a quote in one counts.
pub(super) fn action(cursor: &mut Cursor<'_>) -> Read<Code> {
    let start = *cursor;
    let mut depth = 0_isize;
    loop {
        if cursor.sees("/*") {
            comment(cursor)?;
            continue;
        }
        match cursor.take(1) {
            [] => return Err(start.mistake("a `{` in this action is never closed")),
            b"\n" if depth <= 0 => return Ok(cursor.since(start)),
            b"{" => depth += 1,
            b"}" => depth -= 1,
            &[quote @ (b'"' | b'\'')] => quoted(cursor, quote),
            _ => {}
        }
    }
}

/// Passes the rest of a string or a character, which the end of its line closes too.
fn quoted(cursor: &mut Cursor<'_>, quote: u8) {
    while let Some(byte) = cursor.peek().filter(|&byte| byte != b'\n') {
        cursor.take(if byte == b'\\' { 2 } else { 1 });
        if byte == quote {
            return;
        }
    }
}

/// From `/*` to `*/`.
pub(super) fn comment(cursor: &mut Cursor<'_>) -> Read<Code> {
    let start = *cursor;
    cursor.take(2);
    cursor.through("*/").ok_or_else(|| start.mistake("this comment is never closed"))?;
    Ok(cursor.since(start))
}

/// From `%{` to the end of the line that has `closer`.
pub(super) fn block(cursor: &mut Cursor<'_>, closer: &str) -> Read<Code> {
    let start = *cursor;
    cursor.take(2);
    let text = cursor.through(closer).ok_or_else(|| {
        let place = if closer.starts_with('\n') { " at the start of a line" } else { "" };
        start.mistake(format!("this `%{{` is never closed by a `%}}`{place}"))
    })?;
    cursor.rest_of_line();
    Ok(Code { line: start.line, text: text_of(text) })
}

/// After `%top{`, to the brace that closes it.
pub(super) fn top(cursor: &mut Cursor<'_>) -> Read<Code> {
    let start = *cursor;
    let mut depth = 0;
    loop {
        let end = *cursor;
        match cursor.take(1) {
            [] => return Err(start.mistake("this `%top{` is never closed")),
            b"}" if depth == 0 => return Ok(end.since(start)),
            b"}" => depth -= 1,
            b"{" => depth += 1,
            _ => {}
        }
    }
}

/// Lines that start with a blank, and the empty lines between them.
pub(super) fn indented(cursor: &mut Cursor<'_>) -> Code {
    let start = *cursor;
    let mut ahead = *cursor;
    while ahead.blanks() || ahead.sees("\n") {
        if !ahead.rest_of_line().is_empty() {
            *cursor = ahead;
        }
    }
    // The line end before it shows that its first line is whole.
    let Code { line, text } = cursor.since(start);
    Code { line: line - 1, text: format!("\n{text}") }
}

/// Passes a line that has nothing on it, if one comes next.
pub(super) fn blank_line(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    ahead.blanks();
    let is_blank = ahead.eat("\n");
    if is_blank {
        *cursor = ahead;
    }
    is_blank
}
