//! Messages from chunks that the caller pushes, with `Token::feed`.

use crate::message::{Error, MAX_BYTES, Partial, Value};
use crate::token::{Token, TokenError, TokenFeed};

/// Turns chunks, which may end anywhere, into messages. It never waits.
#[derive(Debug)]
pub struct Decoder {
    tokens: TokenFeed,
    partial: Partial,
    failure: Option<Error>,
}

impl Decoder {
    /// A decoder at the start of a connection.
    pub fn new() -> Self {
        let tokens = Token::feed().with_limit(MAX_BYTES);
        Self { tokens, partial: Partial::default(), failure: None }
    }

    /// The messages that `chunk` completes. After an error, all further input is dropped.
    pub fn push(&mut self, chunk: &[u8]) -> Vec<Result<Value, Error>> {
        let mut messages = Vec::new();
        if self.failure.is_none() {
            self.tokens.extend(chunk);
            self.failure = self.drain(|message| messages.push(Ok(message))).err();
            messages.extend(self.failure.map(Err));
        }
        messages
    }

    /// Ends the input, and says whether it was all whole messages.
    pub fn finish(mut self) -> Result<(), Error> {
        self.failure.map_or(Ok(()), Err)?;
        self.tokens.finish();
        // Every message ends in a line feed, so the end of input completes none.
        self.drain(drop)?;
        self.partial.end()
    }

    fn drain(&mut self, mut deliver: impl FnMut(Value)) -> Result<(), Error> {
        loop {
            let message = match self.partial.raw_due {
                Some(count) => match self.tokens.take_bytes(count) {
                    // They have not all arrived. Nothing was taken, so the next push asks again.
                    Err(TokenError::Unterminated) => return Ok(()),
                    bytes => self.partial.raw(bytes?)?,
                },
                None => match self.tokens.next() {
                    Some((token, span)) => self.partial.line(token?, span.len())?,
                    None => return Ok(()),
                },
            };
            message.into_iter().for_each(&mut deliver);
        }
    }
}

impl Default for Decoder {
    fn default() -> Self {
        Self::new()
    }
}
