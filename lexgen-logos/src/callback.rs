//! What a callback can give besides a payload.

use crate::{Lexer, Logos};

/// Drops the match, and what the callback has bumped.
pub struct Skip;

/// A payload, or no item at all.
pub enum Filter<T> {
    /// The payload, which is `()` for a variant that has none.
    Emit(T),
    /// The match is dropped.
    Skip,
}

/// A payload, an error, or no item at all.
pub enum FilterResult<T, E> {
    /// The payload, which is `()` for a variant that has none.
    Emit(T),
    /// The match is dropped.
    Skip,
    /// The match is an error, which is converted with [`Into`].
    Error(E),
}

/// The callback that drops every match: `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
