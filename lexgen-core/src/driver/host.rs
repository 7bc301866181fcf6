//! The generated lexer as the driver sees it, and the way from rules to items.

use super::cursor::{Cursor, Pending, Phase};
use super::modes::Mode;
use super::scan::Text;
use super::step::{Step, step};
use super::table::{Code, Table};
use super::{Lanes, List};
use core::ops::Range;

/// What a lexer gives.
pub type Item<T, E> = (Result<T, E>, Range<usize>);

/// An error that the driver finds by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Unexpected,
    Unterminated,
    Invalid,
    Stuck,
    TooLong,
}

/// What lies after the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// The input ends.
    End,
    /// More input may arrive.
    Open,
    /// Bytes that no rule can match.
    Wall,
}

/// What came of a rule's action.
pub enum Outcome<T, E> {
    Item(Result<T, E>),
    Skip,
    More,
}

/// The parts of a lexer that depend on the user's types.
pub trait Host<'s> {
    type Table: Table;
    type Mode: Mode;
    type Token;
    type Error;

    fn table(&self) -> Self::Table;
    fn bytes(&self) -> &'s [u8];
    fn cursor(&mut self) -> &mut Cursor<Self::Mode>;
    fn lanes(&self) -> &Lanes;
    fn queue(&mut self) -> &mut List<Item<Self::Token, Self::Error>>;
    /// Makes a token that takes no work from this part of the text.
    fn plain(&self, kind: Code, extent: Range<usize>) -> Self::Token;
    fn guard(&self, number: u32) -> bool;
    fn act(&mut self, code: Code) -> Outcome<Self::Token, Self::Error>;
    fn kind(token: &Self::Token) -> u16;
    fn error(fault: Fault) -> Self::Error;

    #[inline(always)]
    fn edge(&self) -> Edge {
        Edge::End
    }

    #[inline(always)]
    fn text(&self) -> Text<'s> {
        Text { bytes: self.bytes(), open: self.edge() == Edge::Open }
    }
}

/// The next item of a lexer that has its whole input.
#[inline(always)]
pub fn next<'s, H: Host<'s>>(host: &mut H) -> Option<Item<H::Token, H::Error>> {
    let (table, text) = (host.table(), host.text());
    match host.cursor().glance(table, text) {
        Some((kind, span)) => Some((Ok(host.plain(kind, span.clone())), span)),
        None if host.cursor().place.phase == Phase::Done => None,
        None => next_slowly(host),
    }
}

/// Folds the next items, at most `limit` of them. Tokens of a batch go through a loop of their own,
/// in which the cursor stands still.
#[inline(always)]
pub fn fold<'s, H: Host<'s>, B>(
    host: &mut H,
    mut limit: usize,
    mut value: B,
    mut add: impl FnMut(B, Item<H::Token, H::Error>) -> B,
) -> B {
    let codes = host.table().grammar().codes;
    while limit > 0 {
        let (mut count, mut last, mut prev) = (0, 0..0, host.cursor().place.prev);
        for (code, start, end) in host.lanes().ahead(limit - 1) {
            let kind = codes.kind(code);
            if kind >= codes.rules {
                break;
            }
            value = add(value, (Ok(host.plain(kind, start..end)), start..end));
            (count, last, prev) = (
                count + 1,
                start..end,
                core::hint::select_unpredictable(kind == code, kind.0, prev),
            );
        }
        if count > 0 {
            let cursor = host.cursor();
            (cursor.place.start, cursor.place.end, cursor.place.prev) =
                (last.start, last.end, prev);
            cursor.lanes.skip(count);
        }
        let Some(item) = next(host) else { break };
        (value, limit) = (add(value, item), limit - count - 1);
    }
    value
}

#[inline(never)]
fn next_slowly<'s, H: Host<'s>>(host: &mut H) -> Option<Item<H::Token, H::Error>> {
    loop {
        let item = match host.queue().pop_front() {
            Some(item) => {
                host.cursor().place.shown = Some(item.1.clone());
                Some(item)
            }
            None => match step(host) {
                Step::Rule(code) => perform(host, code),
                Step::Fault(fault) => Some((Err(H::error(fault)), host.cursor().span())),
                Step::Starved(_) | Step::End => return None,
            },
        };
        if let Some(item) = item {
            let kind = item.0.as_ref().ok().map(H::kind);
            if give(host.table(), host.cursor(), kind) {
                return Some(item);
            }
        }
    }
}

/// Runs the action of `code`. Its item joins the queue if the action has queued others.
#[inline(always)]
pub fn perform<'s, H: Host<'s>>(host: &mut H, code: Code) -> Option<Item<H::Token, H::Error>> {
    let codes = host.table().grammar().codes;
    let cursor = host.cursor();
    let extent = cursor.place.start..cursor.place.end;
    cursor.overrun = false;
    let outcome = if code != codes.skip && codes.kind(code) < codes.rules {
        Outcome::Item(Ok(host.plain(codes.kind(code), extent)))
    } else if code < codes.none {
        host.act(code)
    } else {
        Outcome::Skip
    };
    let cursor = host.cursor();
    let result = match outcome {
        _ if cursor.overrun => Err(H::error(Fault::Invalid)),
        Outcome::Item(result) => result,
        Outcome::Skip => return None,
        Outcome::More => {
            cursor.place.pending = Pending::More;
            return None;
        }
    };
    let item = (result, cursor.span());
    if host.queue().is_empty() {
        return Some(item);
    }
    host.queue().push_back(item);
    None
}

/// Notes that an item is about to be given, a token of `kind` or else an error. Says no to trivia
/// that is not wanted.
#[inline(always)]
pub fn give<M: Mode>(table: impl Table, cursor: &mut Cursor<M>, kind: Option<u16>) -> bool {
    let is_trivia = kind.is_some_and(|kind| table.grammar().is_trivia(kind));
    if is_trivia && !cursor.with_trivia {
        return false;
    }
    cursor.place.prev = kind.filter(|_| !is_trivia).map_or(cursor.place.prev, u32::from);
    cursor.place.modes.once = None;
    true
}
