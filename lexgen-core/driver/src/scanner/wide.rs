//! The characters of several bytes that the bitmask scan counts as letters.

use core::hint::select_unpredictable;

/// A set of characters below U+10000, in blocks of 64.
#[derive(Clone, Copy)]
pub struct WideLetters<'t> {
    /// For each block, an index into `bitmaps`.
    pub blocks: &'t [u8; 1024],
    /// For each character of a block, a bit. Equal blocks share one bitmap.
    pub bitmaps: &'t [[u8; 8]],
}

impl WideLetters<'_> {
    /// A bit for each byte of `chunk` that is part of a member. The last character may go on in
    /// `text`, with which `chunk` begins.
    #[inline(never)]
    pub(super) fn mask(self, chunk: &[u8; 64], text: &[u8]) -> u64 {
        let (mut leads, mut mask) = (0, 0);
        for (index, eight) in chunk.as_chunks().0.iter().enumerate() {
            let word = u64::from_le_bytes(*eight);
            // The product gathers the top bit of each byte in the top byte.
            let gathered =
                (word & word << 1 & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081);
            leads |= gathered >> 56 << (8 * index);
        }
        // Texts mix characters of two and three bytes, so a branch between those would be mispredicted.
        while leads != 0 {
            let at = leads.trailing_zeros() as usize;
            let Some(&[lead, second, third]) = text.get(at..at + 3) else { break };
            let (is_long, high) = (lead >= 0xE0, lead as usize & 0x1F);
            let block = select_unpredictable(is_long, high % 16 * 64 + second as usize % 64, high);
            let bit = select_unpredictable(is_long, third, second) % 64;
            let is_member = u64::from_le_bytes(self.bitmaps[self.blocks[block] as usize]) >> bit
                & (lead < 0xF0) as u64;
            mask |= (is_member * (3 + 4 * is_long as u64)) << at;
            leads &= leads - 1;
        }
        mask
    }
}
