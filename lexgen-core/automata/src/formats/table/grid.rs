//! From lines of text to rows of cells.

use super::cells::unbold;
use crate::formats::marks::Head;
use crate::formats::signs::end_of_item;
use std::borrow::Cow;

/// What parts the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of these between each two cells, so that cells can be empty.
    Each(char),
    Spaces,
    /// Spaces, and a bar that only rules off the column of names.
    SpacesAndBars,
}

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

/// What may stand in front of a row's marks, whatever the separator is.
pub(super) fn is_filler(c: char) -> bool {
    c.is_whitespace() || "|,;\"".contains(c)
}

/// Whether the row has the start mark, which shows before the separator is known.
pub(super) fn is_start(row: &str) -> bool {
    let first = Head::of(row.trim_start_matches(is_filler));
    first.start || (first.accepting && Head::of(first.name.trim_start_matches(is_filler)).start)
}

/// A cell in CSV quotes at the front of `text`, and what follows it.
fn quoted(text: &str) -> Option<(String, &str)> {
    let mut cell = String::new();
    let mut rest = text.strip_prefix('"')?;
    loop {
        let (piece, after) = rest.split_once('"')?;
        cell += piece;
        let Some(after) = after.strip_prefix('"') else { return Some((cell, after)) };
        cell.push('"');
        rest = after;
    }
}

impl Separator {
    /// The separators that may be in use, given the start state's row, the likeliest first.
    pub fn candidates(row: &str) -> Vec<Self> {
        // A separator inside quotes or brackets does not count, wherever on the line those are.
        let outside: String = row.split('"').step_by(2).collect();
        let parts = |&c: &char| {
            end_of_item(&outside, |d| d == c).map_or(row.contains(c), |at| at < outside.len())
        };
        let found: Vec<_> =
            ['|', '\t', ';', ','].into_iter().filter(parts).map(Self::Each).collect();
        let ruled = found.contains(&Self::Each('|')).then_some(Self::SpacesAndBars);
        found.into_iter().chain([Self::Spaces]).chain(ruled).collect()
    }

    pub fn keeps_empty_cells(self) -> bool {
        matches!(self, Self::Each(_))
    }

    fn parts(self, c: char) -> bool {
        match self {
            Self::Each(separator) => c == separator,
            Self::Spaces => c.is_whitespace(),
            Self::SpacesAndBars => c.is_whitespace() || c == '|',
        }
    }

    /// In the header, brackets are symbols like any other.
    pub fn header(self, line: &str) -> Cells<'_> {
        self.split(line, false).into_iter().map(unbold).collect()
    }

    /// In a row, brackets hold a set together, and marks belong to the name after them.
    pub fn row(self, line: &str) -> Cells<'_> {
        let cells = self.split(line, !matches!(self, Self::Each('|' | '\t')));
        let mut cells: Cells<'_> = cells.into_iter().map(unbold).collect();
        if !self.keeps_empty_cells() {
            let marks = marks_in_front(&cells);
            join_front(&mut cells, marks + 1);
        }
        cells
    }

    fn split(self, line: &str, mut brackets: bool) -> Cells<'_> {
        let parts = |c| self.parts(c);
        let padding = |c: char| {
            if self.keeps_empty_cells() { c.is_whitespace() && !parts(c) } else { parts(c) }
        };
        let mut cells = Cells::new();
        let mut rest = line;
        if self == Self::Each('|') {
            rest = rest.trim().strip_prefix('|').unwrap_or(rest);
        }
        loop {
            rest = rest.trim_start_matches(padding);
            if rest.is_empty() && !matches!(self, Self::Each(',' | ';' | '\t')) {
                return cells;
            }
            let ends_cell =
                |after: &str| after.chars().find(|&c| parts(c) || !padding(c)).is_none_or(parts);
            // The marks may stand outside the quotes of a name: `->"p, q"`.
            let marked = brackets && cells.is_empty();
            let marks = if marked { Head::marks(rest).len() } else { 0 };
            let (marks, name) = rest.split_at(marks);
            if let Some((cell, after)) = quoted(name).filter(|(_, after)| ends_cell(after)) {
                let cell = format!("{marks}{cell}");
                // A space can be a symbol, but around anything else it is padding.
                let trimmed = if cell.trim().is_empty() { &cell } else { cell.trim() };
                cells.push(trimmed.to_owned().into());
                rest = after.trim_start_matches(padding);
            } else {
                let grouped = brackets.then(|| end_of_item(rest, parts)).flatten();
                // A bracket that is never closed is part of a name.
                brackets = grouped.is_some();
                let plain = |&(at, c): &(usize, char)| {
                    parts(c) && !(c == '|' && rest[..at].ends_with('\\'))
                };
                let end = grouped.or_else(|| rest.char_indices().find(plain).map(|(at, _)| at));
                let (cell, after) = rest.split_at(end.unwrap_or(rest.len()));
                cells.push(cell.trim().into());
                rest = after;
            }
            match rest.strip_prefix(parts) {
                Some(after) => rest = after,
                None if self.keeps_empty_cells() => return cells,
                None => {}
            }
        }
    }
}

/// How many cells at the front hold nothing, or nothing but marks.
pub(super) fn marks_in_front(cells: &Cells<'_>) -> usize {
    cells.iter().take_while(|cell| Head::of(cell).name.is_empty()).count()
}

/// Makes one cell of the first `count`.
pub(super) fn join_front(cells: &mut Cells<'_>, count: usize) {
    let count = count.min(cells.len());
    if count > 1 {
        let joined = cells[..count].join(" ");
        cells.splice(..count, [Cow::Owned(joined.trim().into())]);
    }
}

/// The cells up to the last one that is not empty.
pub(super) fn filled<'c, 'a>(cells: &'c [Cow<'a, str>]) -> &'c [Cow<'a, str>] {
    &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
}
