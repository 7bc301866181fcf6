//! The fastest table, for states of one byte: a cell for every byte and every state, with its cut
//! bit or without. A step needs no class and no mask, and so one load less.

use super::Cell;
use super::table::{Code, State, number};

pub struct Flat<const CODE: usize> {
    cells: [u8; 1 << 16],
    codes: [[u8; CODE]; 256],
}

impl<const CODE: usize> Flat<CODE> {
    /// Takes the arrays of a dense table, whose columns have `states` cells.
    pub const fn new(states: usize, cells: &[u8], offsets: &[u8], codes: &[u8]) -> Self {
        let mut flat = Self { cells: [0; 1 << 16], codes: [[0; CODE]; 256] };
        let (offsets, mut half) = (offsets.as_chunks().0, 0);
        while half < 512 {
            let column =
                cells.split_at(u32::from_le_bytes(offsets[half / 2]) as usize).1.split_at(states).0;
            flat.cells.split_at_mut(128 * half).1.split_at_mut(states).0.copy_from_slice(column);
            half += 1;
        }
        let (plain, cut) = flat.codes.split_at_mut(128);
        plain.split_at_mut(states).0.copy_from_slice(codes.as_chunks().0);
        cut.copy_from_slice(plain);
        flat
    }

    #[inline(always)]
    pub fn step(&self, state: State, byte: u8) -> State {
        State(self.cells[(usize::from(byte) << 8 | state.0 as usize) % (1 << 16)] as Cell)
    }

    #[inline(always)]
    pub fn code(&self, state: State) -> Code {
        Code(number(self.codes[state.0 as usize % 256]))
    }
}
