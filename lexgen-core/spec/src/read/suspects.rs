//! Literals and operands that are likely to match other texts than their writer thinks.

use super::expr::{Form, PatternExpr};
use super::literal::Literal;
use lexgen_compile::collections::Collect;
use lexgen_compile::lint::Lint;
use lexgen_compile::pattern::regex::unfolded_letter;
use lexgen_compile::pattern::{ClassRange, Node, Pattern};
use lexgen_diagnostic::{Diagnostic, Place};

/// A literal in which `re` was forgotten. `is_constant` tells the names that a regex could use.
pub(super) fn regex_in_literal(
    literal: &Literal,
    place: &Place,
    is_constant: &dyn Fn(&str) -> bool,
) -> Option<Diagnostic> {
    /// A longer literal is data and no regex, and searching it would take time.
    const LONGEST: usize = 500;
    let text = std::str::from_utf8(&literal.value).ok().filter(|text| text.len() <= LONGEST)?;
    let mut braced = text.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
    let is_regex = has_class(text)
        || has_escape(text)
        || is_word_list(text)
        || ["(?i)", "(?s)", "(?x)"].iter().any(|flag| text.len() > 4 && text.starts_with(flag))
        || text == "\".*\""
        || text
            .strip_suffix(".*")
            .is_some_and(|start| ["//", "#", "--", ";", "%"].contains(&start))
        || braced.any(|(name, _)| is_constant(name));
    if text.contains(" \t") && text.trim().is_empty() {
        let message = "a literal matches all of its characters in a row, and not any one of them";
        let help = format!("write `re(\"[{}]+\")`", text.escape_debug());
        return Some(Diagnostic::warning(Lint::RegexInLiteral, place.clone(), message).help(help));
    }
    is_regex.then(|| {
        let message = "this looks like a regex, but a literal matches only its own text";
        let help = format!("write `re({})`", literal.source());
        Diagnostic::warning(Lint::RegexInLiteral, place.clone(), message).help(help)
    })
}

/// Whether `text` has a class that holds a range or a tab, is negated, or is repeated. `[]`, `[*]`
/// and `[x]` do not count, since some languages have such tokens.
fn has_class(text: &str) -> bool {
    let is_range = |part: &[u8]| {
        let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
        part[1] == b'-' && part[0] < part[2] && kinds.iter().any(|is| is(&part[0]) && is(&part[2]))
    };
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(inside, after)| {
        let is_marked =
            inside.starts_with('^') || inside.contains('\t') || after.starts_with(['+', '*']);
        inside.as_bytes().windows(3).any(is_range) || inside.len() > 1 && is_marked
    })
}

/// Whether `text` has an escape such as `\d+` or `\p{L}`. A lone `\d` does not count, since a lexer
/// of regexes has that token.
fn has_escape(text: &str) -> bool {
    text.split('\\').skip(1).any(|rest| {
        matches!(
            rest.as_bytes(),
            [b'd' | b's' | b'w' | b'S', b'+' | b'*', ..] | [b'p', b'{', _, ..]
        )
    })
}

/// Whether `text` is words with bars between them, as in `true|false` or `(true|false)`.
fn is_word_list(text: &str) -> bool {
    let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    text.contains('|') && text.split('|').all(is_word)
}

/// Warns of a letter that `nocase` cannot fold, as in `nocase("größe")`.
pub(super) fn letter_beyond_ascii(literal: &Literal, place: &Place) -> Option<Diagnostic> {
    let letter = unfolded_letter(&String::from_utf8_lossy(&literal.value))?;
    let message = format!("`nocase` folds only ASCII letters, so `{letter}` must be in this case");
    let help = "for every letter write `re(\"(?i)…\")`";
    Some(Diagnostic::warning(Lint::AsciiCase, place.clone(), message).help(help))
}

/// A character that a web page or a word processor has put in, and that looks like a space or like
/// nothing.
pub(super) fn invisible_character(literal: &Literal) -> Option<Diagnostic> {
    let is_invisible = |&(_, c): &(usize, char)| {
        matches!(
            c,
            '\u{A0}' | '\u{AD}' | '\u{2000}'..='\u{200B}' | '\u{202F}' | '\u{2060}' | '\u{FEFF}'
        )
    };
    if literal.value.is_ascii() {
        return None;
    }
    let (at, found) = literal.source().char_indices().find(is_invisible)?;
    let message = format!("this literal holds U+{:04X}, which cannot be seen", u32::from(found));
    let help = format!(
        "take it out, or type a plain space; if it is meant, write `{}`",
        found.escape_unicode()
    );
    let place = literal.place_in_source(at..at + found.len_utf8());
    Some(Diagnostic::warning(Lint::InvisibleCharacter, place, message).help(help))
}

