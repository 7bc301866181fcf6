//! Finding the header among the lines, and its corner among its cells.

use super::cells::unescape;
use super::grid::{Cells, Separator, filled, is_filler, join_front, marks_in_front};
use crate::Error;
use crate::chars::after;
use crate::formats::declaration::Declaration;
use crate::formats::lines::Line;
use crate::formats::marks::{Head, in_parentheses};
use crate::formats::signs::is_input;
use crate::names::cited;
use std::borrow::Cow;

/// What a corner of several words is made of. Any word would let a title pass for a header.
const CORNER_WORDS: [&str; 12] = [
    "state", "states", "present", "current", "next", "input", "inputs", "symbol", "symbols",
    "from", "on", "",
];
/// Single characters that are far likelier in the corner than as the first symbol.
const CORNER_SIGNS: &str = r"δΔ𝛿/\Q";

/// What to tell the writer of a table whose states are in another column.
pub(super) const NAMES_FIRST: &str = "the names of the states must be in the first column";

/// Lines cut into cells.
pub(super) struct Table<'a> {
    pub separator: Separator,
    /// The lines above the header.
    pub titles: &'a [Line<'a>],
    pub header_line: usize,
    /// Without the corner.
    pub header: Cells<'a>,
    /// A first cell of one character, where it is unsure whether that is a corner or a symbol.
    pub unsure_corner: Option<String>,
    pub rows: Vec<Row<'a>>,
}

/// A line below the header. Its first cell has the name and the marks.
pub(super) struct Row<'a> {
    pub line: Line<'a>,
    pub cells: Cells<'a>,
}

impl Row<'_> {
    pub fn head(&self) -> Head<'_> {
        Head::of(&self.cells[0])
    }

    pub fn name(&self) -> String {
        unescape(self.head().name).into()
    }

    /// Whether the name is in Markdown's bold or in parentheses.
    pub fn is_emphasized(&self) -> bool {
        let name = self.head().name;
        let front = self.line.text.split(|c| !is_filler(c) && !"->→*\\".contains(c)).next();
        front.is_some_and(|front| front.contains("**"))
            || name.starts_with("__") && name.ends_with("__")
            || in_parentheses(name).is_some()
    }

    pub fn error_at(&self, message: String) -> Error {
        Error::on_line(self.line.number, message)
    }
}

fn is_corner_word(cell: &str) -> bool {
    let is_known = |word: &str| CORNER_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
    !is_input(cell) && cell.split(['/', '\\']).all(is_known)
}

