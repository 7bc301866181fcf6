//! Literals and operands that are likely to match other texts than their writer thinks.

use super::expr::{Form, PatternExpr};
use super::literal::Literal;
use crate::lint::Lint;
use crate::pattern::regex::has_case;
use crate::problem::{Place, Problem};

/// A literal in which `re` was forgotten. `is_constant` tells the names that a regex could use.
pub(super) fn regex_in_literal(
    literal: &Literal,
    place: &Place,
    is_constant: &dyn Fn(&str) -> bool,
) -> Option<Problem> {
    /// A longer one is data, and looking through it would take time.
    const LONGEST: usize = 500;
    let text = std::str::from_utf8(&literal.value).ok().filter(|text| text.len() <= LONGEST)?;
    let mut braced = text.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
    let is_regex = has_class(text)
        || has_escape(text)
        || is_word_list(text)
        || text
            .strip_suffix(".*")
            .is_some_and(|start| ["//", "#", "--", ";", "%"].contains(&start))
        || braced.any(|(name, _)| is_constant(name));
    is_regex.then(|| {
        let message = "this looks like a regex, but a literal matches only its own text";
        let help = format!("write `re({})`", literal.source());
        Problem::warning(Lint::RegexInLiteral, place.clone(), message).help(help)
    })
}

/// A class that has a range, is negated, or is repeated. `[]`, `[*]` and `[x]` are tokens somewhere.
fn has_class(text: &str) -> bool {
    let is_range = |part: &[u8]| {
        let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
        part[1] == b'-' && part[0] < part[2] && kinds.iter().any(|is| is(&part[0]) && is(&part[2]))
    };
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(inside, after)| {
        let is_marked = inside.starts_with('^') || after.starts_with(['+', '*']);
        inside.as_bytes().windows(3).any(is_range) || inside.len() > 1 && is_marked
    })
}

/// `\d+` or `\p{L}`. A lone `\d` is a token to one who lexes regexes.
fn has_escape(text: &str) -> bool {
    text.split('\\').skip(1).any(|rest| {
        matches!(
            rest.as_bytes(),
            [b'd' | b's' | b'w' | b'S', b'+' | b'*', ..] | [b'p', b'{', _, ..]
        )
    })
}

/// `true|false`
fn is_word_list(text: &str) -> bool {
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    text.contains('|') && text.split('|').all(is_word)
}

/// `nocase("größe")`
pub(super) fn letter_beyond_ascii(literal: &Literal, place: &Place) -> Option<Problem> {
    let text = String::from_utf8_lossy(&literal.value);
    let letter = text.chars().find(|c| !c.is_ascii() && has_case(c.to_string().as_bytes()))?;
    let message = format!("`nocase` folds only ASCII letters, so `{letter}` must be in this case");
    let help = "for every letter write `re(\"(?i)…\")`";
    Some(Problem::warning(Lint::AsciiCase, place.clone(), message).help(help))
}

/// `'a' - 'z'`, for a range.
pub(super) fn character_range(operands: &[PatternExpr], place: &Place) -> Option<Problem> {
    let character = |operand: &PatternExpr| match &operand.form {
        Form::Literal(literal) => std::str::from_utf8(&literal.value).ok()?.parse::<char>().ok(),
        _ => None,
    };
    let [first, last] = operands else { return None };
    let (first, last) = (character(first)?, character(last)?);
    (first < last).then(|| {
        let [first, last] = [first, last].map(char::escape_debug);
        let message = format!("`-` takes matches away, so this is only `{first}`, and no range");
        let help = format!("write a class, such as `re(\"[{first}-{last}]\")`");
        Problem::warning(Lint::NoEffect, place.clone(), message).help(help)
    })
}

/// The operand of `before` or `until` matches the empty string. `so` says what follows from that.
pub(super) fn empty_operand(place: &Place, so: &str) -> Problem {
    Problem::warning(
        Lint::NoEffect,
        place.clone(),
        format!("this matches the empty string, so {so}"),
    )
    .help("make it take a character, say with `+` in place of `*`")
}
