//! The hidden methods of logos's lexer, which some callbacks call all the same.

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// Reads the source and moves the span, with no check.
pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    /// Where the span starts.
    fn offset(&self) -> usize;

    /// The chunk at `offset`, which counts from the start of the source.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Moves the start of the span to its end.
    fn trivia(&mut self);

    /// Ends the span at the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);

    /// Ends the span at `offset`.
    fn end(&mut self, offset: usize);

    /// Whether the lexer is partial.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    fn offset(&self) -> usize {
        self.start
    }

    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    fn trivia(&mut self) {
        self.start = self.end;
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.end = self.source.find_boundary(offset);
    }

    fn end(&mut self, offset: usize) {
        self.end = offset;
    }

    fn is_prefix(&self) -> bool {
        self.is_partial
    }
}
