//! Why a match won, found by walking the DFA that still knows the losers.

use super::{Match, Spec, winner};
use crate::runtime::LexError;
use lexgen_compile::automata::StateId;
use lexgen_compile::lexicon::{Matcher, ModeId, RuleId};
use lexgen_compile::machine::ModeDfa;
use lexgen_compile::quoted;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// How the rules fared from the start of a match, a sentence each. `has_rust` says that guards were run.
pub fn reasons(spec: &Spec, found: &Match<'_>, input: &[u8], has_rust: bool) -> Vec<String> {
    if let Some(rule) = found.broken {
        let (name, why) = (spec.cite(RuleId(rule.index)), "so `#[recover]` makes one error of it");
        let mut lines = vec![format!("{name} reads further than any match and fails, {why}")];
        lines.extend(
            (rule.has_guard && !has_rust).then(|| "that is only if its guard holds".into()),
        );
        return lines;
    }
    let winner = match winner(found) {
        Ok(rule) => Some(rule),
        Err(LexError::Unexpected) => None,
        Err(LexError::Stuck) => return vec!["rules go round without consuming input".into()],
        Err(_) => return vec!["the input ends before it is closed".into()],
    };
    let attempt = Attempt::new(spec, found, input, found.piece.start);
    // An action may have moved the end of the piece.
    let has_failed = |rule: RuleId| found.failed.iter().any(|it| it.rule.index == rule.0);
    let longest = winner.filter(|&rule| !has_failed(rule)).and_then(|it| attempt.longest.get(&it));
    let matched = longest.copied().unwrap_or(found.piece.end);
    let shown = |end: usize| quoted(&input[found.piece.start..end]);

    let mut lines: Vec<_> = found.failed.iter().map(ToString::to_string).collect();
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
    let unfinished = read_on.as_ref().map(|_| unfinished(spec, found, &attempt.states));
    let Some(winner) = winner else {
        lines.extend(read_on.map(|text| format!("{text} starts a token, but none is finished")));
        lines.extend(unfinished);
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
    lines.extend(unfinished);
    if rule.has_guard && !has_rust {
        lines.push("it wins only if its guard holds".into());
    }
    lines
}

/// Says which rules could still have matched from `states`, and what they needed next.
fn unfinished(spec: &Spec, found: &Match<'_>, states: &[StateId]) -> String {
    let automaton = &spec.machine.modes[found.mode];
    let leads_on = |byte: u8| states.iter().any(|&state| automaton.dfa.step(state, byte).is_some());
    let ascii: Vec<_> = (0..0x80).filter(|&byte| leads_on(byte)).collect();
    let range = |bytes: &[u8]| match *bytes {
        [first, _, .., last] => vec![format!("{} to {}", quoted(&[first]), quoted(&[last]))],
        _ => bytes.iter().map(|&byte| quoted(&[byte])).collect(),
    };
    let mut next: Vec<_> = ascii.chunk_by(|a, b| a + 1 == *b).flat_map(range).collect();
    next.extend((0x80..=0xFF).any(leads_on).then(|| "something that is not ASCII".into()));
    let rules = rules_ahead(automaton, states).into_iter().map(|rule| spec.cite(rule));
    format!("from there, {} could have gone on with {}", one_of(rules.collect()), one_of(next))
}

/// The rules that match in some state which `states` lead to.
fn rules_ahead(automaton: &ModeDfa, states: &[StateId]) -> BTreeSet<RuleId> {
    let (mut seen, mut pending) = (HashSet::new(), states.to_vec());
    while let Some(state) = pending.pop() {
        pending.extend(automaton.dfa.row(state).iter().filter(|&&next| seen.insert(next)));
    }
    seen.into_iter().flat_map(|state| automaton.matching(state)).copied().collect()
}

fn one_of(mut choices: Vec<String>) -> String {
    const SHOWN: usize = 5;
    if choices.len() > SHOWN {
        let others = choices.split_off(SHOWN - 1).len();
        choices.push(format!("{others} others"));
    }
    let last = choices.pop().unwrap_or("nothing".into());
    if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) }
}

/// One run of a mode's DFA, with every condition taken to hold.
struct Attempt {
    /// The end of each rule's longest match.
    longest: BTreeMap<RuleId, usize>,
    /// The end of the last whole character after which some rule could still match.
    end: usize,
    /// Where the run was then, from each start that it lasted from.
    states: Vec<StateId>,
}

impl Attempt {
    /// How far past the match it is followed, which keeps long texts from taking minutes.
    const FOLLOWED: usize = 200;

    fn new(spec: &Spec, found: &Match<'_>, input: &[u8], start: usize) -> Self {
        let automaton = &spec.machine.modes[found.mode];
        let mut attempt = Self { longest: BTreeMap::new(), end: start, states: Vec::new() };
        // Between them, the starts of all contexts have every rule.
        let mut states = automaton.distinct_starts();
        for at in start..input.len().min(found.piece.end + Self::FOLLOWED) {
            states =
                states.into_iter().filter_map(|it| automaton.dfa.step(it, input[at])).collect();
            if states.is_empty() {
                break;
            }
            let matching = states.iter().flat_map(|&state| automaton.matching(state));
            attempt.longest.extend(matching.map(|&rule| (rule, at + 1)));
            if spec.is_boundary(input, at + 1) {
                attempt.end = at + 1;
                attempt.states.clone_from(&states);
            }
        }
        attempt
    }
}
