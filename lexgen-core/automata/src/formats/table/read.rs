//! Trying the ways to cut a text into a table, until one gives an automaton.

use super::grid::{Separator, is_filler, is_start};
use super::header::{NAMES_FIRST, Table};
use super::notes::is_legend;
use crate::formats::declaration::{Declaration, Part};
use crate::formats::lines::{self, Line};
use crate::formats::marks::{self, Head};
use crate::formats::signs::{inside_braces, loose_name};
use crate::{Error, Reading};

const UPRIGHTS: [char; 7] = ['│', '┃', '║', '┆', '┊', '╎', '‖'];

pub(in crate::formats) fn read(text: &str) -> Result<Reading, Error> {
    read_as_typed(text).or_else(|error| {
        let plain: Vec<_> = lines::split(text).map(plain_line).collect();
        if lines::split(text).eq(&plain) { Err(error) } else { read_as_typed(&plain.join("\n")) }
    })
}

/// The line with bars for a drawn box, and the usual marks for rare ones.
fn plain_line(line: &str) -> String {
    let is_drawn = |c| ('\u{2500}'..='\u{257f}').contains(&c);
    let has_stroke = line.chars().any(|c| is_drawn(c) && !UPRIGHTS.contains(&c));
    if has_stroke && line.chars().all(|c| is_drawn(c) || c.is_whitespace() || "|+".contains(c)) {
        return String::new();
    }
    // A double bar after the names, with room round it, is one rule and no empty cell.
    let line = line.replace(UPRIGHTS, "|").replacen(" || ", " | ", 1);
    let mut plain = String::new();
    let mut rest = line.as_str();
    loop {
        let name = Head::of(rest.trim_start_matches(is_filler)).name;
        let (front, back) = rest.split_at(rest.trim_end().len().saturating_sub(name.len()));
        plain += front;
        let rare =
            marks::RARE.iter().find_map(|(mark, usual)| Some((usual, back.strip_prefix(mark)?)));
        let Some((usual, after)) = rare else { return plain + back };
        plain += usual;
        rest = after;
    }
}

fn read_as_typed(text: &str) -> Result<Reading, Error> {
    let lines = lines::lines(text);
    let mut starts = (1..lines.len()).filter(|&index| is_start(lines[index].text));
    let marked = starts.clone().find(|&index| !is_legend(lines[index].text)).or(starts.next());
    let start = marked.or_else(|| declared_start(&lines)).ok_or_else(|| no_start(text, &lines))?;
    // Of several separators, the one that got furthest is likeliest to be right, and so is its error.
    let mut in_header = None;
    let mut in_rows = None;
    for separator in Separator::candidates(lines[start].text) {
        match Table::find(&lines, start, separator).map(Table::read) {
            Ok(Ok(reading)) => return Ok(reading),
            Ok(Err(error)) => in_rows = in_rows.or(Some(error)),
            Err(error) => in_header = in_header.or(Some(error)),
        }
    }
    Err(in_rows.or(in_header).unwrap_or_else(|| Error::invalid("this is not a table")))
}

/// The row of the state that a line such as `start: q0` names.
fn declared_start(lines: &[Line<'_>]) -> Option<usize> {
    let mut declarations = lines.iter().flat_map(|line| Declaration::all(line.text));
    let value = declarations.find(|declaration| declaration.part == Part::Start)?.value;
    let names = [Some(value), inside_braces(value)].map(|name| name.map(loose_name));
    // The last, since a header can begin with the same character.
    (1..lines.len()).rfind(|&index| {
        let text = lines[index].text;
        let begins_with_name = |separator: Separator| {
            let cells = separator.row(text.trim_start_matches(|c| c != '"' && is_filler(c)));
            cells.first().is_some_and(|cell| names.contains(&Some(loose_name(Head::of(cell).name))))
        };
        Declaration::parse(text).is_none()
            && Separator::candidates(text).into_iter().any(begins_with_name)
    })
}

fn no_start(text: &str, lines: &[Line<'_>]) -> Error {
    let has_start = |line: &&Line<'_>| line.text.split(is_filler).any(|cell| Head::of(cell).start);
    if let Some(line) = lines.first().filter(|line| is_start(line.text)) {
        Error::on_line(line.number, "the table has no header of symbols above this row")
    } else if text.contains("\"transitions\"") || text.contains("<structure") {
        Error::on_line(1, "this looks like JSON or JFLAP's XML, but other text comes first")
    } else if let Some(line) = lines.iter().skip(1).find(has_start) {
        let cause = format!(
            "the start mark is not at the front of its row; {NAMES_FIRST}, each after its marks"
        );
        Error::on_line(line.number, cause)
    } else {
        Error::invalid(format!(
            "no start state in the table on lines {} to {}: put `->` before the name of one row, in the first column",
            lines.first().map_or(1, |line| line.number),
            lines.last().map_or(1, |line| line.number),
        ))
    }
}
