//! How large a lexer is.

use super::Spec;
use lexgen_tables::codegen::{self, writer::Writer};
use lexgen_tables::table::{Dense, width};
use std::collections::BTreeSet;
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
        let tables = &self.tables;
        let mut written = Writer::new(false);
        codegen::tables::write(tables, &mut written);
        let lists = size_of_val(&tables.starts[..])
            + size_of_val(&tables.candidates[..])
            + size_of_val(&tables.recoverables[..])
            + tables.trivia.len();
        let dfas = self.machine.modes.iter().map(|mode| &mode.dfa).chain(self.machine.conditions());
        Stats {
            rules: self.lexicon.rules.len(),
            modes: self.lexicon.modes.len(),
            nfa_states: self.machine.nfa_states,
            dfa_states: dfas.map(|dfa| dfa.len() - 1).sum(),
            minimal_states: tables.minimal_states,
            table_states: tables.live_states(),
            classes: BTreeSet::from_iter(Dense::new(&tables.graph).offsets).len(),
            state_bytes: width(tables.graph.len() - 1),
            table_bytes: written.table_bytes + lists,
            lexer_bytes: self.lexer_bytes(),
        }
    }

    /// Adds up the words that each feature of the driver gives a lexer.
    fn lexer_bytes(&self) -> usize {
        let build = codegen::module::build(&self.module, &self.tables);
        let words = |feature: &str| match feature {
            // The input, the configuration, and the cursor's flags.
            "lexer" => 2 + 16 + 1,
            // The stack of modes, and the queue.
            "alloc" => 1 + 4,
            "memo" if self.module.heap => 3 + 3,
            // Without a heap the threads have a count, and each takes a word.
            "memo" => 3 + 1 + build.threads,
            "bitmask" => 7 + 9,
            "recover" => 1,
            "stream" => 3,
            "list" => 2,
            _ => 0,
        };
        8 * build.features.iter().copied().map(words).sum::<usize>()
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
