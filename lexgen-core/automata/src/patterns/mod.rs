//! Regular expressions, to automata and back.
//!
//! `regex` and `math` each parse one `notation` into a `term`, from which `thompson` builds an NFA.
//! On the way back, `kleene` puts an `expression` together, and `print` writes it.

mod expression;
mod kleene;
mod math;
mod notation;
mod print;
mod regex;
mod term;
mod thompson;

pub(super) use kleene::{Paths, spelled};
pub(super) use notation::Notation;

use super::{Error, Limits, Reading};
use crate::chars::CharSet;
use std::ops::RangeInclusive;

impl Reading {
    /// Thompson's NFA for `re:PATTERN`, in the syntax of the `regex` crate, or for `math:PATTERN`,
    /// as textbooks write it. Gives `None` if `text` begins with neither.
    ///
    /// In `math:`, `Σ` is any symbol that the pattern mentions or that is in `alphabet`.
    pub fn of_pattern(
        text: &str,
        alphabet: &[RangeInclusive<char>],
        limits: Limits,
    ) -> Option<Result<Self, Error>> {
        let alphabet = CharSet::new(alphabet.iter().cloned().map(RangeInclusive::into_inner));
        let parsed = match text.split_once(':')? {
            ("re", pattern) => regex::parse_with_advice(pattern),
            ("math", pattern) => math::parse(pattern, &alphabet),
            _ => return None,
        };
        Some(parsed.and_then(|pattern| pattern.build(limits)))
    }
}
