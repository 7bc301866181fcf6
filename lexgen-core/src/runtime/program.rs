//! Tables on the heap, and actions as data: what stands in for generated code.

use super::LexError;
use crate::driver::cursor::Cursor;
use crate::driver::heap::List;
use crate::driver::host::{Edge, Fault, Host, Item, Outcome};
use crate::driver::lanes::Lanes;
use crate::driver::modes::Mode;
use crate::driver::table::{Code, Grammar, State, Table};
use crate::lexicon::{Head, KindId, Lexicon, ModeChange, ModeId};
use crate::table::{Dense, Tables};
use std::ops::Range;
use std::sync::Arc;

pub(crate) struct Program {
    pub tables: Arc<Tables>,
    cells: Vec<u32>,
    offsets: [usize; 256],
    /// What each rule that has a code of its own does.
    acts: Vec<(Head, Vec<ModeChange>)>,
    pub names: Vec<String>,
    pub start: ModeId,
}

impl Program {
    /// `changes` has a list for each rule.
    pub fn new(
        lexicon: &Lexicon,
        tables: Arc<Tables>,
        changes: &[Vec<ModeChange>],
        start: ModeId,
    ) -> Self {
        let Dense { cells, offsets, .. } = Dense::new(&tables, true);
        let acts = tables
            .coded_rules
            .iter()
            .map(|&rule| (lexicon.rule(rule).head, changes[rule.0].clone()))
            .collect();
        let names = lexicon.kinds.iter().map(|kind| kind.name.clone()).collect();
        Self {
            tables,
            cells,
            offsets: std::array::from_fn(|byte| offsets[byte] as usize),
            acts,
            names,
            start,
        }
    }
}

impl Table for &Program {
    #[inline(always)]
    fn step(self, state: State, byte: u8) -> State {
        #[cfg(test)]
        super::tests::STEPS.set(super::tests::STEPS.get() + 1);
        State(self.cells[self.offsets[byte as usize] + (state.0 & !State::CUT) as usize])
    }

    #[inline(always)]
    fn code(self, state: State) -> Code {
        self.tables.state_codes[(state.0 & !State::CUT) as usize]
    }

    #[inline(always)]
    fn grammar(&self) -> Grammar<'_> {
        self.tables.grammar()
    }
}

impl Mode for ModeId {
    fn index(self) -> usize {
        self.0
    }
}

/// The counterpart of a generated lexer.
pub(crate) struct Runner<'p, 's> {
    program: &'p Program,
    pub input: &'s [u8],
    edge: Edge,
    pub cursor: Cursor<ModeId>,
    /// Stays empty: only Rust code queues items.
    queue: List<Item<KindId, LexError>>,
}

impl<'p, 's> Runner<'p, 's> {
    pub fn new(program: &'p Program, input: &'s [u8]) -> Self {
        Self::resume(program, input, Edge::End, Cursor::new(program.start, input.len()))
    }

    pub fn resume(
        program: &'p Program,
        input: &'s [u8],
        edge: Edge,
        cursor: Cursor<ModeId>,
    ) -> Self {
        Self { program, input, edge, cursor, queue: List::new() }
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

    fn lanes(&self) -> &Lanes {
        &self.cursor.lanes
    }

    fn queue(&mut self) -> &mut List<Item<KindId, LexError>> {
        &mut self.queue
    }

    fn plain(&self, kind: Code, _: Range<usize>) -> KindId {
        KindId(kind.0 as usize)
    }

    /// Only `explain` runs a spec with guards, and it says what it assumes.
    fn guard(&self, _: u32) -> bool {
        true
    }

    fn act(&mut self, code: Code) -> Outcome<KindId, LexError> {
        let (head, changes) =
            &self.program.acts[(code.0 - self.program.tables.grammar().codes.rules.0) as usize];
        for &change in changes {
            match change {
                ModeChange::Push(mode) => self.cursor.push(mode),
                ModeChange::Pop => self.cursor.change_mode(|modes| modes.pop()),
                ModeChange::Set(mode) => self.cursor.change_mode(|modes| modes.set(mode)),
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
