//! The next item: a match from lexgen's scanner, and what the enum makes of it.

use super::outcome::Outcome;
use super::walk::{Decision, decide};
use crate::driver::scanner::{Found, Front, Query, Run, Text};
use crate::{Lexer, Logos, Source};

/// The code for text that no rule matches. It is none of a table's.
const NO_MATCH: u32 = u32::MAX;
/// An enum has one mode.
const MODE: usize = 0;

/// The item that starts where the span of `lexer` does.
///
/// The enum's part comes as closures. Given the code of a match, `plain` makes its token if that
/// takes no callback, and else `call` runs the callback. `refuse` makes the default error.
///
/// It is inlined into the caller, so that a token need never pass through memory, and the caller's
/// `match` on it merges with the one that makes it.
#[inline(always)]
pub fn lex<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    table: impl Front,
    plain: impl Fn(&Lexer<'s, T>, u32) -> Option<T>,
    call: impl Fn(&mut Lexer<'s, T>, u32) -> Outcome<T, T::Error>,
    refuse: impl Fn(&mut Lexer<'s, T>) -> T::Error,
) -> Option<Result<T, T::Error>> {
    loop {
        let code = next_match(lexer, table)?;
        if let Some(token) = plain(lexer, code) {
            return Some(Ok(token));
        }
        match call(lexer, code) {
            Outcome::Token(token) => return Some(Ok(token)),
            Outcome::Error(error) => return Some(Err(error)),
            Outcome::Refused => return Some(Err(refuse(lexer))),
            Outcome::Skip => lexer.start = lexer.end,
        }
    }
}

/// The same as [`scan`], of which it inlines only what is small.
#[inline(always)]
fn next_match<'s, T: Logos<'s>, F: Front>(lexer: &mut Lexer<'s, T>, table: F) -> Option<u32> {
    if F::INLINE || F::UNOPTIMIZED {
        return scan(lexer, table);
    }
    // Batches need a heap.
    #[cfg(feature = "std")]
    if let Some(run) = lexer.scanner.batched(table, query(table, lexer.start)) {
        lexer.start = run.start;
        lexer.end = run.end;
        let is_token = run.code < table.grammar().codes.rules;
        return if is_token { Some(run.code.0) } else { settle(lexer, table, run) };
    }
    scan_apart(lexer, table)
}

#[inline(never)]
fn scan_apart<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, table: impl Front) -> Option<u32> {
    scan(lexer, table)
}

#[inline(always)]
fn query(table: impl Front, at: usize) -> Query {
    Query { mode: MODE, at, dropped: table.grammar().codes.skip }
}

/// Moves the span of `lexer` to the first match from its start on that is not skipped, or to an
/// error, and gives the code of that. With no item left, the span is empty.
#[inline(always)]
fn scan<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, table: impl Front) -> Option<u32> {
    let Some(bytes) = lexer.source.__contiguous() else {
        return settle(lexer, table, Run::unknown(table, lexer.start));
    };
    let text = Text { bytes, open: lexer.is_partial };
    let run = lexer.scanner.run(table, text, query(table, lexer.start));
    lexer.start = run.start;
    lexer.end = run.end;
    if run.code.0 < table.grammar().codes.rules.0 && (run.end < bytes.len() || !text.open) {
        return Some(run.code.0);
    }
    if run.start == bytes.len() { None } else { settle(lexer, table, run) }
}

/// Does the work of [`scan`] where `run` may be no match.
#[inline(never)]
fn settle<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    table: impl Front,
    mut run: Run,
) -> Option<u32> {
    while lexer.start < lexer.source.len() {
        let found = lexer.source.__contiguous().map(|bytes| {
            lexer.scanner.settle(table, Text { bytes, open: lexer.is_partial }, MODE, run).found
        });
        let decision = match found {
            Some(Found::Match { code, end }) => Decision::Match { code, end },
            _ => decide(table, lexer.source, lexer.start, lexer.is_partial),
        };
        match decision {
            Decision::Match { code, end } if code == table.grammar().codes.skip => {
                lexer.start = end;
                run = Run::unknown(table, end);
            }
            Decision::Match { code, end } => {
                lexer.end = end;
                return Some(code.0);
            }
            Decision::Error { end } => {
                lexer.end = end;
                return Some(NO_MATCH);
            }
            Decision::Wait => break,
        }
    }
    lexer.end = lexer.start;
    None
}
