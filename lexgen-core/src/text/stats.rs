//! How large a lexer is.

use super::Spec;
use lexgen_compile::codegen::tables::trie_width;
use lexgen_compile::table::{Dense, Layout, Packed};
use lexgen_driver::lexer::place::Place;
use lexgen_driver::store::{Thread, heap};
use std::fmt;

const WORD: usize = size_of::<usize>();

/// The size of a spec at each stage. It displays as a table.
///
/// No count of states includes the dead state. Sizes in bytes are for a 64-bit target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The rules of all modes, each counted once.
    pub rules: usize,
    /// `Main` is one of them.
    pub modes: usize,
    /// After Thompson's construction.
    pub nfa_states: usize,
    /// After the subset construction.
    pub dfa_states: usize,
    /// After minimization.
    pub minimal_states: usize,
    /// Without the states that only check UTF-8, which `str` input makes needless.
    pub table_states: usize,
    /// Sets of bytes that the table does not tell apart.
    pub classes: usize,
    /// The bytes of one state in the table.
    pub state_bytes: usize,
    /// All static data that depends on the patterns.
    pub table_bytes: usize,
    /// The size of a lexer value whose `State` is `()` and whose modes have no parameters.
    pub lexer_bytes: usize,
}

impl Spec {
    /// Measures the lexer that [`Spec::generate`] gives.
    pub fn stats(&self) -> Stats {
        let tables = &self.tables;
        let (classes, state_bytes, layout_bytes) = match tables.layout() {
            Layout::Packed(packed) => {
                let Packed {
                    state_width,
                    offset_width,
                    class_width,
                    classes,
                    offsets,
                    rows,
                    cells,
                } = packed;
                let by_state = offsets.len() * (2 * offset_width + tables.code_width());
                let bytes = classes.len() * class_width
                    + by_state
                    + (rows.len() + 2 * cells.len()) * state_width;
                (classes.iter().max().map_or(0, |&last| last as usize + 1), state_width, bytes)
            }
            Layout::Dense(Dense { width, window, cells, mut offsets }) => {
                let pointers = (offsets.len() + 1) * WORD;
                offsets.sort_unstable();
                offsets.dedup();
                (
                    offsets.len(),
                    width,
                    pointers + cells.len() * width + window * tables.code_width(),
                )
            }
        };
        let lists = size_of_val(&tables.entries[..])
            + size_of_val(&tables.candidates[..])
            + tables.trivia.len();
        let fronts = lexgen_compile::codegen::front::table_bytes(tables);
        let dfas = self.machine.modes.iter().map(|mode| &mode.dfa).chain(&self.machine.looks);
        Stats {
            rules: self.lexicon.rules.len(),
            modes: self.lexicon.modes.len(),
            nfa_states: self.machine.nfa_states,
            dfa_states: dfas.map(|dfa| dfa.len() - 1).sum(),
            minimal_states: tables.minimal_states,
            table_states: tables.states() - tables.idle_states(),
            classes,
            state_bytes,
            table_bytes: layout_bytes + tables.trie.len() * trie_width(tables) + lists + fronts,
            lexer_bytes: self.lexer_bytes(),
        }
    }

    /// Adds up the parts of the driver that the spec's lexer has.
    fn lexer_bytes(&self) -> usize {
        let parts = self.module.parts(&self.lexicon, &self.tables);
        // The input, and a word for the cursor's flags.
        let always = 3 * WORD + size_of::<Place<bool>>() - size_of::<heap::Stack<()>>();
        // The memo has three numbers beside its threads, and without a heap their count.
        let (stack, queue, threads) = match parts.inline_threads {
            Some(threads) => (0, 0, threads * size_of::<Thread>() + WORD),
            None if parts.modes => (
                size_of::<heap::Stack<()>>(),
                size_of::<heap::Queue<()>>(),
                size_of::<heap::Threads>(),
            ),
            None => {
                (size_of::<Vec<()>>(), size_of::<heap::Queue<()>>(), size_of::<heap::Threads>())
            }
        };
        let memo = if parts.memo { 3 * WORD + threads } else { 0 };
        // A stream has the cursor's base and the edge, a list its sight, and the lanes an offset and the batch.
        always
            + stack
            + queue
            + memo
            + 2 * WORD
                * (usize::from(parts.stream) + usize::from(parts.list) + usize::from(parts.lanes))
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = [
            ("rules", self.rules),
            ("modes", self.modes),
            ("NFA states", self.nfa_states),
            ("DFA states", self.dfa_states),
            ("minimal DFA states", self.minimal_states),
            ("table states", self.table_states),
            ("byte classes", self.classes),
            ("bytes per state id", self.state_bytes),
            ("table bytes", self.table_bytes),
            ("lexer value bytes", self.lexer_bytes),
        ];
        rows.iter().try_for_each(|(name, number)| writeln!(f, "{name:<20}{number:>9}"))
    }
}
