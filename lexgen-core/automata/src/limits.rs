//! How large things may grow.

use super::{Error, ErrorKind};
use lexgen_compile::automata::{Budget, Limit};

/// The most moves of one automaton, and the most cells (states times symbols) of its table.
pub(super) const MAX_CELLS: usize = 20_000_000;

/// How far a construction may go before it is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(super) states: usize,
}

impl Limits {
    /// The most bytes that are read or written as one automaton.
    pub const MAX_BYTES: usize = 128 << 20;

    /// Allows a construction this many states, besides the dead one, and work in proportion.
    /// The default is 100,000.
    pub fn states(states: usize) -> Self {
        Self { states }
    }

    pub(super) fn budget(self) -> Budget {
        Budget::new(self.states)
    }

    pub(super) fn passed(self, limit: Limit) -> Error {
        let what = match limit {
            Limit::States => "more than",
            Limit::Work => "more work than goes with",
        };
        let message = format!("the construction needs {what} the limit of {} states", self.states);
        Error::new(ErrorKind::Limit, message)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::states(Budget::DEFAULT_STATES)
    }
}

pub(super) fn check_cells(cells: usize) -> Result<(), Error> {
    if cells > MAX_CELLS { Err(too_many_cells()) } else { Ok(()) }
}

pub(super) fn too_many_cells() -> Error {
    Error::too_large(format!("the automaton passes the limit of {MAX_CELLS} moves or table cells"))
}

pub(super) fn check_bytes(what: &str, bytes: usize) -> Result<(), Error> {
    if bytes <= Limits::MAX_BYTES {
        return Ok(());
    }
    Err(Error::too_large(format!("{what} passes the limit of {} MiB", Limits::MAX_BYTES >> 20)))
}
