//! From minimal automata to the arrays that the driver reads.
//!
//! `codes.rs` numbers what states accept. The automata of all modes and look-aheads become one graph,
//! in which equal states are stored once (`graph.rs`) and wide characters are decoded once
//! (`characters.rs`). A [`Layout`] turns that into arrays, and `front.rs` picks the states to spell
//! out as code.
//!
//! Invariant: on whole characters, every layout makes the moves of the DFAs.

mod characters;
mod codes;
mod dense;
pub mod front;
mod graph;
mod packed;

pub use dense::Dense;
pub use packed::Packed;

use crate::automata::Dfa;
use crate::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use crate::machine::{Machine, ModeDfa};
use codes::Coder;
use front::Front;
use graph::{Graph, Role, Roots, Source};
use lexgen_driver::table::{Candidate, Code, Entry, Grammar, Restart, State};

/// With fewer kinds than this, the order of tokens is regular enough for the front to win.
const KINDS_FOR_LANES: usize = 6;
/// The most threads that the memo of a lexer with no allocator holds, at eight bytes each.
const INLINE_THREADS: usize = 512;

/// The automata of all modes and look-aheads as one table.
pub struct Tables {
    pub graph: Graph,
    pub grammar: Grammar,
    pub entries: Vec<Entry>,
    pub candidates: Vec<Candidate>,
    /// Which kinds are trivia, up to the last that is.
    pub trivia: Vec<bool>,
    /// The classes of characters, if the graph leaves any undecided.
    pub trie: Vec<u32>,
    /// The rules that have codes of their own, in the order of those.
    pub coded_rules: Vec<RuleId>,
    pub minimal_states: usize,
    pub fronts: Vec<Front>,
    /// The lanes are likely to pay.
    pub has_lanes: bool,
    small: bool,
}

/// The graph as arrays.
pub enum Layout {
    Dense(Dense),
    Packed(Packed),
}

impl Tables {
    pub fn new(lexicon: &Lexicon, machine: &Machine) -> Self {
        let minimal: Vec<_> = machine.modes.iter().map(|mode| mode.minimal(lexicon)).collect();
        let eof: Vec<_> =
            (0..minimal.len()).map(|mode| Machine::eof_rules(lexicon, ModeId(mode))).collect();
        let coder = Coder::new(lexicon, minimal.iter().flat_map(|mode| &mode.matches).chain(&eof));
        let codes = coder.codes;
        let modes = minimal.iter().map(|mode| mode_source(mode, &coder));
        let sources: Vec<_> =
            modes.chain(machine.looks.iter().map(|dfa| look_source(dfa, &coder))).collect();
        let mut graph = Graph::new(&sources, lexicon.utf8);
        let trie = characters::decode_once(&mut graph, codes.none).unwrap_or_default();
        if sources.len() > 1 {
            graph.merge_equal_states();
        }

        let look_start =
            |rule| Some(graph.roots[minimal.len() + machine.look_of.get(&rule)?].mid_line);
        let entry = |(roots, eof): (&Roots, &Vec<RuleId>)| Entry {
            mid_line: roots.mid_line,
            line_start: roots.line_start,
            eof: coder.code(eof),
        };
        let Roots { line_start: start, lost, .. } = graph.roots[busiest_mode(lexicon).0];
        let undecided = graph.meanings.iter().position(|meaning| meaning.role == Role::Undecided);
        let mut empty = lexicon
            .rules
            .iter()
            .filter(|rule| matches!(rule.matcher, Matcher::Empty | Matcher::Eof));
        let grammar = Grammar {
            codes,
            restart: Restart { start, lost, body: graph.body(start, codes.none) },
            undecided: undecided.map(|state| State(state as u32)),
            utf8: lexicon.utf8,
            empty_rules: empty.clone().next().is_some(),
            empty_rules_run_rust: empty.any(|rule| rule.runs_rust),
        };
        let trivia_kinds = (codes.skip.0 - codes.none.0 - 1) as usize;
        let entries: Vec<_> = graph.roots.iter().zip(&eof).map(entry).collect();
        Self {
            grammar,
            fronts: if lexicon.small { Vec::new() } else { front::all(&graph, grammar, &entries) },
            entries,
            candidates: coder.candidates(look_start),
            trivia: lexicon.kinds[..trivia_kinds].iter().map(|kind| kind.trivia).collect(),
            trie,
            minimal_states: sources.iter().map(|source| source.dfa.len() - 1).sum(),
            has_lanes: !lexicon.small
                && lexicon.kinds.len() >= KINDS_FOR_LANES
                && front::has_names(&graph, start),
            small: lexicon.small,
            coded_rules: coder.coded_rules,
            graph,
        }
    }

