//! The lines of the protocol.

use std::str::{self, FromStr};

lexgen_macro::lexer! {
    type Input = [u8];

    const LINE = re(br"[^\r\n]*");
    const DIGITS = re(b"[0-9]+");
    const ANY = re(b"(?s:.)");

    #[lexer(stream)]
    pub(crate) enum Token<'s> {
        Simple(&'s [u8]) = re(br"\+{LINE}\r\n") => body(self.text()),
        Failure(&'s [u8]) = re(br"-{LINE}\r\n") => body(self.text()),
        Integer(i64) = re(br":[-+]?{DIGITS}\r\n") => number(self.text())?,
        Bulk(usize) = re(br"\${DIGITS}\r\n") => number(self.text())?,
        Array(usize) = re(br"\*{DIGITS}\r\n") => number(self.text())?,
        Null = b"$-1\r\n" | b"*-1\r\n",

        error = re(br"[-+:$*]{LINE}\r?").not_before(ANY) => TokenError::Unterminated,
        // Unmatched text is one error up to the next match, which a peer may never send.
        error = ANY => TokenError::Unexpected,
    }
}

/// A line without its first byte and its CRLF.
fn body(line: &[u8]) -> &[u8] {
    &line[1..line.len() - 2]
}

fn number<T: FromStr>(line: &[u8]) -> Result<T, TokenError> {
    str::from_utf8(body(line))?.parse().map_err(|_| TokenError::Invalid)
}
