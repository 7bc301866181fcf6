//! Unreachable rules: each rule must win on some input, in some mode.
//!
//! A guard may always fail or always hold, for all that we know. The other conditions are exact.
//! Those on the text before a match have already chosen the start state, and a look-ahead is run
//! beside the mode's automaton, to find a rest of the input on which no other rule does better.

use super::search::shortest_text;
use super::{Cause, Flaw};
use crate::automata::{Budget, Dfa, Limit, StateId};
use crate::collections::Collect;
use crate::lexicon::{Lexicon, Matcher, ModeId, Rule, RuleId};
use crate::machine::{Ending, Look, Machine, ModeDfa, contenders};
use std::mem::replace;

/// Reports each rule that never wins, unless it may.
pub(crate) fn check_reachable(
    lexicon: &Lexicon,
    machine: &Machine,
    budget: &mut Budget,
    flaws: &mut Vec<Flaw>,
) {
    let must_win = |rule: &Rule| !rule.may_never_win && !matches!(rule.matcher, Matcher::Broken);
    // For each rule, whether a win is still to be found.
    let mut unreached = lexicon.rules.iter().map(must_win).collect_vec();
    for rule in lexicon.rule_ids().filter(|&rule| must_win(lexicon.rule(rule))) {
        if let Some(cause) = impossible(lexicon, machine, rule) {
            flaws.push(Flaw { rule, cause });
            unreached[rule.0] = false;
        }
    }
    let eof_lists =
        |mode| machine.contexts.all().map(move |at| machine.eof_rules(lexicon, ModeId(mode), at));
    let modes =
        machine.modes.iter().map(|automaton| Mode { lexicon, machine, automaton }).collect_vec();
    for (id, mode) in modes.iter().enumerate() {
        for eof in eof_lists(id) {
            contenders(lexicon, &eof).iter().for_each(|rule| unreached[rule.0] = false);
        }
        mode.remove_reached(&mut unreached, budget);
    }
    if !unreached.contains(&true) {
        return;
    }
    let mut causes = unreached.iter().map(|_| None).collect_vec();
    for (id, mode) in modes.iter().enumerate() {
        mode.explain(&unreached, &mut causes, budget);
        for eof in eof_lists(id) {
            for &rule in eof.iter().filter(|rule| unreached[rule.0]) {
                let winners =
                    contenders(lexicon, &eof).last().map_or(Vec::new(), |&last| vec![last]);
                causes[rule.0].get_or_insert(Cause::Shadowed { example: None, winners });
            }
        }
    }
    for rule in lexicon.rule_ids().filter(|rule| unreached[rule.0]) {
        flaws.push(Flaw { rule, cause: causes[rule.0].take().unwrap_or(Cause::MatchesNothing) });
    }
}

/// Why the conditions of `rule` never hold, whatever the other rules are.
fn impossible(lexicon: &Lexicon, machine: &Machine, rule: RuleId) -> Option<Cause> {
    let contexts = &machine.contexts;
    if !contexts.all().any(|context| contexts.allows(lexicon, context, rule)) {
        return Some(Cause::ImpossibleLookBehind);
    }
    let look = &machine.looks[*machine.look_of.get(&rule)?];
    let is_eof = matches!(lexicon.rule(rule).matcher, Matcher::Eof);
    let fails = |&start: &StateId| start == Dfa::DEAD || is_eof && !look.accepts(start);
    // With `longest()`, a pattern that matches nothing leaves no starts.
    (!look.starts.is_empty() && look.starts.iter().all(fails)).then_some(Cause::ImpossibleLookAhead)
}

/// A match that is waiting to win, while the text after it is read.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Race {
    /// The mode's automaton reads on, in search of a longer match.
    state: StateId,
    /// The match stands only if this look-ahead holds.
    own: Option<Look>,
    /// It loses if one of these holds. They are sorted, so that equal races compare equal.
    rivals: Vec<Look>,
}

struct Mode<'a> {
    lexicon: &'a Lexicon,
    machine: &'a Machine,
    automaton: &'a ModeDfa,
}

