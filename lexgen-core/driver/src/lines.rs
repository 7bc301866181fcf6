//! Lines and columns for offsets.

use crate::alloc::vec::Vec;

/// How often a running count is kept, which bounds the work of a query on a very long line.
const STRIDE: usize = 256;

/// A place in a text. Lines and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The number of line ends before it.
    pub line: usize,
    /// The column in bytes.
    pub byte: usize,
    /// The column in characters.
    pub char: usize,
    /// The column in UTF-16 code units, as language servers count by default.
    pub utf16: usize,
}

/// What a column counts.
#[cfg(feature = "list")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes, which are UTF-8 code units.
    Byte,
    /// Characters.
    Char,
    /// UTF-16 code units.
    Utf16,
}

/// What some text counts as in each unit but bytes.
#[derive(Clone, Copy, Debug, Default)]
struct Count {
    chars: usize,
    utf16: usize,
}

/// An index of the lines of a text, which may end in LF, CRLF or a lone CR.
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    text: &'s [u8],
    starts: Vec<usize>,
    /// For the text before each multiple of `STRIDE`.
    counts: Vec<Count>,
}

impl<'s> Lines<'s> {
    /// Indexes `text`, in one pass.
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        let text = text.as_ref();
        let ends_line = |&at: &usize| {
            text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        let starts =
            [0].into_iter().chain((0..text.len()).filter(ends_line).map(|at| at + 1)).collect();
        let mut counts = Vec::from([Count::default()]);
        for chunk in text.chunks(STRIDE) {
            counts.push(count(counts[counts.len() - 1], chunk));
        }
        Self { text, starts, counts }
    }

    /// The place of the byte at `offset`. An offset past the end counts as the end, and one inside
    /// a character as the start of that character.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let lead = (offset.saturating_sub(3)..offset).find(|&at| {
            let first = self.text[at..self.text.len().min(at + 4)].utf8_chunks().next();
            first
                .and_then(|chunk| chunk.valid().chars().next())
                .is_some_and(|c| at + c.len_utf8() > offset)
        });
        let offset = lead.unwrap_or(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = |at: usize| count(self.counts[at / STRIDE], &self.text[at - at % STRIDE..at]);
        let (start, here) = (before(self.starts[line]), before(offset));
        Position {
            line,
            byte: offset - self.starts[line],
            char: here.chars - start.chars,
            utf16: here.utf16 - start.utf16,
        }
    }

    /// The offset of a column in a line, as the Language Server Protocol has it: a column past the
    /// end of the line counts as its end, before the line break, and a line past the last as the end
    /// of the text. A column inside a character counts as the start of that character.
    #[cfg(feature = "list")]
    pub fn offset(&self, line: usize, column: usize, unit: Unit) -> usize {
        let Some(span) = self.span(line) else { return self.text.len() };
        let breaks =
            self.text[span.clone()].iter().rev().take_while(|byte| matches!(byte, b'\n' | b'\r'));
        let (mut low, mut high) = (span.start, span.end - breaks.count());
        // Columns only grow along a line, so this finds the last offset that is not past `column`.
        while low < high {
            let middle = high - (high - low) / 2;
            let at = self.position(middle);
            let there = match unit {
                Unit::Byte => at.byte,
                Unit::Char => at.char,
                Unit::Utf16 => at.utf16,
            };
            (low, high) = if there <= column { (middle, high) } else { (low, middle - 1) };
        }
        span.start + self.position(low).byte
    }

    /// The span of a line with its line end, or `None` past the last line.
    pub fn span(&self, line: usize) -> Option<core::ops::Range<usize>> {
        Some(*self.starts.get(line)?..self.starts.get(line + 1).copied().unwrap_or(self.text.len()))
    }
}

fn count(before: Count, bytes: &[u8]) -> Count {
    let chars = bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
    let pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
    Count { chars: before.chars + chars, utf16: before.utf16 + chars + pairs }
}
