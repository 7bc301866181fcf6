//! Lines such as `start: q0` and `F = {q1}`, in a list of moves or beside a table.

use super::signs::end_of_item;

/// A part of the five-tuple.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    States,
    Alphabet,
    Start,
    Accepting,
}

/// A part, and what it is said to be.
pub(super) struct Declaration<'a> {
    pub part: Part,
    pub value: &'a str,
}

impl<'a> Declaration<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (key, value) = text.split_once([':', '='])?;
        let is_equation = text[key.len()..].starts_with('=');
        let key = key.trim_matches(|c: char| c.is_whitespace() || "*$#-•\"|,;".contains(c));
        let lower = key.to_lowercase();
        let noun = ["states", "state(s)", "state"].iter().find_map(|noun| lower.strip_suffix(noun));
        let part = match (key, noun.unwrap_or(&lower).trim_end_matches([' ', '_', '-'])) {
            ("Q", _) => Part::States,
            (_, "") if lower == "states" => Part::States,
            ("Σ" | "∑", _) | (_, "alphabet" | "sigma" | "symbols" | "inputs") => Part::Alphabet,
            ("s" | "q0" | "q₀" | "q_0", _) if is_equation => Part::Start,
            (_, "start" | "starting" | "initial") => Part::Start,
            ("F", _) | (_, "final" | "finals" | "accept" | "accepting") => Part::Accepting,
            // As in "an NFA with F = {q1}".
            _ if key.ends_with(" F") && is_equation && value.trim_start().starts_with('{') => {
                Part::Accepting
            }
            _ => return None,
        };
        // A spreadsheet or Markdown may have put the line in a cell.
        let filler = |c: char| c.is_whitespace() || ",;|\"".contains(c);
        let value = value.trim_start_matches("** ").trim_matches(filler);
        let is_sentence = part != Part::Alphabet || value.ends_with("}.");
        Some(Self { part, value: if is_sentence { value.trim_end_matches('.') } else { value } })
    }

    /// All that one line declares.
    pub fn all(line: &'a str) -> impl Iterator<Item = Self> {
        // Within other text only an equation counts: "closure of p,F: {}" is about a state.
        let declares = Self::parse(line).is_some();
        let begins =
            |piece: &str| (declares || piece.contains('=')) && Declaration::parse(piece).is_some();
        statements(line, begins).into_iter().filter_map(Self::parse)
    }
}

/// Cuts a line at each comma or semicolon after which a statement `begins`.
pub(super) fn statements(line: &str, begins: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut statements = Vec::new();
    let mut start = 0;
    let mut at = 0;
    while at < line.len() {
        let rest = &line[at..];
        let length = end_of_item(rest, |c| c == ',' || c == ';').unwrap_or(rest.len());
        if at > 0 && begins(&rest[..length]) {
            statements.push(&line[start..at - 1]);
            start = at;
        }
        at += length + 1;
    }
    statements.push(&line[start..]);
    statements
}
