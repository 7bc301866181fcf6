//! The fast layout: a column of next states for each class of symbols.

use super::{AcceptId, State, number};

/// The parameters are the widths in bytes of an offset, a state and an accept id.
pub struct Dense<const OFFSET: usize, const STATE: usize, const ACCEPT: usize> {
    /// For each symbol, where the column of its class starts in `columns`.
    pub offsets: &'static [[u8; OFFSET]],
    /// The columns, end to end.
    pub columns: &'static [[u8; STATE]],
    /// For each state, what it accepts.
    pub accepts: &'static [[u8; ACCEPT]],
}

impl<const OFFSET: usize, const STATE: usize, const ACCEPT: usize> Dense<OFFSET, STATE, ACCEPT> {
    /// Where `state` goes on `symbol`.
    #[inline(always)]
    pub fn transition(&self, state: State, symbol: usize) -> State {
        State(number(self.columns[number(self.offsets[symbol]) as usize + state.0 as usize]))
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn accept(&self, state: State) -> AcceptId {
        AcceptId(number(self.accepts[state.0 as usize]))
    }
}
