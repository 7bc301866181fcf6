//! Finding each `{NAME}` in a regex, before regex-syntax refuses it.

use crate::limits;
use std::collections::HashMap;
use std::ops::Range;

/// The names in braces that are no part of an escape or a comment.
#[derive(Default)]
pub(super) struct Braces {
    /// The end of each that stands for a constant, by its start.
    pub references: HashMap<usize, usize>,
    /// Those in a class, where they are plain characters.
    pub in_classes: Vec<Range<usize>>,
    /// The first bracket that nests deeper than the limit. regex-syntax counts operators too.
    pub too_deep: Option<usize>,
}

pub(super) fn find(text: &str) -> Braces {
    let mut braces = Braces::default();
    let mut rest = text;
    let mut open_classes = 0;
    let mut verbose = false;
    // For each open group, whether the regex is verbose outside it.
    let mut outer = Vec::new();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => rest = after_escape(rest, verbose),
            '#' if verbose => rest = after(rest, '\n'),
            '(' if open_classes == 0 => {
                outer.push(verbose);
                if let Some(flags) = rest.strip_prefix('?') {
                    let after =
                        flags.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
                    let before_x = flags[..flags.len() - after.len()].split_once('x');
                    verbose = before_x.map_or(verbose, |(before, _)| !before.contains('-'));
                    // `(?x)` opens no group, so its flags stay.
                    if let Some(after) = after.strip_prefix(')') {
                        rest = after;
                        outer.pop();
                    }
                }
            }
            ')' if open_classes == 0 => verbose = outer.pop().unwrap_or(verbose),
            '[' => {
                open_classes += 1;
                rest = skip_blanks(rest, verbose);
                rest = skip_blanks(rest.strip_prefix('^').unwrap_or(rest), verbose);
                rest = rest.strip_prefix(']').unwrap_or(rest);
            }
            ']' if open_classes > 0 => open_classes -= 1,
            '{' => {
                let Some(after) = after_name(rest) else { continue };
                rest = after;
                let end = text.len() - rest.len();
                if open_classes == 0 {
                    braces.references.insert(start, end);
                } else {
                    braces.in_classes.push(start..end);
                }
            }
            _ => {}
        }
        if outer.len() + open_classes > limits::NESTING {
            braces.too_deep.get_or_insert(start);
        }
    }
    braces
}

fn after(text: &str, end: char) -> &str {
    text.split_once(end).map_or("", |parts| parts.1)
}

/// Skips what follows a backslash, with the braces of `\p{Greek}` or `\x{FF}`.
fn after_escape(text: &str, verbose: bool) -> &str {
    let mut chars = text.chars();
    let takes_braces = matches!(chars.next(), Some('p' | 'P' | 'x' | 'u' | 'U' | 'b'));
    let rest = chars.as_str();
    if takes_braces && skip_blanks(rest, verbose).starts_with('{') {
        return after(skip_blanks(rest, verbose), '}');
    }
    rest
}

/// Skips the spaces and comments that a verbose regex ignores.
fn skip_blanks(mut text: &str, verbose: bool) -> &str {
    while verbose && text.starts_with(|c: char| c == '#' || c.is_whitespace()) {
        text = if text.starts_with('#') { after(text, '\n') } else { text.trim_start() };
    }
    text
}

/// Skips `NAME}`, if that comes next.
fn after_name(text: &str) -> Option<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_started = text.starts_with(|c: char| is_name(c) && !c.is_numeric());
    text.trim_start_matches(is_name).strip_prefix('}').filter(|_| is_started)
}
