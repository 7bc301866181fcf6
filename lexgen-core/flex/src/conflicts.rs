//! Conflicts between rules, as their DFA shows them: which rules are unreachable, which trailing
//! contexts can become look-ahead, and what text no rule matches.

use super::regex::Regex;
use super::remark::Remark;
use super::scanner::RulePattern;
use super::translate::Rule;
use itertools::Itertools;
use lexgen_compile::lexicon::{self, Head, Lexicon, Matcher, Mode, RuleId};
use lexgen_compile::limits::NFA_PER_STATE;
use lexgen_compile::machine::{Examples, Machine};
use lexgen_compile::pattern::{Compiler, Node, Pattern};

/// flex builds the states that start conditions share only once, but a spec builds them again for
/// each mode. So each start condition gets the usual limit, and all together get this one.
const RAISED_LIMIT: usize = 1_000_000;
/// The spec has modes of shared rules too, so it is given this many times the states counted here.
const ROOM: usize = 2;

pub(super) struct Conflicts {
    /// For each start condition, a byte that no rule matches by itself.
    pub gaps: Vec<Option<u8>>,
    /// The limit that the spec needs, if the usual one may not do.
    pub max_states: Option<usize>,
}

/// What the analysis found about one rule.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// Some text is matched by this rule and by no earlier one.
    pub is_reachable: bool,
    /// The rule has trailing context, which counts toward its length in flex, but the tokens are
    /// the same if it does not count. So `before` can stand for the context.
    pub is_lookahead: bool,
}

/// Fills in the `outcome` of each rule that has a pattern and is on. It builds the DFA of each
/// start condition, and looks at which rules accept in each state.
///
/// Take a rule `r/s` where `s` is one byte. If `s` stops counting, the rule's matches get shorter
/// by one. That changes an outcome only against a later rule that matches the same `rs`, or an
/// earlier one that matches the `r`. To find the second kind, `r` alone runs along as a probe.
pub(super) fn analyze(rules: &mut [Rule<'_>], conditions: usize) -> Result<Conflicts, Remark> {
    let mut lexicon = Lexicon { utf8: false, ..Lexicon::default() };
    let mut modes = vec![Mode::default(); conditions];
    let mut candidates = Vec::new();
    for (index, entry) in rules.iter_mut().enumerate().filter(|(_, entry)| entry.is_on()) {
        let Some(pattern @ RulePattern { at_line_start, head, context }) = &entry.pattern else {
            continue;
        };
        let mut add = |regex: &Regex, is_probe| {
            let id = RuleId(lexicon.rules.len());
            entry.conditions.iter().for_each(|mode| modes[mode.0].rules.push(id));
            let rule =
                lexicon::Rule::new(Head::Skip, String::new(), Matcher::Text(not_empty(regex)));
            lexicon.rules.push(lexicon::Rule { at_line_start: *at_line_start, ..rule });
            candidates.push(Candidate { entry: index, is_probe });
        };
        add(&pattern.whole(), false);
        let is_one_byte = context.as_ref().is_some_and(|after| after.length().fixed() == Some(1));
        if is_one_byte && !head.matches_empty() {
            entry.outcome.is_lookahead = true;
            add(head, true);
        }
    }

    let mut gaps = Vec::new();
    let mut states = 0;
    for mode in modes {
        let line_of = |rule: RuleId| rules[candidates[rule.0].entry].line;
        let first_rule = mode.rules.first().copied();
        let limit = lexicon.max_states;
        lexicon.modes = vec![mode];
        let machine = Machine::build(&lexicon, &mut Compiler::new(limit)).map_err(|refusal| {
            let message =
                format!("this rule takes the scanner past the limit of {limit} DFA states");
            Remark::new(line_of(refusal.rule), message)
        })?;
        let automaton = &machine.modes[0];
        states += automaton.dfa.len().max(ROOM * machine.nfa_states / NFA_PER_STATE);
        if let Some(rule) = first_rule.filter(|_| states > RAISED_LIMIT / ROOM) {
            let message = "with this rule's start condition, the scanner is too large for a spec";
            return Err(Remark::new(line_of(rule), message));
        }
        for matching in &automaton.matches {
            score(matching.iter().map(|rule| candidates[rule.0]), rules);
        }
        gaps.push(Examples::readable_bytes().find(|&byte| {
            let state = automaton.dfa.next(automaton.dfa.starts[0], byte.into());
            automaton.matching(state).iter().all(|rule| candidates[rule.0].is_probe)
        }));
    }
    let max_states = (states > lexicon.max_states / ROOM).then_some(RAISED_LIMIT);
    Ok(Conflicts { gaps, max_states })
}

/// Records the outcome of a DFA state in which exactly these candidates accept.
fn score(matching: impl Iterator<Item = Candidate> + Clone, rules: &mut [Rule<'_>]) {
    let whole = matching.clone().filter(|candidate| !candidate.is_probe);
    let Some((first, last)) = whole.map(|it| it.entry).minmax().into_option() else { return };
    rules[first].outcome.is_reachable = true;
    for Candidate { entry, is_probe } in matching {
        let has_rival = if is_probe { first < entry } else { entry < last };
        rules[entry].outcome.is_lookahead &= !has_rival;
    }
}

/// A pattern in the DFA.
#[derive(Clone, Copy)]
struct Candidate {
    /// The index of its rule.
    entry: usize,
    /// The pattern is only the rule's head, without its trailing context.
    is_probe: bool,
}

/// In flex an empty match never wins, since the default rule takes one byte.
fn not_empty(regex: &Regex) -> Pattern {
    if !regex.matches_empty() {
        return regex.pattern();
    }
    let empty = Pattern::new(Node::Literal(Vec::new()));
    Pattern::new(Node::Filter { all: vec![regex.pattern()], none: vec![empty] })
}
