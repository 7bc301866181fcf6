//! The next item: from a run to a rule, and from the rule's action to what the caller gets.

use super::configuration::{Cause, Configuration, Pending, Phase};
use super::cursor::{Cursor, floor};
use super::host::{Fault, Host, Item, Outcome};
use super::modes::Mode;
use super::step::{Step, step};
use crate::scanner::{Run, Shortcuts};
use crate::store::Queue;
use crate::table::{AcceptId, Table};

/// The next item of a lexer that has its whole input. This much is inlined into every caller, so
/// that a plain token is made where it is read.
#[inline(always)]
pub fn next<'s, H: Host<'s>>(host: &mut H) -> Option<Item<H::Token, H::Error>> {
    let (table, bytes) = (host.table(), host.bytes());
    let accept = match host.cursor().advance(table, bytes, false) {
        Some(Run { accept, start, end }) if accept.0 < table.metadata().accepts.actions.0 => {
            return Some((Ok(host.plain(accept, start..end)), start..end));
        }
        run => run.map(|run| run.accept),
    };
    if H::Table::INLINE {
        return not_plain(host, accept);
    }
    // A call returns its item through memory. To return that item as it is would make a plain
    // token share its stack slot, so it is taken apart and put together again.
    let (result, span) = not_plain_apart(host, accept)?;
    Some((result, span))
}

/// With all actions in it, `next` would be too large for adapters such as `map` to inline in turn.
#[inline(never)]
fn not_plain_apart<'s, H: Host<'s>>(
    host: &mut H,
    accept: Option<AcceptId>,
) -> Option<Item<H::Token, H::Error>> {
    not_plain(host, accept)
}

/// The next item, where the cursor is on a run that is no plain token and has this `accept` id.
/// With no id, the cursor is not on the fast path.
#[inline(always)]
fn not_plain<'s, H: Host<'s>>(
    host: &mut H,
    mut accept: Option<AcceptId>,
) -> Option<Item<H::Token, H::Error>> {
    let table = host.table();
    if let Some(id) = accept {
        if id.0 < table.metadata().accepts.candidates.0 {
            let outcome = host.act(id);
            if let Some(item) = conclude(host, id, outcome) {
                if give::<H>(table, host.cursor(), &item.0) {
                    return Some(item);
                }
            }
            accept = None;
        } else {
            // The text ends with no mode pushed. On a short text, to ask `step` would cost much.
            let (length, config) = (host.bytes().len(), &mut host.cursor().config);
            if config.start >= length && !table.metadata().empty_rules && config.modes.depth() == 0
            {
                config.enter(Phase::Done);
                return None;
            }
        }
    }
    // As in `next`, this keeps the items above out of the stack slot of the call.
    let (result, span) = in_general(host, accept)?;
    Some((result, span))
}

/// The next item in any configuration. With `accept`, the cursor is on a run with that id.
#[cold]
#[inline(never)]
fn in_general<'s, H: Host<'s>>(
    host: &mut H,
    mut accept: Option<AcceptId>,
) -> Option<Item<H::Token, H::Error>> {
    let (table, bytes) = (host.table(), host.bytes());
    let accepts = table.metadata().accepts;
    loop {
        // An action that gives no item, such as one that changes the mode, keeps the fast path.
        if accept.is_none() && accepts.trivia_actions.0 < accepts.candidates.0 {
            accept = host.cursor().advance(table, bytes, false).map(|run| run.accept);
        }
        let next = match accept.take() {
            Some(id) if id.0 < accepts.candidates.0 => Step::Rule(id),
            accept => step(host, accept),
        };
        let item = match next {
            Step::Rule(accept) => perform(host, accept),
            Step::Queued => {
                host.queue().pop_front().inspect(|item| host.cursor().config.show(item.1.clone()))
            }
            Step::Fault(fault) => Some((Err(H::error(fault)), host.cursor().span())),
            Step::NeedsInput(_) | Step::End => return None,
        };
        if let Some(item) = item.filter(|item| give::<H>(table, host.cursor(), &item.0)) {
            return Some(item);
        }
    }
}

/// Does what the rule with this `accept` id says, and gives its item if that is due now.
#[inline(always)]
pub fn perform<'s, H: Host<'s>>(
    host: &mut H,
    accept: AcceptId,
) -> Option<Item<H::Token, H::Error>> {
    let table = host.table();
    let accepts = &table.metadata().accepts;
    let outcome = if accepts.actions.0 <= accept.0 && accept.0 < accepts.none.0 {
        host.act(accept)
    } else if accept.0 == accepts.skip.0 {
        Outcome::Skip
    } else {
        let range = host.cursor().range();
        Outcome::Item(Ok(host.plain(accepts.kind(accept), range)))
    };
    conclude(host, accept, outcome)
}

