//! From the cells of a walked block to its runs, with no branch on the data: pack the cut bits,
//! list their offsets, and make a run of each two in a row.

extern crate alloc;

use super::super::super::table::{Code, State, Table, number};
use super::super::run::Run;
use super::walk::{LANES, Row};
use alloc::vec::Vec;

/// A run, by offsets into its block.
#[derive(Clone, Copy)]
pub struct Stretch {
    extent: [u16; 2],
    code: Code,
}

impl Stretch {
    #[inline(always)]
    pub fn run(self, base: usize) -> Run {
        let [start, end] = self.extent.map(usize::from);
        Run { code: self.code, start: base + start, end: base + end }
    }
}

/// The memory for the steps between.
#[derive(Default)]
pub struct Sieve {
    marks: Vec<u8>,
    cuts: Vec<u16>,
}

impl Sieve {
    /// Makes `runs` those of the block, less the ones with a code from `dropped` on. Gives the
    /// offset of the last cut.
    pub fn sift<const CELL: usize>(
        &mut self,
        table: impl Table,
        rows: &[Row<CELL>],
        dropped: Code,
        runs: &mut Vec<Stretch>,
    ) -> usize {
        let lane = rows.len() - 1;
        self.marks.resize(lane, 0);
        self.cuts.resize(self.cuts.len().max(lane + 9), 0);
        let marks: &mut [Row<CELL>] = self.marks.as_chunks_mut().0.as_chunks_mut().0;
        pack(&rows[1..], marks);
        runs.reserve((2 * lane).saturating_sub(runs.len()));
        let (cuts, mut count) = (&mut self.cuts[..], 0);
        cuts[0] = 0;
        for k in 0..LANES {
            let found = list(marks, k, (k * lane) as u16, &mut cuts[1..]);
            runs.resize(runs.len().max(count + found), Stretch { extent: [0; 2], code: dropped });
            count += pair(table, rows, k, &cuts[..=found], dropped, &mut runs[count..]);
            cuts[0] = cuts[found];
        }
        runs.truncate(count);
        cuts[0].into()
    }
}

/// Packs the cut bits of as many rows as a cell has bits into one row.
#[inline(never)]
fn pack<const CELL: usize>(rows: &[Row<CELL>], marks: &mut [Row<CELL>]) {
    // A row is `CELL` words. No bit is shifted far enough to enter the next cell.
    let cut_bits = (u64::MAX / (u64::MAX >> (64 - 8 * CELL))) << (8 * CELL - 1);
    for (mark, rows) in marks.iter_mut().zip(rows.chunks_exact(8 * CELL)) {
        let mut bits = [0; CELL];
        for row in rows {
            for (bits, word) in bits.iter_mut().zip(row.as_flattened().as_chunks().0) {
                *bits = *bits >> 1 | u64::from_le_bytes(*word) & cut_bits;
            }
        }
        mark.as_flattened_mut().copy_from_slice(bits.map(u64::to_le_bytes).as_flattened());
    }
}

/// For each byte, the places of its set bits and how many there are.
struct Bits {
    places: [[u16; 8]; 256],
    counts: [u8; 256],
}

static BITS: Bits = {
    let (mut bits, mut n) = (Bits { places: [[0; 8]; 256], counts: [0; 256] }, 0);
    while n < 256 * 8 {
        let (mask, bit) = (n / 8, n % 8);
        if mask >> bit & 1 == 1 {
            bits.places[mask][bits.counts[mask] as usize] = bit as u16;
            bits.counts[mask] += 1;
        }
        n += 1;
    }
    bits
};

/// Lists the offsets of the cuts in lane `k`, which starts at `first`, and counts them. It writes
/// eight each time, and the next eight go over those that were none.
#[inline(never)]
fn list<const CELL: usize>(marks: &[Row<CELL>], k: usize, first: u16, cuts: &mut [u16]) -> usize {
    let (mut count, mut base) = (0, [first; 8]);
    for mark in marks {
        for mask in mark[k % LANES].map(usize::from) {
            let offsets: [u16; 8] =
                core::array::from_fn(|j| BITS.places[mask][j].wrapping_add(base[j]));
            cuts[count..count + 8].copy_from_slice(&offsets);
            count += BITS.counts[mask] as usize;
            base = base.map(|offset| offset.wrapping_add(8));
        }
    }
    count
}

/// Writes a run for each two cuts in a row, and counts those that are kept. The cell before the
/// second cut, which is in lane `k`, gives the code.
#[inline(never)]
fn pair<const CELL: usize>(
    table: impl Table,
    rows: &[Row<CELL>],
    k: usize,
    mut cuts: &[u16],
    dropped: Code,
    runs: &mut [Stretch],
) -> usize {
    let (first, mut count) = (k * (rows.len() - 1), 0);
    let mut add = |extent: &[u16; 2]| {
        let code = table.code(State(number(rows[usize::from(extent[1]) - first][k % LANES])));
        runs[count] = Stretch { extent: *extent, code };
        count += usize::from(code < dropped);
    };
    while let Some(five) = cuts.first_chunk::<5>() {
        (0..4).filter_map(|i| five[i..].first_chunk()).for_each(&mut add);
        cuts = &cuts[4..];
    }
    cuts.windows(2).filter_map(<[u16]>::first_chunk).for_each(add);
    count
}
