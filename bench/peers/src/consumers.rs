//! What the benchmark does with tokens. Every lexer is compiled into the same loops.

use std::ops::Range;

/// A kind, which is 0 for an error and from 2 for tokens, and a span.
pub type Item = (u16, Range<usize>);

/// A lexer inside one consumer, over one text or each of several.
pub type Run = fn(&[&str]) -> u64;

/// A lexer, ready to be checked and timed.
#[derive(Clone, Copy)]
pub struct Contestant {
    pub items: fn(&str) -> Vec<Item>,
    pub checksum: Run,
    pub branching: Run,
}

/// Touches a kind and a span without a branch.
#[inline(always)]
pub fn add(sum: u64, (kind, span): Item) -> u64 {
    sum.rotate_left(5) ^ (u64::from(kind) + ((span.start as u64) << 8) + ((span.end as u64) << 32))
}

/// The cost of the lexer alone.
#[inline(never)]
pub fn checksum<'a, I: Iterator<Item = Item>>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
) -> u64 {
    let mut sum = 0;
    for text in texts {
        for item in lex(text) {
            sum = add(sum, item);
        }
    }
    sum
}

#[inline(never)]
fn mix<const BY: u32>(sum: &mut u64, value: usize) {
    *sum = sum.rotate_left(BY) ^ value as u64;
}

/// Takes one of four calls by the kind, as a parser would.
#[inline(always)]
pub fn branch(sum: &mut u64, (kind, span): Item) {
    match kind % 4 {
        0 => mix::<1>(sum, span.start),
        1 => mix::<2>(sum, span.end),
        2 => mix::<3>(sum, span.len()),
        _ => mix::<4>(sum, kind.into()),
    }
}

/// The cost of the lexer in a loop that branches on each token.
#[inline(never)]
pub fn branching<'a, I: Iterator<Item = Item>>(
    texts: &[&'a str],
    lex: impl Fn(&'a str) -> I,
) -> u64 {
    let mut sum = 0;
    for text in texts {
        for item in lex(text) {
            branch(&mut sum, item);
        }
    }
    sum
}

/// Makes a [`Contestant`] from a function that gives an iterator of items.
#[macro_export]
macro_rules! contestant {
    ($lex:expr) => {
        $crate::consumers::Contestant {
            items: |text| $lex(text).collect(),
            checksum: |texts| $crate::consumers::checksum(texts, $lex),
            branching: |texts| $crate::consumers::branching(texts, $lex),
        }
    };
}
