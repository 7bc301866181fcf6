//! What streams and lists need of the two kinds of text.

use crate::alloc::{string::String, vec::Vec};
use core::ops::Range;

/// What [`Input::append`] has done.
pub struct Appended {
    /// How many bytes were valid.
    pub len: usize,
    /// What follows is not UTF-8. A character that is only cut short does not count.
    pub met_invalid: bool,
}

/// `str` or `[u8]`.
pub trait Input: AsRef<[u8]> + 'static {
    /// `String` or `Vec<u8>`.
    type Owned: Default + core::ops::Deref<Target = Self>;
    /// This is `str`.
    const UTF8: bool;

    /// Appends the valid beginning of `bytes`.
    fn append(to: &mut Self::Owned, bytes: &[u8]) -> Appended;
    /// Keeps only `range`.
    fn keep(text: &mut Self::Owned, range: Range<usize>);
    /// The part in `range`, which is empty if there is no such part.
    fn part(&self, range: Range<usize>) -> &Self;
    /// The last boundary at or before `at`.
    fn floor(&self, at: usize) -> usize;
}

impl Input for str {
    type Owned = String;
    const UTF8: bool = true;

    fn append(to: &mut String, bytes: &[u8]) -> Appended {
        // Most chunks are valid up to a last character that is cut short, and need one pass only.
        let last = (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&at| bytes[at] >= 0xC0);
        let (head, tail) = bytes.split_at(last.unwrap_or(bytes.len()));
        let before = to.len();
        for (part, is_last) in [(head, false), (tail, true)] {
            match core::str::from_utf8(part) {
                Ok(valid) => to.push_str(valid),
                Err(error) => {
                    to.push_str(core::str::from_utf8(&part[..error.valid_up_to()]).unwrap_or(""));
                    let cut_short = error.error_len().is_none() && (is_last || tail.is_empty());
                    return Appended { len: to.len() - before, met_invalid: !cut_short };
                }
            }
        }
        Appended { len: bytes.len(), met_invalid: false }
    }

    fn keep(text: &mut String, range: Range<usize>) {
        text.truncate(range.end);
        text.drain(..range.start);
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &str {
        self.get(range).unwrap_or("")
    }

    fn floor(&self, at: usize) -> usize {
        (0..=at.min(self.len())).rfind(|&at| self.is_char_boundary(at)).unwrap_or(0)
    }
}

impl Input for [u8] {
    type Owned = Vec<u8>;
    const UTF8: bool = false;

    fn append(to: &mut Vec<u8>, bytes: &[u8]) -> Appended {
        to.extend_from_slice(bytes);
        Appended { len: bytes.len(), met_invalid: false }
    }

    fn keep(text: &mut Vec<u8>, range: Range<usize>) {
        text.truncate(range.end);
        text.drain(..range.start);
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &[u8] {
        self.get(range).unwrap_or(&[])
    }

    fn floor(&self, at: usize) -> usize {
        at.min(self.len())
    }
}
