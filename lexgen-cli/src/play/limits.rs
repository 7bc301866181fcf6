//! How much the playground takes on. `docs/playground.md` states the same figures.

use lexgen_core::automata::{Automaton, Limits};
use std::time::Duration;

/// The bytes of a spec, a text or an automaton.
pub const TEXT_BYTES: usize = 256 << 10;
/// The bytes of a request, which may hold two texts with each byte escaped as `\u0000`.
pub const REQUEST_BYTES: usize = 4 << 20;
/// The characters of a word to step through.
pub const WORD_CHARS: usize = 1_000;
/// The states that a construction on an automaton may make.
const STATES: usize = 10_000;
/// The states of an automaton that is drawn, or stepped through.
const SHOWN_STATES: usize = 200;
/// The time for one job, and for a request to arrive.
pub const TIME: Duration = Duration::from_secs(10);
/// The jobs that run at once.
pub const WORKERS: usize = 4;

/// Refuses a text of more than [`TEXT_BYTES`].
pub fn check_length(what: &str, bytes: usize) -> Result<(), String> {
    if bytes <= TEXT_BYTES {
        return Ok(());
    }
    Err(format!(
        "{what} is longer than the playground's limit of {} KiB; the other commands take more",
        TEXT_BYTES >> 10
    ))
}

/// Refuses an automaton of more than [`SHOWN_STATES`].
pub fn check_shown(automaton: &Automaton) -> Result<(), String> {
    match automaton.states().len() {
        0..=SHOWN_STATES => Ok(()),
        states => Err(format!(
            "{states} states are more than the {SHOWN_STATES} that the playground shows"
        )),
    }
}

/// The limits of a construction on an automaton.
pub fn construction() -> Limits {
    Limits::states(STATES)
}
