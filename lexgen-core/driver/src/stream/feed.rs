//! The items of a stream.
//!
//! The window cannot move while a token borrows from it. So each item takes two phases:
//! `ready` lexes up to it and keeps nothing that borrows, and `take` makes it.
//! For both, the cursor is lent to an ordinary lexer over the window, which is what actions see.

use super::window::{Progress, Window};
use crate::alloc::{collections::VecDeque, vec::Vec};
use crate::input::Input;
use crate::lexer::configuration::Cause;
use crate::lexer::cursor::Cursor;
use crate::lexer::host::{Fault, Host, Item};
use crate::lexer::items::{give, perform};
use crate::lexer::modes::Mode;
use crate::lexer::step::{Step, step};
use crate::scanner::{Run, Shortcuts};
use crate::std::io;
use crate::table::{AcceptId, Table};

/// The parts of a stream that depend on the user's types.
pub trait Spec {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized;
    /// The handle on the spec's tables.
    type Table: Shortcuts;
    /// The spec's modes.
    type Mode: Mode;
    /// The spec's own state.
    type State;
    /// The error type.
    type Error;
    /// The token enum.
    type Token<'s>;
    /// The ordinary lexer, which actions see.
    type Lexer<'s>: Host<'s, Mode = Self::Mode, Token = Self::Token<'s>, Error = Self::Error>;

    /// The spec's tables.
    fn table(state: &Self::State) -> Self::Table;
    /// Makes the plain token of `kind` from this range of the text.
    fn plain(kind: AcceptId, text: &Self::Input, range: core::ops::Range<usize>)
    -> Self::Token<'_>;
    /// Whether the rule with this id is known to use nothing of the cursor but the token's range.
    fn sees_only_token(accept: AcceptId) -> bool;
    /// A lexer over `text` that has `cursor`, and `state` for as long as it lives.
    fn lend<'s>(
        text: &'s Self::Input,
        cursor: Cursor<Self::Mode>,
        state: &mut Self::State,
    ) -> Self::Lexer<'s>;
    /// Takes the cursor and the state back.
    fn recall(lexer: Self::Lexer<'_>, state: &mut Self::State) -> Cursor<Self::Mode>;
    /// Parts a token from the text that it borrows, which it copies to `text`.
    fn park(
        token: Self::Token<'_>,
        text: &mut Vec<u8>,
    ) -> Result<Self::Token<'static>, Self::Error>;
    /// Joins a parked token to its text again.
    fn unpark<'s>(token: Self::Token<'static>, text: &'s [u8]) -> Self::Token<'s>;
    /// The user's error for a failed read.
    fn io_error(kind: io::ErrorKind) -> Self::Error;
}

/// A queued item, and the text that it borrowed.
struct Parked<S: Spec> {
    item: Item<S::Token<'static>, S::Error>,
    text: Vec<u8>,
}

/// A stream: its window, and the items that are queued.
pub struct Feed<S: Spec> {
    /// The text in memory.
    pub window: Window<S::Input, S::Mode>,
    parked: VecDeque<Parked<S>>,
    /// What the last item borrows, if that is not in the window.
    spare: Vec<u8>,
}

