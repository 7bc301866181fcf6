//! A place in the file.

use crate::remark::Finding;
use crate::scanner::Code;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'f> {
    /// It is empty or ends in LF.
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
        self.peek().is_some_and(starts_name).then(|| decode(self.take_while(continues_name)))
    }

    /// The text between `start` and here.
    pub fn since(&self, start: Self) -> Code {
        Code { line: start.line, text: decode(&start.rest[..start.rest.len() - self.rest.len()]) }
    }

    pub fn mistake(&self, message: impl Into<String>) -> Finding {
        Finding::new(self.line, message)
    }

    /// The start of what is left of the line, to quote in a message.
    pub fn excerpt(mut self) -> String {
        let line = decode(self.rest_of_line());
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

/// Text for people: UTF-8 where it is that, and Latin-1 elsewhere.
pub(super) fn decode(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}
