//! The everyday benchmark: tokens with payloads, read as a parser reads them.

use crate::consumers::{Item, Run, add, branch};
use std::ops::Range;

/// A lexer with payloads, ready to be checked and timed.
#[derive(Clone, Copy)]
pub struct Everyday {
    pub items: fn(&str) -> Vec<Read>,
    pub matching: Run,
    pub mapping: Run,
    pub parser: Run,
    pub storing: Run,
    pub peeking: Run,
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
pub fn matching<'a, I: Iterator>(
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

/// The same through `map`, which the optimizer may or may not inline.
#[inline(never)]
pub fn mapping<'a, I: Iterator>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
    read: impl Fn(I::Item) -> Read + Copy,
) -> u64 {
    let mut sum = 0;
    for text in texts {
        for token in lex(text).map(read) {
            take(&mut sum, token);
        }
    }
    sum
}

/// Keeps each token and never branches, as a program does that lexes before it parses.
#[inline(never)]
pub fn storing<'a, T, I: Iterator<Item = (T, Range<usize>)>>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
) -> u64 {
    let mut sum = 0;
    for text in texts {
        sum = lex(text).fold(sum, |sum, (token, span)| {
            std::hint::black_box(&token);
            add(sum, (0, span))
        });
    }
    sum
}

/// Like [`matching`], and at every fourth token it looks one ahead on a copy of the lexer.
#[inline(never)]
pub fn peeking<'a, I: Iterator + Clone>(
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

/// Makes an [`Everyday`] from a function that gives a lexer, in a module that has `read` and `parse`.
#[macro_export]
macro_rules! everyday {
    ($lex:expr) => {
        $crate::everyday::Everyday {
            items: |text| $lex(text).map(read).collect(),
            matching: |texts| $crate::everyday::matching(texts, $lex, read),
            mapping: |texts| $crate::everyday::mapping(texts, $lex, read),
            parser: |texts| texts.iter().fold(0, |sum, text| sum ^ parse($lex(text))),
            storing: |texts| $crate::everyday::storing(texts, $lex),
            peeking: |texts| $crate::everyday::peeking(texts, $lex, read),
        }
    };
}
