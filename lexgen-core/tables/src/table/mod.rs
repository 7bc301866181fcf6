//! From minimal automata to what the driver reads.
//!
//! `accept.rs` numbers what states accept. The automata of all modes and look-aheads become one
//! graph, in which equal states are stored once (`graph.rs`) and wide characters are decoded once
//! (`characters.rs`). `dense.rs` or `packed.rs` lays that out as arrays. The shortcuts are derived
//! from the graph in `blanks.rs`, `direct.rs` and `segments.rs`, each by a property that it states.
//!
//! Invariant: on whole characters, every layout makes the transitions of the DFAs.

mod accept;
mod backing_up;
mod blanks;
pub(crate) mod bytes;
mod characters;
mod dense;
pub mod direct;
mod graph;
mod hash;
mod packed;
mod recover;
mod segments;
mod starts;
mod subjects;
mod traced;
mod wide;

pub use dense::Dense;
pub use packed::Packed;
pub use subjects::Subjects;
pub use traced::TracedRule;

use accept::Numbering;
use blanks::Blanks;
use bytes::ByteSet;
use direct::Direct;
use graph::{Graph, Output, Role, Source};
use lexgen_compile::automata::Dfa;
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use lexgen_compile::machine::{Context, Contexts, Ending, Machine, ModeDfa, contenders};
use lexgen_compile::output::Action;
use lexgen_driver::table::{AcceptId, Candidate, Metadata, Recoverable, Start};
use segments::Segments;
use starts::ModeStarts;

/// The most threads that the memo of a lexer with no allocator holds, at eight bytes each.
const INLINE_THREADS: usize = 512;
/// The most modes that differ and get shortcuts. The others run on the table alone.
const MODES_WITH_SHORTCUTS: usize = 32;

/// The automata of all modes and look-aheads as one table, and the shortcuts through it.
pub struct Tables {
    /// The states and their transitions.
    pub graph: Graph,
    /// Facts about the table.
    pub metadata: Metadata,
    /// For each mode, its start in each context.
    pub starts: Vec<Start>,
    /// The candidates of all states that accept on a condition.
    pub candidates: Vec<Candidate>,
    /// The rules with `#[recover]`, for each start that allows them.
    pub recoverables: Vec<Recoverable>,
    /// What diagnoses speak of.
    pub subjects: Subjects,
    /// Which kinds are trivia, up to the last that is.
    pub trivia: Vec<bool>,
    /// The classes of characters, if the graph leaves any undecided.
    pub trie: Vec<u32>,
    /// The rules that run code, in the order of their accept ids.
    pub action_rules: Vec<RuleId>,
    /// The live states of the minimal DFAs, before they share any.
    pub minimal_states: usize,
    /// Modes with the same start states share their shortcuts.
    pub shortcuts: Vec<ModeShortcuts>,
    /// For each mode an index into `shortcuts`, which is past the end if the mode has none.
    pub shortcuts_of: Vec<usize>,
    /// The layout is the packed one, and there are no shortcuts.
    pub is_small: bool,
    /// The rules, if the lexer is to be traced.
    pub traced: Option<Vec<TracedRule>>,
}

/// The shortcuts through the table of the modes that have the same start states.
pub struct ModeShortcuts {
    /// What may be passed over before a token.
    pub blanks: Blanks,
    /// The bytes that lead to another state in some context than in the usual one.
    pub sensitive: Option<ByteSet>,
    /// The direct-coded states, while the budget for those lasts.
    pub direct: Option<Direct>,
    /// The tables of the bitmask scan, if the mode has names.
    pub segments: Option<Segments>,
}

