//! What a diagnosis speaks of: the subject of each mode, each rule, and each unfinished token.

use super::Tables;
use super::graph::{Graph, Role};
use lexgen_compile::automata::{Dfa, StateId};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::{Head, Lexicon, Mode, Rule, RuleId};
use lexgen_compile::machine::ModeDfa;
use lexgen_driver::table::subjects::{self, Subject};
use lexgen_driver::table::{AcceptRanges, State};

/// The owned form of the driver's [`subjects::Subjects`].
#[derive(Default)]
pub struct Subjects {
    all: Vec<Subject<String>>,
    of_states: Vec<[u32; 2]>,
    of_actions: Vec<u32>,
    of_recoverables: Vec<u32>,
}

/// The subjects of the rules that can still match from some state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Nothing,
    One(RuleId),
    Several,
}

impl Fit {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, only) | (only, Self::Nothing) => only,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

impl Subjects {
    /// `minimal` has the DFA of each mode.
    pub(super) fn new(lexicon: &Lexicon, minimal: &[ModeDfa], tables: &Tables) -> Self {
        // The first of the rules with one subject stands for them all.
        let (mut known, mut standing) = (Interner::default(), Vec::new());
        let stand_for = |id| {
            let number = known.number(of_rule(lexicon.rule(id)));
            standing.extend((number == standing.len()).then_some(id));
            standing[number]
        };
        let firsts = lexicon.rule_ids().map(stand_for).collect_vec();
        let mut fits = vec![Fit::Nothing; tables.graph.len()];
        for (mode, starts) in minimal.iter().zip(&tables.graph.starts) {
            let walk = Walk { graph: &tables.graph, accepts: tables.metadata.accepts, mode };
            walk.note_fits(starts, &fits_of_states(mode, &firsts), &mut fits);
        }

        let mut all = lexicon.modes.iter().map(|mode| of_mode(lexicon, mode)).collect_vec();
        let mut used = Interner::default();
        let mut number = |rule: RuleId| (lexicon.modes.len() + used.number(firsts[rule.0])) as u32;
        let of_state = |state: usize| match fits[state] {
            Fit::One(rule) => Some([state as u32, number(rule)]),
            _ => None,
        };
        let of_states = (0..fits.len()).filter_map(of_state).collect_vec();
        let of_actions = tables.action_rules.iter().map(|&rule| number(rule)).collect_vec();
        let recoverables = tables.recoverables.iter();
        let of_recoverables =
            recoverables.map(|it| number(RuleId(it.number as usize))).collect_vec();
        used.values.iter().map(|&rule| of_rule(lexicon.rule(rule))).append_to(&mut all);
        Self { all, of_states, of_actions, of_recoverables }
    }

    /// As the driver reads them.
    pub fn view(&self) -> subjects::Subjects<'_, String> {
        let Self { all, of_states, of_actions, of_recoverables } = self;
        subjects::Subjects { all, of_states, of_actions, of_recoverables }
    }
}

fn kind(rule: &Rule) -> Option<u16> {
    if let Head::Token(kind) = rule.head { Some(kind.0 as u16) } else { None }
}

fn of_rule(rule: &Rule) -> Subject<String> {
    let display = rule.display.clone().unwrap_or_default();
    Subject { display, kind: kind(rule), closer: String::new() }
}

/// A mode that gathers `more` text and gives one kind of token is reading such a token.
fn of_mode(lexicon: &Lexicon, mode: &Mode) -> Subject<String> {
    let rules = || mode.rules.iter().map(|&rule| lexicon.rule(rule));
    let gathers = rules().any(|rule| rule.head == Head::More);
    let mut tokens = rules().filter(|rule| kind(rule).is_some());
    let token = tokens.next().filter(|first| gathers && tokens.all(|rule| rule.head == first.head));
    Subject {
        display: mode.display.clone().or_else(|| token?.display.clone()).unwrap_or_default(),
        kind: token.and_then(kind),
        closer: mode.closer.clone().unwrap_or_default(),
    }
}

/// For each state of `mode`, what fits. A state changes at most twice, so this takes linear time.
fn fits_of_states(mode: &ModeDfa, firsts: &[RuleId]) -> Vec<Fit> {
    let dfa = &mode.dfa;
    let mut sources = vec![Vec::new(); dfa.len()];
    for state in dfa.states() {
        let (mut row, mut last) = (dfa.row(state), Dfa::DEAD);
        while let [next, rest @ ..] = row {
            if next.0 != last.0 && next.0 != Dfa::DEAD.0 {
                sources[next.index()].push(state);
                last = *next;
            }
            row = rest;
        }
    }
    let own = |state| {
        mode.matching(state).iter().fold(Fit::Nothing, |fit, rule| fit.or(Fit::One(firsts[rule.0])))
    };
    let mut fits = dfa.states().map(own).collect_vec();
    let mut changed = dfa.states().filter(|&state| dfa.accepts(state)).collect_vec();
    while let Some(state) = changed.pop() {
        for &source in &sources[state.index()] {
            let fit = fits[source.index()].or(fits[state.index()]);
            if std::mem::replace(&mut fits[source.index()], fit) != fit {
                changed.push(source);
            }
        }
    }
    fits
}

/// A search through a mode's DFA and the graph side by side.
struct Walk<'t> {
    graph: &'t Graph,
    accepts: AcceptRanges,
    mode: &'t ModeDfa,
}

impl Walk<'_> {
    /// Notes what fits in each state of the graph that an `Unexpected` error can pass through, up
    /// to the first on each path where only one subject does. That one then holds for the rest.
    fn note_fits(&self, starts: &[State], own: &[Fit], fits: &mut [Fit]) {
        let (Self { graph, accepts, .. }, dfa) = (self, &self.mode.dfa);
        let mut open: Vec<(StateId, State)> =
            dfa.starts.iter().copied().zip(starts.iter().copied()).collect_vec();
        let mut seen = vec![false; dfa.len()];
        while let Some((state, place)) = open.pop() {
            let is_decided = graph.outputs[place.0 as usize].role == Role::Token;
            if !is_decided || accepts.is_certain(graph.accept(place)) {
                continue;
            }
            if std::mem::replace(&mut seen[state.index()], true) {
                continue;
            }
            let fit = &mut fits[place.0 as usize];
            *fit = fit.or(own[state.index()]);
            if own[state.index()] == Fit::Several {
                let moves = dfa.row(state).iter().zip(dfa.classes.least());
                let live = moves.filter(|(next, _)| next.0 != Dfa::DEAD.0);
                live.filter_map(|(&next, &byte)| Some((next, graph.step(place, byte as u8)?)))
                    .append_to(&mut open);
            }
        }
    }
}
