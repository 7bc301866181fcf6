//! The everyday benchmark: tokens with payloads, read as a parser reads them.

use crate::consumers::{Item, Run, branch};
use std::ops::Range;

/// A lexer with payloads, ready to be checked and timed.
#[derive(Clone, Copy)]
pub struct Everyday {
    pub items: fn(&str) -> Vec<Read>,
    pub parse: Run,
    pub peek: Run,
}

/// What a parser has read of one token.
#[derive(Debug, PartialEq)]
pub struct Read {
    /// It is 0 for an error.
    pub kind: u16,
    pub payload: u64,
    pub span: Range<usize>,
}

/// The action of a number.
#[inline]
pub fn fold(text: &str) -> u64 {
    text.bytes().fold(0, |sum: u64, byte| sum.wrapping_mul(10).wrapping_add(u64::from(byte & 15)))
}

/// The action of a string.
#[inline]
pub fn unquote(text: &str) -> &str {
    &text[1..text.len() - 1]
}

/// Makes a lexer for each text, and branches on each token.
#[inline(never)]
pub fn parse<'a, I: Iterator>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
    read: impl Fn(I::Item) -> Read,
) -> u64 {
    let mut sum = 0;
    for text in texts {
        for token in lex(text) {
            take(&mut sum, read(token));
        }
    }
    sum
}

/// The same, and at every fourth token it looks one ahead on a copy of the lexer.
#[inline(never)]
pub fn peek<'a, I: Iterator + Clone>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
    read: impl Fn(I::Item) -> Read,
) -> u64 {
    let (mut sum, mut count) = (0, 0u32);
    for text in texts {
        let mut lexer = lex(text);
        while let Some(token) = lexer.next() {
            take(&mut sum, read(token));
            count = count.wrapping_add(1);
            if count % 4 == 0 {
                sum ^= lexer.clone().next().map_or(0, |token| read(token).kind.into());
            }
        }
    }
    sum
}

#[inline(always)]
pub fn take(sum: &mut u64, Read { kind, payload, span }: Read) {
    *sum = sum.wrapping_add(payload);
    branch(sum, (kind, span) as Item);
}

/// Makes an [`Everyday`] from a function that gives a lexer, in a module that has a `read`.
#[macro_export]
macro_rules! everyday {
    ($lex:expr) => {
        $crate::everyday::Everyday {
            items: |text| $lex(text).map(read).collect(),
            parse: |texts| $crate::everyday::parse(texts, $lex, read),
            peek: |texts| $crate::everyday::peek(texts, $lex, read),
        }
    };
}
