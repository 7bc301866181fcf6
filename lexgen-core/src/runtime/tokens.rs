//! The iterator of a run-time lexer, over a slice or a reader.

use super::runner::Mode;
use super::{Diagnosis, LexError, Program, Runner};
use lexgen_compile::lexicon::KindId;
use lexgen_driver::input::Input;
use lexgen_driver::lexer::cursor::Cursor;
use lexgen_driver::lexer::items;
use lexgen_driver::stream::feed::{self, Feed};
use lexgen_driver::table::AcceptId;
use std::io::{self, Read};
use std::marker::PhantomData;
use std::ops::Range;

/// The items of a [`Lexer`](super::Lexer): the name of a variant or an error, and its span in bytes.
pub struct Tokens<'a> {
    program: &'a Program,
    source: Source<'a>,
}

enum Source<'a> {
    Whole(Box<Runner<'a, 'a>>),
    Text(Box<Feed<Streamed<'a, str>>>, Box<dyn Read + 'a>),
    Bytes(Box<Feed<Streamed<'a, [u8]>>>, Box<dyn Read + 'a>),
}

impl<'a> Tokens<'a> {
    pub(super) fn whole(program: &'a Program, input: &'a [u8]) -> Self {
        if program.tables.metadata.utf8 && std::str::from_utf8(input).is_err() {
            return Self::stream(program, input, Some(usize::MAX));
        }
        Self { program, source: Source::Whole(Box::new(Runner::new(program, input))) }
    }

    pub(super) fn stream(
        program: &'a Program,
        reader: impl Read + 'a,
        limit: Option<usize>,
    ) -> Self {
        fn feed<I: Input + ?Sized>(
            program: &Program,
            limit: Option<usize>,
        ) -> Box<Feed<Streamed<'_, I>>> {
            let mut feed = Box::new(Feed::new(Mode(program.start)));
            limit.into_iter().for_each(|limit| feed.window.set_limit(limit));
            feed
        }
        let source = match program.tables.metadata.utf8 {
            true => Source::Text(feed(program, limit), Box::new(reader)),
            false => Source::Bytes(feed(program, limit), Box::new(reader)),
        };
        Self { program, source }
    }

    /// Gives the tokens marked `#[trivia]` too.
    #[must_use]
    pub fn with_trivia(mut self) -> Self {
        match &mut self.source {
            Source::Whole(runner) => runner.cursor.keep_trivia(),
            Source::Text(feed, _) => feed.window.steer().keep_trivia(),
            Source::Bytes(feed, _) => feed.window.steer().keep_trivia(),
        }
        self
    }

    /// The text of the last item. For a spec with `str` input, it has U+FFFD for each byte that is
    /// not UTF-8. In a stream it is empty if its start has left the buffer, as that of an
    /// `Unterminated` error may have.
    pub fn text(&self) -> &[u8] {
        match &self.source {
            Source::Whole(runner) => runner.input.part(runner.cursor.range()),
            Source::Text(feed, _) => feed.window.item_text().as_bytes(),
            Source::Bytes(feed, _) => feed.window.item_text(),
        }
    }

    /// What went wrong, if the last item is an error. The work is done only now.
    pub fn diagnose(&self) -> Option<Diagnosis<'a>> {
        let subjects = self.program.tables.subjects.view();
        let found = match &self.source {
            Source::Whole(runner) => return runner.diagnose(),
            Source::Text(feed, _) => feed.window.diagnose(self.program, &subjects),
            Source::Bytes(feed, _) => feed.window.diagnose(self.program, &subjects),
        };
        Some(Diagnosis::new(self.program, found?))
    }

    /// The reader's error behind the last [`LexError::Io`], with its message and its source.
    pub fn take_io_error(&mut self) -> Option<io::Error> {
        match &mut self.source {
            Source::Whole(_) => None,
            Source::Text(feed, _) => feed.window.take_io_error(),
            Source::Bytes(feed, _) => feed.window.take_io_error(),
        }
    }

    /// The bytes that have been read and are part of no item so far.
    pub fn unlexed(&self) -> Vec<u8> {
        match &self.source {
            Source::Whole(runner) => runner.input[runner.cursor.end()..].to_vec(),
            Source::Text(feed, _) => feed.window.unlexed(),
            Source::Bytes(feed, _) => feed.window.unlexed(),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (Result<&'a str, LexError>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let program = self.program;
        let (result, span) = match &mut self.source {
            Source::Whole(runner) => items::next(&mut **runner),
            Source::Text(feed, reader) => feed.next(&mut self.program, Some(reader)),
            Source::Bytes(feed, reader) => feed.next(&mut self.program, Some(reader)),
        }?;
        Some((result.map(|kind| program.names[kind.0].as_str()), span))
    }
}

impl std::iter::FusedIterator for Tokens<'_> {}

impl std::fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}

struct Streamed<'p, I: ?Sized>(PhantomData<(&'p Program, I)>);

impl<'p, I: Input + ?Sized> feed::Spec for Streamed<'p, I> {
    type Input = I;
    type Table = &'p Program;
    type Mode = Mode;
    type State = &'p Program;
    type Error = LexError;
    type Token<'s> = KindId;
    type Lexer<'s> = Runner<'p, 's>;

    fn table(program: &&'p Program) -> &'p Program {
        program
    }

    fn plain(kind: AcceptId, _: &I, _: Range<usize>) -> KindId {
        KindId(kind.0 as usize)
    }

    fn sees_only_token(_: AcceptId) -> bool {
        false
    }

    fn lend<'s>(text: &'s I, cursor: Cursor<Mode>, program: &mut &'p Program) -> Runner<'p, 's> {
        Runner::resume(program, text.as_ref(), cursor)
    }

    fn recall(runner: Runner<'p, '_>, _: &mut &'p Program) -> Cursor<Mode> {
        runner.cursor
    }

    fn park(token: Self::Token<'_>, _: &mut Vec<u8>) -> Result<Self::Token<'static>, LexError> {
        Ok(token)
    }

    fn unpark<'s>(token: Self::Token<'static>, _: &'s [u8]) -> Self::Token<'s> {
        token
    }

    fn io_error(kind: io::ErrorKind) -> LexError {
        LexError::Io(kind)
    }
}
