//! Character classes, and `{-}` and `{+}` between them.

use super::Read;
use super::cursor::text_of;
use super::pasting::Pasting;
use crate::regex::{Class, spell_byte};
use crate::remark::Remark;
use std::collections::BTreeSet;

const UNCLOSED: &str = "this `[` is never closed";
const NOTHING: &str = r"[^\x00-\xFF]";

/// A class as flex keeps it: what is listed, and whether it matches the other bytes instead.
#[derive(Default)]
pub(super) struct Listed {
    bytes: BTreeSet<u8>,
    /// What stands between the brackets in the syntax of `re`, without the `^`.
    spelling: String,
    is_negated: bool,
    /// The spelling is a difference, which needs brackets inside another class.
    is_difference: bool,
    /// The first character in it that is several bytes long, and so several members.
    pub multibyte: Option<char>,
}

impl Listed {
    /// Reads from `[` to `]`.
    pub fn read(text: &mut Pasting<'_>, any_case: bool) -> Read<Self> {
        text.take();
        let mut class = Self { is_negated: text.eat("^"), ..Self::default() };
        // The first character stands for itself, even `]` or `-`.
        class.item(text, any_case)?;
        while !text.eat("]") {
            if sees_range_sign(text) {
                let message = "this `-` is not between two characters; put it last, or write `\\-`";
                return Err(text.mistake(message));
            }
            class.item(text, any_case)?;
        }
        Ok(class)
    }

    fn item(&mut self, text: &mut Pasting<'_>, any_case: bool) -> Read<()> {
        if let Some(name) = posix_name(text) {
            text.skip("[::]".len() + name.len());
            let unknown = || text.mistake(format!("there is no class `[:{name}:]`"));
            return self.add_posix(&name, any_case).ok_or_else(unknown);
        }
        self.multibyte = self.multibyte.or(text.multibyte_character());
        let first = text.character(UNCLOSED)?;
        let mut last = first;
        if sees_range_sign(text) {
            text.take();
            if sees_range_sign(text) || posix_name(text).is_some() {
                return Err(text.mistake("a range in this class does not end in a character"));
            }
            self.multibyte = self.multibyte.or(text.multibyte_character());
            last = text.character(UNCLOSED)?;
        }
        if first > last {
            let [first, last] = [first, last].map(|byte| spell_byte(byte, b""));
            return Err(text.mistake(format!("the range `{first}-{last}` runs backwards")));
        }
        self.add_range(first, last);
        // flex swaps the case of the two ends, not of what lies between them.
        if any_case && first.is_ascii_alphabetic() && last.is_ascii_alphabetic() {
            const CASE_BIT: u8 = b'a' ^ b'A';
            self.add_range(first ^ CASE_BIT, last ^ CASE_BIT);
        }
        Ok(())
    }

    fn add_range(&mut self, first: u8, last: u8) {
        if (first..=last).all(|byte| self.bytes.contains(&byte)) {
            return;
        }
        self.bytes.extend(first..=last);
        // `&&`, `--` and `~~` are operators in `re`, and `[:a:]` or `[{A}]` looks like a mistake.
        let special: &[u8] = if self.spelling.is_empty() { br"\[]^-&~{:" } else { br"\[]^-&~{" };
        self.spelling += &spell_byte(first, special);
        if first != last {
            self.spelling += &format!("-{}", spell_byte(last, special));
        }
    }

    /// Gives nothing for a name that flex does not know.
    fn add_posix(&mut self, written: &str, any_case: bool) -> Option<()> {
        let is_negated = written.starts_with('^');
        let name = written.trim_start_matches('^').to_ascii_lowercase();
        let name = match name.as_str() {
            // flex calls this ambiguous, and adds nothing.
            "lower" | "upper" if any_case && is_negated => return Some(()),
            "lower" | "upper" if any_case => "alpha",
            name => name,
        };
        let holds: fn(&u8) -> bool = match name {
            "alnum" => u8::is_ascii_alphanumeric,
            "alpha" => u8::is_ascii_alphabetic,
            "blank" => |byte| matches!(byte, b' ' | b'\t'),
            "cntrl" => u8::is_ascii_control,
            "digit" => u8::is_ascii_digit,
            "graph" => u8::is_ascii_graphic,
            "lower" => u8::is_ascii_lowercase,
            "print" => |byte| matches!(byte, b' '..=b'~'),
            "punct" => u8::is_ascii_punctuation,
            "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
            "upper" => u8::is_ascii_uppercase,
            "xdigit" => u8::is_ascii_hexdigit,
            _ => return None,
        };
        self.bytes.extend((0..=u8::MAX).filter(|byte| holds(byte) != is_negated));
        self.spelling += &format!("[:{}{name}:]", if is_negated { "^" } else { "" });
        Some(())
    }

    /// `self{-}other`
    pub fn difference(self, other: Self) -> Self {
        let [kept, dropped] = [self, other].map(Self::finish);
        Self {
            bytes: &kept.members - &dropped.members,
            spelling: format!("{}--{}", kept.spelling, dropped.spelling),
            is_difference: true,
            ..Self::default()
        }
    }

    /// `self{+}other`, in which flex 2.6 overlooks a `^` on either side.
    pub fn union(self, other: Self, line: usize, warnings: &mut Vec<Remark>) -> Self {
        if self.is_negated || other.is_negated {
            let message = "flex ignores the `^` of a class beside `{+}`, and so does the spec";
            warnings.push(Remark::new(line, message));
        }
        let own = if self.is_difference { format!("[{}]", self.spelling) } else { self.spelling };
        Self {
            bytes: &self.bytes | &other.bytes,
            spelling: own + &other.spelling,
            ..Self::default()
        }
    }

    pub fn finish(self) -> Class {
        let is_member = |byte: &u8| self.bytes.contains(byte) != self.is_negated;
        let spelling = match (self.spelling.as_str(), self.is_negated) {
            ("", false) => NOTHING.into(),
            ("", true) => NOTHING.replace('^', ""),
            (listed, false) => format!("[{listed}]"),
            (listed, true) => format!("[^{listed}]"),
        };
        Class { members: (0..=u8::MAX).filter(is_member).collect(), spelling }
    }
}

/// `.`, which takes a line end only under the flag `s`.
pub(super) fn dot(takes_line_end: bool) -> Class {
    Class {
        members: (0..=u8::MAX).filter(|&byte| takes_line_end || byte != b'\n').collect(),
        spelling: if takes_line_end { "(?s:.)" } else { "." }.into(),
    }
}

fn sees_range_sign(text: &Pasting<'_>) -> bool {
    text.peek() == b'-' && !matches!(text.peek_at(1), b']' | b'\n')
}

/// The `name` or `^name` of a `[:name:]` that comes next.
fn posix_name(text: &Pasting<'_>) -> Option<String> {
    let start = ["[:^", "[:"].into_iter().find(|start| text.sees(start))?.len();
    let end = start + text.ahead().skip(start).take_while(u8::is_ascii_alphabetic).count();
    let is_closed = end > start && text.ahead().skip(end).take(2).eq(*b":]");
    is_closed.then(|| text_of(&text.ahead().take(end).skip(2).collect::<Vec<_>>()))
}
