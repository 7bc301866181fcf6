//! The first section: definitions, start conditions, options and C.

use super::cursor::Cursor;
use super::options::Options;
use super::{Read, code};
use crate::remark::Remark;
use crate::scanner::{Condition, Definition, Note, Scanner};
use lexgen_compile::limits;
use std::collections::HashSet;

/// Reads through the first `%%`, and gives a scanner that has no rules yet.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    warnings: &mut Vec<Remark>,
) -> Read<(Scanner, Options)> {
    let mut scanner = Scanner::default();
    scanner.conditions.push(Condition { name: "INITIAL".into(), is_exclusive: false });
    let mut options = Options::default();
    let mut defined = HashSet::new();
    while !cursor.sees("%%") {
        let start = *cursor;
        if { start }.rest_of_line().contains(&0) {
            return Err(
                start.mistake("this line has a NUL byte; save the file with the encoding UTF-8")
            );
        }
        if let Some(name) = cursor.name() {
            if !defined.insert(name.clone()) {
                return Err(start.mistake(format!("`{name}` is defined twice")));
            }
            let notes = std::mem::take(&mut scanner.after_definitions);
            scanner.definitions.push(definition(cursor, name, notes)?);
            continue;
        }
        let note = match cursor.peek() {
            None => {
                let message = "the file ends before the `%%` that starts the rules";
                return Err(Remark::new((cursor.line - 1).max(1), message));
            }
            _ if code::blank_line(cursor) => Note::Blank,
            Some(b' ' | b'\t') => Note::Code(code::indented(cursor)),
            _ if cursor.sees("%{") => Note::Code(code::block(cursor, "\n%}")?),
            _ if cursor.sees("/*") || cursor.sees("%top") => comment_or_top(cursor)?,
            _ => {
                directive(cursor, &mut scanner, &mut options, warnings)?;
                Note::Directive(cursor.since(start).text)
            }
        };
        scanner.after_definitions.push(note);
    }
    scanner.rules_line = cursor.line;
    cursor.rest_of_line();
    scanner.echoes = !options.no_default;
    Ok((scanner, options))
}

fn definition(cursor: &mut Cursor<'_>, name: String, notes: Vec<Note>) -> Read<Definition> {
    let line = cursor.line;
    cursor.blanks();
    let mut text = cursor.rest_of_line();
    while let [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    if text.is_empty() {
        return Err(Remark::new(line, format!("the definition of `{name}` has no pattern")));
    }
    Ok(Definition { name, line, notes, text: text.into(), meanings: Vec::new() })
}

fn comment_or_top(cursor: &mut Cursor<'_>) -> Read<Note> {
    let code = if cursor.eat("%top") {
        cursor.blanks();
        if !cursor.eat("{") || !code::blank_line(cursor) {
            return Err(cursor.mistake("`%top{` must stand alone on its line"));
        }
        code::top(cursor)?
    } else {
        code::comment(cursor)?
    };
    end_of_line(cursor)?;
    Ok(Note::Code(code))
}

fn directive(
    cursor: &mut Cursor<'_>,
    scanner: &mut Scanner,
    options: &mut Options,
    warnings: &mut Vec<Remark>,
) -> Read<()> {
    if cursor.eat("%option") {
        return options.read(cursor);
    }
    if cursor.sees("%s") || cursor.sees("%x") {
        return conditions(cursor, scanner, warnings);
    }
    // The sizes of the old lex's tables, such as `%e 2000`.
    let is_size = matches!(cursor.rest, [b'%', letter, b' ' | b'\t' | b'\n' | b'0'..=b'9', ..]
        if b"aceknopr".contains(&letter.to_ascii_lowercase()));
    if is_size || ["%array", "%pointer", "#line", "# line"].iter().any(|word| cursor.sees(word)) {
        cursor.rest_of_line();
        return Ok(());
    }
    let advice = match cursor.peek() {
        Some(b'%') => "flex has no such directive",
        _ => "before the first `%%`, C must be indented or stand between `%{` and `%}`",
    };
    Err(cursor.mistake(format!("cannot read `{}`: {advice}", cursor.excerpt())))
}

/// `%s` or `%x`, and names.
fn conditions(
    cursor: &mut Cursor<'_>,
    scanner: &mut Scanner,
    warnings: &mut Vec<Remark>,
) -> Read<()> {
    let is_exclusive = cursor.sees("%x");
    cursor.take(2);
    // Only the first letter counts: `%Start` is `%s`.
    cursor.name();
    cursor.blanks();
    if cursor.sees("\n") {
        return Err(cursor.mistake("this line declares no start condition"));
    }
    while let Some(name) = cursor.name() {
        if scanner.conditions.iter().any(|known| known.name == name) {
            warnings.push(cursor.mistake(format!("`{name}` is declared twice; the first counts")));
        } else if scanner.conditions.len() == limits::MODES {
            let limit = limits::MODES;
            return Err(cursor.mistake(format!("there can be at most {limit} start conditions")));
        } else {
            scanner.conditions.push(Condition { name, is_exclusive });
        }
        cursor.blanks();
    }
    end_of_line(cursor)
}

fn end_of_line(cursor: &mut Cursor<'_>) -> Read<()> {
    if code::blank_line(cursor) {
        return Ok(());
    }
    cursor.blanks();
    Err(cursor.mistake(format!("`{}` cannot follow on this line", cursor.excerpt())))
}
