//! Short labels for sets of characters.

use super::EPSILON;
use crate::chars::{CharSet, escaped};
use itertools::Itertools;

/// How many characters of a class are shown before the rest is left out.
const MAX_WIDTH: usize = 24;

/// Names the characters of the inclusive `ranges`, which may overlap and come in any order:
/// `a`, `0,1`, `[0-9]`, `[^"\\]`, `any`, or for a huge set its beginning and size, `[A-Za-z…] (4000)`.
pub fn label(ranges: impl IntoIterator<Item = (char, char)>) -> String {
    let set = CharSet::new(ranges);
    match set.only() {
        Some(' ') => return "' '".into(),
        Some(c) if EPSILON.contains(c) => return set.class(),
        Some(c) => return escaped(c, ""),
        None if set.complement().len() == 0 => return "any".into(),
        None => {}
    }
    if (2..=3).contains(&set.len()) && set.chars().all(|c| c.is_ascii_alphanumeric()) {
        return set.chars().join(",");
    }
    match set.class_within(MAX_WIDTH) {
        (class, true) => class,
        (beginning, false) => format!("{beginning} ({})", set.len()),
    }
}
