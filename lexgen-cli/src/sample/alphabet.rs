//! A few characters that stand for all: one for each set that no pattern tells apart.

use lexgen_compile::lexicon::{Lexicon, Rule};
use lexgen_compile::machine::Examples;
use lexgen_compile::pattern::{ClassRange, Node, Pattern};
use std::collections::{BTreeSet, HashSet};

/// A character in UTF-8, or one byte.
pub type Symbol = Vec<u8>;

/// Characters in the order in which they are best to read. More types can parse `1` than `0`.
pub fn readable() -> impl Iterator<Item = char> {
    let ascii = ['a'..='z', '1'..='9', '0'..='0', 'A'..='Z', ' '..=' ', '\n'..='\n', '!'..='~'];
    ascii.into_iter().flatten().chain(['\t', '\r']).chain(WIDE)
}

/// Characters of two, three and four bytes.
pub const WIDE: [char; 3] = ['é', '€', '😀'];

/// Every byte, for rules that match no UTF-8.
pub fn bytes() -> Vec<Symbol> {
    Examples::readable_bytes().map(|byte| vec![byte]).collect()
}

/// The most readable character of each set that the patterns of `lexicon` treat alike.
pub fn characters(lexicon: &Lexicon) -> Vec<Symbol> {
    let mut sets = Sets::default();
    lexicon.rules.iter().flat_map(Rule::patterns).for_each(|pattern| sets.add(pattern));
    // Conditions on lines name these, and a character can lie on either side of a range's end.
    sets.singles.extend(['\n', '\r']);
    let ends =
        sets.characters.iter().copied().flatten().flat_map(|range| [range.first, range.last]);
    let ends = ends.chain(sets.singles.iter().copied()).chain(['\0', '\u{D7FF}', '\u{E000}']);
    let near = ends.flat_map(|end| [u32::from(end), u32::from(end) + 1]);
    let others: BTreeSet<_> = near.chain(0..0x100).filter_map(char::from_u32).collect();
    let mut seen = HashSet::new();
    let distinct = readable().chain(others).filter(|&c| seen.insert(sets.signature(c)));
    distinct.map(|c| c.to_string().into_bytes()).collect()
}

/// The sets of characters and of bytes that patterns name.
#[derive(Default)]
struct Sets<'p> {
    singles: BTreeSet<char>,
    characters: BTreeSet<&'p [ClassRange<char>]>,
    bytes: BTreeSet<&'p [ClassRange<u8>]>,
    /// Constants are shared, and to walk each use could take exponential time.
    seen: HashSet<&'p Pattern>,
}

impl<'p> Sets<'p> {
    fn add(&mut self, pattern: &'p Pattern) {
        if !self.seen.insert(pattern) {
            return;
        }
        match pattern.node() {
            Node::Literal(text) => self.singles.extend(String::from_utf8_lossy(text).chars()),
            Node::Nocase(text) => {
                for text in [text.to_ascii_lowercase(), text.to_ascii_uppercase()] {
                    self.singles.extend(String::from_utf8_lossy(&text).chars());
                }
            }
            Node::Chars(ranges) => drop(self.characters.insert(ranges)),
            Node::Bytes(ranges) => drop(self.bytes.insert(ranges)),
            node => node.parts().into_iter().for_each(|part| self.add(part)),
        }
    }

    /// What is equal for two characters if no set tells them apart.
    fn signature(&self, c: char) -> (Option<char>, Vec<bool>) {
        let mut holders: Vec<_> =
            self.characters.iter().map(|set| ClassRange::any_holds(set, c)).collect();
        for byte in c.to_string().bytes() {
            holders.extend(self.bytes.iter().map(|set| ClassRange::any_holds(set, byte)));
        }
        (self.singles.get(&c).copied(), holders)
    }
}
