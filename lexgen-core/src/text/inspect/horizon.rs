//! How far the lexer has to look to be sure of a match.

use super::{Match, Spec};
use crate::runtime::LexError;
use lexgen_compile::automata::{Dfa, StateId};
use lexgen_compile::lexicon::RuleId;
use std::collections::BTreeSet;

/// A look-ahead that is being read.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Look {
    automaton: usize,
    state: StateId,
}

/// The end of the text that decides `found`, or one more if the end of the input does.
///
/// The mode's DFA is read until no longer match is possible. Beside it runs the look-ahead of each
/// candidate that would beat the winner or is the winner, until its answer is known. Look-aheads in
/// the same state count as one, so the time is linear.
pub(super) fn horizon(spec: &Spec, found: &Match, input: &[u8]) -> usize {
    if found.winner.is_err_and(|error| error != LexError::Unexpected) {
        return input.len() + 1;
    }
    let automaton = &spec.machine.modes[found.mode.0];
    let look_aheads = &spec.machine.looks;
    let contends = |rule: RuleId, end: usize| match found.winner {
        Ok(winner) if end == found.piece.end => {
            rule == winner || spec.comes_before(found.mode, rule, winner)
        }
        Ok(_) => end > found.piece.end,
        Err(_) => true,
    };

    let before = &input[..found.piece.start];
    let at_line_start = matches!(before, [] | [.., b'\n'] | [0xEF, 0xBB, 0xBF]);
    let mut state = automaton.dfa.starts[usize::from(at_line_start)];
    let mut looks = BTreeSet::new();
    for at in found.piece.start..=input.len() {
        let candidates = automaton.matching(state).iter().filter(|&&rule| contends(rule, at));
        for &automaton in candidates.filter_map(|rule| spec.machine.look_of.get(rule)) {
            looks.insert(Look { automaton, state: look_aheads[automaton].starts[0] });
        }
        looks.retain(|look| !stays(&look_aheads[look.automaton], look.state));
        let can_grow = automaton.dfa.row(state).iter().any(|&next| next != Dfa::DEAD);
        if !can_grow && looks.is_empty() && at >= found.piece.end && spec.is_boundary(input, at) {
            return at;
        }
        let Some(&byte) = input.get(at) else { break };
        state = automaton.dfa.next(state, byte.into());
        let advance = |Look { automaton, state }| Look {
            automaton,
            state: look_aheads[automaton].next(state, byte.into()),
        };
        looks = looks.into_iter().map(advance).collect();
    }
    input.len() + 1
}

/// Whether no text leads out of `state`. In a minimal DFA, that is when its answer is final.
fn stays(dfa: &Dfa, state: StateId) -> bool {
    dfa.row(state).iter().all(|&next| next == state)
}
