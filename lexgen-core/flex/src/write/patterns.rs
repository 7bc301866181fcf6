//! Spelling a tree as a pattern of the spec language.

use super::names::Constants;
use crate::regex::{Regex, spell_byte};
use itertools::Itertools;

/// A pattern's text.
pub(super) struct Spelled {
    pub text: String,
    /// It has an operator at the top, so it needs parentheses as an operand.
    has_operator: bool,
}

impl Spelled {
    fn plain(text: String) -> Self {
        Self { text, has_operator: false }
    }

    pub fn operand(self) -> String {
        if self.has_operator { format!("({})", self.text) } else { self.text }
    }

    /// `self + next`
    pub fn then(self, next: Self) -> Self {
        Self { text: format!("{} + {}", self.operand(), next.operand()), has_operator: true }
    }

    /// `self - ""`
    pub fn without_empty(self) -> Self {
        Self { text: format!("{} - \"\"", self.operand()), has_operator: true }
    }
}

/// How tightly a place in a regex binds what stands in it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Repeat,
}

impl Constants {
    /// Literals and constants as themselves, and the rest in `re`.
    pub fn spell(&self, regex: &Regex) -> Spelled {
        let is_simple = |part: &Regex| matches!(part, Regex::Literal { .. } | Regex::Constant(_));
        match regex {
            Regex::Literal { bytes, any_case: false } => Spelled::plain(literal(bytes)),
            Regex::Literal { bytes, .. } => Spelled::plain(format!("nocase({})", string(bytes))),
            Regex::Constant(constant) => Spelled::plain(self.name(constant).into()),
            Regex::Union(parts) if parts.iter().all(is_simple) => {
                let text = parts.iter().map(|part| self.spell(part).text).join(" | ");
                Spelled { text, has_operator: true }
            }
            _ => re(&self.regex(regex, Binding::Union)),
        }
    }

    /// The same, in a group that an action can read.
    pub fn spell_group(&self, name: &str, regex: &Regex) -> Spelled {
        re(&format!("(?<{name}>{})", self.regex(regex, Binding::Union)))
    }

    /// The same, less the empty string.
    pub fn spell_not_empty(&self, regex: &Regex) -> Spelled {
        match regex {
            _ if !regex.matches_empty() => self.spell(regex),
            Regex::Repeat { operand, max: Some(1), .. } => self.spell_not_empty(operand),
            Regex::Repeat { operand, max, .. } if !operand.matches_empty() => {
                self.spell(&Regex::Repeat { operand: operand.clone(), min: 1, max: *max })
            }
            _ => self.spell(regex).without_empty(),
        }
    }

    fn regex(&self, regex: &Regex, place: Binding) -> String {
        let grouped = |text: String, needed: bool| if needed { format!("({text})") } else { text };
        match regex {
            Regex::Literal { bytes, any_case } => {
                let text: String =
                    bytes.iter().map(|&c| spell_byte(c, br"\.+*?()|[]{}^$")).collect();
                match any_case {
                    true => format!("(?i:{text})"),
                    false => grouped(
                        text,
                        bytes.is_empty() || bytes.len() > 1 && place == Binding::Repeat,
                    ),
                }
            }
            Regex::Class(class) => class.spelling.clone(),
            Regex::Constant(constant) => format!("{{{}}}", self.name(constant)),
            Regex::Concat(parts) => {
                let parts = parts.iter().map(|part| self.regex(part, Binding::Concat));
                grouped(parts.collect(), place > Binding::Concat)
            }
            Regex::Union(parts) => {
                let mut parts = parts.iter().map(|part| self.regex(part, Binding::Union));
                grouped(parts.join("|"), place > Binding::Union)
            }
            Regex::Repeat { operand, min, max } => {
                let operator = match (min, max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) if min == max => format!("{{{min}}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                // In flex `a+?` is `(a+)?`, and here it would be lazy.
                grouped(self.regex(operand, Binding::Repeat) + &operator, place == Binding::Repeat)
            }
        }
    }
}

/// A call of `re` on bytes, in the plainest kind of string that can hold `regex`.
fn re(regex: &str) -> Spelled {
    if !regex.contains(['\\', '"']) {
        return Spelled::plain(format!("re(b\"{regex}\")"));
    }
    /// Rust allows 255, but more than this is no easier to read than escapes.
    const MOST_HASHES: usize = 3;
    let mut fences = (0..=MOST_HASHES).map(|count| "#".repeat(count));
    Spelled::plain(match fences.find(|fence| !regex.contains(&format!("\"{fence}"))) {
        Some(fence) => format!("re(br{fence}\"{regex}\"{fence})"),
        None => format!("re(b{regex:?})"),
    })
}

fn literal(bytes: &[u8]) -> String {
    match bytes {
        &[byte] if is_text(bytes) => format!("{:?}", char::from(byte)),
        _ => string(bytes),
    }
}

fn string(bytes: &[u8]) -> String {
    match is_text(bytes) {
        true => format!("{:?}", String::from_utf8_lossy(bytes)),
        false => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// Whether these bytes read better as characters.
fn is_text(bytes: &[u8]) -> bool {
    let is_shown = |c: char| !c.is_control() || matches!(c, '\t' | '\n' | '\r');
    std::str::from_utf8(bytes).is_ok_and(|text| text.chars().all(is_shown))
}
