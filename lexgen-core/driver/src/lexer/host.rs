//! The generated lexer as the driver sees it.

use super::super::Queue;
use super::super::scanner::Front;
use super::super::table::Code;
use super::cursor::Cursor;
use super::modes::Mode;
use core::ops::Range;

/// What a lexer gives.
pub type Item<T, E> = (Result<T, E>, Range<usize>);

/// An error that the driver finds by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Unexpected,
    Unterminated,
    Invalid,
    Stuck,
    TooLong,
}

/// What lies after the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// The input ends.
    End,
    /// More input may arrive.
    Open,
    /// Bytes that no rule can match.
    Wall,
}

/// What came of a rule's action.
pub enum Outcome<T, E> {
    Item(Result<T, E>),
    Skip,
    More,
}

/// The parts of a lexer that depend on the user's types.
pub trait Host<'s> {
    type Table: Front;
    type Mode: Mode;
    type Token;
    type Error;

    fn table(&self) -> Self::Table;
    fn bytes(&self) -> &'s [u8];
    fn cursor(&mut self) -> &mut Cursor<Self::Mode>;
    fn queue(&mut self) -> &mut Queue<Item<Self::Token, Self::Error>>;
    /// Makes a plain token from this part of the text.
    fn plain(&self, kind: Code, extent: Range<usize>) -> Self::Token;
    fn guard(&mut self, number: u32) -> bool;
    fn act(&mut self, code: Code) -> Outcome<Self::Token, Self::Error>;
    fn kind(token: &Self::Token) -> u16;
    fn error(fault: Fault) -> Self::Error;

    #[inline(always)]
    fn edge(&self) -> Edge {
        Edge::End
    }
}
