//! Running the table through a block with no branch on the data.
//!
//! One run waits for each lookup before it can start the next. Eight runs, through eighths of the
//! block, fill that time. All but the first start from a guess, so the seams are mended afterward.

extern crate alloc;

use super::super::super::table::{State, Table, number};
use alloc::vec::Vec;

pub const LANES: usize = 8;
/// Long lanes have few seams. Offsets into a block must fit a `u16`.
pub const LONGEST_BLOCK: usize = LANES * 2048;
/// The length of a lane is a multiple of this, which is at least the bits of a cell.
const TILE: usize = 32;

/// The cell that each lane has reached.
pub type Row<const CELL: usize> = [[u8; CELL]; LANES];

/// The memory for the rows of a block.
#[derive(Default)]
pub struct Trail {
    bytes: Vec<u8>,
    /// Lanes look at their first bytes to choose their guess.
    pub probes: bool,
}

pub struct Walked<'t, const CELL: usize> {
    /// Row `i` has the cells before byte `i` of each lane, and row `i + 1` those after it. They
    /// are what one run through the whole block would have reached.
    pub rows: &'t [Row<CELL>],
    pub size: usize,
    /// The bytes that were walked again since the guess was wrong.
    pub mended: usize,
}

impl Trail {
    /// Walks the longest block that fits at the start of `rest`.
    pub fn walk<const CELL: usize>(&mut self, table: impl Table, rest: &[u8]) -> Walked<'_, CELL> {
        let lane = rest.len().min(LONGEST_BLOCK) / LANES / TILE * TILE;
        let size = LANES * lane;
        let room = (lane + 1) * size_of::<Row<CELL>>();
        self.bytes.resize(self.bytes.len().max(room), 0);
        let rows: &mut [Row<CELL>] = self.bytes[..room].as_chunks_mut().0.as_chunks_mut().0;
        let mut guesses = [table.grammar().restart.start; LANES];
        for k in (1..LANES).filter(|_| self.probes) {
            guesses[k] = guess(table, &rest[k * lane..][..TILE]);
        }
        race(table, rest, guesses, &mut rows[1..]);
        // No token ends before the first byte.
        rows[1][0][CELL - 1] &= 0x7F;
        let mended = (1..LANES).map(|k| mend(table, &rest[k * lane..], k, &mut rows[1..])).sum();
        rows[0] = rows[lane];
        rows[0].rotate_right(1);
        Walked { rows, size, mended }
    }
}

/// A lane that soon meets a byte that starts no token has probably begun inside a string.
fn guess<T: Table>(table: T, first_bytes: &[u8]) -> State {
    let restart = table.grammar().restart;
    let (mut cell, mut is_lost) = (restart.start.0, false);
    for &byte in first_bytes {
        cell = table.cell(State(cell), byte.into());
        is_lost |= cell == restart.lost.0 | T::CUT;
    }
    if is_lost { restart.body } else { restart.start }
}

#[inline(always)]
fn to_bytes<const CELL: usize>(cell: u32) -> [u8; CELL] {
    core::array::from_fn(|index| cell.to_le_bytes()[index])
}

/// Steps all lanes side by side. A lane is as long as `rows`.
#[inline(never)]
fn race<const CELL: usize>(
    table: impl Table,
    rest: &[u8],
    guesses: [State; LANES],
    rows: &mut [Row<CELL>],
) {
    let lane = rows.len();
    let next_block = &rest[LANES * lane..];
    // In whole registers, the cells need no widening at each step.
    let mut cells = guesses.map(|state| state.0 as usize);
    let mut tile = [[0; TILE]; LANES];
    for (index, rows) in rows.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
        // Eight pointers and eight cells are more than the registers. A tile needs no pointer.
        for (k, part) in tile.iter_mut().enumerate() {
            part.copy_from_slice(&rest[k * lane + index * TILE..][..TILE]);
        }
        // Eight short runs are too much for the prefetcher. One long run through the next block is not.
        let touched =
            [0, 64, 128, 192].map(|line| next_block.get(index * TILE * LANES + line).copied());
        core::hint::black_box((&mut tile, touched));
        for (eighth, rows) in rows.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            for (i, row) in rows.iter_mut().enumerate() {
                for k in 0..LANES {
                    let cell = table.cell(State(cells[k] as u32), tile[k][8 * eighth + i].into());
                    row[k] = to_bytes(cell);
                    cells[k] = cell as usize;
                }
            }
        }
    }
}

/// Runs on from the end of lane `k - 1`, which is right, through lane `k`. Once it reaches a cell
/// that the lane has there too, the automaton being deterministic, so is the rest. Counts the bytes.
#[inline(never)]
fn mend<const CELL: usize>(
    table: impl Table,
    lane: &[u8],
    k: usize,
    rows: &mut [Row<CELL>],
) -> usize {
    let (k, lane) = (k % LANES, &lane[..rows.len()]);
    let mut cell = number(rows[rows.len() - 1][(k + LANES - 1) % LANES]);
    let mut at = 0;
    while at < rows.len() {
        cell = table.cell(State(cell), lane[at].into());
        // As in the stay loop, the steps through a comment do not wait for each other.
        loop {
            if number(rows[at][k]) == cell {
                return at;
            }
            rows[at][k] = to_bytes(cell);
            at += 1;
            if at == rows.len() || table.cell(State(cell), lane[at].into()) != cell {
                break;
            }
        }
    }
    at
}
