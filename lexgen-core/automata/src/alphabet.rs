//! From characters to the small integer symbols that the algorithms know.

use super::Error;
use super::limits::check_cells;
use crate::chars::{CharSet, after, before};
use itertools::Itertools;
use lexgen_compile::automata::{Classes, Symbol};

/// Up to this many characters are listed one by one in tables and JSON. More become classes.
const MAX_LISTED: usize = 128;

/// Each symbol stands for a set of characters that no move tells apart, so `\p{L}` costs no more
/// than `a`. Symbols are in the order of their least characters.
#[derive(Clone, Debug)]
pub(super) struct Alphabet {
    sets: Vec<CharSet>,
    /// All ranges of all sets, in ascending order.
    pieces: Vec<Piece>,
}

/// An inclusive range of characters that all belong to one symbol.
#[derive(Clone, Copy, Debug)]
struct Piece {
    first: char,
    last: char,
    symbol: Symbol,
}

impl Alphabet {
    /// The fewest symbols out of which each of `sets` can be made.
    pub fn of<'a>(sets: impl Iterator<Item = &'a CharSet> + Clone) -> Result<Self, Error> {
        // No set begins or ends between two cuts. Stretches that lie within the same sets are alike.
        let ranges = sets.clone().flat_map(CharSet::ranges);
        let cuts = ranges.flat_map(|r| [Some(r.0), after(r.1)]).flatten();
        let cuts: Vec<char> = cuts.sorted_unstable().dedup().collect();
        let mut within = vec![Vec::new(); cuts.len()];
        let mut work = 0;
        for (set, index) in sets.zip(0_u32..) {
            for &(first, last) in set.ranges() {
                let span =
                    cuts.partition_point(|&c| c < first)..cuts.partition_point(|&c| c <= last);
                work += span.len();
                check_cells(work)?;
                within[span].iter_mut().for_each(|sets| sets.push(index));
            }
        }
        let used = || (0..cuts.len()).filter(|&cut| !within[cut].is_empty());
        let classes = Classes::by_key(used().map(|cut| &within[cut]));
        let mut members = vec![Vec::new(); classes.len()];
        let mut pieces = Vec::new();
        for (cut, piece) in used().zip(0..) {
            let last = cuts.get(cut + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
            members[classes.of(piece)].push((cuts[cut], last));
            pieces.push(Piece { first: cuts[cut], last, symbol: classes.of(piece) as Symbol });
        }
        Ok(Self { sets: members.into_iter().map(CharSet::new).collect(), pieces })
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    pub fn symbols(&self) -> std::ops::Range<Symbol> {
        0..self.len() as Symbol
    }

    pub fn sets(&self) -> std::slice::Iter<'_, CharSet> {
        self.sets.iter()
    }

    pub fn set(&self, symbol: Symbol) -> &CharSet {
        &self.sets[symbol as usize]
    }

    pub fn symbol(&self, c: char) -> Option<Symbol> {
        self.pieces_in(c, c).next()
    }

    /// The symbols that make up one of the sets that the alphabet was made of.
    pub fn symbols_of(&self, set: &CharSet) -> Vec<Symbol> {
        let symbols = set.ranges().iter().flat_map(|r| self.pieces_in(r.0, r.1));
        symbols.sorted_unstable().dedup().collect()
    }

    fn pieces_in(&self, first: char, last: char) -> impl Iterator<Item = Symbol> {
        let rest = &self.pieces[self.pieces.partition_point(|piece| piece.last < first)..];
        rest.iter().take_while(move |piece| piece.first <= last).map(|piece| piece.symbol)
    }

    /// A word that spells `symbols`.
    pub fn word(&self, symbols: &[Symbol]) -> String {
        symbols.iter().filter_map(|&symbol| self.set(symbol).example()).collect()
    }

    /// The alphabet as it is shown: the characters of each column of a table, and its symbol.
    pub fn columns(&self) -> Vec<(CharSet, Symbol)> {
        if self.sets().map(CharSet::len).sum::<usize>() > MAX_LISTED {
            return self.sets().cloned().zip(0..).collect();
        }
        let each = |&Piece { first, last, symbol }| {
            (first..=last).map(move |c| (CharSet::single(c), symbol))
        };
        self.pieces.iter().flat_map(each).collect()
    }
}
