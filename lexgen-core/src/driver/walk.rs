//! Lexing a block with no branch on the data.
//!
//! One run of a table waits for each lookup before it can start the next. Eight runs through
//! eighths of a block fill that time. All but the first start from a guess, so the seams are
//! mended afterward.

extern crate alloc;

use super::Cell;
use super::table::{Code, Entry, State, Table};
use alloc::vec::Vec;

const LANES: usize = 8;
/// Long lanes have few seams. The shorter ones are for the end of the input.
const LONG_LANE: usize = 2048;
const MIDDLE_LANE: usize = 512;
const SHORT_LANE: usize = 128;
/// The least input for a block.
pub const SHORT_BLOCK: usize = LANES * SHORT_LANE;
/// How many bytes of a lane are tried to choose its guess.
const PROBE: usize = 24;

/// Where the automaton restarts and stops again, as offsets into the block, and with what code.
#[derive(Clone, Copy)]
pub struct Token {
    pub extent: [u16; 2],
    pub code: Code,
}

impl Token {
    /// Follows the last token, and starts where the next batch must.
    pub const END: Code = Code(u32::MAX);

    #[inline(always)]
    pub fn start(&self) -> usize {
        self.extent[0].into()
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.extent[1].into()
    }
}

/// A state of each lane. Row `i` of the trail has those before byte `i`, and row `i + 1` after it.
type Row = [[u8; size_of::<Cell>()]; LANES];

const BLANK: Row = [[0; size_of::<Cell>()]; LANES];

#[derive(Default)]
pub struct Scratch {
    trail: Vec<Row>,
    cuts: Vec<u16>,
}

impl Scratch {
    /// Lexes a block at the start of `input` into `tokens`, less those with a code from `dropped`
    /// on. Gives its size, the number of tokens, and the number of bytes that were guessed wrong.
    pub fn lex(
        &mut self,
        table: impl Table,
        input: &[u8],
        job: (Entry, Code, bool),
        tokens: &mut Vec<Token>,
    ) -> [usize; 3] {
        match input.len() / LANES {
            LONG_LANE.. => self.lex_lanes::<LONG_LANE>(table, input, job, tokens),
            MIDDLE_LANE.. => self.lex_lanes::<MIDDLE_LANE>(table, input, job, tokens),
            _ => self.lex_lanes::<SHORT_LANE>(table, input, job, tokens),
        }
    }

    fn lex_lanes<const LANE: usize>(
        &mut self,
        table: impl Table,
        input: &[u8],
        (entry, dropped, probe): (Entry, Code, bool),
        tokens: &mut Vec<Token>,
    ) -> [usize; 3] {
        if self.trail.len() <= LANE {
            self.trail.resize(LANE + 1, BLANK);
            self.cuts.resize(LANE + 9, 0);
        }
        let block = input.as_chunks::<LANE>().0.first_chunk().unwrap();
        let trail = &mut self.trail[..=LANE];
        let mut guesses = [entry.line_start; LANES];
        if probe {
            guess(table, block, entry, &mut guesses);
        }
        let ahead = &input[(input.len() - LANES * LANE).min(LANES * LANE)..];
        walk(table, block, ahead, guesses, trail.last_chunk_mut().unwrap());
        // No token ends before the first byte.
        trail[1][0] = (Cell::from_le_bytes(trail[1][0]) & !State::CUT).to_le_bytes();
        let mended = mend(table, block, trail.last_chunk_mut().unwrap());
        trail[0] = trail[LANE];
        trail[0].rotate_right(1);
        let mut marks = [BLANK; LONG_LANE / Cell::BITS as usize];
        let marks = &mut marks[..LANE / Cell::BITS as usize];
        gather(&trail[1..], marks);
        let (cuts, mut count) = (&mut self.cuts[..], 0);
        cuts[0] = 0;
        for k in 0..LANES {
            let found = list::<LANE>(marks, k, &mut cuts[1..]);
            if tokens.len() <= count + found {
                tokens.resize(count + found + LANE, Token { extent: [0; 2], code: Token::END });
            }
            count = sift::<LANE>(
                table,
                (trail.first_chunk().unwrap(), k),
                &cuts[..=found],
                dropped,
                tokens,
                count,
            );
            cuts[0] = cuts[found];
        }
        tokens[count] = Token { extent: [cuts[0]; 2], code: Token::END };
        [LANES * LANE, count, mended]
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
    ahead: &[u8],
    states: [State; LANES],
    trail: &mut [Row; LANE],
) {
    let (ahead, mut touched) = (&ahead[..LANES * LANE], 0);
    // In whole registers, the states need no widening at each step.
    let mut states = states.map(|state| state.0 as usize);
    for (i, rows) in trail.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        // Eight short runs are too much for the prefetcher. One long run through the next block is not.
        touched |= ahead[i * 8 * LANES];
        for (j, row) in rows.iter_mut().enumerate() {
            for k in 0..LANES {
                let next = table.step(State(states[k] as Cell), block[k][8 * i + j]);
                (row[k], states[k]) = (next.0.to_le_bytes(), next.0 as usize);
            }
        }
    }
    core::hint::black_box(touched);
}

