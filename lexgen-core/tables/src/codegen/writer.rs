//! Rust as plain text, for the part of the output that holds none of the user's tokens.

use lexgen_compile::collections::Collect;

/// Source in the making.
pub struct Writer {
    /// What has been written.
    pub text: String,
    /// The size of all arrays so far.
    pub table_bytes: usize,
    /// It is for people to read, and so has indentation and short lines.
    readable: bool,
    depth: usize,
    /// Unless this is set, a line that starts with `pub` gets `pub(crate)`.
    pub(super) keeps_pub: bool,
}

impl Writer {
    /// With no text yet.
    pub fn new(readable: bool) -> Self {
        Self { text: String::new(), table_bytes: 0, readable, depth: 0, keeps_pub: true }
    }

    /// Adds a line. An empty one is left out where it would part nothing.
    pub(super) fn line(&mut self, line: &str) {
        if line.is_empty() && (self.text.ends_with("\n\n") || self.text.ends_with("{\n")) {
            return;
        }
        if self.readable && !line.is_empty() {
            self.text += &"    ".repeat(self.depth);
        }
        match line.trim_start().starts_with("pub ") && !self.keeps_pub {
            true => self.text += &line.replacen("pub ", "pub(crate) ", 1),
            false => self.text += line,
        }
        self.text.push('\n');
    }

    /// Adds a line, and indents those after it.
    pub(super) fn open(&mut self, line: &str) {
        self.line(line);
        self.depth += 1;
    }

    pub(super) fn close(&mut self, line: &str) {
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.depth -= 1;
        self.line(line);
    }

    /// Takes back the doc comment of an item that is left out after all.
    pub(super) fn drop_docs(&mut self) {
        while let Some(last) =
            self.text.lines().next_back().filter(|last| last.trim_start().starts_with("///"))
        {
            self.text.truncate(self.text.len() - last.len() - 1);
        }
    }

    /// Adds a line for each of the `elements`, between `open` and `close`.
    pub(super) fn list(&mut self, open: &str, elements: &[impl std::fmt::Debug], close: &str) {
        self.open(open);
        elements.iter().for_each(|element| self.line(&format!("{element:?},")));
        self.close(close);
    }

    /// Adds `static NAME`, an array of these bytes.
    pub(super) fn bytes(&mut self, name: &str, bytes: &[u8]) {
        self.numbers(name, &bytes.iter().map(|&byte| byte.into()).collect_vec(), 1);
    }

    /// Adds `static NAME`, an array of bytes that holds `numbers`, little-endian in `width` each.
    pub(super) fn numbers(&mut self, name: &str, numbers: &[u32], width: usize) {
        const HEX: &[u8; 16] = b"0123456789abcdef";
        const BREAK: &[u8] = b"\\\n        ";
        const LINE: usize = 88;
        let len = numbers.len() * width;
        self.table_bytes += len;
        // Tables run to megabytes and a macro runs without optimization, so this makes no calls.
        let mut escaped = vec![0; len * 5 + 2 * BREAK.len()];
        let (out, mut at, mut index) = (&mut escaped[..], 0, 0);
        let mut line_end = if self.readable { 0 } else { usize::MAX };
        while index < len {
            if at >= line_end {
                out[at..at + BREAK.len()].copy_from_slice(BREAK);
                at += BREAK.len();
                line_end = at + LINE;
            }
            at += match (numbers[index / width] >> (8 * (index % width))) as u8 {
                0 => {
                    (out[at], out[at + 1]) = (b'\\', b'0');
                    2
                }
                // A space would be lost at the start of a line, and a digit would make `\0` look octal.
                byte @ (b':'..=b'[' | b']'..=b'~') => {
                    out[at] = byte;
                    1
                }
                byte => {
                    (out[at], out[at + 1]) = (b'\\', b'x');
                    (out[at + 2], out[at + 3]) = (HEX[byte as usize >> 4], HEX[byte as usize & 15]);
                    4
                }
            };
            index += 1;
        }
        let literal = std::str::from_utf8(&escaped[..at]).expect("escapes are ASCII");
        self.line(&format!("static {name}: [u8; {len}] = *b\"{literal}\";"));
    }
}