/// Warns of `'a' - 'z'`, which is a difference and no range.
pub(super) fn character_range(operands: &[PatternExpr], place: &Place) -> Option<Diagnostic> {
    let character = |operand: &PatternExpr| match &operand.form {
        Form::Literal(literal) => std::str::from_utf8(&literal.value).ok()?.parse::<char>().ok(),
        _ => None,
    };
    let [first, last] = operands else { return None };
    let (first, last) = (character(first)?, character(last)?);
    (first < last).then(|| {
        let only = first.escape_debug();
        let message = format!("`-` takes matches away, so this is only `{only}`, and no range");
        // A sign could mean something to the class or to the string, and its code cannot.
        let in_class = |c: char| match c.is_alphanumeric() {
            true => c.to_string(),
            false => format!("\\{}", c.escape_unicode()),
        };
        let help =
            format!("write a class, such as `re(\"[{}-{}]\")`", in_class(first), in_class(last));
        Diagnostic::warning(Lint::NoEffect, place.clone(), message).help(help)
    })
}

/// Warns of `until("*/") + "*/"`, which needs the closer twice.
pub(super) fn closer_twice(operands: &[PatternExpr]) -> Option<Diagnostic> {
    operands.windows(2).find_map(|pair| {
        let (Form::Until(end), Form::Literal(again)) = (&pair[0].form, &pair[1].form) else {
            return None;
        };
        let is_same = matches!(&end.form, Form::Literal(end) if end.value == again.value);
        let message = "`until` has taken the closer, so this asks for a second one";
        is_same.then(|| {
            Diagnostic::warning(Lint::PastTheCloser, pair[1].place.clone(), message)
                .help("leave it out")
        })
    })
}

/// Warns of `/\*.*\*/` or `".*"` as the whole `pattern` of a rule or as one of its alternatives.
pub(super) fn greedy_middle(pattern: &Pattern, place: &Place) -> Option<Diagnostic> {
    /// Constants are shared, so all alternatives together could be very many.
    const MOST: usize = 200;
    let mut open = vec![pattern];
    let nodes = std::iter::from_fn(|| {
        let node = ungrouped(open.pop()?);
        if let Node::Union(parts) = node {
            parts.iter().take(MOST).append_to(&mut open);
        }
        Some(node)
    });
    let [opener, closer] = nodes.take(MOST).find_map(overrun_delimiters)?;
    let message =
        format!("the longest match wins, so this runs on to the last `{closer}` that it can reach");
    let help = format!("to stop at the first write `{opener:?} + until({closer:?})`");
    Some(Diagnostic::warning(Lint::PastTheCloser, place.clone(), message).help(help))
}

/// The opener and the closer, if what repeats between them takes text and the closer too. A single
/// sign counts only as a quote, since `\(.*\)` may be meant to hold inner pairs.
fn overrun_delimiters(node: &Node) -> Option<[&str; 2]> {
    let Node::Concat(parts) = node else { return None };
    let [Node::Literal(opener), Node::Repeat { operand, max: None, .. }, Node::Literal(closer)] =
        <&[Pattern; 3]>::try_from(&parts[..]).ok()?.each_ref().map(ungrouped)
    else {
        return None;
    };
    let is_quote = opener == closer && matches!(closer[..], [b'"' | b'\'' | b'`']);
    let is_closer = is_quote || closer.len() > 1 && closer.iter().all(u8::is_ascii_punctuation);
    let takes = |byte: &u8| match ungrouped(operand) {
        Node::Union(parts) => parts.iter().any(|part| is_class_with(part.node(), *byte)),
        only => is_class_with(only, *byte),
    };
    if !is_closer || !closer.iter().chain(b"a ").all(takes) {
        return None;
    }
    Some([str::from_utf8(opener).ok()?, str::from_utf8(closer).ok()?])
}

fn is_class_with(node: &Node, byte: u8) -> bool {
    match node {
        Node::Bytes(ranges) => ClassRange::any_holds(ranges, byte),
        Node::Chars(ranges) => ClassRange::any_holds(ranges, byte.into()),
        _ => false,
    }
}

fn ungrouped(mut pattern: &Pattern) -> &Node {
    while let Node::Group { operand, .. } = pattern.node() {
        pattern = operand;
    }
    pattern.node()
}

/// The operand of `before` or `until` matches the empty string. `so` says what follows from that.
pub(super) fn empty_operand(place: &Place, so: &str) -> Diagnostic {
    Diagnostic::warning(
        Lint::NoEffect,
        place.clone(),
        format!("this matches the empty string, so {so}"),
    )
    .help("make it take a character, say with `+` in place of `*`")
}
