//! Regular expressions that simplify themselves as they are put together.

use super::notation::regex_set;
use crate::chars::CharSet;
use std::rc::Rc;

/// An expression that matches at least one word. Callers use `None` for the empty language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expression {
    /// The approximate length in print. As the first field, it ends most comparisons at once.
    pub size: usize,
    pub depth: usize,
    /// Whether it matches the empty word.
    nullable: bool,
    kind: Rc<Kind>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Set(CharSet),
    /// With no parts, the empty word.
    Concat(Vec<Expression>),
    Union(Vec<Expression>),
    Repeat(Expression, Times),
}

/// `?`, `+`, or with both flags `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Times {
    pub optional: bool,
    pub many: bool,
}

const ONCE: Times = Times { optional: false, many: false };
const OPTIONAL: Times = Times { optional: true, many: false };
const PLUS: Times = Times { optional: false, many: true };
const STAR: Times = Times { optional: true, many: true };

impl Expression {
    fn new(kind: Kind) -> Self {
        let (parts, own, nullable) = match &kind {
            Kind::Set(set) => (&[][..], regex_set(set).len(), false),
            Kind::Concat(parts) => (&parts[..], 0, parts.iter().all(|part| part.nullable)),
            Kind::Union(parts) => {
                (&parts[..], parts.len() + 1, parts.iter().any(|part| part.nullable))
            }
            Kind::Repeat(part, times) => {
                (std::slice::from_ref(part), 2, times.optional || part.nullable)
            }
        };
        let size = own + parts.iter().map(|part| part.size).sum::<usize>();
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self { size, depth, nullable, kind: Rc::new(kind) }
    }

    /// One of the characters, or with `None` the empty word.
    pub fn reading(set: Option<CharSet>) -> Self {
        Self::new(set.map_or(Kind::Concat(Vec::new()), Kind::Set))
    }

    pub(super) fn kind(&self) -> &Kind {
        &self.kind
    }

    fn is_empty_word(&self) -> bool {
        self.factors().is_empty()
    }

    fn factors(&self) -> &[Self] {
        if let Kind::Concat(parts) = &*self.kind { parts } else { std::slice::from_ref(self) }
    }

    fn choices(&self) -> &[Self] {
        if let Kind::Union(parts) = &*self.kind { parts } else { std::slice::from_ref(self) }
    }

    fn repeated(&self) -> (&Self, Times) {
        if let Kind::Repeat(part, times) = &*self.kind { (part, *times) } else { (self, ONCE) }
    }

    /// The factors in a row, as they are.
    fn row(factors: &[Self]) -> Self {
        if let [only] = factors { only.clone() } else { Self::new(Kind::Concat(factors.to_vec())) }
    }

    pub fn star(&self) -> Self {
        self.repeat(STAR)
    }

    fn repeat(&self, times: Times) -> Self {
        let (part, inner) = self.repeated();
        let times =
            Times { optional: times.optional || self.nullable, many: times.many || inner.many };
        if part.is_empty_word() || (!times.many && times.optional == self.nullable) {
            return self.clone();
        }
        // Inside a loop, `a*|b` and `a*b?` both come to `a|b`.
        let pieces =
            if part.nullable && part.factors().len() > 1 { part.factors() } else { part.choices() };
        if times.many && pieces.iter().any(|piece| piece.repeated().1 != ONCE) {
            let bare = pieces.iter().map(|piece| piece.repeated().0.clone());
            return bare.reduce(|a, b| a.or(&b)).map_or(self.clone(), |all| all.repeat(times));
        }
        Self::new(Kind::Repeat(part.clone(), times))
    }

    /// The concatenation of this expression and `next`.
    pub fn then(&self, next: &Self) -> Self {
        let mut left = self.factors().to_vec();
        let mut right = next.factors();
        while let Some(Seam { from_left, from_right, joined }) = Seam::between(&left, right) {
            left.truncate(left.len() - from_left);
            left.push(joined);
            right = &right[from_right..];
        }
        left.extend_from_slice(right);
        Self::row(&left)
    }

    /// The union with `other`. The empty word is never an alternative: it makes the union optional.
    pub fn or(&self, other: &Self) -> Self {
        let mut choices = self.other_choices().to_vec();
        for new in other.other_choices() {
            let merged =
                choices.iter().enumerate().find_map(|(at, old)| Some((at, old.merge(new)?)));
            match merged {
                Some((at, merged)) => choices[at] = merged,
                None => choices.push(new.clone()),
            }
        }
        let all =
            if choices.len() > 1 { Self::new(Kind::Union(choices)) } else { Self::row(&choices) };
        let optional = |side: &Self| side.is_empty_word() || side.repeated().1 == OPTIONAL;
        if optional(self) || optional(other) { all.repeat(OPTIONAL) } else { all }
    }

    /// The choices besides the empty word.
    fn other_choices(&self) -> &[Self] {
        match self.repeated() {
            _ if self.is_empty_word() => &[],
            (part, OPTIONAL) => part.choices(),
            _ => self.choices(),
        }
    }

    /// Merges two alternatives into one, if they have something in common.
    fn merge(&self, other: &Self) -> Option<Self> {
        if let (Kind::Set(a), Kind::Set(b)) = (&*self.kind, &*other.kind) {
            return Some(Self::reading(Some(CharSet::union([a, b]))));
        }
        let ((a, a_times), (b, b_times)) = (self.repeated(), other.repeated());
        if a == b {
            let optional = a_times.optional || b_times.optional;
            return Some(a.repeat(Times { optional, many: a_times.many || b_times.many }));
        }
        let a = self.factors();
        let b = other.factors();
        let front = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let backwards = a[front..].iter().rev().zip(b[front..].iter().rev());
        let back = backwards.take_while(|(a, b)| a == b).count();
        (front + back > 0).then(|| {
            let middle = |all: &[Self]| Self::row(&all[front..all.len() - back]);
            Self::row(&a[..front])
                .then(&middle(a).or(&middle(b)))
                .then(&Self::row(&a[a.len() - back..]))
        })
    }
}

/// Factors on both sides of a concatenation that come to one repetition.
struct Seam {
    from_left: usize,
    from_right: usize,
    joined: Expression,
}

impl Seam {
    /// `x*x*`, `x?x*`, `xx*` and their like are one repetition, but `x+x` is not.
    fn between(left: &[Expression], right: &[Expression]) -> Option<Self> {
        let (a, a_times) = left.last()?.repeated();
        let (b, b_times) = right.first()?.repeated();
        if a == b && (a_times.many || b_times.many) && (a_times.optional || b_times.optional) {
            let times = Times { optional: a_times.optional && b_times.optional, many: true };
            Some(Self { from_left: 1, from_right: 1, joined: a.repeat(times) })
        } else if b_times == STAR && left.ends_with(b.factors()) {
            Some(Self { from_left: b.factors().len(), from_right: 1, joined: b.repeat(PLUS) })
        } else if a_times == STAR && right.starts_with(a.factors()) {
            Some(Self { from_left: 1, from_right: a.factors().len(), joined: a.repeat(PLUS) })
        } else {
            None
        }
    }
}
