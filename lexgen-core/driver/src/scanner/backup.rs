//! Longest match with backing up, as the textbook has it. This is the definition of a match, and
//! every other way to one is a shortcut to what this loop gives.
//!
//! With the rules `.` and `...`, the text `..x` takes the DFA through two dots before `x` stops it.
//! The state after two dots accepts nothing, so the scanner backs up to the match after one.

use super::run::{StateAt, Text, can_go_on};
use crate::table::{AcceptId, State, Table};

/// What matches at an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// The longest match.
    Match {
        /// If this is conditional, it names a candidate that only its guard can still fail.
        accept: AcceptId,
        /// The offset after the match.
        end: usize,
    },
    /// No rule matches.
    Nothing,
    /// The answer depends on a run that is in this state at the end of an open text.
    NeedsInput(State),
}

/// The scanner's answer.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    /// What matches.
    pub found: Found,
    /// The look-ahead extent: no character that starts at this offset or later had a say in the
    /// answer. The end of input counts as a character.
    pub extent: usize,
}

/// Runs the DFA from `here` until it dies, and gives the last match on the way. It is for tables
/// with no conditions, whose runs never meet far past a match. `memoized.rs` serves the others.
#[inline(never)]
pub fn longest_match(table: impl Table, text: Text<'_>, mut here: StateAt) -> Scan {
    let mut found = Found::Nothing;
    loop {
        let accept = table.accept(here.state);
        if table.metadata().accepts.is_certain(accept) {
            found = Found::Match { accept, end: here.at };
        }
        if here.at == text.bytes.len() {
            if text.open && can_go_on(table, here.state) {
                found = Found::NeedsInput(here.state);
            }
            break;
        }
        let Some(state) = table.step(here.state, text.bytes, here.at) else { break };
        here = StateAt { state, at: here.at + 1 };
    }
    Scan { found, extent: here.at + 1 }
}
