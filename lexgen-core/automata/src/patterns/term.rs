//! The tree of a pattern, whichever notation it was written in.

use super::notation::{Notation, math_symbol, regex_set};
use crate::chars::CharSet;
use itertools::Itertools;

/// A pattern as it is written. Whatever makes one limits its depth, so walks over it may recurse.
pub(super) enum Term {
    OneOf(CharSet),
    /// `Σ`, whose symbols are known only once the whole pattern is read.
    AnySymbol,
    /// With no parts, the empty language.
    Union(Vec<Term>),
    /// With no parts, the empty word.
    Product(Vec<Term>),
    Power(Box<Term>, Count),
}

/// How often a term repeats.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Term {
    pub fn symbol(c: char) -> Self {
        Self::OneOf(CharSet::single(c))
    }

    /// A single part stands for itself, so that brackets add no states.
    pub fn join(mut parts: Vec<Self>, several: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { several(parts) }
    }

    /// The term as text, part for part.
    pub fn spell(&self, notation: Notation) -> String {
        let is_math = notation == Notation::Math;
        let operand = |part: &Self| match (self, part) {
            (_, Self::Union(parts)) | (Self::Power(..), Self::Product(parts))
                if parts.len() > 1 =>
            {
                format!("({})", part.spell(notation))
            }
            (Self::Power(..), Self::Power(..)) => format!("({})", part.spell(notation)),
            _ => part.spell(notation),
        };
        match self {
            Self::OneOf(set) if !is_math => regex_set(set),
            Self::OneOf(set) => {
                let members = set.chars().map(math_symbol).join(",");
                if set.only().is_some() { members } else { format!("{{{members}}}") }
            }
            Self::AnySymbol => "Σ".into(),
            Self::Union(parts) if parts.is_empty() => "∅".into(),
            Self::Union(parts) => {
                parts.iter().map(|part| part.spell(notation)).join(if is_math { "+" } else { "|" })
            }
            Self::Product(parts) if parts.is_empty() => if is_math { "ε" } else { "()" }.into(),
            Self::Product(parts) => parts.iter().map(operand).collect(),
            Self::Power(base, Count { min, max }) => {
                let base = operand(base);
                match (min, max) {
                    (0, None) => base + "*",
                    (1, None) => base + if is_math { "⁺" } else { "+" },
                    _ if is_math => format!("{base}^{{{min}}}"),
                    (0, Some(1)) => base + "?",
                    (_, None) => format!("{base}{{{min},}}"),
                    (_, Some(max)) if min == max => format!("{base}{{{min}}}"),
                    (_, Some(max)) => format!("{base}{{{min},{max}}}"),
                }
            }
        }
    }
}