impl Tables {
    /// Minimizes the automata of `machine`, and joins them.
    pub fn new(lexicon: &Lexicon, machine: &Machine) -> Self {
        let minimal = machine.modes.iter().map(|mode| mode.minimal(lexicon)).collect_vec();
        let classifier = machine.contexts.classifier.as_ref();
        let contexts = if classifier.is_some() { machine.contexts.all().count() } else { 1 };
        let eof_contenders = |index: usize| -> Vec<_> {
            let rules =
                machine.eof_rules(lexicon, ModeId(index / contexts), Context(index % contexts));
            contenders(lexicon, &rules).iter().copied().map(Ending::only).collect_vec()
        };
        let eof = (0..minimal.len() * contexts).map(eof_contenders).collect_vec();
        let numbering =
            Numbering::new(lexicon, minimal.iter().flat_map(|mode| &mode.endings).chain(&eof));
        let accepts = numbering.accepts;
        let mut sources = minimal.iter().map(|mode| mode_source(mode, &numbering)).collect_vec();
        machine.looks.iter().map(|dfa| look_source(dfa, &numbering)).append_to(&mut sources);
        sources.extend(classifier.map(|dfa| classifier_source(dfa, accepts.none)));
        machine.loops.iter().map(recover::source).append_to(&mut sources);
        let mut graph = Graph::new(&sources, lexicon.utf8);
        let trie = characters::decode_once(&mut graph, accepts.none).unwrap_or_default();
        if sources.len() > 1 {
            graph.merge_equal_states();
        }

        let (of_modes, of_looks) = graph.starts.split_at(minimal.len());
        let of_recoveries = &graph.starts[sources.len() - machine.loops.len()..];
        let candidates = numbering.candidates(|Ending { rule, look_start }| {
            Some(of_looks[*machine.look_of.get(&rule)?][look_start])
        });
        let states = of_modes.iter().flat_map(|states| &states[..contexts]);
        let starts =
            states.zip(&eof).map(|(&state, eof)| Start { state, eof: numbering.accept(eof) });
        let mut empty = lexicon
            .rules
            .iter()
            .filter(|rule| matches!(rule.matcher, Matcher::Empty | Matcher::Eof));
        let trivia_kinds = (accepts.skip.0 - accepts.none.0 - 1) as usize;
        let mut tables = Self {
            metadata: Metadata {
                accepts,
                undecided: graph.undecided(),
                look_behind: classifier.map(|_| of_looks[machine.looks.len()][0]),
                contexts,
                utf8: lexicon.utf8,
                needs_memo: !candidates.is_empty()
                    || backing_up::needs_memo(&graph, of_modes, accepts),
                empty_rules: empty.clone().next().is_some(),
                empty_rules_run_rust: empty.any(|rule| rule.runs_rust),
            },
            starts: starts.collect_vec(),
            candidates,
            recoverables: recover::recoverables(lexicon, machine, contexts, of_recoveries),
            subjects: Subjects::default(),
            trivia: lexicon.kinds[..trivia_kinds].iter().map(|kind| kind.trivia).collect_vec(),
            trie,
            minimal_states: sources.iter().map(|source| source.dfa.len() - 1).sum(),
            shortcuts: Vec::new(),
            shortcuts_of: vec![usize::MAX; minimal.len()],
            is_small: lexicon.small,
            traced: traced::rules(lexicon, machine, &minimal, &numbering.rule_ids),
            action_rules: numbering.action_rules,
            graph,
        };
        tables.subjects = Subjects::new(lexicon, &minimal, &tables);
        if !lexicon.small {
            tables.add_shortcuts(lexicon, &machine.contexts);
        }
        tables
    }

