//! The bitmask scan: names, keywords and operators with no branch on the data.
//!
//! On source code a scanner loses most of its time to mispredicted branches, since no processor
//! can foresee how long a name is. This scan finds the ends of tokens by arithmetic instead.
//!
//! Each byte is a *blank*, a *letter*, a *sign* or a *single*. Blanks are dropped white space,
//! letters make up names, signs make up operators such as `<=`, and all other bytes are singles.
//! A *segment* is a longest row of letters or of signs, or one single, and is a guess at a token.
//! One pass over 64 bytes gives two masks with a bit for each byte:
//!
//! ```text
//! text    if (n1 <= r"x")
//! solid   11.111.11.11111      it is no blank
//! lasts   .1.1.1..1.11111      a segment ends with it
//! ```
//!
//! The first set bit of each mask gives the start and the end of the next segment. A hash of its
//! bytes finds `if` and `<=` in a small table, and a segment that is not listed there, such as
//! `n1`, has the usual meaning of its first byte. Last, the byte after the segment tells whether
//! the DFA would go on, as it does from `r` with `"`. If so, and for `"` itself, the scan has no
//! answer, and the direct-coded states find the token.
//!
//! A *meaning* is a `u32`. It is *sure* if no bit above the accept id is left once it has been
//! masked with the entry of [`Segments::follows`] for the next byte:
//!
//! ```text
//! bits 0 to 15    the accept id
//! bit 16          UNSURE
//! bits 17 to 29   one bit for each set of bytes on which the DFA would go on
//! bits 30, 31     SPLIT, VERY_UNSURE
//! ```
//!
//! A character of several bytes is *wide*, and its bytes start out as singles. Once a name has run
//! into one, the scan also decodes the characters of each 64 bytes, and counts those that start
//! names as letters.
//!
//! The scan works one token ahead. The caller branches on each token and often mispredicts, and
//! the processor finishes the lookup of the next token in the time that this costs anyway.
//!
//! Invariant: a run that the scan gives is the run that the table would give.

use super::run::{Query, Run};
use super::wide::WideLetters;
use crate::table::{AcceptId, Table};
use core::hint::select_unpredictable;

/// The class of a byte of a name. Letters and signs have their bits in different halves of a `u32`,
/// so that one shift and one addition extend the masks of both.
pub const LETTER: u32 = 1;
/// The class of a byte of an operator.
pub const SIGN: u32 = 1 << 16;
/// The class of a byte that is a segment by itself.
pub const SINGLE: u32 = LETTER | SIGN;

/// In a meaning: the scan has no answer, whatever byte follows.
pub const UNSURE: u32 = 1 << 16;
/// In a meaning: the scan cannot even tell that the blanks before the segment are dropped.
pub const VERY_UNSURE: u32 = 1 << 31;
/// In a meaning: the segment starts a character, and is unsure if a byte of that character follows.
pub const SPLIT: u32 = 1 << 30;
/// How many bytes of a segment its key holds.
pub const KEY_BYTES: usize = 8;

/// How many bytes the masks cover.
pub const WIDTH: usize = 64;

/// On fewer bytes, the other ways are done before the masks would be.
const FEWEST: usize = 16;

/// Those bytes, and room to read a key at the last of them.
type Bytes = [u8; WIDTH + KEY_BYTES];

/// A slot of the hash table: a key in eight bytes, its meaning in four, and in four more the bits
/// to set in the usual meaning of any other key that hashes here. Where listed keys collide, one
/// keeps the slot, and those bits make the others unsure.
pub type Slot = [u8; 16];

/// What the segments of one mode mean.
#[derive(Clone, Copy)]
pub struct Segments<'t> {
    /// For each byte, its class, which is 0 for a blank.
    pub classes: &'t [[u8; 4]; 256],
    /// For each first byte, the meaning of a segment that is not listed.
    pub usual: &'t [[u8; 4]; 256],
    /// For each byte, the bits of a meaning that count if this byte follows the segment.
    pub follows: &'t [[u8; 4]; 256],
    /// By the length of a segment, the bits to set in its first eight bytes to make its key. They
    /// hide what follows it, may fold case, and mark a segment that is longer than its key.
    pub fills: &'t [[u8; 8]; WIDTH],
    /// A key times this factor has the number of its slot in the top bits.
    pub factor: u64,
    /// The segments that do not have the usual meaning. The number of slots is a power of two.
    pub slots: &'t [Slot],
    /// Any row of blanks consists of whole matches, whose accept ids are this one or more.
    pub blank_accept: AcceptId,
    /// Any row of blanks is a single match, whose accept id is `blank_accept`.
    pub joins_blanks: bool,
    /// In some context, a blank starts another token than it usually does.
    pub minds_context: bool,
    /// The characters of two or three bytes that may count as letters, if any may.
    pub wide_letters: Option<WideLetters<'t>>,
}

