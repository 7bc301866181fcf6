//! The small layout: a few full rows, and for each state the transitions in which it differs from
//! one of those. The differences are packed by row displacement, as in flex's default tables.

use super::{AcceptId, State, number};

/// The parameters are the widths in bytes of a class, a state, an offset and an accept id.
pub struct Packed<const CLASS: usize, const STATE: usize, const OFFSET: usize, const ACCEPT: usize>
{
    /// For each symbol, its class.
    pub classes: &'static [[u8; CLASS]],
    /// For each state, where its full row starts in `rows`, and where its `differences` start.
    pub offsets: &'static [[[u8; OFFSET]; 2]],
    /// The full rows, end to end.
    pub rows: &'static [[u8; STATE]],
    /// The transitions of all states, slid into each other's gaps: the owner and the next state.
    pub differences: &'static [[[u8; STATE]; 2]],
    /// For each state, what it accepts.
    pub accepts: &'static [[u8; ACCEPT]],
}

impl<const CLASS: usize, const STATE: usize, const OFFSET: usize, const ACCEPT: usize>
    Packed<CLASS, STATE, OFFSET, ACCEPT>
{
    /// Where `state` goes on `symbol`.
    #[inline(always)]
    pub fn transition(&self, state: State, symbol: usize) -> State {
        let class = number(self.classes[symbol]) as usize;
        let [row, own] = self.offsets[state.0 as usize];
        let [owner, next] = self.differences[number(own) as usize + class];
        let shared = self.rows[number(row) as usize + class];
        State(number(if number(owner) == state.0 { next } else { shared }))
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn accept(&self, state: State) -> AcceptId {
        AcceptId(number(self.accepts[state.0 as usize]))
    }
}
