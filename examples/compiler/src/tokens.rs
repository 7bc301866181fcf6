//! The lexer as the parser wants it: one token of look-ahead, and errors with their places.

use crate::lexer::{Token, TokenKind, TokenLexer};
use example_support::Mistake;
use std::fmt::Display;

/// The tokens that are still to be parsed.
pub struct Tokens<'s> {
    lexer: TokenLexer<'s>,
    /// The next token, or `None` at the end of input.
    pub next: Option<Token<'s>>,
}

impl<'s> Tokens<'s> {
    /// Starts at the first token of `source`.
    pub fn new(source: &'s str) -> Result<Self, Mistake> {
        let mut tokens = Self { lexer: Token::lexer(source), next: None };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Moves past the next token.
    pub fn advance(&mut self) -> Result<(), Mistake> {
        let next = self.lexer.next().map(|(token, _)| token).transpose();
        self.next = next.map_err(|error| self.mistake(self.offset(), error.to_string()))?;
        Ok(())
    }

    /// The kind of the next token.
    pub fn kind(&self) -> Option<TokenKind> {
        self.next.map(|token| token.kind())
    }

    /// Where the next token starts.
    pub fn offset(&self) -> usize {
        self.lexer.span().start
    }

    /// Moves past the next token if it is of this kind, and tells whether it was.
    pub fn eat(&mut self, kind: TokenKind) -> Result<bool, Mistake> {
        if self.kind() == Some(kind) { self.advance().map(|()| true) } else { Ok(false) }
    }

    /// Moves past a token that must be of this kind, and gives its text.
    pub fn expect(&mut self, kind: TokenKind) -> Result<&'s str, Mistake> {
        let text = self.lexer.text();
        if self.eat(kind)? { Ok(text) } else { Err(self.expected(kind)) }
    }

    /// Says that the next token is not `what` the grammar needs.
    pub fn expected(&self, what: impl Display) -> Mistake {
        let found = self.kind().map_or("the end of input".into(), |kind| kind.to_string());
        self.mistake(self.offset(), format!("expected {what}, found {found}"))
    }

    /// Gives `message` the line and column of `offset`.
    pub fn mistake(&self, offset: usize, message: impl Into<String>) -> Mistake {
        let at = self.lexer.lines().position(offset);
        Mistake { line: at.line, column: at.char, message: message.into() }
    }
}
