//! Printing an expression in either notation, by way of the term that spells it.

use super::expression::{Expression, Kind, Times};
use super::notation::Notation;
use super::term::{Count, Term};
use crate::chars::CharSet;

/// `math:` has no classes, so one small expression can spell out all of Unicode many times over.
const MAX_BYTES: usize = 1 << 20;

impl Notation {
    /// The text of `expression`, or for `None` of the empty language, unless it is too long.
    pub(super) fn spell(self, expression: Option<&Expression>) -> Option<String> {
        let term = match (self, expression) {
            (Self::Regex, None) => Term::OneOf(CharSet::default()),
            (Self::Math, None) => Term::Union(Vec::new()),
            (_, Some(expression)) => self.term(expression, &mut 0)?,
        };
        Some(term.spell(self)).filter(|text| text.len() <= MAX_BYTES)
    }

    /// Says `expression` with the operators that this notation has. It gives up once it has
    /// spelled out too many `symbols`.
    fn term(self, expression: &Expression, symbols: &mut usize) -> Option<Term> {
        let mut term = |part| self.term(part, symbols);
        Some(match (self, expression.kind()) {
            (Self::Regex, Kind::Set(set)) => Term::OneOf(set.clone()),
            (Self::Math, Kind::Set(set)) => {
                *symbols += set.len();
                let each = (*symbols <= MAX_BYTES).then(|| set.chars().map(Term::symbol))?;
                Term::join(each.collect(), Term::Union)
            }
            (_, Kind::Concat(parts)) => {
                Term::Product(parts.iter().map(term).collect::<Option<_>>()?)
            }
            (_, Kind::Union(parts)) => Term::Union(parts.iter().map(term).collect::<Option<_>>()?),
            (Self::Math, Kind::Repeat(part, Times { many: false, .. })) => {
                Term::Union(vec![Term::Product(Vec::new()), term(part)?])
            }
            (_, Kind::Repeat(part, Times { optional, many })) => {
                let count = Count { min: u32::from(!optional), max: (!many).then_some(1) };
                Term::Power(Box::new(term(part)?), count)
            }
        })
    }
}
