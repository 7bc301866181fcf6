//! Printing an expression, in either notation.

use super::expression::{Expression, Kind, Times};
use super::notation::{Notation, math_symbol, regex_set};
use crate::chars::CharSet;

/// `math:` has no classes, so one small expression can spell out all of Unicode many times over.
const MAX_BYTES: usize = 1 << 20;

impl Notation {
    /// The text of `expression`, or for `None` of the empty language, unless it is too long.
    pub(super) fn spell(self, expression: Option<&Expression>) -> Option<String> {
        let mut out = String::new();
        match (self, expression) {
            (Self::Regex, None) => out = CharSet::default().class(),
            (Self::Math, None) => out.push('∅'),
            (_, Some(expression)) => self.write(expression, Binding::Union, &mut out)?,
        }
        Some(out)
    }

    /// Puts parentheses round an expression that binds more loosely than its place `needs`.
    fn write(self, expression: &Expression, needs: Binding, out: &mut String) -> Option<()> {
        let grouped = self.binding(expression) < needs;
        out.extend(grouped.then_some('('));
        match (self, expression.kind()) {
            (Self::Regex, Kind::Set(set)) => *out += &regex_set(set),
            (Self::Math, Kind::Set(set)) if set.len() > MAX_BYTES / 2 => return None,
            (Self::Math, Kind::Set(set)) => {
                *out += &set.chars().map(math_symbol).collect::<Vec<_>>().join("+");
            }
            (Self::Regex, Kind::Concat(parts)) if parts.is_empty() => *out += "()",
            (Self::Math, Kind::Concat(parts)) if parts.is_empty() => out.push('ε'),
            (_, Kind::Concat(parts)) => {
                parts.iter().try_for_each(|part| self.write(part, Binding::Concat, out))?;
            }
            (_, Kind::Union(parts)) => {
                for (index, part) in parts.iter().enumerate() {
                    out.extend((index > 0).then_some(if self == Self::Math { '+' } else { '|' }));
                    self.write(part, Binding::Union, out)?;
                }
            }
            (Self::Math, Kind::Repeat(part, Times { many: false, .. })) => {
                *out += "ε+";
                self.write(part, Binding::Union, out)?;
            }
            (_, Kind::Repeat(part, times)) => {
                self.write(part, Binding::Atom, out)?;
                out.push(match (times.optional, times.many, self) {
                    (true, true, _) => '*',
                    (true, false, _) => '?',
                    (false, _, Self::Regex) => '+',
                    (false, _, Self::Math) => '⁺',
                });
            }
        }
        out.extend(grouped.then_some(')'));
        (out.len() <= MAX_BYTES).then_some(())
    }

    fn binding(self, expression: &Expression) -> Binding {
        match expression.kind() {
            Kind::Set(set) if self == Self::Math && set.only().is_none() => Binding::Union,
            Kind::Repeat(_, times) if self == Self::Math && !times.many => Binding::Union,
            Kind::Union(_) => Binding::Union,
            Kind::Concat(_) | Kind::Repeat(..) => Binding::Concat,
            Kind::Set(_) => Binding::Atom,
        }
    }
}

/// How tightly an expression holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Atom,
}
