//! Lexers that are built at run time. They run the same driver as generated ones.

mod diagnosis;
mod interpret;
mod program;
mod runner;
#[cfg(test)]
mod tests;
mod tokens;

pub use diagnosis::Diagnosis;
pub(crate) use program::Program;
pub(crate) use runner::{Mode, Runner};
pub use tokens::Tokens;

use lexgen_driver::lexer::host::Fault;
use std::{fmt, io};

/// A lexer for a spec that was read at run time. Make one with [`Spec::lexer`](crate::Spec::lexer).
///
/// It gives the names of the variants, and no payloads.
pub struct Lexer(pub(crate) Program);

impl Lexer {
    /// Lexes `input`. For a spec with `str` input, bytes that are not UTF-8 are `Unexpected`.
    pub fn lex<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens::whole(&self.0, input.as_ref())
    }

    /// Lexes what `reader` gives, which need not be buffered. A token and its look-ahead may take
    /// 64 MiB.
    pub fn stream<'a>(&'a self, reader: impl io::Read + 'a) -> Tokens<'a> {
        Tokens::stream(&self.0, reader, None)
    }

    /// The same, where a token and its look-ahead may take `limit` bytes.
    pub fn stream_with_limit<'a>(&'a self, reader: impl io::Read + 'a, limit: usize) -> Tokens<'a> {
        Tokens::stream(&self.0, reader, Some(limit))
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").finish_non_exhaustive()
    }
}

/// What a [`Lexer`] can find wrong with its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches this text.
    Unexpected,
    /// The input ends inside what starts here, or the line ends inside a token with `#[recover]`.
    Unterminated,
    /// An `error` rule matches this text, or it is a broken token with `#[recover]`.
    Invalid,
    /// Rules go round without consuming anything. Lexing ends.
    Stuck,
    /// A token and its look-ahead pass a stream's limit.
    TooLong,
    /// The reader failed. Lexing ends.
    Io(io::ErrorKind),
}

impl LexError {
    pub(crate) fn new(fault: Fault) -> Self {
        match fault {
            Fault::Unexpected => Self::Unexpected,
            Fault::Unterminated => Self::Unterminated,
            Fault::Invalid => Self::Invalid,
            Fault::Stuck => Self::Stuck,
            Fault::TooLong => Self::TooLong,
        }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unexpected => "unexpected text",
            Self::Unterminated => "unterminated at the end of the line or input",
            Self::Invalid => "invalid token",
            Self::Stuck => "the lexer's rules go round without consuming input",
            Self::TooLong => "token too long",
            Self::Io(kind) => return write!(f, "cannot read the input: {kind}"),
        })
    }
}

impl std::error::Error for LexError {}
