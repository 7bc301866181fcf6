//! A text in a rope, and the way between its byte offsets and the protocol's positions.

use example_languages::python::{TokenChunks, TokenLines, TokenUnit};
use lsp_types::Position;
use ropey::Rope;
use std::borrow::Cow;
use std::ops::Range;

pub struct Text {
    rope: Rope,
    /// What the client counts columns in.
    unit: TokenUnit,
}

/// This is all that a token list needs of a text.
impl TokenChunks for Text {
    fn len(&self) -> usize {
        self.rope.len_bytes()
    }

    fn chunk(&self, offset: usize) -> &[u8] {
        let (chunk, chunk_start, ..) = self.rope.chunk_at_byte(offset);
        &chunk.as_bytes()[offset - chunk_start..]
    }
}

impl Text {
    pub fn new(text: &str, unit: TokenUnit) -> Self {
        Self { rope: Rope::from_str(text), unit }
    }

    pub fn replace(&mut self, bytes: Range<usize>, text: &str) {
        let start = self.rope.byte_to_char(bytes.start);
        self.rope.remove(start..self.rope.byte_to_char(bytes.end));
        self.rope.insert(start, text);
    }

    /// The bytes between two positions, unless they are in the wrong order.
    pub fn span(&self, range: lsp_types::Range) -> Result<Range<usize>, String> {
        if range.start > range.end {
            return Err("the range ends before it starts".into());
        }
        Ok(self.offset(range.start)..self.offset(range.end))
    }

    /// As the protocol says, a position past the end of its line or of the text stands for that end.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let line = line as usize;
        if line >= self.rope.len_lines() {
            return self.len();
        }
        let text = Cow::from(self.rope.line(line));
        self.rope.line_to_byte(line)
            + TokenLines::new(&*text).offset(0, character as usize, self.unit)
    }

    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(span.start), self.position(span.end))
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.rope.byte_to_line(offset);
        let before = self.rope.byte_slice(self.rope.line_to_byte(line)..offset);
        let column = match self.unit {
            TokenUnit::Byte => before.len_bytes(),
            TokenUnit::Char => before.len_chars(),
            _ => before.len_utf16_cu(),
        };
        Position::new(line as u32, column as u32)
    }

    /// The part of `span` in each line that has some, without the line ends.
    pub fn by_line(&self, span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let lines = self.rope.byte_to_line(span.start)..=self.rope.byte_to_line(span.end);
        let part = move |line| {
            let start = self.rope.line_to_byte(line).max(span.start);
            let mut end = self.rope.line_to_byte(line + 1).min(span.end);
            while end > start && matches!(self.rope.byte(end - 1), b'\r' | b'\n') {
                end -= 1;
            }
            start..end
        };
        lines.map(part).filter(|part| !part.is_empty())
    }
}
