//! Making one error of a token that a rule with `#[recover]` has begun and cannot finish.
//!
//! Each such rule has its own DFA in the table. It is run only where the mode's DFA has read past
//! its longest match, which valid input seldom makes it do.
//!
//! Take a rule for strings, and the text `"a\qb" c`. The walk stops at `q`, and goes back to the
//! *body*: of the states that it has been in, the one that loops on the most characters. From there
//! it takes `qb"` and matches, so the error covers `"a\qb"`, and `c` is a token again.
//!
//! Invariant: a walk reads past that match only over text that the error then covers, so time stays
//! linear. The exception is a guard that has to see the text before it can fail.

use super::configuration::{Cause, Pending};
use super::cursor::{Cursor, Edge};
use super::host::{Fault, Host};
use super::modes::Mode;
use super::step::{Step, ask_guard};
use crate::scanner::{Found, Scan};
use crate::table::{State, Table};

/// A run of one rule's own DFA.
#[derive(Clone, Copy)]
pub struct Walk {
    state: State,
    /// The body so far, or the dead state if the walk has been in no state that loops.
    body: State,
}

impl Walk {
    fn new(table: impl Table, state: State) -> Self {
        let mut walk = Self { state, body: State::DEAD };
        walk.enter(table, state);
        walk
    }

    fn enter(&mut self, table: impl Table, state: State) {
        let rank = |state| table.accept(state).0 / 2;
        self.state = state;
        if rank(state) >= if self.body == State::DEAD { 1 } else { rank(self.body) } {
            self.body = state;
        }
    }

    fn matches(self, table: impl Table) -> bool {
        table.accept(self.state).0 % 2 == 1
    }

    /// Takes the characters from `at` that start before `limit`. Gives the offset where it stops.
    fn take(&mut self, table: impl Table, bytes: &[u8], mut at: usize, limit: usize) -> usize {
        while at < limit.min(bytes.len()) {
            let Some(next) = table.step_character(self.state, bytes, at) else { break };
            self.enter(table, next);
            at = table.character_end(bytes, at);
        }
        at
    }
}

/// What comes next, if a rule has begun at the cursor that reads further than `scan` matches.
#[inline(always)]
pub(super) fn begin<'s, H: Host<'s>>(host: &mut H, scan: Scan) -> Option<Step> {
    let matched = match scan.found {
        Found::Match { end, .. } => end,
        Found::Nothing => host.cursor().config.end,
        Found::NeedsInput(_) => return None,
    };
    if scan.extent > matched + 1 { begin_past(host, matched) } else { None }
}

#[inline(never)]
fn begin_past<'s, H: Host<'s>>(host: &mut H, mut furthest: usize) -> Option<Step> {
    let (table, bytes, from) = (host.table(), host.bytes(), host.cursor().config.end);
    let start = table.start_index(host.cursor().mode().index(), bytes, from);
    let (rules, mut best) = (table.recoverables(), None);
    let first = rules.partition_point(|rule| rule.start < start);
    for (rule, index) in rules[first..].iter().take_while(|rule| rule.start == start).zip(first..) {
        let mut walk = Walk::new(table, rule.state);
        let past = walk.take(table, bytes, from, furthest + 1);
        let mut guard_fails = |end| rule.has_guard && !ask_guard(host, rule.number, end);
        if past <= furthest || !rule.guard_reads_text && guard_fails(past) {
            continue;
        }
        let end = walk.take(table, bytes, past, usize::MAX);
        if !(rule.guard_reads_text && guard_fails(end)) {
            (best, furthest) = (Some((walk, index)), end);
        }
    }
    let ((walk, index), cursor) = (best?, host.cursor());
    if cursor.config.pending == Pending::Bad {
        cursor.config.pending = Pending::Nothing;
        return Some(Step::Fault(cursor.blame(Fault::Unexpected)));
    }
    (cursor.config.piece, cursor.config.end) = (from, furthest);
    cursor.config.cause = Cause::Broken(index as u32);
    Some(find_end(table, bytes, cursor, walk))
}

/// What comes next, if a stream has run out of text inside a broken token.
#[inline(always)]
pub(super) fn resume<'s, H: Host<'s>>(host: &mut H) -> Option<Step> {
    let (table, bytes, cursor) = (host.table(), host.bytes(), host.cursor());
    let walk = cursor.recovery.take()?;
    // The token's beginning has passed the limit, and the rest must not become tokens either.
    let is_rest = !matches!(cursor.config.cause, Cause::Broken(_));
    if cursor.config.pending == Pending::Nothing {
        cursor.config.start = cursor.config.end;
    }
    cursor.config.pending = Pending::Nothing;
    match if walk.matches(table) {
        Step::Fault(Fault::Invalid)
    } else {
        find_end(table, bytes, cursor, walk)
    } {
        Step::Fault(_) if cursor.config.start == cursor.config.end => None,
        Step::Fault(_) if is_rest => Some(Step::Fault(Fault::TooLong)),
        step => Some(step),
    }
}

/// Moves the cursor from a character that `walk` cannot take to the end of the broken token.
#[inline(never)]
fn find_end<M>(table: impl Table, bytes: &[u8], cursor: &mut Cursor<M>, mut walk: Walk) -> Step {
    let (edge, config) = (cursor.bounds.edge, &mut cursor.config);
    let fault = loop {
        let (at, has_body) = (config.end, walk.body != State::DEAD);
        cursor.extent.note(at + 1);
        if at == bytes.len() {
            match edge {
                Edge::End => break Fault::Unterminated,
                Edge::Invalid if !has_body => break Fault::Invalid,
                // The stream passes over a byte that is not UTF-8.
                Edge::Invalid => walk.state = walk.body,
                Edge::Open => {}
            }
            (cursor.recovery, config.pending) = (Some(walk), Pending::Bad);
            return Step::NeedsInput(None);
        }
        let next = match table.step_character(walk.state, bytes, at) {
            None if !has_body => break Fault::Invalid,
            None => table.step_character(walk.body, bytes, at),
            next => next,
        };
        if next.is_none() && matches!(bytes[at], b'\n' | b'\r') {
            // A loop that refuses only LF has taken the CR of a CRLF.
            let has_more = at > config.start.max(config.piece) + 1;
            config.end -= usize::from(has_more && bytes[at - 1..=at] == *b"\r\n");
            break Fault::Unterminated;
        }
        walk.enter(table, next.unwrap_or(walk.body));
        config.end = table.character_end(bytes, at);
        if walk.matches(table) {
            break Fault::Invalid;
        }
    };
    config.pending = Pending::Nothing;
    Step::Fault(fault)
}
