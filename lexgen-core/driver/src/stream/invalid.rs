//! Where the error being gathered had bytes that are not UTF-8.
//!
//! The text of a `str` stream holds a placeholder for each such byte, which keeps offsets right.

use crate::alloc::vec::Vec;
use core::ops::Range;

/// What the text holds for each such byte: ASCII's substitute, which a look-behind hardly names.
pub const PLACEHOLDER: u8 = 0x1A;

/// A set of offsets from the start of the stream, at a bit each for those in `range`.
#[derive(Default)]
pub struct InvalidUtf8 {
    range: Range<usize>,
    /// Empty as long as all of `range` is in the set.
    bits: Vec<u8>,
}

impl InvalidUtf8 {
    pub fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    pub fn first(&self) -> Option<usize> {
        self.range.clone().next()
    }

    /// Adds offsets that come after all others.
    pub fn add(&mut self, new: Range<usize>) {
        if self.is_empty() {
            self.range = new;
            return;
        }
        let (first, old) = (self.range.start, self.range.clone());
        self.range.end = new.end;
        if !self.bits.is_empty() || new.start > old.end {
            let unmarked = if self.bits.is_empty() { old } else { 0..0 };
            self.bits.resize(self.range.len().div_ceil(8), 0);
            for at in unmarked.chain(new) {
                self.bits[(at - first) / 8] |= 1 << ((at - first) % 8);
            }
        }
    }

    pub fn has(&self, at: usize) -> bool {
        let bit = at.wrapping_sub(self.range.start);
        self.range.contains(&at)
            && self.bits.get(bit / 8).is_none_or(|bits| bits >> (bit % 8) & 1 == 1)
    }
}