impl Segments<'_> {
    /// The meaning of the segment from `start` to `end`.
    #[inline(always)]
    fn meaning(&self, bytes: &Bytes, start: usize, end: usize) -> u32 {
        let word = bytes[start..].first_chunk().map_or(0, |eight| u64::from_le_bytes(*eight));
        let key = word | u64::from_le_bytes(self.fills[end.wrapping_sub(start) % WIDTH]);
        let slot = key.wrapping_mul(self.factor) >> (64 - self.slots.len().trailing_zeros());
        let slot = u128::from_le_bytes(self.slots[slot as usize]);
        let usual = u32::from_le_bytes(self.usual[word as u8 as usize]) | (slot >> 96) as u32;
        let meaning = select_unpredictable(key == slot as u64, (slot >> 64) as u32, usual);
        meaning & u32::from_le_bytes(self.follows[bytes[end] as usize])
    }

    /// The letters of 16 bytes as a mask in the low half, and their signs in the high half.
    #[inline(always)]
    fn classify(&self, bytes: &[u8; WIDTH], from: usize) -> u64 {
        let (mut bits, mut at) = (0u32, from + 16);
        while at > from {
            at -= 1;
            bits = (bits << 1).wrapping_add(u32::from_le_bytes(self.classes[bytes[at] as usize]));
        }
        bits as u64
    }
}

/// The masks of 64 bytes, and the segment that was looked up ahead.
///
/// Both are filed under a mode and an offset. If an action moves the lexer or changes its mode,
/// the work is wasted and nothing is wrong.
#[derive(Clone, Copy)]
pub struct Bitmask {
    mode: u16,
    /// The masks were made with wide characters counted as letters.
    is_wide: bool,
    /// The masks have found such letters, so the next masks look for them too.
    has_wide_letters: bool,
    /// The meaning of the first segment from `at`, which lies from `start` to `end`.
    meaning: u32,
    at: usize,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The offset of the byte that has the lowest bit of the masks.
    base: usize,
    /// The bytes that are no blanks.
    solid: u64,
    /// The last byte of each segment. A segment counts as ended only if the next byte is here too.
    lasts: u64,
    /// A copy of the text from `base` on, in which a key can be read with no check of bounds.
    bytes: Bytes,
}

