//! Finding the header and the rows, and making an automaton of them.

use super::cells::{Head, States, column, unescape};
use super::grid::{self, Cells, Line, Separator, filled, join_front};
use crate::automata::named::builder::{Draft, SetId};
use crate::automata::named::names::cited;
use crate::automata::named::{Automaton, Error};
use crate::automata::raw::StateId;
use crate::chars::{CharSet, after};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

/// How far a reading got before it failed. Of several separators, the one that got furthest is
/// likeliest to be right, and so is its complaint.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Header,
    Rows,
}

pub(in crate::automata::named::formats) fn read(text: &str) -> Result<Automaton, Error> {
    let lines = grid::lines(text);
    let Some(start) = (1..lines.len()).find(|&index| lines[index].is_start()) else {
        return Err(match lines.first().filter(|line| line.is_start()) {
            Some(line) => {
                Error::on_line(line.number, "the table has no header of symbols above this row")
            }
            None if text.contains("\"transitions\"") || text.contains("<structure") => {
                Error::on_line(1, "this looks like JSON or JFLAP's XML, but other text comes first")
            }
            None => Error::invalid(format!(
                "no start state in the table on lines {} to {}: put `->` before the name of one row",
                lines.first().map_or(1, |line| line.number),
                lines.last().map_or(1, |line| line.number),
            )),
        });
    };
    let mut best: Option<(Stage, Error)> = None;
    for separator in Separator::candidates(lines[start].text) {
        let table = Table::find(&lines, start, separator).map_err(|error| (Stage::Header, error));
        match table.and_then(|table| table.automaton().map_err(|error| (Stage::Rows, error))) {
            Ok(automaton) => return Ok(automaton),
            Err(failure) => best = best.filter(|best| best.0 >= failure.0).or(Some(failure)),
        }
    }
    Err(best.map_or_else(|| Error::invalid("this is not a table"), |(_, error)| error))
}

struct Table<'a> {
    separator: Separator,
    header_line: usize,
    /// Without the corner.
    header: Cells<'a>,
    rows: Vec<(usize, Cells<'a>)>,
}

