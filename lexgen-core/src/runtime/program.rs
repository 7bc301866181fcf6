//! Tables on the heap, and actions as data: what stands in for generated code.

use super::LexError;
use lexgen_compile::lexicon::{Head, KindId, Lexicon, ModeChange, ModeId, RuleId};
use lexgen_compile::table::{Dense, Tables};
use lexgen_driver::lexer::cursor::Cursor;
use lexgen_driver::lexer::host::{Edge, Fault, Host, Item, Outcome};
use lexgen_driver::scanner::Front;
use lexgen_driver::store::heap::Queue;
use lexgen_driver::table::{Candidate, Code, Entry, Grammar, State, Table, characters};
use std::ops::Range;
use std::sync::Arc;

pub(crate) struct Program {
    pub tables: Arc<Tables>,
    cells: Vec<u32>,
    offsets: Vec<u32>,
    codes: Vec<u32>,
    trie: Vec<[u8; 4]>,
    /// For each rule that has a code of its own.
    acts: Vec<Act>,
    pub names: Vec<String>,
    pub start: ModeId,
}

/// What a rule does, as far as that can be told without Rust.
struct Act {
    head: Head,
    changes: Vec<ModeChange>,
}

impl Program {
    /// `changes` has a list for each rule.
    pub fn new(
        lexicon: &Lexicon,
        tables: Arc<Tables>,
        changes: &[Vec<ModeChange>],
        start: ModeId,
    ) -> Self {
        let Dense { cells, offsets, .. } = Dense::new(&tables, size_of::<u32>());
        let act = |&rule: &RuleId| Act {
            head: lexicon.rule(rule).head,
            changes: changes[rule.0].clone(),
        };
        Self {
            cells,
            offsets,
            codes: tables.state_codes(),
            trie: tables.trie.iter().map(|entry| entry.to_le_bytes()).collect(),
            acts: tables.coded_rules.iter().map(act).collect(),
            names: lexicon.kinds.iter().map(|kind| kind.name.clone()).collect(),
            start,
            tables,
        }
    }
}

impl Table for &Program {
    const CUT: u32 = 1 << 31;

    #[inline(always)]
    fn cell(self, state: State, symbol: usize) -> u32 {
        #[cfg(test)]
        super::tests::STEPS.set(super::tests::STEPS.get() + 1);
        self.cells[self.offsets[symbol] as usize + (state.0 & !Self::CUT) as usize]
    }

    #[inline(always)]
    fn code(self, state: State) -> Code {
        Code(self.codes[(state.0 & !Self::CUT) as usize])
    }

    fn run(self, state: &mut State, bytes: &[u8], mut at: usize) -> usize {
        while let Some(next @ ..Self::CUT) =
            bytes.get(at).map(|&byte| self.cell(*state, byte.into()))
        {
            *state = State(next);
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn grammar(&self) -> &Grammar {
        &self.tables.grammar
    }

    #[inline(always)]
    fn entries(&self) -> &[Entry] {
        &self.tables.entries
    }

    fn trivia(&self) -> &[bool] {
        &self.tables.trivia
    }

    fn candidates(&self) -> &[Candidate] {
        &self.tables.candidates
    }

    fn class(self, bytes: &[u8], at: usize) -> usize {
        characters::class(&self.trie, bytes, at)
    }
}

/// With no code for a front, the lanes pay for every spec.
impl Front for &Program {
    const LANES: bool = true;
}

/// The counterpart of a generated lexer.
pub(crate) struct Runner<'p, 's> {
    program: &'p Program,
    pub input: &'s [u8],
    edge: Edge,
    pub cursor: Cursor<ModeId>,
    /// Stays empty: only Rust code queues items.
    queue: Queue<Item<KindId, LexError>>,
}

impl<'p, 's> Runner<'p, 's> {
    pub fn new(program: &'p Program, input: &'s [u8]) -> Self {
        Self::resume(program, input, Edge::End, Cursor::new(program.start))
    }

    pub fn resume(
        program: &'p Program,
        input: &'s [u8],
        edge: Edge,
        cursor: Cursor<ModeId>,
    ) -> Self {
        Self { program, input, edge, cursor, queue: Queue::new() }
    }
}

impl<'p, 's> Host<'s> for Runner<'p, 's> {
    type Table = &'p Program;
    type Mode = ModeId;
    type Token = KindId;
    type Error = LexError;

    fn table(&self) -> &'p Program {
        self.program
    }

    fn bytes(&self) -> &'s [u8] {
        self.input
    }

    fn edge(&self) -> Edge {
        self.edge
    }

    fn cursor(&mut self) -> &mut Cursor<ModeId> {
        &mut self.cursor
    }

    fn queue(&mut self) -> &mut Queue<Item<KindId, LexError>> {
        &mut self.queue
    }

    fn plain(&self, kind: Code, _: Range<usize>) -> KindId {
        KindId(kind.0 as usize)
    }

    /// Only `explain` runs a spec with guards, and it says what it assumes.
    fn guard(&mut self, _: u32) -> bool {
        true
    }

    fn act(&mut self, code: Code) -> Outcome<KindId, LexError> {
        let Act { head, changes } =
            &self.program.acts[(code.0 - self.program.tables.grammar.codes.rules.0) as usize];
        for &change in changes {
            match change {
                ModeChange::Push(mode) => self.cursor.push(mode),
                ModeChange::Pop => self.cursor.place.modes.pop(),
                ModeChange::Set(mode) => self.cursor.place.modes.set(mode),
            }
        }
        match *head {
            Head::Token(kind) => Outcome::Item(Ok(kind)),
            // Only `explain` runs a spec whose action picks the token.
            Head::Error | Head::AnyToken => Outcome::Item(Err(LexError::Invalid)),
            Head::Skip => Outcome::Skip,
            Head::More => Outcome::More,
        }
    }

    fn kind(token: &KindId) -> u16 {
        token.0 as u16
    }

    fn error(fault: Fault) -> LexError {
        LexError::new(fault)
    }
}
