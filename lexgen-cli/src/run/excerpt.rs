//! The line of the input in which an error is, with a caret under it.
//!
//! The programs of `run --compile` hold this file too, so it uses only `std`.

use std::ops::Range;

/// How much of the input is kept at least. The lexer reads far less than this ahead.
const KEPT: usize = 1 << 20;
/// The most characters of a line that are shown before the caret, and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 40;

/// The latest part of an input of any length.
#[derive(Default)]
pub struct Recent {
    bytes: Vec<u8>,
    /// Where they start.
    start: Position,
}

/// A place in the input. All three count from 0, and the column counts characters.
#[derive(Clone, Copy, Default)]
struct Position {
    offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    fn after(self, bytes: &[u8]) -> Self {
        let line_start = bytes.iter().rposition(|&byte| byte == b'\n').map(|at| at + 1);
        let in_line = &bytes[line_start.unwrap_or(0)..];
        let characters = count(in_line, |byte| byte & 0xC0 != 0x80);
        Self {
            offset: self.offset + bytes.len(),
            line: self.line + count(bytes, |byte| byte == b'\n'),
            column: characters + if line_start.is_some() { 0 } else { self.column },
        }
    }
}

/// All input passes through here, and sums of one byte are what the compiler vectorizes best.
fn count(bytes: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let sum = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(counts(byte))).sum::<u8>();
    bytes.chunks(128).map(|chunk| usize::from(sum(chunk))).sum()
}

impl Recent {
    /// Adds the next bytes of the input.
    pub fn extend(&mut self, bytes: &[u8]) {
        if self.bytes.len() > 4 * KEPT {
            let dropped = self.bytes.len() - KEPT;
            self.start = self.start.after(&self.bytes[..dropped]);
            self.bytes.drain(..dropped);
        }
        self.bytes.extend_from_slice(bytes);
    }

    /// The place of an error in the input called `name`, and its line if that is still known.
    ///
    /// The caret is under `at`. But the end of input is of no help lines after a token was opened,
    /// so there it is under the start of `span`.
    pub fn excerpt(&self, name: &str, span: &Range<usize>, at: &Range<usize>) -> String {
        let part = |range: Range<usize>| {
            let start = range.start.checked_sub(self.start.offset)?;
            self.bytes.get(start..start + range.len())
        };
        let is_far = at.is_empty() && part(span.clone()).is_none_or(|text| text.contains(&b'\n'));
        let at = if is_far { span.start..span.start } else { at.clone() };
        let Some(before) =
            part(self.start.offset..at.start).filter(|_| at.start >= self.start.offset)
        else {
            return format!(" --> {name}, at byte {}", at.start);
        };
        let Position { line, column, .. } = self.start.after(before);
        let rest = &self.bytes[before.len()..];
        let near = &before[before.len().saturating_sub(4 * BEFORE + 4)..];
        let head = visible(near.rsplit(|&byte| byte == b'\n').next().unwrap_or_default());
        let [marked, tail] = [at.len(), usize::MAX].map(|len| {
            let near = &rest[..len.min(rest.len()).min(4 * AFTER + 4)];
            visible(near.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default())
        });

        let cut = |is_cut: bool| if is_cut { &['…'][..] } else { &[] };
        let head = [cut(head.len() > BEFORE), &head[head.len().saturating_sub(BEFORE)..]].concat();
        let tail = [&tail[..tail.len().min(AFTER)], cut(tail.len() > AFTER)].concat();
        let carets = "^".repeat(width(&marked[..marked.len().min(AFTER)]).max(1));
        let (number, text) = ((line + 1).to_string(), String::from_iter(head.iter().chain(&tail)));
        let (gutter, indent) = (" ".repeat(number.len()), " ".repeat(width(&head)));
        format!(
            "{gutter}--> {name}:{number}:{}\n{gutter} |\n{number} | {}\n{gutter} | {indent}{carets}",
            column + 1,
            text.trim_end()
        )
    }
}

/// The characters of `bytes`, with none that could steer a terminal or reorder the line.
fn visible(bytes: &[u8]) -> Vec<char> {
    let shown = |character: char| match character {
        '\t' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    String::from_utf8_lossy(bytes).chars().map(shown).collect()
}

/// The columns that `text` takes, by the largest blocks of combining marks and of wide characters.
fn width(text: &[char]) -> usize {
    let columns = |&character: &char| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200D | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000.. => 2,
        _ => 1,
    };
    text.iter().map(columns).sum()
}
