//! The layout of attributes, heads of rules and types: words, signs and lists in brackets.

use super::printer::{Gap, Printer};
use super::tokens::{Kind, Token, is_trailing_comma};

/// Whether a list that takes several lines gets a comma after its last element.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    Added,
    /// The macro behind an attribute need not accept one.
    Kept,
}

impl Printer<'_> {
    /// Writes the tokens up to the index `end`, with `reserve` columns to follow them. A list that
    /// does not fit gets a line for each element.
    pub fn plain(&mut self, end: usize, reserve: usize, commas: Commas) {
        let first = self.upcoming();
        while self.upcoming() < end {
            let index = self.upcoming();
            self.lead(if index == first { Gap::Tight } else { self.gap_before(index) });
            let close = self.tokens[index].last;
            if !self.opens_list(index) {
                self.put(Gap::Tight);
            } else if !self.attempt(reserve + usize::from(close + 1 < end), Self::flat_list) {
                self.broken_list(commas);
            }
        }
    }

    fn code_before(&self, index: usize) -> &Token<'_> {
        self.tokens[..index].iter().rfind(|token| token.is_code()).unwrap_or(&self.tokens[0])
    }

    /// Whether a trailing comma means nothing in this bracket, as it does in the tuple `(T,)`.
    fn opens_list(&self, index: usize) -> bool {
        matches!(self.tokens[index].text, "(" | "{") && is_name(self.code_before(index))
    }

    fn flat_list(&mut self) {
        let mut open = vec![self.upcoming()];
        self.put(Gap::Tight);
        while let Some(&innermost) = open.last() {
            if is_trailing_comma(self.tokens, self.upcoming()) && self.opens_list(innermost) {
                self.drop_comma();
            }
            let index = self.upcoming();
            match self.tokens[index].kind {
                Kind::Open => open.push(index),
                Kind::Close => drop(open.pop()),
                _ => {}
            }
            self.put(self.gap_before(index));
        }
    }

    fn broken_list(&mut self, commas: Commas) {
        let open = self.upcoming();
        let close = self.tokens[open].last;
        let is_minor = |token: &Token<'_>| token.kind == Kind::Literal || token.text == ",";
        if self.tokens[open + 1..close].iter().all(is_minor) {
            return self.flat_list();
        }
        let (indent, inner) = (self.progress.indent, self.deeper());
        let hanging = std::mem::replace(&mut self.hanging, inner + self.style.tab_spaces);
        self.put(Gap::Tight);
        while self.upcoming() < close {
            self.lead(Gap::Line(inner));
            self.attributes(inner, close);
            self.plain(self.element_end(close), 1, commas);
            self.comma(commas == Commas::Added);
        }
        self.put(Gap::Closing(indent));
        self.hanging = hanging;
    }

    /// The index of the comma that ends the next element of a list, or else `close`.
    fn element_end(&self, close: usize) -> usize {
        let (mut index, mut angles) = (self.upcoming(), 0_usize);
        while index < close && (self.tokens[index].text != "," || angles > 0) {
            match self.tokens[index].text {
                "<" => angles += 1,
                ">" => angles = angles.saturating_sub(1),
                _ => {}
            }
            index = self.tokens[index].last + 1;
        }
        index
    }

    /// Gives each attribute that comes next, before the index `end`, a line.
    pub fn attributes(&mut self, indent: usize, end: usize) {
        while let Some(close) = self.attribute_at(self.upcoming()).filter(|close| close + 1 < end) {
            self.plain(close + 1, 0, Commas::Kept);
            self.lead(Gap::Line(indent));
        }
    }

    /// The index of the `]` of the attribute that starts at `index`, if one does.
    pub fn attribute_at(&self, index: usize) -> Option<usize> {
        let mut code = self.tokens[index..].iter().filter(|token| token.is_code());
        let (hash, bracket) = (code.next()?, code.next()?);
        (hash.text == "#" && bracket.text == "[").then_some(bracket.last)
    }

    /// Two signs that might make one operator keep the gap that they have.
    fn gap_before(&self, index: usize) -> Gap {
        let (last, next) = (self.code_before(index), &self.tokens[index]);
        let both_signs = last.kind == Kind::Sign && next.kind == Kind::Sign;
        let is_spaced = match (last.text, next.text) {
            ("{", "}") => false,
            ("{", _) | (_, "{" | "}") => true,
            (":", ":" | "::") | ("::", ":") => true,
            ("(" | "[" | "#" | "::", _) | (_, ")" | "]" | "," | ";" | ":") => false,
            ("," | ";" | ":" | "->" | "=>", _) | (_, "->" | "=>") => true,
            ("=", next) if next != "=" => true,
            (">", ">") | ("&", "&") | ("<", "&") if !next.space.is_empty() => false,
            _ if both_signs => !next.space.is_empty(),
            ("+", _) | (_, "=" | "+") => true,
            (_, "(" | "<" | "!" | "::") if is_name(last) => false,
            ("!" | "&" | "<", _) | (_, ">") => false,
            _ if last.kind == Kind::Sign || next.kind == Kind::Sign => !next.space.is_empty(),
            _ => true,
        };
        if is_spaced { Gap::Space } else { Gap::Tight }
    }
}

/// Whether this is a word that arguments can follow, which a type follows otherwise.
fn is_name(token: &Token<'_>) -> bool {
    let before_type = ["as", "const", "dyn", "impl", "in", "mut"];
    token.kind == Kind::Word && !token.text.starts_with('\'') && !before_type.contains(&token.text)
}
