//! The counterpart of a generated lexer, whose actions are data.

use super::program::{Act, Program};
use super::{Diagnosis, LexError};
use lexgen_compile::lexicon::{Head, KindId, ModeChange, ModeId};
use lexgen_driver::diagnose::diagnose;
use lexgen_driver::lexer::cursor::Cursor;
use lexgen_driver::lexer::host::{Fault, Host, Item, Outcome};
use lexgen_driver::lexer::modes;
use lexgen_driver::store::Queue;
use lexgen_driver::table::AcceptId;
use std::ops::Range;

/// A mode as the driver's stack holds it.
#[derive(Clone, Copy)]
pub(crate) struct Mode(pub ModeId);

impl modes::Mode for Mode {
    fn index(self) -> usize {
        self.0.0
    }
}

/// A lexer over one text.
pub(crate) struct Runner<'p, 's> {
    program: &'p Program,
    pub input: &'s [u8],
    pub cursor: Cursor<Mode>,
    /// Stays empty: only Rust code queues items.
    queue: Queue<Item<KindId, LexError>>,
}

impl<'p, 's> Runner<'p, 's> {
    pub fn new(program: &'p Program, input: &'s [u8]) -> Self {
        Self::resume(program, input, Cursor::new(Mode(program.start)))
    }

    pub fn resume(program: &'p Program, input: &'s [u8], cursor: Cursor<Mode>) -> Self {
        Self { program, input, cursor, queue: Queue::new() }
    }

    pub fn diagnose(&self) -> Option<Diagnosis<'p>> {
        let Self { program, input, ref cursor, .. } = *self;
        let found = diagnose(program, &program.tables.subjects.view(), cursor, input, None)?;
        Some(Diagnosis::new(program, found))
    }
}

impl<'p, 's> Host<'s> for Runner<'p, 's> {
    type Table = &'p Program;
    type Mode = Mode;
    type Token = KindId;
    type Error = LexError;

    fn table(&self) -> &'p Program {
        self.program
    }

    fn bytes(&self) -> &'s [u8] {
        self.input
    }

    fn cursor(&mut self) -> &mut Cursor<Mode> {
        &mut self.cursor
    }

    fn queue(&mut self) -> &mut Queue<Item<KindId, LexError>> {
        &mut self.queue
    }

    fn plain(&self, kind: AcceptId, _: Range<usize>) -> KindId {
        KindId(kind.0 as usize)
    }

    /// Only `explain` runs a spec with guards, and it says what it assumes.
    fn guard(&mut self, _: u32) -> bool {
        true
    }

    fn act(&mut self, accept: AcceptId) -> Outcome<KindId, LexError> {
        let Act { head, changes } = self.program.act(accept);
        for &change in changes {
            match change {
                ModeChange::Push(mode) => self.cursor.push(Mode(mode)),
                ModeChange::Pop => self.cursor.pop(),
                ModeChange::Set(mode) => self.cursor.set(Mode(mode)),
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
