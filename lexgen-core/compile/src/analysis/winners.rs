//! Each rule must win on some text, in some mode.

use super::{Cause, Flaw};
use crate::automata::Dfa;
use crate::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use crate::machine::{Machine, contenders};
use std::collections::{BTreeSet, HashMap, HashSet};

/// Reports each rule that never wins, unless it may.
pub fn check_winners(lexicon: &Lexicon, machine: &Machine, flaws: &mut Vec<Flaw>) {
    let must_win = |&rule: &RuleId| {
        let rule = lexicon.rule(rule);
        !rule.may_never_win && !matches!(rule.matcher, Matcher::Broken)
    };
    let mut losers: BTreeSet<_> = lexicon.rule_ids().filter(must_win).collect();
    losers.retain(|&rule| {
        let look = machine.look_of.get(&rule).map(|&look| &machine.looks[look]);
        let is_impossible = look.is_some_and(|look| look.starts[0] == Dfa::DEAD);
        if is_impossible {
            flaws.push(Flaw { rule, cause: Cause::ImpossibleLookAhead });
        }
        !is_impossible
    });
    for (mode, automaton) in machine.modes.iter().enumerate() {
        let eof = Machine::eof_rules(lexicon, ModeId(mode));
        for rules in automaton.matches.iter().chain([&eof]) {
            for rule in contenders(lexicon, rules) {
                losers.remove(rule);
            }
        }
    }
    if losers.is_empty() {
        return;
    }
    let mut losses = losses(lexicon, machine, &losers);
    for rule in losers {
        let cause = match losses.remove(&rule) {
            Some(Loss { example, winners }) => Cause::Shadowed { example, winners },
            None => Cause::MatchesNothing,
        };
        flaws.push(Flaw { rule, cause });
    }
}

/// How a rule loses.
struct Loss {
    example: Option<Vec<u8>>,
    winners: Vec<RuleId>,
}

/// How each of the `losers` that matches anything loses.
fn losses(
    lexicon: &Lexicon,
    machine: &Machine,
    losers: &BTreeSet<RuleId>,
) -> HashMap<RuleId, Loss> {
    let mut losses = HashMap::new();
    for (mode, automaton) in machine.modes.iter().enumerate() {
        let examples = automaton.examples();
        let eof = Machine::eof_rules(lexicon, ModeId(mode));
        let mut seen = HashSet::new();
        // States come nearest first, so the first of each label has its shortest example.
        let states =
            examples.states().iter().filter(|&&state| seen.insert(automaton.dfa.label(state)));
        let ties = states.map(|&state| (Some(state), automaton.matching(state)));
        for (state, rules) in ties.chain([(None, &eof[..])]) {
            let Some(&winner) = contenders(lexicon, rules).last() else { continue };
            for &rule in rules.iter().filter(|rule| losers.contains(rule)) {
                let first = || Loss {
                    example: state.map(|state| examples.text(state)),
                    winners: Vec::new(),
                };
                let winners = &mut losses.entry(rule).or_insert_with(first).winners;
                if winners.len() <= Cause::WINNERS_NAMED && !winners.contains(&winner) {
                    winners.push(winner);
                }
            }
        }
    }
    losses
}
