//! What the tests share: the cases, random specs, and a judge that has no code of lexgen's.

pub mod cases;
pub mod judge;
pub mod language;
pub mod lists;
pub mod random;
mod recovery;

use std::io::{self, Read};
use std::ops::Range;

/// The name of a variant or of an error, and its span.
pub type Item = (String, Range<usize>);

/// Names an item of any lexer.
pub fn name<T: std::fmt::Display, E: std::fmt::Debug>(
    (result, span): (Result<T, E>, Range<usize>),
) -> Item {
    (result.map_or_else(|error| format!("!{error:?}"), |kind| kind.to_string()), span)
}

/// A reader that cuts its bytes at random, and is sometimes interrupted.
pub struct Chunks<'a> {
    bytes: &'a [u8],
    rng: fastrand::Rng,
    longest: usize,
}

impl<'a> Chunks<'a> {
    /// The seed also picks how long chunks get.
    pub fn new(bytes: &'a [u8], seed: u64) -> Self {
        Self {
            bytes,
            rng: fastrand::Rng::with_seed(seed),
            longest: [1, 5, 300, 20_000][seed as usize % 4],
        }
    }
}

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.u8(..20) == 0 {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let count = self.rng.usize(1..=self.longest).min(buffer.len());
        self.bytes.read(&mut buffer[..count])
    }
}

/// Fails with the first difference, not with thousands of items.
#[track_caller]
pub fn assert_same(found: &[Item], expected: &[Item], context: impl Fn() -> String) {
    if let Some(at) =
        (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))
    {
        let near = |items: &[Item]| {
            items.iter().skip(at.saturating_sub(2)).take(5).cloned().collect::<Vec<_>>()
        };
        panic!(
            "item {at} differs\n   found: {:?}\nexpected: {:?}\n{}",
            near(found),
            near(expected),
            context()
        );
    }
}

/// Takes the input, whether to give trivia, and a seed.
pub type Streamed = fn(&[u8], bool, u64) -> Vec<Item>;

/// The generated lexers of one spec.
pub struct Generated {
    /// By the macro, with the fast tables: straight through, and by a parser that peeks.
    pub fast: fn(&[u8], bool) -> [Vec<Item>; 2],
    /// By the generator, with small tables.
    pub small: fn(&[u8], bool) -> Vec<Item>,
    /// The same as a stream, cut by this seed, if the spec can be one.
    pub stream: Option<Streamed>,
    /// Its token list, if it has one.
    pub list: Option<lists::Listed>,
}

/// Makes a [`Generated`] from two modules, given how bytes become their input.
#[macro_export]
macro_rules! generated {
    ($fast:ident, $small:ident, $input:expr, $list:expr $(, $streams:ident)?) => {
        $crate::Generated {
            fast: |bytes, trivia| {
                let lexer = || $fast::Token::lexer($input(bytes));
                let lexer = || if trivia { lexer().with_trivia() } else { lexer() };
                let name = |(token, span): (Result<$fast::Token, _>, _)| $crate::name((token.map(|t| t.kind().name()), span));
                let (mut peeking, mut count) = (lexer(), 0);
                let peeked = std::iter::from_fn(|| {
                    count += 1;
                    if count % 5 == 0 {
                        let checkpoint = peeking.checkpoint();
                        peeking.nth(count % 3);
                        peeking.restore(checkpoint);
                    } else if count % 41 == 0 {
                        peeking = peeking.clone();
                    }
                    peeking.next()
                });
                [lexer().map(name).collect(), peeked.map(name).collect()]
            },
            small: |bytes, trivia| {
                let lexer = $small::Token::lexer($input(bytes));
                let lexer = if trivia { lexer.with_trivia() } else { lexer };
                lexer.map(|(token, span)| $crate::name((token.map(|t| t.kind().name()), span))).collect()
            },
            list: $list,
            stream: None $(.or(Some((|bytes, trivia, seed| {
                let stream = $streams::Token::stream($crate::Chunks::new(bytes, seed));
                let mut stream = if trivia { stream.with_trivia() } else { stream };
                let next = || stream.next().map(|(token, span)| $crate::name((token.map(|t| t.kind().name()), span)));
                std::iter::from_fn(next).collect()
            }) as $crate::Streamed)))?,
        }
    };
}

/// The Rust examples of the manual run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/spec.md")]
    struct Spec;
    #[doc = include_str!("../../docs/api.md")]
    struct Api;
    #[doc = include_str!("../../docs/regex-to-table.md")]
    struct RegexToTable;
    #[doc = include_str!("../../docs/streams.md")]
    struct Streams;
}