impl Bitmask {
    /// An empty cache, which answers no query.
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            mode: 0,
            is_wide: false,
            has_wide_letters: false,
            meaning: UNSURE,
            at: usize::MAX,
            start: 0,
            end: 0,
            base: 0,
            solid: 0,
            lasts: 0,
            bytes: [0; WIDTH + KEY_BYTES],
        }
    }

    /// If the run that `query` asks for was looked up ahead and is sure, what that accepts.
    #[inline(always)]
    pub fn answer(
        &self,
        table: impl Table,
        segments: &Segments<'_>,
        query: Query,
    ) -> Option<AcceptId> {
        let is_known = self.meaning < UNSURE
            && self.is_for(table, query)
            && self.drops_blanks(segments, query);
        if is_known { Some(AcceptId(self.meaning)) } else { None }
    }

    /// Whether the segment that was looked up ahead is the one that `query` asks for.
    #[inline(always)]
    pub fn is_for(&self, table: impl Table, query: Query) -> bool {
        self.at == query.at && (table.modes() == 1 || self.mode == query.mode as u16)
    }

    #[inline(always)]
    fn drops_blanks(&self, segments: &Segments<'_>, query: Query) -> bool {
        segments.blank_accept.0 >= query.dropped.0 || self.start == self.at
    }

    /// Whether the last match of the blanks before the segment is sure to end where that starts.
    #[inline(always)]
    fn ends_blanks(&self) -> bool {
        self.meaning & (VERY_UNSURE | SPLIT) == 0
    }

    /// If `query` wants blanks as trivia, the run of those before the segment that was looked up.
    /// That segment stays, for the next query.
    #[inline(always)]
    pub fn take_blanks(
        &mut self,
        table: impl Table,
        segments: &Segments<'_>,
        query: Query,
    ) -> Option<Run> {
        let is_known = segments.joins_blanks
            && !self.drops_blanks(segments, query)
            && self.is_for(table, query)
            && self.ends_blanks();
        if !is_known {
            return None;
        }
        self.at = self.start;
        Some(Run { accept: segments.blank_accept, start: query.at, end: self.start })
    }

    /// For a `query` that was looked up, an offset up to which all text is dropped.
    #[inline(always)]
    pub fn dropped_until(&self, segments: &Segments<'_>, query: Query) -> usize {
        if self.ends_blanks() && self.drops_blanks(segments, query) { self.start } else { query.at }
    }

    /// If the segment is a name that has run into a wide character, drops the masks, so that the
    /// next ones count such characters as letters. Says whether it has.
    #[inline(always)]
    pub fn widen(&mut self, segments: &Segments<'_>) -> bool {
        if segments.wide_letters.is_none() || self.is_wide || self.meaning & VERY_UNSURE != 0 {
            return false;
        }
        let [first, next] =
            [self.start, self.end].map(|at| self.bytes[at.wrapping_sub(self.base) % WIDTH]);
        let is_name =
            first >= 0x80 || u32::from_le_bytes(segments.classes[first as usize]) == LETTER;
        if !is_name || next < 0x80 {
            return false;
        }
        (self.is_wide, self.has_wide_letters, self.solid, self.lasts) = (true, true, 0, 0);
        true
    }

    /// Switches to `mode`, and drops the masks if they were made for another mode.
    #[inline(always)]
    pub fn enter(&mut self, mode: usize) {
        if self.mode != mode as u16 {
            *self = Self { mode: mode as u16, ..Self::new() };
        }
    }

    /// Looks up the first segment from `at`, in the mode that was entered.
    #[inline(always)]
    pub fn look_up(
        &mut self,
        table: impl super::Shortcuts,
        segments: &Segments<'_>,
        bytes: &[u8],
        at: usize,
    ) {
        self.at = at;
        let offset = at.wrapping_sub(self.base);
        let mut ahead = u64::MAX.wrapping_shl(offset as u32);
        if offset >= WIDTH || self.lasts & ahead == 0 {
            self.load(table, bytes);
            ahead = u64::MAX;
            if self.base != at || self.lasts == 0 {
                self.meaning = VERY_UNSURE;
                return;
            }
        }
        let start = (self.solid & ahead).trailing_zeros() as usize;
        let end = (self.lasts & ahead).trailing_zeros() as usize + 1;
        (self.start, self.end) = (self.base.wrapping_add(start), self.base.wrapping_add(end));
        self.meaning = segments.meaning(&self.bytes, start, end);
        if segments.minds_context && !table.starts_as_usual(self.mode as usize, bytes, at) {
            self.meaning = VERY_UNSURE;
        }
    }

    /// Makes the masks of the bytes from `self.at`, unless the old ones reach the end of the text.
    #[cold]
    #[inline(never)]
    fn load(&mut self, table: impl super::Shortcuts, bytes: &[u8]) {
        let Some(segments) = table.segments(self.mode as usize) else { return };
        let Some(rest) = bytes.get(self.at..) else { return };
        let (chunk, seen) = match rest.first_chunk() {
            Some(chunk) => {
                self.bytes[..WIDTH].copy_from_slice(chunk);
                (chunk, WIDTH)
            }
            None if rest.len() < FEWEST => return,
            None if self.solid != 0 && self.base <= self.at && bytes.len() - self.base <= WIDTH => {
                return;
            }
            None => {
                self.bytes[..rest.len()].copy_from_slice(rest);
                (self.bytes.first_chunk().unwrap_or(&[0; WIDTH]), rest.len())
            }
        };
        table.count_bytes(seen);
        let [a, b] = [segments.classify(chunk, 0), segments.classify(chunk, 16)];
        let [c, d] = [segments.classify(chunk, 32), segments.classify(chunk, 48)];
        let (even, odd) = (a | c << 32, b | d << 32);
        const HALVES: u64 = 0x0000_FFFF_0000_FFFF;
        let letters = even & HALVES | odd << 16 & !HALVES;
        let mut signs = even >> 16 & HALVES | odd & !HALVES;
        if let Some(letters) = segments.wide_letters {
            self.is_wide = self.has_wide_letters;
            if self.is_wide {
                // The bytes of such a character are singles so far, which are in both masks.
                let wide = letters.mask(chunk, rest);
                signs &= !wide;
                self.has_wide_letters = wide != 0;
            }
        }
        // A segment ends with a single, and with a byte whose class is not that of the next.
        let changes = letters ^ letters >> 1 | signs ^ signs >> 1 | letters & signs;
        self.base = self.at;
        self.solid = letters | signs;
        self.lasts = self.solid & changes & u64::MAX >> (WIDTH + 1 - seen);
    }
}
