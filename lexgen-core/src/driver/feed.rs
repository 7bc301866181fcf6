//! Lexing input that arrives in chunks.
//!
//! The buffer cannot be refilled while a token borrows from it. So each item takes two phases:
//! [`Feed::ready`] lexes up to it and keeps nothing that borrows, and [`Feed::take`] makes it.
//! For both, the cursor is lent to an ordinary lexer over the buffer, which is what actions see.

extern crate alloc;
extern crate std;

use super::buffer::{Backlog, Input};
use super::cursor::{Cursor, Phase};
use super::host::{Edge, Fault, Host, Item, give, perform};
use super::modes::Mode;
use super::refill::Wait;
use super::scan::Text;
use super::step::{Step, step};
use super::table::{Code, Table};
use alloc::{collections::VecDeque, vec::Vec};
use std::io;

const DEFAULT_LIMIT: usize = 64 << 20;

/// The parts of a stream that depend on the user's types.
pub trait Spec {
    type Input: Input + ?Sized;
    type Table: Table;
    type Mode: Mode;
    type State;
    type Error;
    type Token<'s>;
    type Lexer<'s>: Host<'s, Mode = Self::Mode, Token = Self::Token<'s>, Error = Self::Error>;

    fn table(state: &Self::State) -> Self::Table;
    fn plain(kind: Code, text: &Self::Input) -> Self::Token<'_>;
    fn lend<'s>(
        text: &'s Self::Input,
        edge: Edge,
        cursor: Cursor<Self::Mode>,
        state: &mut Self::State,
    ) -> Self::Lexer<'s>;
    fn recall(lexer: Self::Lexer<'_>, state: &mut Self::State) -> Cursor<Self::Mode>;
    /// Parts a token from the text that it borrows, which it copies to `text`.
    fn park(
        token: Self::Token<'_>,
        text: &mut Vec<u8>,
    ) -> Result<Self::Token<'static>, Self::Error>;
    fn unpark<'s>(token: Self::Token<'static>, text: &'s [u8]) -> Self::Token<'s>;
    fn io_error(kind: io::ErrorKind) -> Self::Error;
}

