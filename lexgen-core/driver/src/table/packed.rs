//! The small layout: a few full rows, and for each state the cells in which it differs from one.

use super::{Code, State, number};

/// The cut, which is above every state.
pub const CUT: u32 = 1 << 31;

/// The parameters are the widths in bytes of a class, a state, an offset and a code.
pub struct Packed<const CLASS: usize, const STATE: usize, const OFFSET: usize, const CODE: usize> {
    pub classes: &'static [[u8; CLASS]],
    /// For each state, where its full row starts in `rows`, and where its own cells start.
    pub offsets: &'static [[[u8; OFFSET]; 2]],
    pub rows: &'static [[u8; STATE]],
    /// The cells of all states, slid into each other's gaps: the owner and the next state.
    pub cells: &'static [[[u8; STATE]; 2]],
    pub codes: &'static [[u8; CODE]],
}

impl<const CLASS: usize, const STATE: usize, const OFFSET: usize, const CODE: usize>
    Packed<CLASS, STATE, OFFSET, CODE>
{
    #[inline(always)]
    pub fn cell(&self, state: State, symbol: usize) -> u32 {
        let class = number(self.classes[symbol]) as usize;
        let [row, own] = self.offsets[state.0 as usize];
        let [owner, next] = self.cells[number(own) as usize + class];
        let shared = self.rows[number(row) as usize + class];
        match number(if number(owner) == state.0 { next } else { shared }) {
            0 => CUT,
            next => next,
        }
    }

    /// Runs `state` from `at` until a cell is cut, and gives where that is.
    #[inline(always)]
    pub fn run(&self, state: &mut State, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() {
            let next @ ..CUT = self.cell(*state, bytes[at] as usize) else { break };
            state.0 = next;
            at += 1;
        }
        at
    }

    #[inline(always)]
    pub fn code(&self, state: State) -> Code {
        Code(number(self.codes[state.0 as usize]))
    }
}