    /// Most text is likely to be lexed in the modes with many rules, so those get the budget first.
    fn add_shortcuts(&mut self, lexicon: &Lexicon, contexts: &Contexts) {
        let (graph, accepts) = (&self.graph, self.metadata.accepts);
        let most = lexicon.modes.iter().map(|mode| mode.rules.len()).max().unwrap_or(0);
        let modes = (0..lexicon.modes.len())
            .sorted_by_key(|&mode| 2 * lexicon.modes[mode].rules.len() < most);
        let (mut budget, mut known) = (direct::BUDGET, Vec::new());
        for mode in modes {
            let states = &graph.starts[mode];
            let index = known.iter().position(|&it| it == states).unwrap_or(known.len());
            self.shortcuts_of[mode] = index;
            if index == known.len() && index < MODES_WITH_SHORTCUTS {
                known.push(states);
                let starts = ModeStarts::new(graph, contexts, states);
                let blanks = Blanks::new(graph, &starts, accepts.none);
                let segments = Segments::new(graph, &self.trie, &starts, &blanks, accepts.none);
                let is_name = |byte| segments.as_ref().is_some_and(|it| it.finds_names_from(byte));
                let armless = bytes::set_of(|byte| blanks.joiners[byte as usize] || is_name(byte));
                self.shortcuts.push(ModeShortcuts {
                    sensitive: starts.sensitive.contains(&true).then_some(starts.sensitive),
                    direct: Direct::new(
                        graph,
                        starts.usual,
                        &armless,
                        accepts.actions,
                        &mut budget,
                    ),
                    segments,
                    blanks,
                });
            }
        }
    }

    /// The accept id of each rule that runs code.
    pub fn actions(&self) -> Vec<Action> {
        let ids = self.action_rules.iter().zip(self.metadata.accepts.actions.0..);
        ids.map(|(&rule, accept)| Action { rule, accept }).collect_vec()
    }

    /// The states that some match passes through.
    pub fn live_states(&self) -> usize {
        let is_live = |&state: &usize| {
            self.graph.outputs[state].accept != self.metadata.accepts.none
                || self.graph.row(state).iter().any(|&to| to != graph::DEAD && to as usize != state)
        };
        (0..self.graph.len()).filter(is_live).count()
    }

    /// What each state accepts.
    pub fn state_accepts(&self) -> Vec<u32> {
        self.graph.outputs.iter().map(|output| output.accept.0).collect_vec()
    }

    /// How many threads a memo with no allocator has room for: as many as can be alive at once,
    /// with those that a step adds before it merges them, up to a limit.
    pub fn threads(&self) -> usize {
        let is_carried = |output: &&Output| match output.role {
            Role::LookAhead => true,
            Role::Recovery => false,
            _ => !self.metadata.accepts.is_certain(output.accept),
        };
        let alive = self.graph.outputs.iter().filter(is_carried).count();
        (alive + self.candidates.len() + 2).min(INLINE_THREADS)
    }
}

fn mode_source<'d>(mode: &'d ModeDfa, numbering: &Numbering<'_>) -> Source<'d> {
    let of_label = mode.endings.iter().map(|list| numbering.accept(list)).collect_vec();
    let accepts = mode.dfa.labels.iter().map(|label| of_label[label.0 as usize]).collect_vec();
    Source { dfa: &mode.dfa, role: Role::Token, accepts }
}

/// A look-ahead has no rules, so it borrows accept ids: `skip` says that it holds if the input ends here.
fn look_source<'d>(dfa: &'d Dfa, numbering: &Numbering<'_>) -> Source<'d> {
    let accept = |state| match dfa.accepts(state) {
        false => numbering.accepts.none,
        true if dfa.row(state).iter().all(|&next| next == state) => numbering.accepts.holds,
        true => numbering.accepts.skip,
    };
    Source { dfa, role: Role::LookAhead, accepts: dfa.states().map(accept).collect_vec() }
}

/// The automaton of the look-behinds accepts a context, which is counted from `none`.
fn classifier_source(dfa: &Dfa, none: AcceptId) -> Source<'_> {
    let accepts = dfa.labels.iter().map(|context| AcceptId(none.0 + context.0)).collect_vec();
    Source { dfa, role: Role::LookBehind, accepts }
}

/// The bytes of the narrowest integer type that holds `largest`.
pub fn width(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

/// The bytes of the narrowest integer type that holds all `numbers`.
pub(crate) fn width_of(numbers: &[u32]) -> usize {
    width(numbers.iter().copied().max().unwrap_or(0) as usize)
}
