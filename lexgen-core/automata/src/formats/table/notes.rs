//! Telling the notes beside a table from its rows.

use super::cells::{States, unescape};
use super::grid::filled;
use super::header::{Row, Table};
use crate::formats::declaration::Declaration;
use crate::formats::lines::Line;
use crate::formats::signs::{inside_braces, items, loose_name};
use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::HashSet;

/// Words of a legend, such as "* marks accepting states".
const LEGEND_WORDS: [&str; 6] = ["accept", "final", "start", "initial", "state", "note"];

/// How much a line looks like a sentence.
struct Prose {
    words: usize,
    /// How many of [`LEGEND_WORDS`] begin one of them.
    legend_words: usize,
}

impl Prose {
    fn of(line: &str) -> Self {
        let line = line.to_lowercase();
        let pieces = line.split(|c: char| !c.is_alphanumeric());
        let words: Vec<_> =
            pieces.filter(|word| word.len() > 2 && word.chars().all(char::is_alphabetic)).collect();
        let is_used = |stem: &&&str| words.iter().any(|word| word.starts_with(**stem));
        Self { words: words.len(), legend_words: LEGEND_WORDS.iter().filter(is_used).count() }
    }
}

/// Whether the line explains a mark, as "-> marks the start" does.
pub(super) fn is_legend(line: &str) -> bool {
    let verbs = ["marks", "denotes", "means", "indicates", "shows", "is", "="];
    line.split_whitespace().nth(1).is_some_and(|word| verbs.contains(&word))
        && Prose::of(line).legend_words > 0
}

/// The loose names that the `cells` refer to.
pub(super) fn mentioned<'c>(cells: impl Iterator<Item = &'c Cow<'c, str>>) -> HashSet<String> {
    let mut names = HashSet::new();
    for cell in cells {
        let members = items(inside_braces(cell).unwrap_or(cell), |c| c == ',');
        let words =
            members.iter().flat_map(|member| items(member, |c| c == ';' || c.is_whitespace()));
        let all = words.chain(members.iter().copied()).chain([&**cell]);
        names.extend(all.map(|name| loose_name(&unescape(name))));
    }
    names
}

impl<'a> Table<'a> {
    /// Takes away the last lines, as far as they are prose or declarations.
    ///
    /// No move leads to such a line and it is not the start, so even if it was meant as a row, the
    /// language stays the same.
    pub fn take_notes(&mut self) -> Vec<Line<'a>> {
        let names: Vec<_> = self.rows.iter().map(Row::name).collect();
        let states = States::new(&names);
        let mentioned =
            LazyCell::new(|| mentioned(self.rows.iter().flat_map(|row| &row.cells[1..])));
        let is_note = |row: &Row<'_>| {
            let cells = &filled(&row.cells)[1..];
            let is_read = |cell: &Cow<'_, str>| states.targets(cell).is_ok();
            let fits = cells.len() == self.header.len() || self.separator.keeps_empty_cells();
            let has_moves = fits && !cells.is_empty() && cells.iter().all(is_read);
            if has_moves || mentioned.contains(&loose_name(&row.name())) {
                return false;
            }
            let Prose { words, legend_words } = Prose::of(row.line.text);
            if Declaration::all(row.line.text).next().is_some() || legend_words > 1 {
                true
            } else if self.separator.keeps_empty_cells() {
                row.head().name.contains([' ', '='])
                    && words > 0
                    && (cells.is_empty() || legend_words > 0)
            } else {
                // A mistyped row still names some other row.
                (words > 2 || legend_words > 0)
                    && !cells.iter().any(|cell| states.one(cell).is_some())
            }
        };
        let first = self.rows.iter().position(|row| row.head().start).unwrap_or(0);
        let count = self.rows.iter().skip(first + 1).rev().take_while(|row| is_note(row)).count();
        self.rows.split_off(self.rows.len() - count).iter().map(|row| row.line).collect()
    }
}
