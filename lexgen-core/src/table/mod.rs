//! From minimal automata to the arrays that the driver reads.

mod codes;
mod dense;
mod graph;
mod packed;

pub(crate) use dense::Dense;
pub(crate) use packed::Packed;

use crate::automata::raw::{Dfa, StateId};
use crate::driver::table::{Candidate, Code, Codes, Entry, Grammar, State};
use crate::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use crate::machine::Machine;
use codes::Coder;
use graph::Graph;

/// The automata of all modes and look-aheads as one table.
pub(crate) struct Tables {
    graph: Graph,
    /// What each state accepts.
    pub state_codes: Vec<Code>,
    /// The rules that have codes of their own, in the order of those.
    pub coded_rules: Vec<RuleId>,
    codes: Codes,
    modes: Vec<Entry>,
    candidates: Vec<Candidate>,
    trivia: Vec<bool>,
    utf8: bool,
    empty_rules: bool,
    empty_rules_run_rust: bool,
    pub minimal_states: usize,
}

impl Tables {
    pub fn new(lexicon: &Lexicon, machine: &Machine) -> Self {
        let minimal: Vec<_> = machine.modes.iter().map(|mode| mode.minimal(lexicon)).collect();
        let parts: Vec<&Dfa> = minimal.iter().map(|mode| &mode.dfa).chain(&machine.looks).collect();
        let graph = Graph::new(&parts, lexicon.utf8);
        let state = |part: usize, state: StateId| State(graph.renamed(part, state).0);

        let eof: Vec<_> =
            (0..minimal.len()).map(|mode| Machine::eof_rules(lexicon, ModeId(mode))).collect();
        let look_start = |rule| {
            machine
                .look_of
                .get(&rule)
                .map(|&look| state(minimal.len() + look, machine.looks[look].starts[0]))
        };
        let coder = Coder::new(
            lexicon,
            minimal.iter().flat_map(|mode| &mode.matches).chain(&eof),
            look_start,
        );
        let label_codes: Vec<Vec<_>> = minimal
            .iter()
            .map(|mode| mode.matches.iter().map(|rules| coder.code(rules)).collect())
            .collect();
        let code = |&(part, old): &(usize, StateId)| match label_codes.get(part) {
            Some(codes) => codes[parts[part].label(old).0 as usize],
            None if !parts[part].accepts(old) => coder.codes.none,
            None if parts[part].row(old).iter().all(|&next| next == old) => coder.codes.holds(),
            None => coder.codes.skip,
        };
        let state_codes: Vec<_> = graph.origins.iter().map(code).collect();

        let entry = |(mode, eof): (usize, &Vec<RuleId>)| {
            let [mid_line, line_start] = [0, 1].map(|start| state(mode, parts[mode].starts[start]));
            let body = graph.body(StateId(line_start.0), |state| {
                state_codes[state.index()] == coder.codes.none
            });
            Entry {
                mid_line,
                line_start,
                lost: state(mode, Dfa::DEAD),
                body: State(body.0),
                eof: coder.code(eof),
            }
        };
        let modes = eof.iter().enumerate().map(entry).collect();
        let mut trivia: Vec<_> = lexicon.kinds.iter().map(|kind| kind.trivia).collect();
        trivia.truncate(trivia.iter().rposition(|&is| is).map_or(0, |last| last + 1));
        let empty: Vec<_> = lexicon
            .rules
            .iter()
            .filter(|rule| matches!(rule.matcher, Matcher::Empty | Matcher::Eof))
            .collect();
        Self {
            minimal_states: parts.iter().map(|dfa| dfa.len() - 1).sum(),
            graph,
            state_codes,
            coded_rules: coder.coded_rules,
            codes: coder.codes,
            modes,
            candidates: coder.candidates,
            trivia,
            utf8: lexicon.utf8,
            empty_rules: !empty.is_empty(),
            empty_rules_run_rust: empty.iter().any(|rule| rule.runs_rust),
        }
    }

    pub fn grammar(&self) -> Grammar<'_> {
        let Self { codes, utf8, empty_rules, empty_rules_run_rust, .. } = *self;
        let (modes, candidates, trivia) = (&self.modes, &self.candidates, &self.trivia);
        Grammar { codes, modes, candidates, trivia, utf8, empty_rules, empty_rules_run_rust }
    }

    pub fn states(&self) -> usize {
        self.state_codes.len()
    }

    /// The bytes that a state takes, with the cut bit.
    pub fn cell_width(&self) -> usize {
        width(2 * self.states() - 1)
    }

    /// The bytes that a code takes.
    pub fn code_width(&self) -> usize {
        width(self.codes.holds().0 as usize)
    }

    /// How many threads a memo can hold at once, with those that a step adds before it merges them.
    pub fn threads(&self) -> usize {
        let has_looks = self.candidates.iter().any(|candidate| candidate.look_ahead.is_some());
        let carried = |code: &&Code| {
            (self.codes.candidates..=self.codes.none).contains(code)
                || has_looks && **code == self.codes.skip
        };
        self.state_codes.iter().filter(carried).count() + self.candidates.len() + 2
    }
}

/// The bytes of the narrowest integer type that holds `largest`.
fn width(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}
