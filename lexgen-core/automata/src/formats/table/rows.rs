//! From the cells of a table to states and moves.

use super::cells::{States, unescape};
use super::grid::filled;
use super::header::{Row, Table};
use super::notes::mentioned;
use crate::automaton::Move;
use crate::builder::{Draft, SetId};
use crate::chars::CharSet;
use crate::formats::declaration::{Declaration, Part};
use crate::formats::lines::Line;
use crate::formats::marks;
use crate::formats::signs::{is_epsilon, loose_name, may_be_epsilon, read_as_symbol};
use crate::lookalikes::is_likely_epsilon;
use crate::names::cited;
use crate::reading::Warnings;
use crate::{Automaton, Error, Reading};
use lexgen_compile::automata::StateId;
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

/// A title or a note that says this is about the states that accept.
const ACCEPTING_PHRASES: [&str; 7] = [
    "final state",
    "is final",
    "are final",
    "accepting state",
    "accept state",
    "is accepting",
    "are accepting",
];

const NONE_ACCEPTS: &str = "no state accepts; put `*` before a name, or above the table \
    `F = {q1}`, or for none `F = {}`";
const EMPHASIS_ACCEPTS: &str = "the states in bold or in parentheses are read as accepting, \
    since no row has `*`; for none write `F = {}`";

impl Table<'_> {
    pub fn read(mut self) -> Result<Reading, Error> {
        let notes = self.take_notes();
        let mut reader =
            Reader { table: &self, draft: Draft::default(), warnings: Warnings::default() };
        let columns = reader.columns()?;
        reader.add_states()?;
        let names = reader.draft.names.clone();
        let states = States::new(&names);
        let beside = [self.titles, &notes].concat();
        reader.obey(&beside, &states)?;
        reader.add_moves(&columns, &states)?;
        reader.warn_of_marks_in_names();
        let missing = "no start state below this header: mark one row with `->`";
        let start = reader.draft.start.ok_or_else(|| Error::on_line(self.header_line, missing))?;
        let Reader { mut draft, mut warnings, .. } = reader;
        if !draft.any_accepts() {
            let is_printed = self.is_as_printed(&draft.clone().finish(start)?);
            if let Some(line) = self.lost_marks(is_printed, &beside) {
                // Emphasis on every name sets no state apart.
                if !is_printed && !self.rows.iter().all(Row::is_emphasized) {
                    draft.accepting = self.rows.iter().map(Row::is_emphasized).collect();
                }
                warnings
                    .add(line, if draft.any_accepts() { EMPHASIS_ACCEPTS } else { NONE_ACCEPTS });
            }
        }
        Ok(warnings.about(draft.finish(start)?))
    }

    /// Whether the rows are exactly those that we print for `automaton`.
    fn is_as_printed(&self, automaton: &Automaton) -> bool {
        let typed = self.rows.iter().map(|row| row.line.text);
        super::write(automaton).is_ok_and(|ours| ours.lines().skip(1).eq(typed))
    }

    /// The line on which the writer may have marked accepting states in a way that we do not know.
    /// There are many such ways, so only `F = {}` or a table as we print it is trusted to have none.
    fn lost_marks(&self, is_printed: bool, beside: &[Line<'_>]) -> Option<usize> {
        let mut declarations = beside.iter().flat_map(|line| Declaration::all(line.text));
        if declarations.any(|declaration| declaration.part == Part::Accepting) {
            return None;
        }
        let speaks_of_accepting = |line: &&Line<'_>| {
            let text = line.text.to_lowercase();
            ACCEPTING_PHRASES.iter().any(|phrase| text.contains(phrase)) || text.contains("= {")
        };
        let hint = beside.iter().find(speaks_of_accepting).map(|line| line.number);
        hint.or((!is_printed).then_some(self.header_line))
    }
}

/// The state with the id n comes from row n.
struct Reader<'t> {
    table: &'t Table<'t>,
    draft: Draft,
    warnings: Warnings,
}