/// Runs on from the end of each lane until it agrees with the next lane. Counts the bytes.
#[inline(never)]
fn mend<const LANE: usize>(
    table: impl Table,
    block: &[[u8; LANE]; LANES],
    trail: &mut [Row; LANE],
) -> usize {
    let mut mended = 0;
    for (k, lane) in block.iter().enumerate().skip(1) {
        let (mut state, mut i) = (State(Cell::from_le_bytes(trail[LANE - 1][k - 1])), 0);
        'seam: while i < LANE {
            let mut next = table.step(state, lane[i]);
            while next == state {
                if trail[i][k] == state.0.to_le_bytes() {
                    break 'seam;
                }
                (trail[i][k], i) = (state.0.to_le_bytes(), i + 1);
                if i >= LANE {
                    break 'seam;
                }
                next = table.step(state, lane[i]);
            }
            if trail[i][k] == next.0.to_le_bytes() {
                break;
            }
            (trail[i][k], state, i) = (next.0.to_le_bytes(), next, i + 1);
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

/// Packs the cut bits of as many rows as a cell has bits into one row.
#[inline(never)]
fn gather(trail: &[Row], marks: &mut [Row]) {
    const WIDTH: usize = size_of::<Cell>();
    // A row is `WIDTH` words. No bit is shifted far enough to enter the next cell.
    let cuts = u64::MAX / u64::from(Cell::MAX) * u64::from(State::CUT);
    for (mark, rows) in marks.iter_mut().zip(trail.as_chunks::<{ Cell::BITS as usize }>().0) {
        let mut bits = [0; WIDTH];
        for row in rows {
            for (bits, word) in bits.iter_mut().zip(row.as_flattened().as_chunks().0) {
                *bits = *bits >> 1 | u64::from_le_bytes(*word) & cuts;
            }
        }
        mark.as_flattened_mut().copy_from_slice(bits.map(u64::to_le_bytes).as_flattened());
    }
}

/// Lists the offsets of the cuts in lane `k`, eight at a time, and counts them.
#[inline(never)]
fn list<const LANE: usize>(marks: &[Row], k: usize, cuts: &mut [u16]) -> usize {
    let (marks, cuts) = (&marks[..LANE / Cell::BITS as usize], &mut cuts[..LANE + 8]);
    let (mut count, mut base) = (0, [(k * LANE) as u16; 8]);
    for mark in marks {
        for mask in mark[k].map(usize::from) {
            let offsets: [u16; 8] = core::array::from_fn(|j| BITS.0[mask][j].wrapping_add(base[j]));
            cuts[count % LANE..][..8].copy_from_slice(&offsets);
            count += BITS.1[mask] as usize;
            base = base.map(|offset| offset.wrapping_add(8));
        }
    }
    count
}

/// Adds a token for each two cuts in a row. The state before the second gives its code.
#[inline(never)]
fn sift<const LANE: usize>(
    table: impl Table,
    (trail, k): (&[Row; LANE], usize),
    mut cuts: &[u16],
    dropped: Code,
    tokens: &mut [Token],
    mut count: usize,
) -> usize {
    let k = k % LANES;
    let mut add = |extent: &[u16; 2]| {
        let code = table.code(State(Cell::from_le_bytes(trail[extent[1] as usize % LANE][k])));
        tokens[count] = Token { extent: *extent, code };
        count += usize::from(code < dropped);
    };
    while let Some(five) = cuts.first_chunk::<5>() {
        (0..4).filter_map(|i| five[i..].first_chunk()).for_each(&mut add);
        cuts = &cuts[4..];
    }
    cuts.windows(2).filter_map(<[u16]>::first_chunk).for_each(add);
    count
}
