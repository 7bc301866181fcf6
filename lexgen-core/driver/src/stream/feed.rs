//! The items of a stream.
//!
//! The window cannot move while a token borrows from it. So each item takes two phases:
//! [`Feed::ready`] lexes up to it and keeps nothing that borrows, and [`Feed::take`] makes it.
//! For both, the cursor is lent to an ordinary lexer over the window, which is what actions see.

extern crate alloc;
extern crate std;

use super::super::input::Input;
use super::super::lexer::cursor::Cursor;
use super::super::lexer::host::{Edge, Fault, Host, Item};
use super::super::lexer::items::{give, perform};
use super::super::lexer::modes::Mode;
use super::super::lexer::step::{Step, step};
use super::super::scanner::{Front, Run};
use super::super::table::{Code, Table};
use super::window::{Progress, Window};
use alloc::{collections::VecDeque, vec::Vec};
use std::io;

/// The parts of a stream that depend on the user's types.
pub trait Spec {
    type Input: Input + ?Sized;
    type Table: Front;
    type Mode: Mode;
    type State;
    type Error;
    type Token<'s>;
    type Lexer<'s>: Host<'s, Mode = Self::Mode, Token = Self::Token<'s>, Error = Self::Error>;

    fn table(state: &Self::State) -> Self::Table;
    fn plain(kind: Code, text: &Self::Input, extent: core::ops::Range<usize>) -> Self::Token<'_>;
    /// Whether the rule of `code` is known to use nothing of the cursor but the token's place.
    fn sees_only_token(code: Code) -> bool;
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
struct Parked<S: Spec> {
    item: Item<S::Token<'static>, S::Error>,
    text: Vec<u8>,
}

pub struct Feed<S: Spec> {
    pub window: Window<S::Input, S::Mode>,
    parked: VecDeque<Parked<S>>,
    /// What the last item borrows, if that is not in the window.
    spare: Vec<u8>,
}

impl<S: Spec> Feed<S> {
    pub fn new(mode: S::Mode) -> Self {
        Self { window: Window::new(mode), parked: VecDeque::new(), spare: Vec::new() }
    }

    /// The next item, reading from `reader` if there is one and if need be.
    #[inline(always)]
    pub fn next(
        &mut self,
        state: &mut S::State,
        reader: Option<&mut dyn io::Read>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let (table, Window { cursor, text, visible, .. }) = (S::table(state), &mut self.window);
        match cursor.advance::<true, _>(table, &(**text).as_ref()[..*visible]) {
            Some(Run { code, start, end }) if code.0 < table.grammar().codes.rules.0 => {
                let span = cursor.base + start..cursor.base + end;
                Some((Ok(S::plain(code, &self.window.text, start..end)), span))
            }
            landed => self.lex(state, reader, landed.map(|run| run.code)),
        }
    }

    /// With `landed`, the place is on a run with that code.
    #[inline]
    fn lex(
        &mut self,
        state: &mut S::State,
        reader: Option<&mut dyn io::Read>,
        landed: Option<Code>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let due = match landed.filter(|code| *code < S::table(state).grammar().codes.trivia_rules) {
            Some(code) if S::sees_only_token(code) => return self.take_simple(state, code),
            Some(code) => Some(code),
            None => self.ready(state, reader, landed)?,
        };
        self.take(state, due)
    }

