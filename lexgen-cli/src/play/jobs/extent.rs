//! How far the lexer has to look to be sure of a match.

use lexgen_compile::automata::{Dfa, StateId};
use lexgen_compile::lexicon::{ModeId, RuleId};
use lexgen_compile::machine::Look;
use lexgen_core::inspect::{Match, winner};
use lexgen_core::{LexError, Spec};
use std::collections::BTreeSet;

/// The end of the text that decides `found`, or one more if the end of the input does.
///
/// The mode's DFA is read until no longer match is possible. Beside it runs the look-ahead of each
/// candidate that would beat the winner or is the winner, until its answer is known.
///
/// In an error the lexer tried again at each character, and it knew the error's end only when some
/// rule matched there. Attempts and look-aheads in the same state count as one, so the time is linear.
pub fn look_ahead_extent(spec: &Spec, found: &Match, input: &[u8]) -> usize {
    // The end of a broken token depends at most on the character after it.
    if found.broken.is_some() {
        return (found.piece.end + 1..).find(|&at| spec.is_boundary(input, at)).unwrap_or_default();
    }
    if winner(found).is_err_and(|error| error != LexError::Unexpected) {
        return input.len() + 1;
    }
    let (piece, mode, winner) = (&found.piece, ModeId(found.mode), winner(found));
    let machine = spec.machine();
    let automaton = &machine.modes[mode.0];
    let contends = |rule: RuleId, end: usize| match winner {
        Ok(winner) if end == piece.end => rule == winner || spec.comes_before(mode, rule, winner),
        Ok(_) => end > piece.end,
        Err(_) => true,
    };
    let last_start = if winner.is_ok() { piece.start } else { piece.end };
    let is_certain = |&rule: &RuleId| !spec.lexicon().rule(rule).may_decline();
    let goes_on = |&state: &StateId| {
        let ends_error = winner.is_err() && automaton.matching(state).iter().any(is_certain);
        !ends_error && automaton.dfa.row(state).iter().any(|&next| next != Dfa::DEAD)
    };

    let mut attempts = BTreeSet::new();
    let mut looks = BTreeSet::<Look>::new();
    for at in piece.start..=input.len() {
        if at <= last_start && spec.is_boundary(input, at) {
            attempts.insert(automaton.start(machine.contexts.at(input, at)));
        }
        for &state in &attempts {
            let candidates = automaton.matching(state).iter().filter(|&&rule| contends(rule, at));
            looks.extend(candidates.filter_map(|&rule| machine.look(automaton, state, rule)));
        }
        looks.retain(|look| !look.is_decided(machine));
        attempts.retain(goes_on);
        if attempts.is_empty() && looks.is_empty() && at >= piece.end && spec.is_boundary(input, at)
        {
            return at;
        }
        let Some(&byte) = input.get(at) else { break };
        attempts = attempts.iter().map(|&state| automaton.dfa.next(state, byte.into())).collect();
        looks = looks.into_iter().filter_map(|look| look.step(machine, byte)).collect();
    }
    input.len() + 1
}