    pub fn layout(&self) -> Layout {
        match self.small {
            true => Layout::Packed(Packed::new(self)),
            // Twice the states, since a cell needs one more bit for the cut.
            false => Layout::Dense(Dense::new(self, width(2 * self.states() - 1))),
        }
    }

    /// Whether a run can read more than a few bytes past its last certain match. If none can,
    /// back-up is linear with no memo.
    pub fn backs_up_far(&self) -> bool {
        const FEW: usize = 8;
        let graph = &self.graph;
        let mut is_open: Vec<_> =
            graph.meanings.iter().map(|it| !self.grammar.codes.is_certain(Code(it.code))).collect();
        // After `n` rounds, a state is left if `n` more steps from it can stay among such states.
        for _ in 0..FEW {
            let goes_on = |state: usize| {
                let mut moves = graph.row(state).iter().map(|&to| to as usize).enumerate();
                moves.any(|(class, to)| {
                    is_open.get(to) == Some(&true) && !(to == state && graph.continues(class))
                })
            };
            let left: Vec<_> =
                (0..graph.len()).map(|state| is_open[state] && goes_on(state)).collect();
            if std::mem::replace(&mut is_open, left) == is_open {
                break;
            }
        }
        is_open.contains(&true)
    }

    pub fn states(&self) -> usize {
        self.graph.len()
    }

    /// The states that no match passes through.
    pub fn idle_states(&self) -> usize {
        let mut lost: Vec<_> = self.graph.roots.iter().map(|roots| roots.lost).collect();
        lost.sort_unstable();
        lost.dedup();
        lost.len() + usize::from(self.grammar.undecided.is_some())
    }

    /// What each state accepts.
    pub fn state_codes(&self) -> Vec<u32> {
        self.graph.meanings.iter().map(|meaning| meaning.code).collect()
    }

    /// The bytes that a code takes.
    pub fn code_width(&self) -> usize {
        width(self.grammar.codes.holds.0 as usize)
    }

    /// How many threads a memo with no allocator has room for: as many as can be alive at once,
    /// with those that a step adds before it merges them, up to a limit.
    pub fn threads(&self) -> usize {
        let is_carried = |meaning: &&graph::Meaning| {
            meaning.role == Role::LookAhead || !self.grammar.codes.is_certain(Code(meaning.code))
        };
        let alive = self.graph.meanings.iter().filter(is_carried).count();
        (alive + self.candidates.len() + 2).min(INLINE_THREADS)
    }
}

fn mode_source<'d>(mode: &'d ModeDfa, coder: &Coder<'_>) -> Source<'d> {
    let of_label: Vec<_> = mode.matches.iter().map(|rules| coder.code(rules)).collect();
    let codes = mode.dfa.labels.iter().map(|label| of_label[label.0 as usize]).collect();
    Source { dfa: &mode.dfa, role: Role::Token, codes }
}

/// A look-ahead has no rules, so it borrows codes: `skip` says that it holds if the input ends here.
fn look_source<'d>(dfa: &'d Dfa, coder: &Coder<'_>) -> Source<'d> {
    let code = |state| match dfa.accepts(state) {
        false => coder.codes.none,
        true if dfa.row(state).iter().all(|&next| next == state) => coder.codes.holds,
        true => coder.codes.skip,
    };
    Source { dfa, role: Role::LookAhead, codes: dfa.states().map(code).collect() }
}

/// The mode that most text is likely lexed in, and so the one that the lanes serve: the first with
/// half as many rules as any.
fn busiest_mode(lexicon: &Lexicon) -> ModeId {
    let most = lexicon.modes.iter().map(|mode| mode.rules.len()).max().unwrap_or(0);
    ModeId(lexicon.modes.iter().position(|mode| 2 * mode.rules.len() >= most).unwrap_or(0))
}

/// The bytes of the narrowest integer type that holds `largest`.
pub fn width(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}
