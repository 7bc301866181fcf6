//! What one cell of a table says.

use crate::automata::raw::StateId;
use crate::chars::CharSet;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;

const START_MARKS: [&str; 4] = ["->", "→", "-->", "⟶"];
/// Markdown wants a backslash before a star.
const ACCEPT_MARKS: [&str; 3] = ["*", r"\*", "∗"];
const EPSILONS: [&str; 6] = ["eps", "ε", "λ", "ϵ", "epsilon", "lambda"];
/// These mean no move unless a row has that name. A plain `-` always does.
const NO_MOVES: [&str; 6] = ["∅", "Ø", "ø", "–", "—", "−"];

/// The first cell of a row.
#[derive(Default)]
pub(super) struct Head<'a> {
    pub start: bool,
    pub accepting: bool,
    pub name: &'a str,
}

impl<'a> Head<'a> {
    pub fn of(cell: &'a str) -> Self {
        let mut head = Self { name: cell.trim(), ..Self::default() };
        loop {
            let after = |marks: &[&str]| marks.iter().find_map(|mark| head.name.strip_prefix(mark));
            head = match (after(&START_MARKS), after(&ACCEPT_MARKS)) {
                (Some(rest), _) => Self { start: true, name: rest.trim_start(), ..head },
                (_, Some(rest)) => Self { accepting: true, name: rest.trim_start(), ..head },
                _ => return head,
            };
        }
    }
}

/// What a cell of the header stands for: some characters, or with `Some(None)` epsilon.
pub(super) fn column(cell: &str) -> Option<Option<CharSet>> {
    let is_epsilon = EPSILONS.iter().any(|name| name.eq_ignore_ascii_case(cell));
    if is_epsilon { Some(None) } else { CharSet::parse(cell).map(Some) }
}

/// Where the first `separator` stands that is neither escaped nor in brackets, or else the end.
/// `None` if a bracket is left open.
pub(super) fn end_of_item(text: &str, separator: impl Fn(char) -> bool) -> Option<usize> {
    let (mut depth, mut escaped) = (0_usize, false);
    for (at, c) in text.char_indices() {
        match c {
            _ if escaped && c.is_ascii_punctuation() => {}
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth == 0 && separator(c) => return Some(at),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    (depth == 0).then_some(text.len())
}

fn items(mut text: &str, separator: impl Fn(char) -> bool + Copy) -> Vec<&str> {
    let mut items = Vec::new();
    loop {
        let (item, rest) = text.split_at(end_of_item(text, separator).unwrap_or(text.len()));
        items.push(item.trim());
        let Some(rest) = rest.strip_prefix(separator) else { return items };
        text = rest;
    }
}

/// Undoes `\u{…}` and a backslash before punctuation. Any other backslash is itself.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        let numbered = after.strip_prefix("u{").and_then(|number| {
            let (digits, after) = number.split_at(number.find(|c: char| !c.is_ascii_hexdigit())?);
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, after.strip_prefix('}')?))
        });
        let punctuation =
            after.chars().next().filter(char::is_ascii_punctuation).map(|c| (c, &after[1..]));
        let (c, after) = numbered.or(punctuation).unwrap_or(('\\', after));
        plain += before;
        plain.push(c);
        rest = after;
    }
    (plain + rest).into()
}

fn inside_braces(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

/// The states of a table, by name.
pub(super) struct States<'a> {
    exact: HashMap<&'a str, StateId>,
    /// For `{q1, q0}` where the row says `{q0,q1}`.
    loose: OnceCell<HashMap<String, StateId>>,
    names: &'a [String],
}

fn loose_name(name: &str) -> Option<String> {
    let tight = || name.split_whitespace().collect::<String>();
    match inside_braces(name) {
        Some(inside) => {
            let mut members = items(inside, |c| c == ',');
            members.sort_unstable();
            Some(format!("{{{}}}", members.join(",")))
        }
        None => name.starts_with(['(', '[']).then(tight),
    }
}

impl<'a> States<'a> {
    pub fn new(names: &'a [String]) -> Self {
        let exact = names.iter().map(String::as_str).zip((0..).map(StateId)).collect();
        Self { exact, loose: OnceCell::new(), names }
    }

    /// The one state that `text` names.
    pub fn one(&self, text: &str) -> Option<StateId> {
        let name = unescape(text);
        self.exact.get(&*name).copied().or_else(|| {
            let key = loose_name(&name)?;
            let all = || {
                self.names
                    .iter()
                    .zip(0..)
                    .filter_map(|(name, id)| Some((loose_name(name)?, StateId(id))))
            };
            self.loose.get_or_init(|| all().collect()).get(&key).copied()
        })
    }

    /// The states in a cell, or the name that no row has. A row's name wins over a set.
    pub fn targets<'c>(&self, cell: &'c str) -> Result<Vec<StateId>, &'c str> {
        let cell = cell.trim();
        if matches!(cell, "" | "-") {
            return Ok(Vec::new());
        } else if let Some(state) = self.one(cell) {
            return Ok(vec![state]);
        } else if NO_MOVES.contains(&cell) {
            return Ok(Vec::new());
        }
        let mut targets = Vec::new();
        for member in items(inside_braces(cell).unwrap_or(cell), |c| c == ',') {
            if let Some(state) = self.one(member) {
                targets.push(state);
                continue;
            }
            for name in items(member, |c| c == ';' || c.is_whitespace()) {
                if !name.is_empty() {
                    // Where rows are named by sets, the whole cell is the likelier mistake.
                    let blamed = if self.names[0].starts_with('{') { cell } else { name };
                    targets.push(self.one(name).ok_or(blamed)?);
                }
            }
        }
        Ok(targets)
    }
}