    /// Lending the cursor costs more than most actions. One that cannot tell gets a new one.
    #[inline(always)]
    fn take_simple(
        &mut self,
        state: &mut S::State,
        code: Code,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let Window { cursor, text, visible, edge, .. } = &mut self.window;
        let mut new = Cursor::new(cursor.place.modes.top.mode);
        (new.place.start, new.place.end) = (cursor.place.start, cursor.place.end);
        new.base = cursor.base;
        let mut lexer = S::lend(text.part(0..*visible), *edge, new, state);
        let item = perform(&mut lexer, code);
        S::recall(lexer, state);
        item.filter(|(result, _)| give::<S::Lexer<'_>>(S::table(state), cursor, result))
    }

    /// Lexes until the next item is certain, and gives its rule unless it is parked. Gives `None`
    /// at the end, and where more input is needed and there is no reader.
    #[inline(never)]
    fn ready(
        &mut self,
        state: &mut S::State,
        mut reader: Option<&mut dyn io::Read>,
        mut stopped: Option<Code>,
    ) -> Option<Option<Code>> {
        let table = S::table(state);
        self.window.leave_item();
        while self.parked.is_empty() {
            let next = match self.window.resume(table) {
                Progress::Ready => self.step(state, stopped.take()),
                Progress::Failed(fault) => Step::Fault(fault),
                Progress::NeedsInput => {
                    if let Err(kind) = self.window.backlog.read(reader.as_deref_mut()?) {
                        self.window.abort();
                        self.park_error(S::io_error(kind));
                    }
                    continue;
                }
            };
            match next {
                Step::Rule(code) => return Some(Some(code)),
                Step::Queued => {}
                Step::Fault(fault) => self.park_error(<S::Lexer<'_>>::error(fault)),
                Step::Starved(state) => self.window.starve(table, state),
                Step::End => return None,
            }
        }
        Some(None)
    }

    /// The lexer's next step, after running the rules that need not give an item.
    fn step(&mut self, state: &mut S::State, mut stopped: Option<Code>) -> Step {
        let (codes, with_trivia) =
            (S::table(state).grammar().codes, self.window.cursor.with_trivia);
        let gives_item = |code: Code| match with_trivia {
            true => code < codes.silent_rules || (codes.none < code && code < codes.skip),
            false => code < codes.trivia_rules,
        };
        let Window { cursor, text, visible, edge, .. } = &mut self.window;
        let mut lexer = S::lend(text.part(0..*visible), *edge, Self::take_cursor(cursor), state);
        let next = loop {
            match step(&mut lexer, stopped.take()) {
                Step::Rule(code) if !gives_item(code) => {
                    let item = perform(&mut lexer, code);
                    Self::park(&mut lexer, item, &mut self.parked);
                    if !self.parked.is_empty() {
                        break Step::Queued;
                    }
                }
                next => break next,
            }
        };
        *cursor = S::recall(lexer, state);
        next
    }

    /// Runs the rule that is `due`, and gives its item or else the first that is parked.
    #[inline(always)]
    fn take(
        &mut self,
        state: &mut S::State,
        due: Option<Code>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let Window { cursor, text, visible, edge, .. } = &mut self.window;
        let mut item = None;
        if let Some(code) = due {
            let mut lexer =
                S::lend(text.part(0..*visible), *edge, Self::take_cursor(cursor), state);
            item = perform(&mut lexer, code);
            if item.is_none() {
                Self::park(&mut lexer, None, &mut self.parked);
            }
            *cursor = S::recall(lexer, state);
        }
        let (result, span) = match item {
            Some(item) => item,
            None => {
                let Parked { item: (result, span), text } = self.parked.pop_front()?;
                self.spare = text;
                cursor.place.show(span.clone());
                (result.map(|token| S::unpark(token, &self.spare)), span)
            }
        };
        give::<S::Lexer<'_>>(S::table(state), cursor, &result);
        Some((result, span))
    }

    #[inline(always)]
    fn take_cursor(cursor: &mut Cursor<S::Mode>) -> Cursor<S::Mode> {
        core::mem::replace(cursor, Cursor::new(cursor.place.modes.top.mode))
    }

    /// Moves the lexer's queue and then `own` to `parked`, less unwanted trivia.
    #[inline(always)]
    fn park<'s>(
        lexer: &mut S::Lexer<'s>,
        mut own: Option<Item<S::Token<'s>, S::Error>>,
        parked: &mut VecDeque<Parked<S>>,
    ) {
        let (table, with_trivia) = (lexer.table(), lexer.cursor().with_trivia);
        let is_trivia = |token: &_| table.is_trivia(<S::Lexer<'s>>::kind(token));
        while let Some((result, span)) = lexer.queue().pop_front().or_else(|| own.take()) {
            if with_trivia || !result.as_ref().is_ok_and(is_trivia) {
                let mut text = Vec::new();
                let item = (result.and_then(|token| S::park(token, &mut text)), span);
                parked.push_back(Parked { item, text });
            }
        }
    }

    /// Queues an error over the cursor's span.
    fn park_error(&mut self, error: S::Error) {
        self.parked
            .push_back(Parked { item: (Err(error), self.window.cursor.span()), text: Vec::new() });
    }

    /// The `count` bytes after the last item, unlexed. It fails with `Unterminated` if they have
    /// not all arrived.
    pub fn take_bytes(
        &mut self,
        count: usize,
        mut reader: Option<&mut dyn io::Read>,
    ) -> Result<&[u8], S::Error> {
        if count > self.window.limit {
            return Err(<S::Lexer<'_>>::error(Fault::TooLong));
        }
        while self.window.ahead() < count {
            match reader.as_deref_mut().filter(|_| !self.window.backlog.closed) {
                Some(reader) => self.window.backlog.read(reader).map_err(S::io_error)?,
                None => return Err(<S::Lexer<'_>>::error(Fault::Unterminated)),
            }
        }
        Ok(self.window.take(count, &mut self.spare))
    }
}
