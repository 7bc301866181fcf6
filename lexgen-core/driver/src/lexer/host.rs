//! The generated lexer as the driver sees it.

use super::cursor::Cursor;
use super::modes::Mode;
use crate::scanner::Shortcuts;
use crate::store::Queue;
use crate::table::AcceptId;
use core::ops::Range;

/// What a lexer gives: a token or an error, and its span.
pub type Item<T, E> = (Result<T, E>, Range<usize>);

/// An error that the driver finds by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule matches the text.
    Unexpected,
    /// The input ends inside a token or a pushed mode.
    Unterminated,
    /// A rule matches, and its token cannot be made.
    Invalid,
    /// Rules go round without consuming anything.
    Stuck,
    /// A stream's limit is passed.
    TooLong,
}

/// What came of a rule's action.
pub enum Outcome<T, E> {
    /// The rule's own token or error.
    Item(Result<T, E>),
    /// The text is dropped.
    Skip,
    /// The text is the beginning of the next item.
    More,
}

/// The parts of a lexer that depend on the user's types.
pub trait Host<'s> {
    /// The handle on the spec's tables.
    type Table: Shortcuts;
    /// The spec's modes.
    type Mode: Mode;
    /// The token enum.
    type Token;
    /// The error type.
    type Error;

    /// The spec's tables.
    fn table(&self) -> Self::Table;
    /// The text.
    fn bytes(&self) -> &'s [u8];
    /// Where the lexer is.
    fn cursor(&mut self) -> &mut Cursor<Self::Mode>;
    /// The items that actions have queued.
    fn queue(&mut self) -> &mut Queue<Item<Self::Token, Self::Error>>;
    /// Makes the plain token of `kind` from this range of the text.
    fn plain(&self, kind: AcceptId, range: Range<usize>) -> Self::Token;
    /// Asks the guard with this number.
    fn guard(&mut self, number: u32) -> bool;
    /// Runs the code of the rule with this id.
    fn act(&mut self, accept: AcceptId) -> Outcome<Self::Token, Self::Error>;
    /// The number of the token's variant.
    fn kind(token: &Self::Token) -> u16;
    /// The user's error for `fault`.
    fn error(fault: Fault) -> Self::Error;
}
