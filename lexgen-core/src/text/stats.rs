//! How large a lexer is.

use super::Spec;
use crate::driver::cursor::Cursor;
use crate::driver::heap::{List, Threads};
use crate::driver::lanes::Lanes;

use crate::table::{Dense, Packed};
use std::fmt;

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
        let (tables, grammar) = (&self.tables, self.tables.grammar());
        // Cells here are as wide as they get, so this is an upper bound.
        let grammar_bytes =
            size_of_val(grammar.modes) + size_of_val(grammar.candidates) + grammar.trivia.len();
        // The stream's extra field takes a word.
        let mut lexer_bytes =
            size_of::<(&str, Cursor<bool>, List<()>)>() + 8 * usize::from(self.module.stream);
        let (classes, state_bytes, table_bytes) = if self.lexicon.small {
            let Packed { state_width, offset_width, classes, offsets, rows, cells } =
                Packed::new(tables);
            let threads = (tables.threads() * 2 * tables.cell_width()).next_multiple_of(8)
                + size_of::<usize>();
            lexer_bytes = lexer_bytes + threads
                - size_of::<(Lanes, Threads)>()
                - if self.module.heap { 0 } else { 2 * size_of::<List<()>>() };
            let per_state = 2 * offset_width + tables.code_width();
            let count = classes.iter().max().map_or(0, |&last| last as usize + 1);
            (
                count,
                state_width,
                classes.len()
                    + offsets.len() * per_state
                    + (rows.len() + 2 * cells.len()) * state_width,
            )
        } else {
            let Dense { width, window, cells, mut offsets } = Dense::new(tables, false);
            let pointers = (offsets.len() + 1) * size_of::<&u8>();
            offsets.sort_unstable();
            offsets.dedup();
            let flat = (1 << 16) + 256 * tables.code_width();
            (
                offsets.len(),
                width,
                if width == 1 {
                    flat
                } else {
                    pointers + cells.len() * width + window * tables.code_width()
                },
            )
        };
        let dfas = self.machine.modes.iter().map(|mode| &mode.dfa).chain(&self.machine.looks);
        Stats {
            rules: self.lexicon.rules.len(),
            modes: self.lexicon.modes.len(),
            nfa_states: self.machine.nfa_states,
            dfa_states: dfas.clone().map(|dfa| dfa.len() - 1).sum(),
            minimal_states: tables.minimal_states,
            table_states: tables.states() - dfas.count(),
            classes,
            state_bytes,
            table_bytes: table_bytes + grammar_bytes,
            lexer_bytes,
        }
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
