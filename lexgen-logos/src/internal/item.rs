//! The next item: a match from lexgen's scanner, and what the enum makes of it.

use super::outcome::Outcome;
use super::walk::{Decision, decide};
use crate::{Lexer, Logos, Source};
use lexgen_driver::scanner::{Found, Query, Run, Shortcuts, Text};

/// The accept id for text that no rule matches. It is none of a table's.
const NO_MATCH: u32 = u32::MAX;
/// An enum has one mode.
const MODE: usize = 0;

/// The item that starts where the span of `lexer` does.
///
/// The enum's part comes as closures. Given the accept id of a match, `plain` makes its token if that
/// takes no callback, and else `call` runs the callback. `refuse` makes the default error.
///
/// It is inlined into the caller, so that a token need never pass through memory, and the caller's
/// `match` on it merges with the one that makes it.
#[inline(always)]
pub fn lex<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    table: impl Shortcuts,
    plain: impl Fn(&Lexer<'s, T>, u32) -> Option<T>,
    call: impl Fn(&mut Lexer<'s, T>, u32) -> Outcome<T, T::Error>,
    refuse: impl Fn(&mut Lexer<'s, T>) -> T::Error,
) -> Option<Result<T, T::Error>> {
    loop {
        let accept = next_match(lexer, table)?;
        if let Some(token) = plain(lexer, accept) {
            return Some(Ok(token));
        }
        match call(lexer, accept) {
            Outcome::Token(token) => return Some(Ok(token)),
            Outcome::Error(error) => return Some(Err(error)),
            Outcome::Refused => return Some(Err(refuse(lexer))),
            Outcome::Skip => lexer.start = lexer.end,
        }
    }
}

/// Moves the span of `lexer` to the first match from its start on that is not skipped, or to an
/// error, and gives the accept id of that. With no item left, the span is empty.
#[inline(always)]
fn next_match<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, table: impl Shortcuts) -> Option<u32> {
    let Some(bytes) = lexer.source.__contiguous() else {
        return back_up(lexer, table, Run::unknown(table, lexer.start));
    };
    let accepts = &table.metadata().accepts;
    let query = Query { mode: MODE, at: lexer.start, dropped: accepts.skip };
    let run = lexer.scanner.next_run(table, Text { bytes, open: lexer.is_partial }, query);
    lexer.start = run.start;
    lexer.end = run.end;
    if run.accept.0 < accepts.actions.0 {
        return Some(run.accept.0);
    }
    if run.start == bytes.len() { None } else { back_up(lexer, table, run) }
}

/// Does the work of [`next_match`] where `run` may be no match.
#[inline(never)]
fn back_up<'s, T: Logos<'s>>(
    lexer: &mut Lexer<'s, T>,
    table: impl Shortcuts,
    mut run: Run,
) -> Option<u32> {
    while lexer.start < lexer.source.len() {
        let found = lexer.source.__contiguous().map(|bytes| {
            lexer.scanner.match_of(table, Text { bytes, open: lexer.is_partial }, MODE, run).found
        });
        let decision = match found {
            Some(Found::Match { accept, end }) => Decision::Match { accept, end },
            _ => decide(table, lexer.source, lexer.start, lexer.is_partial),
        };
        match decision {
            Decision::Match { accept, end } if accept == table.metadata().accepts.skip => {
                lexer.start = end;
                run = Run::unknown(table, end);
            }
            Decision::Match { accept, end } => {
                lexer.end = end;
                return Some(accept.0);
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
