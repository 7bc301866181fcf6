//! Printing a table so that it reads back as the same automaton, whatever its names and symbols.

use super::cells::States;
use crate::chars::{CharSet, escaped, is_disruptive};
use crate::formats::lines::is_rule;
use crate::formats::marks::{self, Head};
use crate::formats::signs::{end_of_item, may_be_epsilon};
use crate::limits::check_bytes;
use crate::lookalikes::is_likely_epsilon;
use crate::names::braced;
use crate::{Automaton, Error};
use lexgen_compile::automata::StateId;
use unicode_width::UnicodeWidthStr;

/// One huge cell should not push all the others apart.
const MAX_PADDED: usize = 80;

pub(in crate::formats) fn write(automaton: &Automaton) -> Result<String, Error> {
    let alphabet = CharSet::union(automaton.alphabet.sets());
    let column = |(set, on): &(CharSet, _)| (heading(set, &alphabet), Some(*on));
    let mut columns: Vec<_> = automaton.alphabet.columns().iter().map(column).collect();
    if columns.is_empty() || automaton.nfa.states.iter().any(|moves| !moves.epsilons.is_empty()) {
        columns.push(("eps".into(), None));
    }
    let none_accepts = automaton.accepting().next().is_none();
    let spelled: Vec<_> = automaton.states().map(|name| spell(name, none_accepts)).collect();
    let alone: Vec<_> = spelled.iter().map(|name| quote(name, has_loose_comma(name))).collect();
    let states = std::cell::LazyCell::new(|| States::new(&automaton.names));

    let header =
        [String::new()].into_iter().chain(columns.iter().map(|(heading, _)| heading.clone()));
    let mut rows = vec![header.collect::<Vec<_>>()];
    let mut bytes = 0;
    let both = automaton.is_final(automaton.start);
    for state in automaton.ids() {
        let marks = match (state == automaton.start, automaton.is_final(state)) {
            (true, true) => "->*",
            (true, false) => "->",
            (false, true) => "*",
            (false, false) => "",
        };
        let mut row = vec![format!("{marks:0$} {1}", 2 + usize::from(both), alone[state.index()])];
        for &(_, on) in &columns {
            let cell = match automaton.targets(state, on).collect::<Vec<_>>()[..] {
                [] => "-".into(),
                [only] => alone[only.index()].clone(),
                ref several => set(several, &spelled, &states),
            };
            bytes += cell.len() + size_of::<String>();
            check_bytes("the output", bytes)?;
            row.push(cell);
        }
        rows.push(row);
    }
    align(&rows)
}

fn align(rows: &[Vec<String>]) -> Result<String, Error> {
    let width = |cell: &String| if cell.is_ascii() { cell.len() } else { cell.width() };
    let widest =
        |index: usize| rows.iter().map(|row| width(&row[index])).filter(|&w| w <= MAX_PADDED).max();
    let widths: Vec<_> = (0..rows[0].len()).map(|index| widest(index).unwrap_or(0)).collect();
    let mut out = String::new();
    for row in rows {
        let mut padding = 0;
        for (cell, column) in row.iter().zip(&widths) {
            out += &" ".repeat(padding);
            out += cell;
            padding = column.saturating_sub(width(cell)) + 2;
        }
        out.push('\n');
        check_bytes("the output", out.len())?;
    }
    Ok(out)
}

fn heading(set: &CharSet, alphabet: &CharSet) -> String {
    let text = match set.only().filter(|&c| !is_likely_epsilon(c, alphabet)).map(|c| escaped(c, ""))
    {
        Some(text) if !may_be_epsilon(&text) && !Head::of(&text).start => text,
        _ => set.class(),
    };
    quote(&text, text.contains(','))
}

/// Puts a cell in CSV quotes if anything in it could part cells.
fn quote(cell: &str, comma: bool) -> String {
    match comma || cell.contains([' ', '"', ';', '|']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.into(),
    }
}

fn has_loose_comma(name: &str) -> bool {
    end_of_item(name, |c| c == ',') != Some(name.len())
}

/// Escapes whatever in a name would be taken for a mark, a bracket, padding or a rule.
pub(super) fn spell(name: &str, none_accepts: bool) -> String {
    let depth = |depth: usize, byte| match byte {
        b'{' | b'(' | b'[' => Some(depth + 1),
        b'}' | b')' | b']' => depth.checked_sub(1),
        _ => Some(depth),
    };
    // Escaping one bracket of a pair would leave the other open.
    let balanced = name.bytes().try_fold(0, depth) == Some(0)
        && !(name.ends_with(')') && marks::before_word(name).is_some());
    let misleads = name == "-"
        || Head::of(name).name.len() < name.trim().len()
        || is_rule(name)
        || marks::after_rare_accept(name).is_some();
    let ends_in_mark =
        name.ends_with(['*', '∗']) || (none_accepts && marks::before_word(name).is_some());
    if balanced
        && !misleads
        && !ends_in_mark
        && name.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\')
    {
        return name.into();
    }
    let mut spelled = String::new();
    for (at, c) in name.char_indices() {
        let is_last = at + c.len_utf8() == name.len();
        if is_disruptive(c)
            || (at == 0 && misleads)
            || (c == ' ' && (at == 0 || is_last))
            || (is_last && ends_in_mark && !"*+".contains(c))
        {
            spelled.extend(c.escape_unicode());
            continue;
        } else if c == '\\' || (is_last && ends_in_mark) || (!balanced && "{}()[]".contains(c)) {
            spelled.push('\\');
        }
        spelled.push(c);
    }
    spelled
}

fn set(members: &[StateId], spelled: &[String], states: &States<'_>) -> String {
    let member = |state: &StateId| {
        let name = &spelled[state.index()];
        if has_loose_comma(name) { name.replace(',', r"\,") } else { name.clone() }
    };
    let mut cell = braced(members.iter().map(member));
    // A row's name wins over a set, so a set that is spelled like one gets a trailing comma.
    while states.one(&cell).is_some() {
        cell.insert(cell.len() - 1, ',');
    }
    quote(&cell, false)
}