/// A queued item, and the text that it borrowed.
type Parked<S> = (Item<<S as Spec>::Token<'static>, <S as Spec>::Error>, Vec<u8>);

pub struct Feed<S: Spec> {
    pub backlog: Backlog,
    pub cursor: Cursor<S::Mode>,
    pub text: <S::Input as Input>::Owned,
    /// The lexer sees this much of `text`, so a token is too long however the input is cut.
    pub visible: usize,
    pub edge: Edge,
    /// The backlog starts with a byte that is not UTF-8.
    pub walled: bool,
    pub limit: usize,

    pub wait: Option<Wait>,
    /// The rule of the next item.
    due: Option<Code>,
    parked: VecDeque<Parked<S>>,
    /// The text of the parked token that was given last.
    pub unparked: Vec<u8>,
    /// The offsets of the bytes that are not UTF-8 in the error being gathered.
    pub holes: Vec<usize>,
    /// The text of the last item, if it had holes.
    mended: <S::Input as Input>::Owned,
}

impl<S: Spec> Feed<S> {
    pub fn new(mode: S::Mode) -> Self {
        Self {
            backlog: Backlog::default(),
            cursor: Cursor::new(mode, 0),
            text: Default::default(),
            visible: 0,
            edge: Edge::Open,
            walled: false,
            limit: DEFAULT_LIMIT,

            wait: None,
            due: None,
            parked: VecDeque::new(),
            unparked: Vec::new(),
            holes: Vec::new(),
            mended: Default::default(),
        }
    }

    /// The limit is at least one character.
    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes.max(4);
    }

    pub fn text(&self) -> &S::Input {
        if (*self.mended).as_ref().is_empty() {
            self.text.part(self.cursor.extent())
        } else {
            &self.mended
        }
    }

    /// The cursor, for a change of mode, after which a waiting scan must start again.
    pub fn steer(&mut self) -> &mut Cursor<S::Mode> {
        self.wait = self.wait.filter(|wait| wait.spilling);
        &mut self.cursor
    }

    /// The next item, reading from `reader` if there is one and if need be.
    #[inline(always)]
    pub fn next(
        &mut self,
        state: &mut S::State,
        reader: Option<&mut dyn io::Read>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let text = Text { bytes: &(*self.text).as_ref()[..self.visible], open: true };
        let Some((kind, extent)) = self.cursor.glance(S::table(state), text) else {
            return self.next_slowly(state, reader);
        };
        let span = self.cursor.base + extent.start..self.cursor.base + extent.end;
        Some((Ok(S::plain(kind, self.text.part(extent))), span))
    }

    #[inline(never)]
    fn next_slowly(
        &mut self,
        state: &mut S::State,
        mut reader: Option<&mut dyn io::Read>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        <S::Input as Input>::keep(&mut self.mended, 0..0);
        while !self.ready(state) {
            if let Err(kind) = self.backlog.read(reader.as_mut()?) {
                let place = &mut self.cursor.place;
                (place.start, place.phase, self.wait) = (place.end, Phase::Done, None);
                return Some((Err(S::io_error(kind)), self.cursor.span()));
            }
        }
        self.take(state)
    }

    /// Lexes until the next item or the end is certain. Says no if that takes more input.
    fn ready(&mut self, state: &mut S::State) -> bool {
        let (table, with_trivia) = (S::table(state), self.cursor.with_trivia);
        let codes = table.grammar().codes;
        let gives_item = |code: Code| match with_trivia {
            true => code < codes.silent_rules || (codes.none < code && code < codes.skip),
            false => code < codes.trivia_rules,
        };
        while self.parked.is_empty() {
            if let Some(wait) = self.wait.take() {
                if self.resume(table, wait) {
                    continue;
                }
                return false;
            }
            let cursor = Self::take_cursor(&mut self.cursor);
            let mut lexer = S::lend(self.text.part(0..self.visible), self.edge, cursor, state);
            let stop = loop {
                match step(&mut lexer) {
                    Step::Rule(code) if !gives_item(code) => {
                        let item = perform(&mut lexer, code);
                        if Self::park(&mut lexer, item, &mut self.parked) {
                            break None;
                        }
                    }
                    stop => break Some(stop),
                }
            };
            self.cursor = S::recall(lexer, state);
            match stop {
                Some(Step::Rule(code)) => self.due = Some(code),
                Some(Step::Fault(fault)) => self.fail(fault),
                Some(Step::Starved(state)) => {
                    self.cursor.disturb();
                    self.wait = Some(Wait { state, at: self.visible, spilling: false });
                    continue;
                }
                Some(Step::End) | None => {}
            }
            break;
        }
        true
    }

    fn take(&mut self, state: &mut S::State) -> Option<Item<S::Token<'_>, S::Error>> {
        let mut item = None;
        if let Some(code) = self.due.take() {
            let cursor = Self::take_cursor(&mut self.cursor);
            let mut lexer = S::lend(self.text.part(0..self.visible), self.edge, cursor, state);
            item = perform(&mut lexer, code);
            Self::park(&mut lexer, None, &mut self.parked);
            self.cursor = S::recall(lexer, state);
        }
        let (result, span) = match item {
            Some(item) => item,
            None => {
                let (result, span);
                ((result, span), self.unparked) = self.parked.pop_front()?;
                self.cursor.disturb();
                self.cursor.place.shown = Some(span.clone());
                (result.map(|token| S::unpark(token, &self.unparked)), span)
            }
        };
        give(S::table(state), &mut self.cursor, result.as_ref().ok().map(<S::Lexer<'_>>::kind));
        Some((result, span))
    }

    fn take_cursor(cursor: &mut Cursor<S::Mode>) -> Cursor<S::Mode> {
        core::mem::replace(cursor, Cursor::new(cursor.place.modes.top.mode, 0))
    }

    /// Moves the lexer's queue and then `own` to `parked`, less unwanted trivia. Says if any moved.
    fn park<'s>(
        lexer: &mut S::Lexer<'s>,
        mut own: Option<Item<S::Token<'s>, S::Error>>,
        parked: &mut VecDeque<Parked<S>>,
    ) -> bool {
        let (table, with_trivia) = (lexer.table(), lexer.cursor().with_trivia);
        let is_trivia = |token| table.grammar().is_trivia(token);
        while let Some((result, span)) = lexer.queue().pop_front().or_else(|| own.take()) {
            if with_trivia
                || !result.as_ref().is_ok_and(|token| is_trivia(<S::Lexer<'s>>::kind(token)))
            {
                let mut text = Vec::new();
                parked
                    .push_back(((result.and_then(|token| S::park(token, &mut text)), span), text));
            }
        }
        !parked.is_empty()
    }

    /// Queues an error over the cursor's span.
    pub fn fail(&mut self, fault: Fault) {
        let (extent, base) = (self.cursor.extent(), self.cursor.base);
        if !self.holes.is_empty() {
            let mut from = extent.start;
            for hole in self.holes.drain(..).map(|hole| hole - base) {
                <S::Input>::append(&mut self.mended, self.text.part(from..hole).as_ref());
                <S::Input>::append(&mut self.mended, "\u{FFFD}".as_bytes());
                from = hole + 1;
            }
            <S::Input>::append(&mut self.mended, self.text.part(from..extent.end).as_ref());
        }
        self.parked
            .push_back(((Err(<S::Lexer<'_>>::error(fault)), self.cursor.span()), Vec::new()));
    }
}
