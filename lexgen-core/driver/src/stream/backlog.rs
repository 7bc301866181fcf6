//! Bytes that have arrived and are not yet part of the text.

use crate::alloc::vec::Vec;
use crate::std::io;
use core::ops::Range;
use core::panic::AssertUnwindSafe;

/// How much is asked of a reader at a time.
const CHUNK: usize = 1 << 17;

#[derive(Default)]
pub struct Backlog {
    bytes: Vec<u8>,
    unread: Range<usize>,
    /// No more will arrive.
    pub closed: bool,
    /// The reader's last error. Keeping it must not cost a stream its auto traits.
    pub error: Option<AssertUnwindSafe<io::Error>>,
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
    pub fn read(&mut self, reader: &mut dyn io::Read) -> Result<(), io::ErrorKind> {
        let count = loop {
            match reader.read(self.room(CHUNK)) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.error.insert(AssertUnwindSafe(error)).kind()),
                Ok(count) => break count,
            }
        };
        self.unread.end += count.min(CHUNK);
        self.closed = count == 0;
        Ok(())
    }
}
