//! The containers of the driver. The module that holds the driver picks one of the two sets.

// Only with: heap
pub mod heap;
// Only with: inline
pub mod inline;
// Only with: heap, lexer, modes
mod stack;

use super::table::State;

/// A run of the automaton whose outcome the memo knows.
// Only with: memo
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Thread {
    pub state: State,
    /// It is a look-ahead that holds. Of a token, we only keep runs that find no further match.
    pub succeeds: bool,
}
