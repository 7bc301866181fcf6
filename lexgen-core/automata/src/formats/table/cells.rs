//! What one cell of a table says.

use crate::formats::marks::{self, Head};
use crate::formats::signs::{inside_braces, is_no_move, items, loose_name};
use lexgen_compile::automata::StateId;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;

/// Undoes `\u{…}` and a backslash before punctuation. Any other backslash is itself.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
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

/// A cell without Markdown's bold, which opens among the marks or right after them. A name such
/// as `a**` keeps its stars.
pub(super) fn unbold(cell: Cow<'_, str>) -> Cow<'_, str> {
    let marks = Head::marks(&cell);
    let mut openings = marks.char_indices().map(|(at, _)| cell.split_at(at));
    let opening = openings.find(|(before, rest)| rest.starts_with("**") && !before.ends_with('\\'));
    match opening {
        Some((before, rest)) if rest[2..].contains("**") => {
            format!("{before}{}", rest.replace("**", "")).into()
        }
        _ => cell,
    }
}

/// The states of a table, by name.
pub(super) struct States<'a> {
    exact: HashMap<&'a str, StateId>,
    /// By their loose names, with `None` where two share one.
    loose: OnceCell<HashMap<String, Option<StateId>>>,
    names: &'a [String],
}

/// A state that a cell names.
pub(super) struct Target {
    pub state: StateId,
    /// Whether the cell marks it as accepting.
    pub starred: bool,
}

impl<'a> States<'a> {
    pub fn new(names: &'a [String]) -> Self {
        let exact = names.iter().map(String::as_str).zip((0..).map(StateId)).collect();
        Self { exact, loose: OnceCell::new(), names }
    }

    /// The one state that `text` names.
    pub fn one(&self, text: &str) -> Option<StateId> {
        let name = unescape(text);
        let by_loose_name = || {
            let mut all = HashMap::new();
            for (name, id) in self.names.iter().zip((0..).map(StateId)) {
                all.entry(loose_name(name)).and_modify(|both| *both = None).or_insert(Some(id));
            }
            all
        };
        let loose = || *self.loose.get_or_init(by_loose_name).get(&loose_name(&name))?;
        self.exact.get(&*name).copied().or_else(loose)
    }

    /// The same, where `text` may repeat the marks of the state's row.
    fn marked(&self, text: &str) -> Option<Target> {
        let found = |name, starred| Some(Target { state: self.one(name)?, starred });
        let head = Head::of(text);
        found(text, false).or_else(|| found(head.name, head.accepting)).or_else(|| {
            let stems = [marks::before_star, marks::after_rare_accept, marks::in_parentheses];
            found(stems.iter().find_map(|stem_of| stem_of(head.name))?, true)
        })
    }

    /// The states in a cell, or the name that no row has. A row's name wins over a set.
    pub fn targets<'c>(&self, cell: &'c str) -> Result<Vec<Target>, &'c str> {
        let cell = cell.trim();
        if matches!(cell, "" | "-") {
            return Ok(Vec::new());
        } else if let Some(target) = self.marked(cell) {
            return Ok(vec![target]);
        }
        let inside = inside_braces(cell).unwrap_or(cell);
        if is_no_move(inside.trim()) && self.one(inside.trim()).is_none() {
            return Ok(Vec::new());
        }
        let mut targets = Vec::new();
        for member in items(inside, |c| c == ',').into_iter().filter(|member| !member.is_empty()) {
            if let Some(target) = self.marked(member) {
                targets.push(target);
                continue;
            }
            for name in items(member, |c| c == ';' || c.is_whitespace()) {
                if !name.is_empty() {
                    // Where rows are named by sets, the whole cell is the likelier mistake.
                    let blamed = if self.names[0].starts_with('{') { cell } else { name };
                    targets.push(self.marked(name).ok_or(blamed)?);
                }
            }
        }
        Ok(targets)
    }
}
