//! The trait of token enums, and the lexer that gives their values.

use crate::Source;
use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};
use lexgen_driver::scanner::Scanner;

/// A range of byte offsets in the source.
pub type Span = Range<usize>;

/// An enum of tokens. Derive it.
pub trait Logos<'source>: Sized {
    /// State for callbacks to keep, in [`Lexer::extras`]. It is set with `#[logos(extras = …)]`.
    type Extras;

    /// The input: `str`, or `[u8]` after `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// What the lexer gives for text that is no token. It is set with `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The item that starts where the span of `lexer` does. Call [`Iterator::next`] instead.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens and errors of a source.
///
/// Where no rule matches, it gives one error over all that could still have become a token, and at
/// least one character.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// More input may follow `source`.
    pub(crate) is_partial: bool,
    /// Its caches hold only for the tables of `Token`.
    pub(crate) scanner: Scanner,
    /// State for callbacks to keep.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, start: 0, end: 0, is_partial: false, scanner: Scanner::new(), extras }
    }

    /// A lexer for the first part of an input. Where more input could change an item, it gives
    /// `None`, and its span is then the empty one at which that item starts.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// The same as [`Self::new_partial`], with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// An iterator that gives each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// Where the latest item is.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    #[doc(hidden)]
    #[deprecated = "its name is `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the latest item.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.start..self.end)
    }

    /// The text after the latest item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.end..self.source.len())
    }

    #[inline(always)]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        match self.source.slice(span) {
            Some(text) => text,
            None => panic!("the span of the lexer does not end at a boundary"),
        }
    }

    /// Makes the latest item `n` bytes longer.
    ///
    /// # Panics
    ///
    /// If it would then end past the end of the source, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.end += n;
        // Tests that are written for logos expect these words.
        assert!(self.source.is_boundary(self.end), "Invalid Lexer bump");
    }

    /// A lexer for other tokens, with the same span. The extras are converted with [`Into`].
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// A lexer for other tokens, with the same span and these extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// A lexer for other tokens, with the same span and default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// A lexer for other tokens, with the same span. The extras are converted with `convert`.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { source, start, end, is_partial, extras, .. } = self;
        Lexer { source, start, end, is_partial, scanner: Scanner::new(), extras: convert(extras) }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.start = self.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, extras, .. } = self;
        let mut fields = formatter.debug_struct("Lexer");
        fields.field("source", source).field("extras", extras).finish_non_exhaustive()
    }
}

/// An iterator over the items of a [`Lexer`] with their spans. It dereferences to that lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone> + Clone> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}
