//! A position in the file, and the small steps that move it forward.

use crate::remark::Remark;
use crate::scanner::Code;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'f> {
    /// The bytes that are left. Unless there are none, the last is LF.
    pub rest: &'f [u8],
    pub line: usize,
}

impl<'f> Cursor<'f> {
    pub fn new(text: &'f [u8]) -> Self {
        Self { rest: text, line: 1 }
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    /// flex reads its own keywords in any case.
    pub fn sees(&self, text: &str) -> bool {
        self.rest.get(..text.len()).is_some_and(|next| next.eq_ignore_ascii_case(text.as_bytes()))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        if seen {
            self.take(text.len());
        }
        seen
    }

    pub fn take(&mut self, count: usize) -> &'f [u8] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.line += taken.iter().filter(|&&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'f [u8] {
        self.take(self.rest.iter().take_while(|&&byte| wanted(byte)).count())
    }

    /// Passes spaces and tabs, and says whether there were any.
    pub fn blanks(&mut self) -> bool {
        !self.take_while(is_blank).is_empty()
    }

    /// Passes the rest of the line, and gives it without its end.
    pub fn rest_of_line(&mut self) -> &'f [u8] {
        let line = self.take_while(|byte| byte != b'\n');
        self.take(1);
        line
    }

    /// Passes the next `end`, if there is one, and gives what comes before it.
    pub fn through(&mut self, end: &str) -> Option<&'f [u8]> {
        let count = self.rest.windows(end.len()).position(|window| window == end.as_bytes())?;
        let taken = self.take(count);
        self.take(end.len());
        Some(taken)
    }

    /// The name of a definition or a start condition.
    pub fn name(&mut self) -> Option<String> {
        self.peek().is_some_and(starts_name).then(|| text_of(self.take_while(continues_name)))
    }

    /// The text between `start` and here.
    pub fn since(&self, start: Self) -> Code {
        Code { line: start.line, text: text_of(&start.rest[..start.rest.len() - self.rest.len()]) }
    }

    pub fn mistake(&self, message: impl Into<String>) -> Remark {
        Remark::new(self.line, message)
    }

    /// The start of what is left of the line, to quote in a message.
    pub fn excerpt(mut self) -> String {
        let line = text_of(self.rest_of_line());
        line.chars().filter(|c| !c.is_control()).take(30).collect()
    }
}

pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

pub(super) fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub(super) fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'
}

/// Bytes of the file as text, for a comment or a message. A flex file has no encoding, so a byte
/// that is not UTF-8 is shown as an escape such as `\x93`.
pub(crate) fn text_of(bytes: &[u8]) -> String {
    let each =
        bytes.utf8_chunks().map(|it| format!("{}{}", it.valid(), it.invalid().escape_ascii()));
    each.collect()
}
