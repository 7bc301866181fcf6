//! The next item: from a run to a rule, and from its action to what the caller gets.

use super::super::Queue;
use super::super::scanner::{Front, Run};
use super::super::table::{Code, Table};
use super::cursor::{Cursor, floor};
use super::host::{Fault, Host, Item, Outcome};
use super::place::{Pending, Phase, Place};
use super::step::{Step, step};

/// The next item of a lexer that has its whole input. This much is inlined into every caller, so
/// that a plain token is made where it is read.
#[inline(always)]
pub fn next<'s, H: Host<'s>>(host: &mut H) -> Option<Item<H::Token, H::Error>> {
    if H::Table::UNOPTIMIZED {
        return lex_apart(host, None);
    }
    if H::Table::INLINE {
        return lex(host, None);
    }
    match advance(host) {
        Some(run) if run.code < host.table().grammar().codes.rules => Some(plain(host, run)),
        landed => lex_apart(host, landed.map(|run| run.code)),
    }
}

#[inline(always)]
fn advance<'s, H: Host<'s>>(host: &mut H) -> Option<Run> {
    let (table, bytes) = (host.table(), host.bytes());
    host.cursor().advance::<false, _>(table, bytes)
}

#[inline(always)]
fn plain<'s, H: Host<'s>>(host: &H, Run { code, start, end }: Run) -> Item<H::Token, H::Error> {
    (Ok(host.plain(code, start..end)), start..end)
}

/// Were this inlined, `next` would grow too large for adapters such as `map` to inline in turn.
#[inline(never)]
fn lex_apart<'s, H: Host<'s>>(
    host: &mut H,
    landed: Option<Code>,
) -> Option<Item<H::Token, H::Error>> {
    lex(host, landed)
}

/// Takes items straight from runs for as long as the place is routine. With `landed`, the place
/// is on the first of them already, which is no plain token.
#[inline(always)]
fn lex<'s, H: Host<'s>>(
    host: &mut H,
    mut landed: Option<Code>,
) -> Option<Item<H::Token, H::Error>> {
    let table = host.table();
    let grammar = table.grammar();
    let stopped = loop {
        let code = match landed {
            Some(code) => code,
            None => match advance(host) {
                Some(run) if run.code.0 < grammar.codes.rules.0 => return Some(plain(host, run)),
                Some(run) => run.code,
                None => break None,
            },
        };
        if code.0 >= grammar.codes.candidates.0 {
            let (length, place) = (host.bytes().len(), &mut host.cursor().place);
            if place.start < length || grammar.empty_rules || place.modes.depth() > 0 {
                break Some(code);
            }
            place.enter(Phase::Done);
            return None;
        }
        let outcome = host.act(code);
        if let Some(item) = conclude(host, outcome) {
            if give::<H>(table, host.cursor(), &item.0) {
                return Some(item);
            }
        }
        landed = None;
    };
    // Taken apart and put together, this item has a slot of its own, and the others need none.
    let (result, span) = lex_slowly(host, stopped)?;
    Some((result, span))
}

#[inline(never)]
fn lex_slowly<'s, H: Host<'s>>(
    host: &mut H,
    mut stopped: Option<Code>,
) -> Option<Item<H::Token, H::Error>> {
    loop {
        let item = match step(host, stopped.take()) {
            Step::Rule(code) => perform(host, code),
            Step::Queued => {
                host.queue().pop_front().inspect(|item| host.cursor().place.show(item.1.clone()))
            }
            Step::Fault(fault) => Some((Err(H::error(fault)), host.cursor().span())),
            Step::Starved(_) | Step::End => return None,
        };
        if let Some(item) = item.filter(|item| give::<H>(host.table(), host.cursor(), &item.0)) {
            return Some(item);
        }
    }
}

/// Does what the rule of `code` says.
#[inline(always)]
pub fn perform<'s, H: Host<'s>>(host: &mut H, code: Code) -> Option<Item<H::Token, H::Error>> {
    let table = host.table();
    let codes = &table.grammar().codes;
    let outcome = if codes.rules.0 <= code.0 && code.0 < codes.none.0 {
        host.act(code)
    } else if code.0 == codes.skip.0 {
        Outcome::Skip
    } else {
        let extent = host.cursor().extent();
        Outcome::Item(Ok(host.plain(codes.kind(code), extent)))
    };
    conclude(host, outcome)
}

/// The rule's own item, if it has one. That joins the queue if the action has queued others.
#[inline(always)]
fn conclude<'s, H: Host<'s>>(
    host: &mut H,
    outcome: Outcome<H::Token, H::Error>,
) -> Option<Item<H::Token, H::Error>> {
    let cursor = host.cursor();
    let is_routine = cursor.place.is_routine;
    let result = match outcome {
        _ if !is_routine && cursor.overrun => Err(H::error(Fault::Invalid)),
        Outcome::Item(result) => result,
        Outcome::Skip => return None,
        Outcome::More => {
            cursor.place.pending = Pending::More;
            cursor.place.is_routine = false;
            return None;
        }
    };
    let item = (result, cursor.span());
    // Only with: heap
    if !is_routine && !host.queue().is_empty() {
        host.queue().push_back(item);
        return None;
    }
    Some(item)
}

/// Notes that `result` is about to be given. Says no to trivia that is not wanted.
#[inline(always)]
pub fn give<'s, H: Host<'s>>(
    table: impl Table,
    cursor: &mut Cursor<H::Mode>,
    result: &Result<H::Token, H::Error>,
) -> bool {
    if let Ok(token) = result {
        let kind = H::kind(token);
        if !table.is_trivia(kind) {
            cursor.place.prev = kind as u32;
        } else if !cursor.with_trivia {
            return false;
        }
    }
    if !cursor.place.is_routine {
        cursor.place.modes.stand_in = None;
    }
    true
}

/// Takes over the place and the queue of a checkpoint, which may be of another text.
#[inline]
pub fn restore<'s, H: Host<'s>>(
    host: &mut H,
    place: Place<H::Mode>,
    queue: Queue<Item<H::Token, H::Error>>,
) {
    let (table, bytes) = (host.table(), host.bytes());
    // Only with: list
    let reach = host.cursor().place.end + 1;
    // Only with: list
    host.cursor().sight.note(reach);
    host.cursor().place = place;
    host.cursor().align(table, bytes);
    *host.queue() = queue;
    // Only with: heap
    for (_, span) in host.queue() {
        *span = floor(table, bytes, span.start)..floor(table, bytes, span.end);
    }
}
