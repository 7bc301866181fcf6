//! The next item: a match from lexgen's scanner, and what the enum makes of it.

use super::outcome::Outcome;
use super::walk::{Decision, decide};
use crate::driver::scanner::{Found, Front, Query, Run, Text};
use crate::{Lexer, Logos, Source};

/// The code for text that no rule matches. It is none of a table's.
const NO_MATCH: u32 = u32::MAX;
/// An enum has one mode.
const MODE: usize = 0;

/// The item that starts where the span of `lexer` does. This much is inlined into every caller.
///
/// The enum's part comes as closures. Given the code of a match, `plain` makes its token if that
/// takes no callback, and else `call` runs the callback. `refuse` makes the default error.
#[inline(always)]
pub fn lex<'s, T: Logos<'s>, F: Front>(
    lexer: &mut Lexer<'s, T>,
    table: F,
    plain: impl Fn(&Lexer<'s, T>, u32) -> Option<T>,
    call: impl Fn(&mut Lexer<'s, T>, u32) -> Outcome<T, T::Error>,
    refuse: impl Fn(&mut Lexer<'s, T>) -> T::Error,
) -> Option<Result<T, T::Error>> {
    if F::UNOPTIMIZED {
        return lex_apart(lexer, table, None, plain, call, refuse);
    }
    let found = batched(lexer, table);
    match found.and_then(|code| plain(lexer, code)) {
        Some(token) => Some(Ok(token)),
        None => lex_apart(lexer, table, found, plain, call, refuse),
    }
}

/// The same as [`scan`], in a few instructions, if the scanner has found that match ahead of time.
#[cfg(feature = "std")]
#[inline(always)]
fn batched<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, table: impl Front) -> Option<u32> {
    let run = lexer.scanner.batched(table, query(table, lexer.start))?;
    lexer.start = run.start;
    lexer.end = run.end;
    Some(run.code.0)
}

/// Batches need a heap.
#[cfg(not(feature = "std"))]
#[inline(always)]
fn batched<'s, T: Logos<'s>>(_: &mut Lexer<'s, T>, _: impl Front) -> Option<u32> {
    None
}

/// The rest of [`lex`], which may have `found` the first match already.
#[inline(never)]
fn lex_apart<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    table: impl Front,
    mut found: Option<u32>,
    plain: impl Fn(&Lexer<'s, T>, u32) -> Option<T>,
    call: impl Fn(&mut Lexer<'s, T>, u32) -> Outcome<T, T::Error>,
    refuse: impl Fn(&mut Lexer<'s, T>) -> T::Error,
) -> Option<Result<T, T::Error>> {
    loop {
        let code = match found {
            Some(code) => code,
            None => scan(lexer, table)?,
        };
        if let Some(token) = plain(lexer, code) {
            return Some(Ok(token));
        }
        match call(lexer, code) {
            Outcome::Token(token) => return Some(Ok(token)),
            Outcome::Error(error) => return Some(Err(error)),
            Outcome::Refused => return Some(Err(refuse(lexer))),
            Outcome::Skip => lexer.start = lexer.end,
        }
        found = None;
    }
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
