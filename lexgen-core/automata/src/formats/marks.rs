//! The marks on a state's name that make it start or accept.

const START: [&str; 4] = ["->", "→", "-->", "⟶"];
/// Markdown wants a backslash before a star.
const ACCEPT: [&str; 3] = ["*", r"\*", "∗"];

/// Printed tables have names that begin with these, so they are marks only in a table that cannot
/// be read otherwise. Each comes with its usual spelling, and before any that begins it.
pub(super) const RARE: [(&str, &str); 13] = [
    ("<->", "->*"),
    ("↔", "->*"),
    ("⟷", "->*"),
    ("⇄", "->*"),
    ("⇆", "->*"),
    ("<-", "*"),
    ("←", "*"),
    ("⟵", "*"),
    ("=>", "->"),
    ("⇒", "->"),
    ("➔", "->"),
    ("▶", "->"),
    (">", "->"),
];

/// After a name these are marks if the cells leave them out, and else part of the name.
const TRAILING_STARS: [&str; 2] = ["*", "∗"];
/// These work in the same way, but many ordinary names end in them too.
const TRAILING_WORDS: [&str; 7] = ["(F)", "(f)", "(final)", "(accept)", "(accepting)", "F", "+"];

/// A name, and the marks in front of it.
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
            head = match (after(&START), after(&ACCEPT)) {
                (Some(rest), _) => Self { start: true, name: rest.trim_start(), ..head },
                (_, Some(rest)) => Self { accepting: true, name: rest.trim_start(), ..head },
                _ => return head,
            };
        }
    }

    /// All of `cell` that stands before the name.
    pub fn marks(cell: &str) -> &str {
        &cell[..cell.trim_end().len() - Head::of(cell).name.len()]
    }
}

fn stem<'a>(name: &'a str, marks: &[&str]) -> Option<&'a str> {
    let stem = marks.iter().find_map(|mark| name.strip_suffix(mark))?.trim_end();
    (!stem.is_empty() && !stem.ends_with('\\')).then_some(stem)
}

/// `q1` for `q1*`. An escaped star is no mark.
pub(super) fn before_star(name: &str) -> Option<&str> {
    stem(name, &TRAILING_STARS)
}

/// `q1` for `q1F`.
pub(super) fn before_word(name: &str) -> Option<&str> {
    stem(name, &TRAILING_WORDS)
}

/// `q1` for `(q1)` or `((q1))`, which stand for a double circle. A pair such as `(p,q)` is a name.
pub(super) fn in_parentheses(name: &str) -> Option<&str> {
    let inside = name.strip_prefix('(')?.strip_suffix(')')?;
    let stem = inside.trim_start_matches('(').trim_end_matches(')').trim();
    (!stem.is_empty() && !stem.contains([',', '(', ')'])).then_some(stem)
}

/// `q1` for `←q1`, or for any other rare mark that makes a state accept.
pub(super) fn after_rare_accept(name: &str) -> Option<&str> {
    let mut accepting = RARE.iter().filter(|(_, usual)| usual.ends_with('*'));
    accepting.find_map(|(mark, _)| name.strip_prefix(mark)).filter(|rest| !rest.is_empty())
}