impl Reader<'_> {
    /// What each column reads.
    fn columns(&mut self) -> Result<Vec<Option<SetId>>, Error> {
        let Table { header, header_line, unsure_corner, .. } = self.table;
        if let Some(first) = unsure_corner {
            let meaning = if *first == header[0] { "a symbol" } else { "the corner" };
            self.warnings.add(*header_line, format!(
                "{} is read as {meaning}, though no row shows which it is; begin the header with `δ` as its corner",
                cited(first)
            ));
        }
        let mut columns = Vec::new();
        let mut seen = HashSet::new();
        for cell in header {
            let set = CharSet::parse(cell).filter(|_| !is_epsilon(cell));
            if !seen.insert(set.clone()) {
                return Err(Error::on_line(
                    *header_line,
                    format!("the header has {} twice", cited(cell)),
                ));
            }
            columns.push(set.map(|set| self.draft.mention(set)));
        }
        let alphabet = self.draft.alphabet();
        let has_epsilon = columns.iter().any(Option::is_none);
        for (cell, column) in header.iter().zip(&columns) {
            if let (Ok(c), Some(_)) = (cell.parse(), column)
                && (may_be_epsilon(cell) || !has_epsilon && is_likely_epsilon(c, &alphabet))
            {
                self.warnings.add(*header_line, read_as_symbol(&format!("the column `{c}`"), c));
            }
        }
        Ok(columns)
    }

    fn add_states(&mut self) -> Result<(), Error> {
        let rows = &self.table.rows;
        let stem_of = self.trailing_marks();
        let mut lines = HashMap::new();
        for row in rows {
            self.check_width(row)?;
            let head = row.head();
            let stem = stem_of(head.name).filter(|_| !head.accepting);
            let name = unescape(stem.unwrap_or(head.name));
            let state = self.draft.add_state(&*name, head.accepting || stem.is_some());
            if let Some(first) = lines.insert(name.clone(), row.line.number) {
                return Err(row.error_at(format!(
                    "the state {} already has a row, on line {first}",
                    cited(&name)
                )));
            } else if head.start
                && let Some(first) = self.draft.start.replace(state)
            {
                let first = rows[first.index()].line.number;
                return Err(row.error_at(format!(
                    "{} is a second start state, after the one on line {first}",
                    cited(&name)
                )));
            }
        }
        Ok(())
    }

    /// Gives the function that takes an accepting mark off the end of a name. `q1*`, `q1F` and
    /// `(q1)` have such a mark if some cell says `q1`, and no row has that name.
    fn trailing_marks(&self) -> fn(&str) -> Option<&str> {
        let rows = &self.table.rows;
        // A table whose cells can all be read as they are has no such marks.
        let unknown = LazyCell::new(|| {
            let names: Vec<_> = rows.iter().map(Row::name).collect();
            let states = States::new(&names);
            let cells = rows.iter().flat_map(|row| &row.cells[1..]);
            let mut unknown = mentioned(cells.filter(|cell| states.targets(cell).is_err()));
            for name in &names {
                unknown.remove(&loose_name(name));
            }
            unknown
        });
        let in_use = |stem_of: fn(&str) -> Option<&str>| {
            let mut stems = rows.iter().filter_map(|row| stem_of(row.head().name));
            stems.any(|stem| unknown.contains(&loose_name(&unescape(stem))))
        };
        if in_use(marks::before_star) {
            marks::before_star
        } else if rows.iter().all(|row| !row.head().accepting) && in_use(marks::before_word) {
            marks::before_word
        } else if in_use(marks::in_parentheses) {
            marks::in_parentheses
        } else {
            |_| None
        }
    }

    fn check_width(&self, row: &Row<'_>) -> Result<(), Error> {
        let Table { header, header_line, separator, .. } = self.table;
        let cells = &filled(&row.cells)[1..];
        let has_mark = cells.iter().any(|cell| matches!(&**cell, "*" | "F" | "(F)" | "←"));
        let (amount, hint) = if row.head().name.is_empty() {
            return Err(row.error_at("the row has no state name".into()));
        } else if cells.len() > header.len() && has_mark {
            ("many", "`*` before its name makes a state accept")
        } else if cells.len() > header.len() {
            ("many", "a set is {p,q}")
        } else if cells.len() < header.len() && !separator.keeps_empty_cells() {
            ("few", "no move is `-`")
        } else {
            return Ok(());
        };
        Err(row.error_at(format!(
            "the row of {} has too {amount} cells: {}, where the header on line {header_line} has {} ({hint})",
            cited(&row.name()),
            cells.len(),
            header.len()
        )))
    }

    /// Follows `start: q0` and `F = {q1}` in a table with no marks of that kind. Marks win over them.
    fn obey(&mut self, lines: &[Line<'_>], states: &States<'_>) -> Result<(), Error> {
        let has_stars = self.draft.any_accepts();
        for line in lines {
            let error = |cause: String| Error::on_line(line.number, cause);
            for Declaration { part, value } in Declaration::all(line.text) {
                let (has_marks, mark) = match part {
                    Part::Start => (self.draft.start.is_some(), "->"),
                    Part::Accepting => (has_stars, "*"),
                    Part::States | Part::Alphabet => continue,
                };
                let is_marked = |state: StateId| match part {
                    Part::Start => self.draft.start == Some(state),
                    _ => self.draft.accepting[state.index()],
                };
                match states.targets(&value.replace(" and ", ",")) {
                    Ok(named) if has_marks && !named.iter().all(|one| is_marked(one.state)) => {
                        let message = format!(
                            "this line differs from the rows marked `{mark}`, and is passed over"
                        );
                        self.warnings.add(line.number, message);
                    }
                    // As in "Accepting states: marked with *".
                    _ if has_marks => {}
                    Err(name) => return Err(error(unknown_state(name, ""))),
                    Ok(named) if part == Part::Accepting => {
                        named.iter().for_each(|one| self.draft.accept(one.state))
                    }
                    Ok(named) => {
                        for one in named {
                            self.draft.start_in(one.state).map_err(error)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn add_moves(&mut self, columns: &[Option<SetId>], states: &States<'_>) -> Result<(), Error> {
        for (row, from) in self.table.rows.iter().zip((0..).map(StateId)) {
            for ((cell, &on), heading) in row.cells[1..].iter().zip(columns).zip(&self.table.header)
            {
                let unknown =
                    |name| row.error_at(unknown_state(name, &format!(" under {}", cited(heading))));
                for target in states.targets(cell).map_err(unknown)? {
                    if target.starred && !self.draft.accepting[target.state.index()] {
                        let name = cited(&self.draft.names[target.state.index()]);
                        return Err(row.error_at(format!(
                            "{name} is marked as accepting under {}, but its own row has no `*` in front",
                            cited(heading)
                        )));
                    }
                    self.draft.moves.push(Move { from, on, to: target.state });
                }
            }
        }
        Ok(())
    }

    /// Warns of each name that was read whole, and seems to hold a mark.
    fn warn_of_marks_in_names(&mut self) {
        let none_accepts = !self.draft.any_accepts();
        for (row, name) in self.table.rows.iter().zip(&self.draft.names) {
            let typed = row.head().name;
            let trailing =
                marks::before_star(typed).or(marks::before_word(typed).filter(|_| none_accepts));
            let Some(stem) = trailing.or(marks::after_rare_accept(typed)) else { continue };
            let escaped = super::write::spell(name, none_accepts);
            if *name == row.name() && escaped != typed {
                self.warnings.add(row.line.number, format!(
                    "{} is read as a name, not as a mark; write {} for an accepting state, and {} for that name",
                    cited(typed),
                    cited(&format!("*{stem}")),
                    cited(&escaped)
                ));
            }
        }
    }
}

fn unknown_state(name: &str, place: &str) -> String {
    format!("unknown state {}{place}: no row has that name", cited(name))
}
