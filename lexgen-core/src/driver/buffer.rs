//! The part of a stream that is in memory.

extern crate alloc;
extern crate std;

use alloc::{string::String, vec::Vec};
use core::ops::Range;
use std::io;

/// How much is asked of a reader at a time.
const CHUNK: usize = 1 << 17;

/// `str` or `[u8]`.
pub trait Input: AsRef<[u8]> + 'static {
    type Owned: Default + core::ops::Deref<Target = Self>;

    /// Appends the valid beginning of `bytes`. Gives its length, and the length of what is invalid
    /// after it; a character that is only cut short is not.
    fn append(to: &mut Self::Owned, bytes: &[u8]) -> (usize, usize);
    /// Keeps only `range`.
    fn keep(text: &mut Self::Owned, range: Range<usize>);
    /// The part in `range`, which is empty if there is no such part.
    fn part(&self, range: Range<usize>) -> &Self;
    /// The last boundary at or before `at`.
    fn floor(&self, at: usize) -> usize;
}

impl Input for str {
    type Owned = String;

    fn append(to: &mut String, bytes: &[u8]) -> (usize, usize) {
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
                    return (to.len() - before, usize::from(!cut_short));
                }
            }
        }
        (bytes.len(), 0)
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

    fn append(to: &mut Vec<u8>, bytes: &[u8]) -> (usize, usize) {
        to.extend_from_slice(bytes);
        (bytes.len(), 0)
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

/// Bytes that have arrived and are not yet part of the text.
#[derive(Default)]
pub struct Backlog {
    bytes: Vec<u8>,
    unread: Range<usize>,
    /// No more will arrive.
    pub closed: bool,
}

impl Backlog {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[self.unread.clone()]
    }

    pub fn consume(&mut self, count: usize) {
        self.unread.start += count;
    }

    /// Makes `count` bytes of room at the end.
    fn room(&mut self, count: usize) -> &mut [u8] {
        if self.unread.start >= self.unread.len() {
            self.bytes.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        self.bytes.resize(self.bytes.len().max(self.unread.end + count), 0);
        &mut self.bytes[self.unread.end..][..count]
    }

    pub fn extend(&mut self, chunk: &[u8]) {
        if !self.closed {
            self.room(chunk.len()).copy_from_slice(chunk);
            self.unread.end += chunk.len();
        }
    }

    /// Puts `bytes` back in front.
    pub fn unread(&mut self, bytes: &[u8]) {
        if self.unread.start < bytes.len() {
            self.bytes.splice(..0, bytes.iter().copied());
            self.unread = self.unread.start + bytes.len()..self.unread.end + bytes.len();
        }
        self.unread.start -= bytes.len();
        self.bytes[self.unread.start..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Reads once, so that a socket is never asked for more than it has.
    pub fn read(&mut self, reader: &mut impl io::Read) -> Result<(), io::ErrorKind> {
        let count = loop {
            match reader.read(self.room(CHUNK)) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(|error| error.kind())?,
            }
        };
        self.unread.end += count.min(CHUNK);
        self.closed = count == 0;
        Ok(())
    }
}
