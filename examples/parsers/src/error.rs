//! The error that every parser gives.

use crate::token::Item;
use std::{fmt::Display, ops::Range};

/// A mistake in the source.
#[derive(Debug, Clone, PartialEq)]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// Where, in bytes.
    pub span: Range<usize>,
}

impl Error {
    /// An error that says `message`.
    pub fn new(message: impl Display, span: Range<usize>) -> Self {
        Self { message: message.to_string(), span }
    }

    /// The parser needed one of `expected` and `found` something else, or the end of `source`.
    /// If that is an error of the lexer, its message is the more useful one.
    pub fn expected(
        expected: impl IntoIterator<Item: Display>,
        found: Option<Item<'_>>,
        source: &str,
    ) -> Self {
        let end = source.trim_end().len();
        let (found, span) = match found {
            Some((Err(error), span)) => return Self::new(error, span),
            Some((Ok(token), span)) => (token.kind().to_string(), span),
            None => ("the end of the file".into(), end..end),
        };
        let expected: Vec<_> = expected.into_iter().map(|one| one.to_string()).collect();
        Self::new(format!("expected {}, found {found}", expected.join(" or ")), span)
    }
}
