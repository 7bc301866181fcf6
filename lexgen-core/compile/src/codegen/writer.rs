//! Rust as plain text, for the part of the output that holds none of the user's tokens.

/// Source in the making.
pub struct Writer {
    pub text: String,
    /// It is for people to read, and so has indentation and short lines.
    readable: bool,
    depth: usize,
}

impl Writer {
    pub fn new(readable: bool) -> Self {
        Self { text: String::new(), readable, depth: 0 }
    }

    /// Adds a line. An empty one is left out where it would part nothing.
    pub fn line(&mut self, line: &str) {
        if line.is_empty() && (self.text.ends_with("\n\n") || self.text.ends_with("{\n")) {
            return;
        }
        if self.readable && !line.is_empty() {
            self.text += &"    ".repeat(self.depth);
        }
        self.text += line;
        self.text.push('\n');
    }

    /// Adds a line, and indents those after it.
    pub fn open(&mut self, line: &str) {
        self.line(line);
        self.depth += 1;
    }

    pub fn close(&mut self, line: &str) {
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.depth -= 1;
        self.line(line);
    }

    /// Takes back the doc comment of an item that is left out after all.
    pub fn drop_docs(&mut self) {
        while let Some(last) =
            self.text.lines().next_back().filter(|last| last.trim_start().starts_with("///"))
        {
            self.text.truncate(self.text.len() - last.len() - 1);
        }
    }

    /// Adds `static NAME`, an array of bytes that holds `numbers`, little-endian in `width` each.
    pub fn numbers(&mut self, name: &str, numbers: &[u32], width: usize) {
        const HEX: &[u8; 16] = b"0123456789abcdef";
        const BREAK: &[u8] = b"\\\n        ";
        const LINE: usize = 88;
        let len = numbers.len() * width;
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
