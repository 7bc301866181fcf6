//! Regular expressions that simplify themselves as they are put together.

use crate::chars::{CharSet, escaped};
use std::fmt;
use std::rc::Rc;

/// Matches at least one word. Where no word may match, callers use an `Option`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Expression {
    /// The length in print, near enough. It comes first, so most comparisons end at once.
    pub size: usize,
    pub depth: usize,
    nullable: bool,
    kind: Rc<Kind>,
}

#[derive(Debug, PartialEq, Eq)]
enum Kind {
    Set(CharSet),
    /// With no parts, the empty word.
    Concat(Vec<Expression>),
    Union(Vec<Expression>),
    Repeat(Expression, Times),
}

/// `?`, `+`, or with both flags `*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Times {
    optional: bool,
    many: bool,
}

const ONCE: Times = Times { optional: false, many: false };
const OPTIONAL: Times = Times { optional: true, many: false };
const STAR: Times = Times { optional: true, many: true };

impl Expression {
    fn new(kind: Kind) -> Self {
        let (parts, own, nullable) = match &kind {
            Kind::Set(set) => (&[][..], spell(set).len(), false),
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

    pub fn is_empty_word(&self) -> bool {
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
        let many = times.many || inner.many;
        let optional = times.optional || self.nullable;
        if part.is_empty_word() || (!many && optional == self.nullable) {
            return self.clone();
        }
        // Inside a loop, `a*|b` and `a*b?` both come to `a|b`.
        let pieces =
            if part.nullable && part.factors().len() > 1 { part.factors() } else { part.choices() };
        let bare = pieces.iter().map(|piece| piece.repeated().0.clone());
        let part = match many && pieces.iter().any(|piece| piece.repeated().1 != ONCE) {
            true => {
                return bare
                    .reduce(|a, b| a.or(&b))
                    .map_or(self.clone(), |all| all.repeat(Times { optional, many }));
            }
            false => part.clone(),
        };
        Self::new(Kind::Repeat(part, Times { optional, many }))
    }

    pub fn then(&self, next: &Self) -> Self {
        let (mut left, mut right) = (self.factors().to_vec(), next.factors());
        while let (Some(last), Some(first)) = (left.last(), right.first()) {
            let ((a, a_times), (b, b_times)) = (last.repeated(), first.repeated());
            let plus = Times { optional: false, many: true };
            // `x*x*`, `x?x*`, `xx*` and their like are one repetition, but `x+x` is not.
            let (from_left, from_right, joined) = if a == b
                && (a_times.many || b_times.many)
                && (a_times.optional || b_times.optional)
            {
                (
                    1,
                    1,
                    a.repeat(Times { optional: a_times.optional && b_times.optional, many: true }),
                )
            } else if b_times == STAR && left.ends_with(b.factors()) {
                (b.factors().len(), 1, b.repeat(plus))
            } else if a_times == STAR && right.starts_with(a.factors()) {
                (1, a.factors().len(), a.repeat(plus))
            } else {
                break;
            };
            left.truncate(left.len() - from_left);
            left.push(joined);
            right = &right[from_right..];
        }
        left.extend_from_slice(right);
        Self::row(&left)
    }

    pub fn or(&self, other: &Self) -> Self {
        let (mut choices, mut optional) = (Vec::<Self>::new(), false);
        for (side, is_first) in [(self, true), (other, false)] {
            let side = if let (part, OPTIONAL) = side.repeated() {
                optional = true;
                part
            } else {
                side
            };
            if side.is_empty_word() {
                optional = true;
            } else if is_first {
                choices.extend_from_slice(side.choices());
            } else {
                for new in side.choices() {
                    match choices
                        .iter()
                        .enumerate()
                        .find_map(|(at, old)| Some((at, old.merge(new)?)))
                    {
                        Some((at, merged)) => choices[at] = merged,
                        None => choices.push(new.clone()),
                    }
                }
            }
        }
        let all =
            if choices.len() > 1 { Self::new(Kind::Union(choices)) } else { Self::row(&choices) };
        if optional { all.repeat(OPTIONAL) } else { all }
    }

    /// One choice that does the work of two, if they have something in common.
    fn merge(&self, other: &Self) -> Option<Self> {
        if let (Kind::Set(a), Kind::Set(b)) = (&*self.kind, &*other.kind) {
            return Some(Self::reading(Some(CharSet::union([a, b]))));
        }
        let ((a, a_times), (b, b_times)) = (self.repeated(), other.repeated());
        if a == b {
            let optional = a_times.optional || b_times.optional;
            return Some(a.repeat(Times { optional, many: a_times.many || b_times.many }));
        }
        let (a, b) = (self.factors(), other.factors());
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

fn spell(set: &CharSet) -> String {
    match set.only() {
        // A bare space is lost at the end of a line, and a bare ε would pass for the empty word.
        Some(' ' | 'ε') | None => set.class(),
        Some(c) => escaped(c, r"\.+*?()|[]{}^$"),
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.kind {
            Kind::Set(set) => f.write_str(&spell(set)),
            Kind::Concat(parts) if parts.is_empty() => f.write_str("()"),
            Kind::Concat(parts) => parts.iter().try_for_each(|part| match *part.kind {
                Kind::Union(_) => write!(f, "({part})"),
                _ => part.fmt(f),
            }),
            Kind::Union(parts) => parts.iter().enumerate().try_for_each(|(index, part)| {
                write!(f, "{}{part}", if index == 0 { "" } else { "|" })
            }),
            Kind::Repeat(part, times) => {
                let sign = if *times == STAR {
                    '*'
                } else if times.many {
                    '+'
                } else {
                    '?'
                };
                match *part.kind {
                    Kind::Set(_) => write!(f, "{part}{sign}"),
                    _ => write!(f, "({part}){sign}"),
                }
            }
        }
    }
}
