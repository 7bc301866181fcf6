//! Pulling messages from a reader, with `Token::stream`.

use crate::message::{Error, MAX_BYTES, Partial, Value};
use crate::token::{Token, TokenReader};
use std::io::Read;

/// The messages of a reader, up to and including the first error.
#[derive(Debug)]
pub struct Reader<R> {
    tokens: TokenReader<R>,
    failed: bool,
}

impl<R: Read> Reader<R> {
    /// Reads from `reader`, which need not be buffered.
    pub fn new(reader: R) -> Self {
        Self { tokens: Token::stream(reader).with_limit(MAX_BYTES), failed: false }
    }

    fn message(&mut self) -> Result<Option<Value>, Error> {
        let mut partial = Partial::default();
        loop {
            let message = match partial.raw_due {
                Some(count) => partial.raw(self.tokens.take_bytes(count)?)?,
                None => match self.tokens.next() {
                    Some((token, span)) => partial.line(token?, span.len())?,
                    None => return partial.end().map(|()| None),
                },
            };
            if message.is_some() {
                return Ok(message);
            }
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Value, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        self.message().inspect_err(|_| self.failed = true).transpose()
    }
}
