//! The text of a pattern, with definitions pasted in as they are met.

use super::Read;
use super::cursor::Cursor;
use crate::action::control_byte;
use crate::remark::Remark;
use std::collections::VecDeque;

/// The file, and above it the pasted texts that are being read, innermost last.
///
/// A text that is used up stays until a byte after it is taken. So the stack shows a definition
/// that uses itself, and whether a piece of the pattern ends just where a definition does.
pub(super) struct Pasting<'f> {
    pub file: Cursor<'f>,
    stack: Vec<Pasted>,
    count: usize,
}

struct Pasted {
    mark: Mark,
    rest: VecDeque<u8>,
}

/// One use of a definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark {
    pub definition: usize,
    serial: usize,
}

impl<'f> Pasting<'f> {
    pub fn new(file: Cursor<'f>) -> Self {
        Self { file, stack: Vec::new(), count: 0 }
    }

    pub fn paste(&mut self, definition: usize, text: VecDeque<u8>) -> Mark {
        self.count += 1;
        let mark = Mark { definition, serial: self.count };
        self.stack.push(Pasted { mark, rest: text });
        mark
    }

    /// The definitions that are being read, outermost first.
    pub fn open_definitions(&self) -> impl Iterator<Item = usize> {
        self.stack.iter().map(|pasted| pasted.mark.definition)
    }

    /// Whether nothing after that text has been taken.
    pub fn has(&self, mark: Mark) -> bool {
        self.stack.iter().any(|pasted| pasted.mark == mark)
    }

    /// Whether all of that text has been taken, and nothing after it.
    pub fn is_at_end_of(&self, mark: Mark) -> bool {
        let mut used_up = self.stack.iter().rev().take_while(|pasted| pasted.rest.is_empty());
        used_up.any(|pasted| pasted.mark == mark)
    }

    pub fn is_in_file(&self) -> bool {
        self.stack.iter().all(|pasted| pasted.rest.is_empty())
    }

    /// The bytes to come.
    pub fn ahead(&self) -> impl Iterator<Item = u8> {
        self.stack.iter().rev().flat_map(|pasted| &pasted.rest).chain(self.file.rest).copied()
    }

    /// The next byte. The end of the file reads as the end of a line.
    pub fn peek(&self) -> u8 {
        self.peek_at(0)
    }

    pub fn peek_at(&self, distance: usize) -> u8 {
        self.ahead().nth(distance).unwrap_or(b'\n')
    }

    pub fn sees(&self, text: &str) -> bool {
        self.ahead().take(text.len()).eq(text.bytes())
    }

    /// The next character, if the file spells it in several bytes of UTF-8.
    pub fn multibyte_character(&self) -> Option<char> {
        let bytes: Vec<_> = self.ahead().take(4).collect();
        bytes.utf8_chunks().next()?.valid().chars().next().filter(|c| !c.is_ascii())
    }

    pub fn take(&mut self) -> Option<u8> {
        while let Some(pasted) = self.stack.last_mut() {
            if let Some(byte) = pasted.rest.pop_front() {
                return Some(byte);
            }
            self.stack.pop();
        }
        self.file.take(1).first().copied()
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.take();
        }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        if seen {
            self.skip(text.len());
        }
        seen
    }

    /// A number of at most `most` digits. One that is too large for its type becomes the largest.
    pub fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = self.ahead().take(most).map_while(|byte| char::from(byte).to_digit(radix));
        let digits: Vec<_> = digits.collect();
        self.skip(digits.len());
        digits.into_iter().reduce(|sum, digit| sum.saturating_mul(radix).saturating_add(digit))
    }

    /// One byte of a pattern, which may be written as an escape. `unclosed` is the mistake if the
    /// line ends instead.
    pub fn character(&mut self, unclosed: &str) -> Read<u8> {
        let byte = self.peek();
        if byte == b'\n' {
            return Err(self.mistake(unclosed));
        }
        self.take();
        if byte != b'\\' || self.peek() == b'\n' {
            return Ok(byte);
        }
        if let Some(octal) = self.number(8, 3) {
            // flex keeps the low byte of `\777`.
            return Ok(octal as u8);
        }
        Ok(match self.take().unwrap_or(byte) {
            b'x' => self.number(16, 2).unwrap_or(0) as u8,
            // `\d`, `\s` and `\w` are among those that stand for themselves.
            letter => control_byte(letter).unwrap_or(letter),
        })
    }

    pub fn mistake(&self, message: impl Into<String>) -> Remark {
        self.file.mistake(message)
    }
}
