//! Tables on the heap, with the same shortcuts as those of generated code.

use super::interpret;
use lexgen_compile::lexicon::{Head, Lexicon, ModeChange, ModeId, RuleId};
use lexgen_driver::scanner::bitmask::Segments;
use lexgen_driver::scanner::direct::{ByteSet, Dispatch};
use lexgen_driver::scanner::{Query, Run, Shortcuts, Text, run};
use lexgen_driver::table::{
    AcceptId, Candidate, Metadata, Recoverable, Start, State, Table, characters,
};
use lexgen_tables::table::{Dense, ModeShortcuts, Tables};
use std::sync::Arc;

/// A spec that is ready to run.
pub(crate) struct Program {
    pub tables: Arc<Tables>,
    layout: Dense,
    accepts: Vec<u32>,
    trie: Vec<[u8; 4]>,
    /// For each of the tables' shortcuts.
    dispatches: Vec<OwnedDispatch>,
    /// For each rule that runs code.
    acts: Vec<Act>,
    pub names: Vec<String>,
    pub start: ModeId,
}

/// What a rule does, as far as that can be told without Rust.
pub(super) struct Act {
    pub head: Head,
    pub changes: Vec<ModeChange>,
}

/// The arrays that a [`Dispatch`] borrows.
struct OwnedDispatch {
    first_bytes: [[u8; 4]; 256],
    /// The blanks have the lower bit, and the bytes that are sensitive to the context the higher.
    sets: [u8; 256],
}

impl Program {
    /// `changes` has an entry for each rule, with no list where only Rust can tell.
    pub fn new(
        lexicon: &Lexicon,
        tables: Arc<Tables>,
        changes: &[Option<Vec<ModeChange>>],
        start: ModeId,
    ) -> Self {
        let act = |&rule: &RuleId| Act {
            head: lexicon.rule(rule).head,
            changes: changes[rule.0].clone().unwrap_or_default(),
        };
        let dispatch =
            |ModeShortcuts { blanks, sensitive, direct, .. }: &ModeShortcuts| OwnedDispatch {
                first_bytes: std::array::from_fn(|byte| {
                    direct.as_ref().map_or(0, |it| it.first_bytes[byte]).to_le_bytes()
                }),
                sets: std::array::from_fn(|byte| {
                    u8::from(blanks.bytes[byte])
                        | u8::from(sensitive.as_ref().is_some_and(|set| set[byte])) << 1
                }),
            };
        Self {
            layout: Dense::new(&tables.graph),
            accepts: tables.state_accepts(),
            trie: tables.trie.iter().map(|entry| entry.to_le_bytes()).collect(),
            dispatches: tables.shortcuts.iter().map(dispatch).collect(),
            acts: tables.action_rules.iter().map(act).collect(),
            names: lexicon.kinds.iter().map(|kind| kind.name.clone()).collect(),
            start,
            tables,
        }
    }

    pub(super) fn act(&self, accept: AcceptId) -> &Act {
        &self.acts[(accept.0 - self.tables.metadata.accepts.actions.0) as usize]
    }
}

impl Table for &Program {
    #[inline(always)]
    fn transition(self, state: State, symbol: usize) -> State {
        self.count_bytes(1);
        State(self.layout.columns[self.layout.offsets[symbol] as usize + state.0 as usize])
    }

    #[inline(always)]
    fn accept(self, state: State) -> AcceptId {
        AcceptId(self.accepts[state.0 as usize])
    }

    #[inline(always)]
    fn metadata(&self) -> &Metadata {
        &self.tables.metadata
    }

    #[inline(always)]
    fn starts(&self) -> &[Start] {
        &self.tables.starts
    }

    fn trivia(&self) -> &[bool] {
        &self.tables.trivia
    }

    fn candidates(&self) -> &[Candidate] {
        &self.tables.candidates
    }

    fn recoverables(&self) -> &[Recoverable] {
        &self.tables.recoverables
    }

    fn class(self, bytes: &[u8], at: usize) -> usize {
        characters::class(&self.trie, bytes, at)
    }

    #[cfg(test)]
    fn count_bytes(self, bytes: usize) {
        super::tests::STEPS.set(super::tests::STEPS.get() + bytes as u64);
    }
}

impl Shortcuts for &Program {
    #[inline(always)]
    fn segments(&self, mode: usize) -> Option<Segments<'_>> {
        Some(self.tables.shortcuts.get(self.tables.shortcuts_of[mode])?.segments.as_ref()?.view())
    }

    fn direct(self, text: Text<'_>, query: Query) -> Run {
        let index = self.tables.shortcuts_of[query.mode];
        let Some(ModeShortcuts { blanks, direct: Some(direct), .. }) =
            self.tables.shortcuts.get(index)
        else {
            return run::by_table(self, text, query);
        };
        let OwnedDispatch { first_bytes, sets } = &self.dispatches[index];
        let dispatch = Dispatch {
            first_bytes,
            blanks: ByteSet(sets, 1),
            blank_accept: blanks.accept,
            sensitive: Some(ByteSet(sets, 2)),
        };
        dispatch.next_run(self, text, query, |arm, bytes, start| {
            let node = direct.arms.get((arm - self.metadata().accepts.actions.0) as usize)?;
            Some(interpret::arm(self, node, bytes, start))
        })
    }
}