/// The rule's own item, if it has one. That joins the queue if the action has queued others.
#[inline(always)]
fn conclude<'s, H: Host<'s>>(
    host: &mut H,
    accept: AcceptId,
    outcome: Outcome<H::Token, H::Error>,
) -> Option<Item<H::Token, H::Error>> {
    let cursor = host.cursor();
    let on_fast_path = cursor.config.on_fast_path;
    if !on_fast_path || matches!(outcome, Outcome::Item(Err(_))) {
        cursor.config.cause = Cause::Rule(accept);
    }
    let result = match outcome {
        _ if !on_fast_path && cursor.overrun => Err(H::error(Fault::Invalid)),
        Outcome::Item(result) => result,
        Outcome::Skip => return None,
        Outcome::More => {
            cursor.config.pending = Pending::More;
            cursor.config.on_fast_path = false;
            return None;
        }
    };
    let item = (result, cursor.span());
    // Only an action can have filled the queue, so a spec with none needs no code to grow it.
    let accepts = host.table().metadata().accepts;
    if accepts.actions.0 < accepts.candidates.0 && !on_fast_path && !host.queue().is_empty() {
        enqueue(host, item);
        host.cursor().config.cause = Cause::Rule(accept);
        return None;
    }
    Some(item)
}

/// Notes that `result` is about to be given, or returns false if it is trivia that is not wanted.
#[inline(always)]
pub(crate) fn give<'s, H: Host<'s>>(
    table: impl Table,
    cursor: &mut Cursor<H::Mode>,
    result: &Result<H::Token, H::Error>,
) -> bool {
    if let Ok(token) = result {
        let kind = H::kind(token);
        if !table.is_trivia(kind) {
            cursor.config.prev = kind as u32;
        } else if !cursor.with_trivia {
            return false;
        }
    } else {
        // The next item then comes by `step`, so the fast path never has to clear `has_failed`.
        cursor.config.on_fast_path = false;
    }
    if !cursor.config.on_fast_path {
        cursor.config.has_failed = result.is_err();
        cursor.config.modes.overriding = None;
    }
    true
}

/// Queues an item, which comes before the running rule's own.
#[inline]
pub fn enqueue<'s, H: Host<'s>>(host: &mut H, item: Item<H::Token, H::Error>) {
    let len = host.queue().len();
    let config = &mut host.cursor().config;
    config.on_fast_path = false;
    if len == 0 {
        (config.has_failed, config.cause) = (false, Cause::Reported);
    }
    if host.cursor().has_room::<Item<H::Token, H::Error>>(len) {
        host.queue().push_back(item);
    }
}

/// Goes back to the start of the last item, to lex the next one in `mode`.
pub fn relex<'s, H: Host<'s>>(host: &mut H, mode: H::Mode) {
    let (table, bytes) = (host.table(), host.bytes());
    host.queue().clear();
    host.cursor().relex(table, bytes, mode);
}

/// A clone of the `queue` that goes with `cursor`. On the fast path it is known to be empty.
#[inline(always)]
pub fn clone_queue<M, T: Clone>(cursor: &Cursor<M>, queue: &Queue<T>) -> Queue<T> {
    if cursor.config.on_fast_path { Queue::new() } else { queue.clone() }
}

/// A configuration and a queue that a lexer can go back to.
#[derive(Clone)]
pub struct Checkpoint<M, T> {
    config: Configuration<M>,
    queue: Queue<T>,
}

impl<M: Mode, T> Checkpoint<M, T> {
    /// Saves these parts of a lexer.
    #[inline(always)]
    pub fn new(cursor: &Cursor<M>, queue: &Queue<T>) -> Self
    where
        T: Clone,
    {
        Self { config: cursor.config.clone(), queue: clone_queue(cursor, queue) }
    }

    /// The offset from which lexing would go on.
    pub fn offset(&self) -> usize {
        self.config.end
    }
}

/// Goes to `checkpoint`, which may be of another text.
#[inline]
pub fn restore<'s, H: Host<'s>>(
    host: &mut H,
    checkpoint: Checkpoint<H::Mode, Item<H::Token, H::Error>>,
) {
    let (table, bytes, cursor) = (host.table(), host.bytes(), host.cursor());
    cursor.extent.note(cursor.config.end + 1);
    cursor.config = checkpoint.config;
    cursor.align(table, bytes);
    *host.queue() = checkpoint.queue;
    for (_, span) in host.queue().iter_mut() {
        *span = floor(table, bytes, span.start)..floor(table, bytes, span.end);
    }
}