impl<S: Spec> Feed<S> {
    /// A stream that has had no input yet.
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
        match cursor.advance(table, &(**text).as_ref()[..*visible], true) {
            Some(Run { accept, start, end }) if accept.0 < table.metadata().accepts.actions.0 => {
                let span = cursor.bounds.base + start..cursor.bounds.base + end;
                Some((Ok(S::plain(accept, &self.window.text, start..end)), span))
            }
            landed => self.lex(state, reader, landed.map(|run| run.accept)),
        }
    }

    /// With `landed`, the cursor is on a run with that accept id.
    #[inline]
    fn lex(
        &mut self,
        state: &mut S::State,
        reader: Option<&mut dyn io::Read>,
        landed: Option<AcceptId>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let due = match landed
            .filter(|accept| *accept < S::table(state).metadata().accepts.trivia_actions)
        {
            Some(accept) if S::sees_only_token(accept) => return self.take_simple(state, accept),
            Some(accept) => Some(accept),
            None => self.ready(state, reader, landed)?,
        };
        self.take(state, due)
    }

    /// An action that only reads `text()`, `span()` or `state` runs on a temporary cursor, because
    /// moving the real one costs more than the action.
    #[inline(always)]
    fn take_simple(
        &mut self,
        state: &mut S::State,
        accept: AcceptId,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let Window { cursor, text, visible, .. } = &mut self.window;
        let mut new = Cursor::new(cursor.config.modes.top.mode);
        (new.config.start, new.config.end) = (cursor.config.start, cursor.config.end);
        new.bounds = cursor.bounds;
        let mut lexer = S::lend(text.part(0..*visible), new, state);
        let item = perform(&mut lexer, accept);
        S::recall(lexer, state);
        if matches!(item, Some((Err(_), _))) {
            cursor.config.cause = Cause::Rule(accept);
        }
        item.filter(|(result, _)| give::<S::Lexer<'_>>(S::table(state), cursor, result))
    }

    /// Lexes until the next item is certain, and gives its rule unless it is parked. Gives `None`
    /// at the end, and where more input is needed and there is no reader.
    #[inline(never)]
    fn ready(
        &mut self,
        state: &mut S::State,
        mut reader: Option<&mut dyn io::Read>,
        mut stopped: Option<AcceptId>,
    ) -> Option<Option<AcceptId>> {
        let table = S::table(state);
        self.window.leave_item();
        while self.parked.is_empty() {
            let next = match self.window.resume(table) {
                Progress::Ready => self.step(state, stopped.take()),
                Progress::Failed(fault) => Step::Fault(self.window.cursor.blame(fault)),
                Progress::NeedsInput => {
                    if let Err(kind) = self.window.backlog.read(reader.as_deref_mut()?) {
                        self.window.abort();
                        self.park_error(S::io_error(kind));
                    }
                    continue;
                }
            };
            match next {
                Step::Rule(accept) => return Some(Some(accept)),
                Step::Queued => {}
                Step::Fault(fault) => self.park_error(<S::Lexer<'_>>::error(fault)),
                Step::NeedsInput(state) => self.window.wait_for_input(table, state),
                Step::End => return None,
            }
        }
        Some(None)
    }

    /// The lexer's next step, after running the rules that need not give an item.
    fn step(&mut self, state: &mut S::State, mut stopped: Option<AcceptId>) -> Step {
        let (accepts, with_trivia) =
            (S::table(state).metadata().accepts, self.window.cursor.with_trivia);
        let gives_item = |accept: AcceptId| match with_trivia {
            true => {
                accept < accepts.silent_actions || (accepts.none < accept && accept < accepts.skip)
            }
            false => accept < accepts.trivia_actions,
        };
        let Window { cursor, text, visible, .. } = &mut self.window;
        let mut lexer = S::lend(text.part(0..*visible), Self::take_cursor(cursor), state);
        let next = loop {
            match step(&mut lexer, stopped.take()) {
                Step::Rule(accept) if !gives_item(accept) => {
                    let item = perform(&mut lexer, accept);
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
        due: Option<AcceptId>,
    ) -> Option<Item<S::Token<'_>, S::Error>> {
        let Window { cursor, text, visible, .. } = &mut self.window;
        let mut item = None;
        if let Some(accept) = due {
            let mut lexer = S::lend(text.part(0..*visible), Self::take_cursor(cursor), state);
            item = perform(&mut lexer, accept);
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
                cursor.config.show(span.clone());
                (result.map(|token| S::unpark(token, &self.spare)), span)
            }
        };
        give::<S::Lexer<'_>>(S::table(state), cursor, &result);
        Some((result, span))
    }

    #[inline(always)]
    fn take_cursor(cursor: &mut Cursor<S::Mode>) -> Cursor<S::Mode> {
        core::mem::replace(cursor, Cursor::new(cursor.config.modes.top.mode))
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
        if count > self.window.cursor.bounds.limit {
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
