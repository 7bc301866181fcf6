//! Messages, and how lines and raw bytes add up to one. Nothing here reads or waits.

use crate::token::{Token, TokenError};
use std::{fmt, io};

/// The most bytes that a message may take.
pub const MAX_BYTES: usize = 1 << 20;
/// How deep arrays may nest. Dropping a value takes stack for each level.
pub const MAX_DEPTH: usize = 32;

/// A message, or a part of one.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// `+OK`
    Simple(Vec<u8>),
    /// `-ERR no such key`
    Failure(Vec<u8>),
    /// `:42`
    Integer(i64),
    /// `$5`, and then that many bytes
    Bulk(Vec<u8>),
    /// `*2`, and then that many values
    Array(Vec<Value>),
    /// `$-1` or `*-1`
    Null,
}

/// Why no more messages can be read. The protocol has no way to find its place again.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Error {
    /// The bytes are not RESP.
    Malformed,
    /// The input ends inside a message.
    Truncated,
    /// A message passes [`MAX_BYTES`] or [`MAX_DEPTH`].
    TooLarge,
    /// The reader failed.
    Io(io::ErrorKind),
}

impl From<TokenError> for Error {
    fn from(error: TokenError) -> Self {
        match error {
            TokenError::Unterminated => Self::Truncated,
            TokenError::TooLong => Self::TooLarge,
            TokenError::Io(kind) => Self::Io(kind),
            _ => Self::Malformed,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed => f.write_str("the input is not RESP"),
            Self::Truncated => f.write_str("the input ends inside a message"),
            Self::TooLarge => write!(f, "a message passes {MAX_BYTES} bytes or {MAX_DEPTH} levels"),
            Self::Io(kind) => write!(f, "cannot read the input: {kind}"),
        }
    }
}

impl std::error::Error for Error {}

/// The part of a message that has arrived.
#[derive(Debug, Default)]
pub(crate) struct Partial {
    /// The open arrays, each with its announced length.
    arrays: Vec<(Vec<Value>, usize)>,
    /// How many raw bytes come next, with their CRLF.
    pub(crate) raw_due: Option<usize>,
    bytes: usize,
}

impl Partial {
    /// Adds a line of `length` bytes, and gives the message if that completes it.
    pub(crate) fn line(&mut self, token: Token<'_>, length: usize) -> Result<Option<Value>, Error> {
        self.grow(length)?;
        Ok(match token {
            Token::Simple(text) => self.add(Value::Simple(text.into())),
            Token::Failure(text) => self.add(Value::Failure(text.into())),
            Token::Integer(number) => self.add(Value::Integer(number)),
            Token::Null => self.add(Value::Null),
            Token::Bulk(count) => {
                self.grow(count.saturating_add(2))?;
                self.raw_due = Some(count + 2);
                None
            }
            Token::Array(_) if self.arrays.len() == MAX_DEPTH => return Err(Error::TooLarge),
            Token::Array(0) => self.add(Value::Array(Vec::new())),
            Token::Array(count) => {
                // The count is the peer's claim, so it reserves no memory.
                self.arrays.push((Vec::new(), count));
                None
            }
        })
    }

    /// Adds the raw bytes that were due, and gives the message if they complete it.
    pub(crate) fn raw(&mut self, bytes: &[u8]) -> Result<Option<Value>, Error> {
        self.raw_due = None;
        Ok(self.add(Value::Bulk(bytes.strip_suffix(b"\r\n").ok_or(Error::Malformed)?.into())))
    }

    /// Checks that the input may end here.
    pub(crate) fn end(&self) -> Result<(), Error> {
        if self.bytes == 0 { Ok(()) } else { Err(Error::Truncated) }
    }

    fn grow(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MAX_BYTES { Err(Error::TooLarge) } else { Ok(()) }
    }

    fn add(&mut self, mut value: Value) -> Option<Value> {
        while let Some((mut values, count)) = self.arrays.pop() {
            values.push(value);
            if values.len() < count {
                self.arrays.push((values, count));
                return None;
            }
            value = Value::Array(values);
        }
        self.bytes = 0;
        Some(value)
    }
}
