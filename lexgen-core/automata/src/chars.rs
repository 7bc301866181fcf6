//! Sets of characters, and how to write characters so that they can be seen.

use regex_syntax::hir::{Class, Hir, HirKind};

/// Inclusive ranges in ascending order, no two of which touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CharSet(Vec<(char, char)>);

pub(crate) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(crate) fn before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

impl CharSet {
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(first, last)| first <= last).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = after(kept.1).is_none_or(|beyond| next.0 <= beyond);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub fn single(c: char) -> Self {
        Self(vec![(c, c)])
    }

    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::new(sets.into_iter().flat_map(|set| set.0.iter().copied()))
    }

    /// The characters of a pattern that matches exactly one character.
    pub fn of_hir(hir: &Hir) -> Option<Self> {
        let class = match hir.kind() {
            HirKind::Literal(text) => {
                return str::from_utf8(&text.0).ok()?.parse().ok().map(Self::single);
            }
            HirKind::Class(Class::Unicode(class)) => class,
            HirKind::Class(Class::Bytes(class)) => &class.to_unicode_class()?,
            _ => return None,
        };
        Some(Self::new(class.iter().map(|range| (range.start(), range.end()))))
    }

    /// Reads one character, or a class in regex syntax.
    pub fn parse(text: &str) -> Option<Self> {
        match text.parse().ok() {
            Some(c) => Some(Self::single(c)),
            None if text.starts_with(['[', '\\']) => Self::of_hir(&regex_syntax::parse(text).ok()?),
            None => None,
        }
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.0
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(first, last)| (first..=last).count()).sum()
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.0.iter().all(|&(first, last)| {
            let around = self.0.get(self.0.partition_point(|range| range.1 < first));
            around.is_some_and(|range| range.0 <= first && last <= range.1)
        })
    }

    pub fn only(&self) -> Option<char> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// A member to use in an example: one that is easy to type, if there is any.
    pub fn example(&self) -> Option<char> {
        let ascii = self.chars().take_while(char::is_ascii).find(char::is_ascii_graphic);
        ascii.or(self.chars().next())
    }

    pub fn complement(&self) -> Self {
        let firsts = [Some('\0')].into_iter().chain(self.0.iter().map(|range| after(range.1)));
        let lasts = self.0.iter().map(|range| before(range.0)).chain([Some(char::MAX)]);
        Self::new(firsts.zip(lasts).filter_map(|(first, last)| first.zip(last)))
    }

    /// The shorter of the plain and the negated class in regex syntax, and whether that is all of
    /// it. Ranges past the first `width` characters are left out, and an ellipsis stands for them.
    pub fn class_within(&self, width: usize) -> (String, bool) {
        let others = self.complement();
        let (opening, set) = match (self.0.len(), others.0.len()) {
            (0, _) => return (r"[^\s\S]".into(), true),
            (_, 0) => return (r"[\s\S]".into(), true),
            (plain, negated) if negated < plain => ("[^", &others),
            _ => ("[", self),
        };
        // `&` and `~` are operators only when doubled, and no member is written twice.
        let member = |c| escaped(c, r"\[]^-");
        let mut class = String::from(opening);
        let mut used = 0;
        for &(first, last) in &set.0 {
            let item: String = match (first..=last).count() {
                ..=3 => (first..=last).map(member).collect(),
                _ => format!("{}-{}", member(first), member(last)),
            };
            used += item.chars().count();
            if used > width {
                return (class + "…]", false);
            }
            class += &item;
        }
        (class + "]", true)
    }

    /// The set as a class in regex syntax.
    pub fn class(&self) -> String {
        self.class_within(usize::MAX).0
    }

    /// What [`CharSet::parse`] reads back.
    pub fn spelling(&self) -> String {
        self.only().map_or_else(|| self.class(), String::from)
    }
}

/// One character in regex syntax, with a backslash if it is `special` or cannot be seen alone.
pub(crate) fn escaped(c: char, special: &str) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().collect(),
        _ if special.contains(c) => format!("\\{c}"),
        ' '..='~' => c.into(),
        _ if c.is_ascii() => format!("\\x{:02X}", c as u32),
        _ if c.is_whitespace() => c.escape_unicode().collect(),
        _ => c.escape_debug().collect(),
    }
}

/// Whether `c` would break a line, a column or an XML file if it were printed as it is.
pub(crate) fn is_disruptive(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// A user's text, safe to print on one line.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_disruptive(c) { shown += &escaped(c, "") } else { shown.push(c) }
    }
    shown
}
