//! The fast table: one lookup for each byte.

use super::Cell;
use super::table::{Code, State, number};

type Column<const STATES: usize> = [[u8; size_of::<Cell>()]; STATES];

/// `STATES` is rounded up to a power of two, so that a mask stands in for the bounds check and
/// drops the cut bit.
pub struct Dense<const STATES: usize, const CODE: usize> {
    /// For each byte, the column of its class: a window into one flat array.
    columns: [&'static Column<STATES>; 256],
    codes: &'static [[u8; CODE]; STATES],
}

impl<const STATES: usize, const CODE: usize> Dense<STATES, CODE> {
    pub const fn new(cells: &'static [u8], offsets: &[u8], codes: &'static [u8]) -> Self {
        let (cells, offsets) = (cells.as_chunks().0, offsets.as_chunks().0);
        let (mut columns, mut byte) = ([cells.first_chunk().unwrap(); 256], 0);
        while byte < 256 {
            columns[byte] =
                cells.split_at(u32::from_le_bytes(offsets[byte]) as usize).1.first_chunk().unwrap();
            byte += 1;
        }
        Self { columns, codes: codes.as_chunks().0.first_chunk().unwrap() }
    }

    #[inline(always)]
    pub fn step(&self, state: State, byte: u8) -> State {
        State(Cell::from_le_bytes(self.columns[byte as usize][state.0 as usize % STATES]))
    }

    #[inline(always)]
    pub fn code(&self, state: State) -> Code {
        Code(number(self.codes[state.0 as usize % STATES]))
    }
}
