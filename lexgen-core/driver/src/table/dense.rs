//! The fast layout: one lookup for each byte.

use super::{Code, State, number};

/// `STATES` is rounded up to a power of two, so that a mask stands in for the bounds check and
/// drops the cut bit. `CELL` and `CODE` are widths in bytes.
pub struct Dense<const SYMBOLS: usize, const STATES: usize, const CELL: usize, const CODE: usize> {
    /// For each symbol, the column of its class: a window into one flat array.
    columns: [&'static [[u8; CELL]; STATES]; SYMBOLS],
    codes: &'static [[u8; CODE]; STATES],
}

impl<const SYMBOLS: usize, const STATES: usize, const CELL: usize, const CODE: usize>
    Dense<SYMBOLS, STATES, CELL, CODE>
{
    const MASK: usize = STATES - 1;

    pub const fn new(cells: &'static [u8], offsets: &[u8], codes: &'static [u8]) -> Self {
        let (cells, offsets) = (cells.as_chunks().0, offsets.as_chunks().0);
        let mut columns = [cells.first_chunk().unwrap(); SYMBOLS];
        let mut symbol = 0;
        while symbol < SYMBOLS {
            let offset = u32::from_le_bytes(offsets[symbol]) as usize;
            columns[symbol] = cells.split_at(offset).1.first_chunk().unwrap();
            symbol += 1;
        }
        Self { columns, codes: codes.as_chunks().0.first_chunk().unwrap() }
    }

    #[inline(always)]
    pub fn cell(&self, state: State, symbol: usize) -> u32 {
        number(self.columns[symbol][state.0 as usize & Self::MASK])
    }

    /// The plain loop: runs `state` from `at` until a cell is cut, and gives where that is. In an
    /// unoptimized build even an inlined call copies its arguments, so this has none.
    #[inline(always)]
    pub fn run(&self, state: &mut State, bytes: &[u8], mut at: usize) -> usize {
        let (len, mut here) = (bytes.len(), state.0 as usize);
        while at < len {
            here = match *(&self.columns[bytes[at] as usize][here] as &[u8]) {
                [a @ ..0x80] => a as usize,
                [a, b @ ..0x80] => a as usize | (b as usize) << 8,
                [a, b, c, d @ ..0x80] => u32::from_le_bytes([a, b, c, d]) as usize,
                _ => break,
            };
            at += 1;
        }
        state.0 = here as u32;
        at
    }

    #[inline(always)]
    pub fn code(&self, state: State) -> Code {
        Code(number(self.codes[state.0 as usize & Self::MASK]))
    }
}
