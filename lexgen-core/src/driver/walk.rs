//! Lexing a block with no branch on the data.
//!
//! One run of a table waits for each lookup before it can start the next. Eight runs through
//! eighths of a block fill that time. All but the first start from a guess, so the seams are
//! mended afterward.

extern crate alloc;

use super::Cell;
use super::table::{Code, Entry, State, Table};
use alloc::vec::Vec;

pub const LANES: usize = 8;
pub const LONG_LANE: usize = 1024;
/// For the end of the input.
pub const SHORT_LANE: usize = 128;
/// How many bytes of a lane are tried to choose its guess.
const PROBE: usize = 24;

/// A start, an end and a code, in 16, 16 and 32 bits.
#[derive(Clone, Copy)]
pub struct Token(u64);

impl Token {
    /// Follows the last token, and starts where the next batch must.
    pub const END: Code = Code(u32::MAX);

    #[inline(always)]
    fn new(start: u16, end: u16, code: Code) -> Self {
        Self(u64::from(start) | u64::from(end) << 16 | u64::from(code.0) << 32)
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        (self.0 >> 16) as u16 as usize
    }

    #[inline(always)]
    pub fn code(self) -> Code {
        Code((self.0 >> 32) as u32)
    }
}

/// `trail[i][k]` is the state of lane `k` after its byte `i`.
type Trail<const LANE: usize> = [[Cell; LANES]; LANE];

#[derive(Default)]
pub struct Scratch {
    trail: Vec<[Cell; LANES]>,
    cuts: Vec<u16>,
}

impl Scratch {
    /// Lexes the first `LANES * LANE` bytes of `input` into `tokens`, less those with a code from
    /// `dropped` on. Gives the number of tokens, and of bytes that were guessed wrong.
    pub fn lex<const LANE: usize>(
        &mut self,
        table: impl Table,
        input: &[u8],
        (entry, dropped, probe): (Entry, Code, bool),
        tokens: &mut Vec<Token>,
    ) -> (usize, usize) {
        let size = LANES * LANE;
        if self.trail.len() < LANE {
            self.trail.resize(LANE, [0; LANES]);
            self.cuts.resize(size + 8, 0);
            tokens.resize(size, Token(0));
        }
        let block = input.as_chunks::<LANE>().0.first_chunk().unwrap();
        let trail = self.trail.first_chunk_mut().unwrap();
        let mut guesses = [entry.line_start; LANES];
        if probe {
            guess(table, block, entry, &mut guesses);
        }
        walk(table, block, guesses, trail);
        let mended = mend(table, block, trail);
        let cuts = list(trail, &mut self.cuts);
        (sift(table, trail, &self.cuts[..cuts], dropped, tokens), mended)
    }
}

/// A lane that soon meets a byte that starts no token has probably begun inside a string.
#[inline(never)]
fn guess<const LANE: usize>(
    table: impl Table,
    block: &[[u8; LANE]; LANES],
    entry: Entry,
    guesses: &mut [State; LANES],
) {
    for (guess, lane) in guesses.iter_mut().zip(block).skip(1) {
        let (mut state, mut lost) = (*guess, false);
        for &byte in &lane[..PROBE] {
            state = table.step(state, byte);
            lost |= state.0 == entry.lost.0 | State::CUT;
        }
        *guess = if lost { entry.body } else { *guess };
    }
}

#[inline(never)]
fn walk<const LANE: usize>(
    table: impl Table,
    block: &[[u8; LANE]; LANES],
    mut states: [State; LANES],
    trail: &mut Trail<LANE>,
) {
    for (i, row) in trail.iter_mut().enumerate() {
        for k in 0..LANES {
            states[k] = table.step(states[k], block[k][i]);
            row[k] = states[k].0;
        }
    }
    // No token ends before the first byte.
    trail[0][0] &= !State::CUT;
}

/// Runs on from the end of each lane until it agrees with the next lane. Counts the bytes.
#[inline(never)]
fn mend<const LANE: usize>(
    table: impl Table,
    block: &[[u8; LANE]; LANES],
    trail: &mut Trail<LANE>,
) -> usize {
    let mut mended = 0;
    for (k, lane) in block.iter().enumerate().skip(1) {
        let (mut state, mut i) = (State(trail[LANE - 1][k - 1]), 0);
        'seam: while i < LANE {
            let mut next = table.step(state, lane[i]);
            while next == state {
                if trail[i][k] == state.0 {
                    break 'seam;
                }
                (trail[i][k], i) = (state.0, i + 1);
                if i >= LANE {
                    break 'seam;
                }
                next = table.step(state, lane[i]);
            }
            if trail[i][k] == next.0 {
                break;
            }
            (trail[i][k], state, i) = (next.0, next, i + 1);
        }
        mended += i;
    }
    mended
}

/// For each byte, the places of its set bits and how many there are.
static BITS: ([[u16; 8]; 256], [u8; 256]) = {
    let (mut places, mut counts, mut n) = ([[0; 8]; 256], [0; 256], 0);
    while n < 256 * 8 {
        let (mask, bit) = (n / 8, n % 8);
        if mask >> bit & 1 == 1 {
            places[mask][counts[mask] as usize] = bit as u16;
            counts[mask] += 1;
        }
        n += 1;
    }
    (places, counts)
};

/// Lists the offsets of the cuts, eight at a time.
#[inline(never)]
fn list<const LANE: usize>(trail: &Trail<LANE>, cuts: &mut [u16]) -> usize {
    let mut words = [[0u16; LANES]; LONG_LANE / 16];
    for (word, rows) in words.iter_mut().zip(trail.as_chunks::<16>().0) {
        let cut = |cell: Cell| ((u64::from(cell) << 16 >> Cell::BITS) as u16) & 0x8000;
        *word = rows
            .iter()
            .fold([0; LANES], |bits, row| core::array::from_fn(|k| bits[k] >> 1 | cut(row[k])));
        // Keeps the optimizer from vectorizing the outer loop in place of the inner one.
        core::hint::black_box(());
    }
    let cuts = &mut cuts[..LANES * LANE + 8];
    let (mut count, mut base) = (0, [0u16; 8]);
    for k in 0..LANES {
        for word in &words[..LANE / 16] {
            for mask in word[k].to_le_bytes().map(usize::from) {
                let offsets: [u16; 8] =
                    core::array::from_fn(|j| BITS.0[mask][j].wrapping_add(base[j]));
                cuts[count % (LANES * LANE)..][..8].copy_from_slice(&offsets);
                count += BITS.1[mask] as usize;
                base = base.map(|offset| offset.wrapping_add(8));
            }
        }
    }
    count
}

/// The state before each cut gives the code of the token that ends there.
#[inline(never)]
fn sift<const LANE: usize>(
    table: impl Table,
    trail: &Trail<LANE>,
    cuts: &[u16],
    dropped: Code,
    tokens: &mut [Token],
) -> usize {
    let tokens = &mut tokens[..LANES * LANE];
    let (mut count, mut start) = (0, 0);
    for &end in cuts {
        let last = (end as usize).wrapping_sub(1);
        let code = table.code(State(trail[last % LANE][last / LANE % LANES]));
        tokens[count % (LANES * LANE)] = Token::new(start, end, code);
        (count, start) = (count + usize::from(code < dropped), end);
    }
    tokens[count] = Token::new(start, start, Token::END);
    count
}
