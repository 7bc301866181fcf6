//! From offsets in UTF-8, which the lexer has, to offsets in UTF-16, which the page has.

/// For each byte offset of a text, the offset in UTF-16 units.
pub struct Utf16Offsets(Vec<usize>);

impl Utf16Offsets {
    pub fn new(text: &str) -> Self {
        let mut offsets = vec![0];
        let mut units = 0;
        for c in text.chars() {
            units += c.len_utf16();
            offsets.extend(std::iter::repeat_n(units, c.len_utf8()));
        }
        Self(offsets)
    }

    /// A lexer of bytes may stop inside a character, which then counts as passed.
    pub fn at(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }
}