/// Whether all cells name symbols, but for a corner.
fn could_be_header(cells: &[Cow<'_, str>]) -> bool {
    let symbols = match filled(cells) {
        [] => return false,
        only @ [_] => only,
        [_corner, symbols @ ..] => symbols,
    };
    let mut named = symbols
        .iter()
        .skip_while(|cell| cell.is_empty() || cell.eq_ignore_ascii_case("state"))
        .peekable();
    named.peek().is_some() && named.all(|cell| column(cell).is_some())
}

impl<'a> Table<'a> {
    /// The header is the first line above the start state's row that looks like one and is as wide
    /// as that row. The choice is final: trying the next line would hide a mistake in the rows.
    fn find(lines: &[Line<'a>], start: usize, separator: Separator) -> Result<Self, Error> {
        let width = separator.row(lines[start].text).len();
        let above: Vec<_> = lines[..start].iter().map(|line| separator.header(line.text)).collect();
        let fits = |cells: &Cells<'_>| (width.saturating_sub(1)..=width).contains(&cells.len());
        // `Problem 3` looks like a corner and a symbol, but fits only a table of one column, and
        // then the real header follows.
        let is_title = |at: usize| {
            let lone_symbol = |next: &Cells<'_>| next.len() == 1 && could_be_header(next);
            above[at].first().is_some_and(|first| column(first).is_none())
                && (above[at].len() != width || above.get(at + 1).is_some_and(lone_symbol))
        };
        let headers = (0..start).filter(|&at| could_be_header(&above[at]));
        let place = (headers.clone().find(|&at| fits(&above[at]) && !is_title(at)))
            .or_else(|| headers.clone().find(|&at| fits(&above[at])))
            .or_else(|| headers.clone().next())
            .or_else(|| above.iter().position(fits))
            .unwrap_or(start - 1);
        let rows = lines[place + 1..].iter().map(|line| (line.number, separator.row(line.text)));
        let rows = rows.filter(|(_, cells)| !filled(cells).is_empty()).collect();
        let mut table = Self {
            separator,
            header_line: lines[place].number,
            header: above[place].clone(),
            rows,
        };

        // A spreadsheet may keep the marks in columns of their own, or begin with empty ones.
        let marks = |cells: &Cells<'_>| {
            cells.iter().take_while(|cell| Head::of(cell).name.is_empty()).count()
        };
        let lead = table.rows.iter().map(|(_, cells)| marks(cells)).min().unwrap_or(0);
        if separator.keeps_empty_cells() && lead > 0 {
            table.rows.iter_mut().for_each(|(_, cells)| join_front(cells, lead + 1));
            join_front(&mut table.header, lead + 1);
        }
        if table.has_corner() {
            table.header.remove(0);
        }
        table.header.truncate(filled(&table.header).len());
        let complaint = match table.header.iter().find(|cell| column(cell).is_none()) {
            None if !table.header.is_empty() => return Ok(table),
            None => "the header names no symbol".into(),
            Some(cell) if cell.is_empty() => "the header has a column with no symbol".into(),
            Some(cell) => format!(
                "{} in the header is not one character, a class such as [0-9], or `eps`",
                cited(cell)
            ),
        };
        Err(Error::on_line(table.header_line, complaint))
    }

    fn has_corner(&self) -> bool {
        let symbol =
            |index: usize| self.header.get(index).and_then(|cell| cell.parse::<char>().ok());
        let wider = self.rows.iter().filter(|(_, cells)| cells.len() > self.header.len()).count();
        match self.header.first() {
            None => false,
            Some(first) if column(first).is_none() => self.header.len() > 1,
            Some(first) if first == "δ" && self.separator.keeps_empty_cells() => true,
            // `a b` and `0 1` are symbols even if every row is a cell short.
            _ if symbol(0).is_some_and(|c| after(c) == symbol(1)) => false,
            _ => self.header.len() > 1 && 2 * wider < self.rows.len(),
        }
    }

    fn automaton(&self) -> Result<Automaton, Error> {
        let mut draft = Draft::default();
        let columns = self.columns(&mut draft)?;
        let start = self.states(&mut draft)?;
        let names: Vec<_> = draft.states.iter().map(|(name, _)| name.clone()).collect();
        let states = States::new(&names);
        for ((line, cells), from) in self.rows.iter().zip((0..).map(StateId)) {
            for ((cell, &on), heading) in cells[1..].iter().zip(&columns).zip(&self.header) {
                let targets = states.targets(cell).map_err(|name| {
                    let (name, heading) = (cited(name), cited(heading));
                    Error::on_line(
                        *line,
                        format!("unknown state {name} under {heading}: no row has that name"),
                    )
                })?;
                draft.moves.extend(targets.into_iter().map(|to| (from, on, to)));
            }
        }
        draft.finish(start)
    }

    fn columns(&self, draft: &mut Draft) -> Result<Vec<Option<SetId>>, Error> {
        let (mut columns, mut seen) = (Vec::new(), HashSet::<Option<CharSet>>::new());
        for cell in &self.header {
            let set = column(cell).flatten();
            if !seen.insert(set.clone()) {
                return Err(Error::on_line(
                    self.header_line,
                    format!("the header has {} twice", cited(cell)),
                ));
            }
            columns.push(set.map(|set| draft.mention(set)));
        }
        Ok(columns)
    }

    /// Adds a state for each row, and gives the start state.
    fn states(&self, draft: &mut Draft) -> Result<StateId, Error> {
        let (mut lines, mut start) = (HashMap::new(), None);
        for &(line, ref cells) in &self.rows {
            let fault = |message: String| Err(Error::on_line(line, message));
            let head = Head::of(&cells[0]);
            let (name, found, wanted) =
                (unescape(head.name), filled(cells).len() - 1, self.header.len());
            if name.is_empty() {
                return fault("the row has no state name".into());
            } else if found > wanted || (found < wanted && !self.separator.keeps_empty_cells()) {
                let (amount, hint) = if found > wanted {
                    ("many", "a set is {p,q}")
                } else {
                    ("few", "no move is `-`")
                };
                return fault(format!(
                    "the row of {} has too {amount} cells: {found}, where the header on line {} has {wanted} ({hint})",
                    cited(&name),
                    self.header_line
                ));
            } else if let Some(first) = lines.insert(name.clone(), line) {
                return fault(format!(
                    "the state {} already has a row, on line {first}",
                    cited(&name)
                ));
            }
            let state = draft.add_state(&*name, head.accepting);
            if head.start
                && let Some((_, first)) = start.replace((state, line))
            {
                return fault(format!(
                    "{} is a second start state, after the one on line {first}",
                    cited(&name)
                ));
            }
        }
        let missing = || {
            Error::on_line(
                self.header_line,
                "no start state below this header: mark one row with `->`",
            )
        };
        start.map(|(state, _)| state).ok_or_else(missing)
    }
}
