//! Symbols that some books write for epsilon, and that others use as plain symbols.

use crate::chars::CharSet;

/// These are read as symbols. They get a warning unless the other symbols make them plausible.
const LOOKALIKES: &str = "eE$∅Øøφϕ";
/// An exercise has at most this many symbols. A larger alphabet may well hold any character.
const EXERCISE_SYMBOLS: usize = 9;

/// Whether `symbol` is likelier to be meant as epsilon than as a member of `alphabet`.
///
/// So it is for the `e` of `{0, 1, e}` and `{a, b, e}`, but not for that of `{a, b, c, d, e}`,
/// `{e, l, s}` or `{0, 1, ., e}`.
pub(crate) fn is_likely_epsilon(symbol: char, alphabet: &CharSet) -> bool {
    if !LOOKALIKES.contains(symbol) || alphabet.len() > EXERCISE_SYMBOLS {
        return false;
    }
    let explains = |other: char| {
        other == '.' || other.is_alphabetic() && !"abcxyz".contains(other.to_ascii_lowercase())
    };
    let mut others = alphabet.chars().filter(|&other| other != symbol).peekable();
    !symbol.is_alphabetic() || others.peek().is_some() && !others.any(explains)
}
