//! The two notations, the signs of `math:`, and how each writes a symbol.

use crate::chars::{CharSet, escaped};

/// A way to write regular expressions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// What `re:` reads.
    Regex,
    /// What `math:` reads.
    Math,
}

pub(super) const UNION: &str = "+∪|∣";
pub(super) const PRODUCT: &str = "·∘⋅◦";
pub(super) const STAR: &str = "*∗";
pub(super) const EMPTY_WORD: &str = "εϵλΛ";
pub(super) const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const OTHER_SIGNS: &str = r"⁺∅Σ^(){}\";

pub(super) fn is_sign(c: char) -> bool {
    [UNION, PRODUCT, STAR, EMPTY_WORD, RAISED_DIGITS, OTHER_SIGNS].iter().any(|all| all.contains(c))
}

/// Whether `c` is an operator in `math:`, and a plain symbol to the `regex` crate.
pub(super) fn is_math_sign(c: char) -> bool {
    !c.is_ascii() && is_sign(c)
}

/// What to write in place of a character that is a symbol in `math:`, and an operator somewhere else.
pub(super) fn advice(c: char) -> Option<&'static str> {
    Some(match c {
        '?' => "an optional part is `(a+ε)`",
        '.' => "concatenation is `·` or nothing, and any symbol is `Σ`",
        '[' | ']' => "a group is `(ab)`, and a choice is `{a,b}`",
        ',' => "a choice is `a+b` or `{a,b}`",
        'ɛ' | '∈' | '𝜀' | '𝜖' | '𝜆' => "the empty word is `ε`",
        'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' | '⌀' => "the empty language is `∅`",
        '∑' => "any symbol is `Σ`",
        '∨' | '⋃' => "union is `+`",
        '⋆' | '★' | '＊' => "the star is `*`",
        '∩' => "intersection is no part of a regex",
        _ => return None,
    })
}

/// One symbol for `math:`, written so that it reads back with no warning.
pub(super) fn math_symbol(c: char) -> String {
    let plain = !is_sign(c) && advice(c).is_none() && !c.is_whitespace();
    if plain { c.into() } else { format!("\\{c}") }
}

/// The set in the syntax of `re:`.
pub(super) fn regex_set(set: &CharSet) -> String {
    match set.only() {
        // A bare space is lost at the end of a line, and a bare ε would pass for the empty word.
        Some(c) if c != ' ' && !is_math_sign(c) => escaped(c, r"\.+*?()|[]{}^$"),
        _ => set.class(),
    }
}
