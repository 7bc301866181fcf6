//! The characters of two or three bytes that start a name, as a set for the bitmask scan.

use super::graph::Graph;
use lexgen_compile::collections::Collect;
use lexgen_driver::scanner::wide;
use lexgen_driver::table::{State, characters};

/// The owned form of [`wide::WideLetters`].
pub(super) struct WideLetters {
    blocks: [u8; 1024],
    bitmaps: Vec<[u8; 8]>,
}

impl WideLetters {
    /// The characters on which `start` goes to `name` in one transition, by their first byte or
    /// by their class in `trie`.
    pub fn new(graph: &Graph, trie: &[u32], start: State, name: State) -> Self {
        let trie = trie.iter().map(|entry| entry.to_le_bytes()).collect_vec();
        let (row, undecided) = (graph.row(start.0 as usize), graph.undecided());
        let mut letters = Self { blocks: [0; 1024], bitmaps: vec![[0; 8]] };
        for first in ('\u{80}'..='\u{FFFF}').step_by(64) {
            let mut bytes = [0; 3];
            let last = first.encode_utf8(&mut bytes).len() - 1;
            let next = graph.step(start, bytes[0]);
            let mut bits = if next == Some(name) { u64::MAX } else { 0 };
            for bit in (0..64).take_while(|_| next.is_some() && next == undecided) {
                bytes[last] = 0x80 | bit;
                let class = graph.classes.of(characters::class(&trie, &bytes, 0) as u32);
                bits |= u64::from(row[class] == name.0) << bit;
            }
            let known = letters.bitmaps.iter().position(|&own| own == bits.to_le_bytes());
            // A block that finds no room keeps the empty bitmap, which costs only speed.
            let Ok(index) = u8::try_from(known.unwrap_or(letters.bitmaps.len())) else { continue };
            letters.bitmaps.extend(known.is_none().then_some(bits.to_le_bytes()));
            letters.blocks[first as usize / 64] = index;
        }
        letters
    }

    #[inline]
    pub fn view(&self) -> wide::WideLetters<'_> {
        wide::WideLetters { blocks: &self.blocks, bitmaps: &self.bitmaps }
    }
}
