//! The many ways in which people write epsilon, "no move", a set and a name.

use crate::chars::CharSet;
use crate::names::braced;
use itertools::Itertools;

const EPSILONS: [&str; 9] =
    ["eps", "ε", "λ", "ϵ", "epsilon", "lambda", r"\epsilon", r"\varepsilon", r"\lambda"];
/// Printed tables have these as symbols, so a table reads them as symbols, with a warning.
const EPSILON_LOOKALIKES: &str = "ΛɛƐℇєЄ∈∊϶ƛ𝜀𝜖𝛆𝛜𝜺𝝐𝜆𝛌𝝀𝛬𝚲";
/// These mean no move unless a state has that name.
const NO_MOVES: [&str; 20] = [
    "-",
    "--",
    "–",
    "—",
    "−",
    "∅",
    "Ø",
    "ø",
    "⌀",
    "φ",
    "ϕ",
    "ɸ",
    "Φ",
    "𝜙",
    "𝜑",
    "phi",
    "none",
    r"\emptyset",
    r"\varnothing",
    r"\phi",
];

/// Whether a move can read `text`: a name for epsilon, one character, or a class in regex syntax.
pub(super) fn is_input(text: &str) -> bool {
    is_epsilon(text) || CharSet::parse(text).is_some()
}

pub(super) fn is_epsilon(text: &str) -> bool {
    EPSILONS.iter().any(|name| name.eq_ignore_ascii_case(text.trim_matches('$')))
}

/// Whether `text` is a name for epsilon, or a letter that looks like one.
pub(super) fn may_be_epsilon(text: &str) -> bool {
    is_epsilon(text) || text.parse().is_ok_and(|c: char| EPSILON_LOOKALIKES.contains(c))
}

/// The warning that `what`, which is spelled `symbol`, was not taken for epsilon.
pub(super) fn read_as_symbol(what: &str, symbol: char) -> String {
    format!(
        "{what} is read as a symbol; write `eps` or `ε` for epsilon moves, and `[{symbol}]` for the symbol"
    )
}

pub(super) fn is_no_move(text: &str) -> bool {
    NO_MOVES.iter().any(|name| name.eq_ignore_ascii_case(text.trim_matches('$')))
}

/// Where the first `separator` stands that is neither escaped nor in brackets, or else the end.
/// `None` if a bracket is left open.
pub(super) fn end_of_item(text: &str, separator: impl Fn(char) -> bool) -> Option<usize> {
    let mut depth = 0_usize;
    let mut escaped = false;
    for (at, c) in text.char_indices() {
        match c {
            _ if escaped && c.is_ascii_punctuation() => {}
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth == 0 && separator(c) => return Some(at),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    (depth == 0).then_some(text.len())
}

/// The trimmed pieces of `text` between separators that are neither escaped nor in brackets.
pub(super) fn items(mut text: &str, separator: impl Fn(char) -> bool + Copy) -> Vec<&str> {
    let mut items = Vec::new();
    loop {
        let (item, rest) = text.split_at(end_of_item(text, separator).unwrap_or(text.len()));
        items.push(item.trim());
        let Some(rest) = rest.strip_prefix(separator) else { return items };
        text = rest;
    }
}

pub(super) fn inside_braces(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

/// One spelling for those that a reader takes for the same name: `q₁`, `q_1` and `q1`, or
/// `{q1, q0}` and `{q0,q1}`.
pub(super) fn loose_name(name: &str) -> String {
    let mut plain = String::new();
    let name = name.replace("<sub>", "").replace("</sub>", "").replace("**", "");
    let mut in_subscript = false;
    let mut chars = name.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '₀'..='₉' => plain.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            '_' => in_subscript = chars.next_if_eq(&'{').is_some(),
            '}' if in_subscript => in_subscript = false,
            '′' | '’' => plain.push('\''),
            '$' | '`' => {}
            _ => plain.push(c),
        }
    }
    match inside_braces(&plain) {
        Some(inside) => braced(items(inside, |c| c == ',').iter().sorted_unstable()),
        None if plain.starts_with(['(', '[']) => plain.split_whitespace().collect(),
        None => plain,
    }
}
