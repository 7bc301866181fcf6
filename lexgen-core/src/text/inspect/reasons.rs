//! Why a match won, found by walking the DFA that still knows the losers.

use super::{Match, Spec, winner};
use crate::runtime::LexError;
use lexgen_compile::automata::Dfa;
use lexgen_compile::lexicon::{Matcher, ModeId, RuleId};
use lexgen_compile::quoted;
use std::collections::BTreeMap;

/// How the rules fared from the start of a match, a sentence each. `has_rust` says that guards were run.
pub(in crate::text) fn reasons(
    spec: &Spec,
    found: &Match<'_>,
    input: &[u8],
    has_rust: bool,
) -> Vec<String> {
    let winner = match winner(found) {
        Ok(rule) => Some(rule),
        Err(LexError::Unexpected) => None,
        Err(LexError::Stuck) => return vec!["rules go round without consuming input".into()],
        Err(_) => return vec!["the input ends before it is closed".into()],
    };
    let attempt = Attempt::new(spec, found, input, found.piece.start);
    // An action may have moved the end of the piece.
    let matched = winner.and_then(|rule| {
        attempt
            .longest
            .get(&rule)
            .filter(|_| !found.failed.iter().any(|it| it.rule.index == rule.0))
    });
    let matched = matched.copied().unwrap_or(found.piece.end);
    let shown = |end: usize| quoted(&input[found.piece.start..end]);

    let mut lines: Vec<_> = found.failed.iter().map(ToString::to_string).collect();
    let has_failed = |rule: RuleId| found.failed.iter().any(|it| it.rule.index == rule.0);
    for (&loser, &end) in &attempt.longest {
        let outcome = match winner {
            _ if has_failed(loser) || winner == Some(loser) => continue,
            Some(winner)
                if spec.comes_before(ModeId(found.mode), winner, loser) && end >= matched =>
            {
                "but comes later"
            }
            _ => "which is shorter",
        };
        lines.push(format!("{} matches {}, {outcome}", spec.cite(loser), shown(end)));
    }

    let last_match = attempt.longest.values().copied().max().unwrap_or(found.piece.start);
    let read_on = (attempt.end > last_match).then(|| shown(attempt.end));
    let Some(winner) = winner else {
        lines.extend(read_on.map(|text| format!("{text} starts a token, but none is finished")));
        if lines.is_empty() {
            lines.push("no rule matches here".into());
        }
        // The lexer tried again at each later character of the error.
        let starts = (found.piece.start + 1..found.piece.end).rev().take(Attempt::FOLLOWED);
        let furthest = starts
            .filter(|&start| spec.is_boundary(input, start))
            .map(|start| start..Attempt::new(spec, found, input, start).end)
            .filter(|read| !read.is_empty() && read.end > attempt.end)
            .max_by_key(|read| read.end);
        lines.extend(furthest.map(|read| {
            format!("later in it, {} starts a token, but none is finished", quoted(&input[read]))
        }));
        return lines;
    };
    let rule = spec.lexicon.rule(winner);
    if lines.is_empty() {
        let at_end = matches!(rule.matcher, Matcher::Eof);
        lines.push(if at_end { "the input ends here" } else { "no other rule matches" }.into());
    }
    if matched != found.piece.end && has_rust {
        lines.push(format!("it matches {}, and its action moves the end", shown(matched)));
    }
    if let Some(text) = read_on {
        lines.push(format!("the lexer read on to {text}, found no longer match and backed up"));
    }
    if rule.has_guard && !has_rust {
        lines.push("it wins only if its guard holds".into());
    }
    lines
}

/// One run of a mode's DFA, with every condition taken to hold.
struct Attempt {
    /// The end of each rule's longest match.
    longest: BTreeMap<RuleId, usize>,
    /// The end of the last whole character after which some rule could still match.
    end: usize,
}

impl Attempt {
    /// How far past the match it is followed, which keeps long texts from taking minutes.
    const FOLLOWED: usize = 200;

    fn new(spec: &Spec, found: &Match<'_>, input: &[u8], start: usize) -> Self {
        let automaton = &spec.machine.modes[found.mode];
        let mut attempt = Self { longest: BTreeMap::new(), end: start };
        // Between them, the starts of all contexts have every rule.
        let mut states = automaton.distinct_starts();
        for at in start..input.len().min(found.piece.end + Self::FOLLOWED) {
            states
                .iter_mut()
                .for_each(|state| *state = automaton.dfa.next(*state, input[at].into()));
            states.retain(|&state| state != Dfa::DEAD);
            if states.is_empty() {
                break;
            }
            let matching = states.iter().flat_map(|&state| automaton.matching(state));
            attempt.longest.extend(matching.map(|&rule| (rule, at + 1)));
            if spec.is_boundary(input, at + 1) {
                attempt.end = at + 1;
            }
        }
        attempt
    }
}