/// Makes one cell of a corner that spaces have cut up: `Present state`, `State \ Input`.
fn join_corner(mut cells: Cells<'_>, row_width: usize) -> Cells<'_> {
    // `Q \ Σ` could be three symbols, so it is a corner only if the rows have no cells for them.
    if cells.len() == row_width + 2 && ["\\", "/"].contains(&&*cells[1]) {
        join_front(&mut cells, 3);
        return cells;
    }
    let is_word = |cell: &Cow<'_, str>| !cell.is_empty() && is_corner_word(cell);
    let run = cells.iter().take_while(|cell| is_word(cell) || CORNER_SIGNS.contains(&***cell));
    let words = cells[..run.count()].iter().rposition(is_word).map_or(0, |last| last + 1);
    join_front(&mut cells, words);
    cells
}

/// The symbol in a heading such as `Input 0` or `Next state for x=0`, or in Markdown's code.
fn symbol_in(heading: Cow<'_, str>) -> Cow<'_, str> {
    let wrapped =
        ["`", "$", "__"].iter().find_map(|mark| heading.strip_prefix(mark)?.strip_suffix(mark));
    let begins_with_word = heading.split_once(' ').is_some_and(|(first, _)| is_corner_word(first));
    let last_word = heading.rsplit([' ', '=']).next().filter(|_| begins_with_word);
    match wrapped.or(last_word).filter(|symbol| is_input(symbol)) {
        Some(symbol) => symbol.to_owned().into(),
        None => heading,
    }
}

/// Whether all cells name symbols, but for a corner.
fn could_be_header(cells: &[Cow<'_, str>]) -> bool {
    let symbols = match filled(cells) {
        [] => return false,
        only @ [_] => only,
        [_corner, symbols @ ..] => symbols,
    };
    let mut named = symbols.iter().skip_while(|cell| is_corner_word(cell)).peekable();
    named.peek().is_some() && named.all(|cell| is_input(cell))
}

/// Whether this is a header such as `0 1 state`, whose column of names comes after a symbol.
fn has_late_corner(cells: &Cells<'_>, separator: Separator) -> bool {
    let is_state = |cell: &Cow<'_, str>| ["state", "states"].contains(&&*cell.to_lowercase());
    // Where a row may stop short, `Q` can be a symbol although the row has no cell for it.
    let is_sign =
        |cell: &Cow<'_, str>| !separator.keeps_empty_cells() && ["δ", "Q"].contains(&&**cell);
    cells.first().is_some_and(|first| is_input(first) && !CORNER_SIGNS.contains(&**first))
        && cells.iter().any(|cell| is_state(cell) || is_sign(cell))
        && cells.iter().all(|cell| is_state(cell) || is_input(cell))
}

/// The header is the first line above the start state's row that looks like one and is as wide as
/// that row. The choice is final: trying the next line would hide a mistake in the rows.
fn header_place(above: &[Cells<'_>], width: usize) -> usize {
    let fits =
        |&at: &usize| !above[at].is_empty() && (width - 1..=width).contains(&above[at].len());
    // `Problem 3` looks like a corner and a symbol, but fits only a table of one column, and
    // then the real header follows.
    let is_title = |at: usize| {
        let lone_symbol = |next: &Cells<'_>| next.len() == 1 && could_be_header(next);
        above[at].first().is_some_and(|first| !is_input(first))
            && (above[at].len() != width || above.get(at + 1).is_some_and(lone_symbol))
    };
    let headers: Vec<_> = (0..above.len()).filter(|&at| could_be_header(&above[at])).collect();
    let fitting = || headers.iter().copied().filter(fits);
    (fitting().find(|&at| !is_title(at)))
        .or_else(|| fitting().next())
        .or(headers.first().copied())
        .or_else(|| (0..above.len()).find(fits))
        .unwrap_or(above.len() - 1)
}

impl<'a> Table<'a> {
    /// Cuts up the `lines`, of which the one at `start` is known to be a row.
    pub fn find(lines: &'a [Line<'a>], start: usize, separator: Separator) -> Result<Self, Error> {
        let width = separator.row(lines[start].text).len().max(1);
        let as_header = |line: &Line<'a>| {
            if Declaration::parse(line.text).is_some() {
                return Cells::new();
            }
            let cells = separator.header(line.text).into_iter().map(symbol_in).collect();
            if separator.keeps_empty_cells() { cells } else { join_corner(cells, width) }
        };
        let mut above: Vec<_> = lines[..start].iter().map(as_header).collect();
        let place = header_place(&above, width);
        let is_misordered =
            |cells: &Cells<'_>| cells.len() == width && has_late_corner(cells, separator);
        if let Some(at) = above[..=place].iter().position(is_misordered) {
            return Err(Error::on_line(lines[at].number, NAMES_FIRST));
        }
        let rows =
            lines[place + 1..].iter().map(|&line| Row { line, cells: separator.row(line.text) });
        let mut table = Self {
            separator,
            titles: &lines[..place],
            header_line: lines[place].number,
            header: above.swap_remove(place),
            unsure_corner: None,
            rows: rows.filter(|row| !filled(&row.cells).is_empty()).collect(),
        };

        // A spreadsheet may keep the marks in columns of their own, or begin with empty ones.
        // A note below the table need not keep to that.
        let wide = table.rows.iter().filter(|row| filled(&row.cells).len() > 1);
        let lead = wide.map(|row| marks_in_front(&row.cells)).min().unwrap_or(0);
        if separator.keeps_empty_cells() && lead > 0 {
            table.rows.iter_mut().for_each(|row| join_front(&mut row.cells, lead + 1));
            join_front(&mut table.header, lead + 1);
        }
        table.drop_corner();
        table.header.truncate(filled(&table.header).len());
        let message = match table.header.iter().find(|cell| !is_input(cell)) {
            None if !table.header.is_empty() => return Ok(table),
            None => "there is no header of symbols here; in a list, a move is `p -a-> q`".into(),
            Some(cell) if cell.is_empty() => "the header has a column with no symbol".into(),
            Some(cell) => format!(
                "{} in the header is not one character, a class such as [0-9], or `eps`",
                cited(cell)
            ),
        };
        Err(Error::on_line(table.header_line, message))
    }

    /// With no corner, a full row has one more cell than the header. But a row may stop short.
    fn drop_corner(&mut self) {
        let [first, second, ..] = &self.header[..] else { return };
        let may_stop_short = self.separator.keeps_empty_cells();
        let wider = self.rows.iter().filter(|row| row.cells.len() > self.header.len()).count();
        let fuller = self.rows.iter().any(|row| filled(&row.cells).len() > self.header.len());
        let symbol = first.parse::<char>().ok();
        let is_corner = if !is_input(first) || (first == "δ" && may_stop_short) {
            true
        } else if symbol.is_some_and(|c| CORNER_SIGNS.contains(c)) && !fuller {
            // Empty cells at the ends of rows may be stray, or else the last symbol's.
            self.unsure_corner = (wider > 0).then(|| first.to_string());
            true
        } else {
            if may_stop_short && wider == 0 {
                self.unsure_corner = Some(first.to_string());
            }
            // `a b` and `0 1` are symbols even if every row is a cell short.
            let in_sequence = symbol.is_some_and(|c| after(c) == second.parse().ok());
            !in_sequence && 2 * wider < self.rows.len()
        };
        if is_corner {
            self.header.remove(0);
        }
    }
}
