//! The next match as logos defines it, a byte at a time.
//!
//! The scanner finds the same matches faster. This walk is for what the scanner has no word for:
//! how far an error reaches, whether a partial lexer waits, and sources that are not one slice.
//! An error covers all that the walk has read, so errors take linear time too.

use crate::Source;
use lexgen_driver::scanner::run::can_go_on;
use lexgen_driver::table::{AcceptId, State, Table};

/// What stands at an offset.
pub(super) enum Decision {
    Match {
        accept: AcceptId,
        end: usize,
    },
    Error {
        end: usize,
    },
    /// Only more input can tell.
    Wait,
}

/// Runs the automaton from `start`, which is before the end of `source`, until it dies.
pub(super) fn decide(
    table: impl Table,
    source: &(impl Source + ?Sized),
    start: usize,
    is_partial: bool,
) -> Decision {
    let mut state = table.starts()[0].state;
    let mut longest = None;
    let mut at = start;
    let alive_until = loop {
        let next = source.read::<u8>(at);
        if let Some(accept) = winner(table, state, next) {
            longest = Some(Decision::Match { accept, end: at });
        }
        let Some(byte) = next else {
            if is_partial && waits(table, state) {
                return Decision::Wait;
            }
            break at;
        };
        let stepped = match source.__contiguous() {
            Some(bytes) => table.step(state, bytes, at),
            None => table.step(state, &[byte], 0),
        };
        match stepped {
            Some(next) => state = next,
            // A step can judge a whole character, where logos takes its first byte and then fails.
            None => break at + usize::from(table.transition(state, byte.into()) != State::DEAD),
        }
        at += 1;
    };
    longest.unwrap_or(Decision::Error { end: source.find_boundary(alive_until.max(start + 1)) })
}

/// What matches in `state` if `next` follows. The derive's conditions ask for no more than that.
fn winner(table: impl Table, state: State, next: Option<u8>) -> Option<AcceptId> {
    let accepts = table.metadata().accepts;
    let accept = table.accept(state);
    if accept == accepts.none || next.is_some_and(|byte| !table.is_boundary(&[byte], 0)) {
        return None;
    }
    if accepts.is_certain(accept) {
        return Some(accept);
    }
    let holds = |look_ahead: State| match next {
        Some(byte) => table.transition(look_ahead, byte.into()) != State::DEAD,
        None => table.accept(look_ahead) != accepts.none,
    };
    let mut candidates = table.candidates_from(accept).iter();
    candidates.find(|candidate| candidate.look_ahead.is_none_or(holds)).map(|winner| winner.accept)
}

/// Whether a partial lexer that is in `state` at the end of its source wants more input.
fn waits(table: impl Table, state: State) -> bool {
    // Assertions treat every other byte as they do one of these.
    let winners = b"\n\ra ".map(|byte| winner(table, state, Some(byte)));
    let at_end = winner(table, state, None);
    // If no byte allows a match, logos takes the end of the source for the end of the input.
    can_go_on(table, state) || winners != [None; 4] && winners != [at_end; 4]
}