impl Mode<'_> {
    /// Whether the automata alone tell where `rule` has a match.
    fn is_decided(&self, rule: RuleId) -> bool {
        !self.lexicon.rule(rule).has_guard
    }

    /// The place among `rules`, which match one text, of the first that is sure to take it.
    fn first_sure(&self, rules: &[RuleId]) -> Option<usize> {
        rules.iter().position(|&rule| self.is_decided(rule) && !self.looks_ahead(rule))
    }

    fn looks_ahead(&self, rule: RuleId) -> bool {
        self.lexicon.rule(rule).looks_ahead()
    }

    fn remove_reached(&self, unreached: &mut [bool], budget: &mut Budget) {
        let ModeDfa { dfa, matches, .. } = self.automaton;
        // Most rules win somewhere with no look-ahead in their way, and so need no search.
        for rules in matches {
            for &rule in rules.iter().take_while(|&&rule| !self.looks_ahead(rule)) {
                unreached[rule.0] = false;
                if self.is_decided(rule) {
                    break;
                }
            }
        }
        for state in dfa.states() {
            let rules = self.automaton.matching(state);
            let open = self.first_sure(rules).map_or(rules.len(), |sure| sure + 1);
            for (place, rule) in rules[..open].iter().enumerate() {
                if unreached[rule.0] && self.can_win(state, place, budget).unwrap_or(true) {
                    unreached[rule.0] = false;
                }
            }
        }
    }

    /// Whether some rest of the input lets the rule at `place` among those of `state` win there.
    fn can_win(&self, state: StateId, place: usize, budget: &mut Budget) -> Result<bool, Limit> {
        let Self { machine, automaton, .. } = *self;
        let rules = automaton.endings_in(state);
        let start = Race { state, own: machine.look_after(rules[place]), rivals: Vec::new() };
        let step = |race: &Race, byte: u8| {
            let own = race.own.map_or(Some(None), |own| own.step(machine, byte).map(Some))?;
            let state = automaton.dfa.next(race.state, byte.into());
            let rivals =
                race.rivals.iter().filter_map(|look| look.step(machine, byte)).collect_vec();
            self.with_rivals(Race { state, own, rivals }, automaton.endings_in(state))
        };
        let is_won = |race: &Race| {
            // A look-ahead is minimal, so from any state but the dead one some text satisfies it.
            race.state == Dfa::DEAD && race.rivals.is_empty()
                || race.own.is_none_or(|own| own.holds_at_end(machine))
                    && !race.rivals.iter().any(|look| look.holds_at_end(machine))
        };
        budget.work(place)?;
        let Some(start) = self.with_rivals(start, &rules[..place]) else { return Ok(false) };
        Ok(shortest_text(vec![start], &step, &is_won, budget)?.is_some())
    }

    /// Adds the matches that end here. It gives nothing if one of them is sure to stand.
    fn with_rivals(&self, mut race: Race, endings: &[Ending]) -> Option<Race> {
        for &ending in endings.iter().filter(|ending| self.is_decided(ending.rule)) {
            race.rivals.push(self.machine.look_after(ending)?);
        }
        if race.rivals.len() > 1 {
            race.rivals = race.rivals.into_iter().sorted_set();
        }
        Some(race)
    }

    /// Notes how each of the `unreached` rules loses in this mode.
    fn explain(&self, unreached: &[bool], causes: &mut [Option<Cause>], budget: &mut Budget) {
        let examples = self.automaton.examples();
        let mut seen = vec![false; self.automaton.matches.len()];
        // States come nearest first, so the first of each label has its shortest example.
        for &state in examples.states() {
            if replace(&mut seen[self.automaton.dfa.label(state).0 as usize], true) {
                continue;
            }
            let rules = self.automaton.matching(state);
            let sure = self.first_sure(rules);
            let losers = rules.iter().enumerate().filter(|(_, rule)| unreached[rule.0]);
            for (place, &rule) in losers {
                let winner = sure.filter(|&sure| sure < place).map(|sure| rules[sure]);
                let cause = causes[rule.0].get_or_insert_with(|| match winner {
                    Some(_) => {
                        Cause::Shadowed { example: Some(examples.text(state)), winners: Vec::new() }
                    }
                    None => self.lost_race(rule, state, examples.text(state), budget),
                });
                if let (Cause::Shadowed { winners, .. }, Some(winner)) = (cause, winner)
                    && winners.len() <= Cause::WINNERS_NAMED
                    && !winners.contains(&winner)
                {
                    winners.push(winner);
                }
            }
        }
    }

    /// Finds who beats the match of `rule` on `text`, before a shortest rest that suits `rule`.
    fn lost_race(
        &self,
        rule: RuleId,
        mut state: StateId,
        text: Vec<u8>,
        budget: &mut Budget,
    ) -> Cause {
        let Self { machine, automaton, .. } = *self;
        let step = |look: &Look, byte| look.step(machine, byte);
        let holds = |look: &Look| look.holds_at_end(machine);
        let search = |look| shortest_text(vec![look], &step, &holds, budget).ok()?;
        let rest = machine.look(automaton, state, rule).and_then(search).unwrap_or_default();
        let mut cause = Cause::MatchesNothing;
        for read in 0..=rest.len() {
            let stands = |&&other: &&RuleId| {
                let look = machine.look(automaton, state, other);
                self.is_decided(other)
                    && look.is_none_or(|look| look.holds_before(machine, &rest[read..]))
            };
            if let Some(&winner) = automaton.matching(state).iter().find(stands) {
                let example = [&text[..], &rest].concat();
                cause = Cause::Outdone { example, winner, is_longer: read > 0 };
            }
            state = rest.get(read).map_or(state, |&byte| automaton.dfa.next(state, byte.into()));
        }
        cause
    }
}
