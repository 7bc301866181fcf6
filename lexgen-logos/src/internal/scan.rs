//! The next match, from lexgen's scanner.

use super::walk::{Decision, decide};
use crate::driver::scanner::{Found, Front, Query, Run, Text};
use crate::{Lexer, Logos, Source};

/// The code for text that no rule matches. It is none of a table's.
const NO_MATCH: u32 = u32::MAX;
/// An enum has one mode.
const MODE: usize = 0;

/// Moves the span of `lexer` to the first match from its start on that is not skipped, or to an
/// error, and gives the code of that. With no item left, the span is empty.
#[inline(always)]
pub fn scan<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, table: impl Front) -> Option<u32> {
    let codes = table.grammar().codes;
    let query = Query { mode: MODE, at: lexer.start, dropped: codes.skip };
    let run = match lexer.source.__contiguous() {
        Some(bytes) => lexer.scanner.run(table, Text { bytes, open: lexer.is_partial }, query),
        None => Run::unknown(table, lexer.start),
    };
    lexer.start = run.start;
    if run.code.0 < codes.rules.0 && !lexer.is_partial {
        lexer.end = run.end;
        return Some(run.code.0);
    }
    settle(lexer, table, run)
}

/// Drops the text of the current match.
#[inline(always)]
pub fn skip<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.start = lexer.end;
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
