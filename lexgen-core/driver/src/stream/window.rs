//! The part of a stream that is in memory, and moving it on for a scan that has run out of text.
//!
//! Invariant: the lexer sees at most `limit` bytes from the start of its token, and is asked
//! again before it is refused. So the items do not depend on how the input was cut.

use super::backlog::Backlog;
use super::invalid::{InvalidUtf8, PLACEHOLDER};
use super::watch::Watch;
use crate::alloc::vec::Vec;
use crate::diagnose::{Diagnosis, diagnose};
use crate::input::Input;
use crate::lexer::configuration::{Cause, Pending, Phase};
use crate::lexer::cursor::{Bounds, Cursor, Edge};
use crate::lexer::host::Fault;
use crate::lexer::modes::Mode;
use crate::scanner::Scanner;
use crate::scanner::run::{StateAt, can_go_on};
use crate::std::{io, sync::OnceLock};
use crate::table::look_behind::LOOK_BEHIND;
use crate::table::subjects::Subjects;
use crate::table::{State, Table};

const DEFAULT_LIMIT: usize = 64 << 20;
/// How much of the backlog joins the text at a time.
const PORTION: usize = 1 << 17;
/// Less text than this is not worth dropping, and an `Unterminated` error may yet show it.
const KEPT: usize = 1 << 15;

/// A scan that has run out of text. As chunks arrive, only its DFA state is stepped on. The scan is
/// made again once that run would end, so that small chunks cost no more than large ones.
struct Wait {
    state: Option<State>,
    at: usize,
    /// The token has passed the limit, and its beginning has been given as an error.
    is_spilling: bool,
    /// This is set if bad text comes before the scan.
    watch: Option<Watch>,
}

/// What came of moving the window.
pub enum Progress {
    /// The lexer may be asked.
    Ready,
    /// An error over the cursor's span is due.
    Failed(Fault),
    NeedsInput,
}

/// The text in memory, with the cursor in it.
pub struct Window<I: Input + ?Sized, M> {
    pub(super) backlog: Backlog,
    pub(super) cursor: Cursor<M>,
    pub(super) text: I::Owned,
    /// The lexer sees this much of `text`.
    pub(super) visible: usize,
    /// The backlog starts with a byte that is not UTF-8.
    meets_invalid: bool,
    wait: Option<Wait>,
    invalid: InvalidUtf8,
    /// The text of the last item if it had invalid UTF-8, once someone has asked for it.
    mended: OnceLock<I::Owned>,
}

impl<I: Input + ?Sized, M: Mode> Window<I, M> {
    pub(super) fn new(mode: M) -> Self {
        let bounds = Bounds { base: 0, edge: Edge::Open, limit: DEFAULT_LIMIT };
        Self {
            backlog: Backlog::default(),
            cursor: Cursor { bounds, ..Cursor::new(mode) },
            text: Default::default(),
            visible: 0,
            meets_invalid: false,
            wait: None,
            invalid: InvalidUtf8::default(),
            mended: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        &(*self.text).as_ref()[..self.visible]
    }

    fn len(&self) -> usize {
        (*self.text).as_ref().len()
    }

    /// Where the stream is.
    pub fn cursor(&self) -> &Cursor<M> {
        &self.cursor
    }

    /// Adds a chunk of input.
    pub fn extend(&mut self, chunk: &[u8]) {
        self.backlog.extend(chunk);
    }

    /// Notes that the input has ended.
    pub fn finish(&mut self) {
        self.backlog.closed = true;
    }

    /// The reader's last error.
    pub fn take_io_error(&mut self) -> Option<io::Error> {
        self.backlog.error.take().map(|error| error.0)
    }

    /// The limit is at least one character. Text that the lexer has passed stays visible.
    pub fn set_limit(&mut self, bytes: usize) {
        self.cursor.bounds.limit = bytes.max(4);
        let end = self.cursor.config.end;
        if self.visible > end && self.wait.as_ref().is_none_or(|wait| !wait.is_spilling) {
            (self.visible, self.cursor.bounds.edge) = (end, Edge::Open);
            self.wait = None;
            self.cursor.scanner = Scanner::new();
        }
    }

    /// The cursor, for a change after which a waiting scan must start again.
    pub fn steer(&mut self) -> &mut Cursor<M> {
        self.wait.take_if(|wait| !wait.is_spilling);
        &mut self.cursor
    }

    /// Keeps `count` bytes of the last item. It does nothing once the next scan has begun.
    pub fn less(&mut self, table: impl Table, count: usize) {
        if self.wait.is_none() && self.invalid.is_empty() {
            self.cursor.less(table, &(*self.text).as_ref()[..self.visible], count);
        }
    }

    /// The text of the last item, with U+FFFD for each byte that is not UTF-8.
    pub fn item_text(&self) -> &I {
        let text = self.text.part(self.cursor.range());
        if self.invalid.is_empty() || self.cursor.config.pending == Pending::Bad {
            return text;
        }
        self.mended.get_or_init(|| {
            let (mut mended, mut at) = (I::Owned::default(), self.cursor.span().start);
            for part in text.as_ref().split_inclusive(|&byte| byte == PLACEHOLDER) {
                at += part.len();
                let is_invalid = self.invalid.has(at - 1);
                I::append(&mut mended, &part[..part.len() - usize::from(is_invalid)]);
                I::append(&mut mended, if is_invalid { "\u{FFFD}".as_bytes() } else { &[] });
            }
            mended
        })
    }

    /// What the last rule matched.
    pub fn piece(&self) -> &I {
        self.text.part(self.cursor.piece())
    }

    /// What went wrong, if the last item is an error.
    pub fn diagnose(
        &self,
        table: impl Table,
        subjects: &Subjects<'_, impl AsRef<str>>,
    ) -> Option<Diagnosis> {
        let not_utf8 = self.invalid.first().and_then(|at| at.checked_sub(self.cursor.bounds.base));
        let not_utf8 = not_utf8.filter(|&at| at < self.visible);
        diagnose(table, subjects, &self.cursor, self.bytes(), not_utf8)
    }

    /// Forgets what only the last item needed.
    pub(super) fn leave_item(&mut self) {
        self.cursor.config.has_failed = false;
        if !self.invalid.is_empty() && self.cursor.config.pending != Pending::Bad {
            self.invalid = InvalidUtf8::default();
            self.mended = OnceLock::new();
        }
    }

    /// The bytes that have arrived and are part of no item so far.
    pub fn unlexed(&self) -> Vec<u8> {
        let config = &self.cursor.config;
        let from = if config.pending == Pending::Nothing { config.end } else { config.start };
        [&(*self.text).as_ref()[from..], self.backlog.bytes()].concat()
    }

    /// Notes that a scan from the cursor is in `state` at the end of the visible text.
    pub(super) fn wait_for_input(&mut self, table: impl Table, state: Option<State>) {
        let config = &self.cursor.config;
        let start = table.start(config.modes.current().index(), self.bytes(), config.end).state;
        let is_after_bad = config.pending == Pending::Bad && state.is_some();
        let watch = is_after_bad.then(|| Watch::new(StateAt { state: start, at: config.end }));
        self.wait = Some(Wait { state, at: self.visible, is_spilling: false, watch });
        self.cursor.config.on_fast_path = false;
    }

    /// Ends the lexing where it stands.
    pub(super) fn abort(&mut self) {
        let (end, config) =
            (self.cursor.bounds.base + self.cursor.config.end, &mut self.cursor.config);
        config.end = if config.pending == Pending::Nothing { config.end } else { config.start };
        config.pending = Pending::Nothing;
        config.cause = Cause::Unreadable;
        config.enter(Phase::Done);
        config.show(end..end);
        self.wait = None;
    }

    /// Moves on until no scan waits any more.
    pub(super) fn resume(&mut self, table: impl Table) -> Progress {
        while let Some(mut wait) = self.wait.take() {
            if wait.watch.as_mut().is_some_and(|watch| watch.sees_a_match(table, self.bytes())) {
                return self.fail(Fault::Unexpected, self.cursor.config.end);
            }
            let before = (self.cursor.bounds.base + self.visible, self.cursor.bounds.edge);
            let dropped = self.widen(table);
            wait.at -= dropped;
            wait.watch.iter_mut().for_each(|watch| watch.at -= dropped);
            if before != (self.cursor.bounds.base + self.visible, self.cursor.bounds.edge) {
                if self.runs_on(table, &mut wait) {
                    self.wait = Some(wait);
                } else if wait.is_spilling && self.text.floor(wait.at) > self.cursor.config.end {
                    return self.fail(Fault::TooLong, self.text.floor(wait.at));
                }
            } else if self.visible < self.len() {
                return self.overflow(wait);
            } else if self.cursor.bounds.edge != Edge::Invalid {
                self.wait = Some(wait);
                return Progress::NeedsInput;
            } else if self.cursor.config.end - self.cursor.config.start >= self.cursor.bounds.limit
            {
                return self.overflow(wait);
            } else {
                self.take_invalid(table);
            }
        }
        Progress::Ready
    }

    /// Runs the state of `wait` through the new text. Says if it still has to wait.
    fn runs_on(&self, table: impl Table, wait: &mut Wait) -> bool {
        let Some(mut state) = wait.state else { return false };
        while wait.at < self.visible {
            match table.step(state, self.bytes(), wait.at) {
                Some(next) if table.accept(next) != table.metadata().accepts.holds => state = next,
                _ => return false,
            }
            wait.at += 1;
        }
        wait.state = Some(state);
        self.cursor.bounds.edge == Edge::Open && can_go_on(table, state)
    }

    /// Drops text that is done with and shows the lexer as much more as it may see. Gives the
    /// number of bytes dropped.
    fn widen(&mut self, table: impl Table) -> usize {
        let (len, cursor) = (self.len(), &mut self.cursor);
        if cursor.config.pending == Pending::Nothing {
            cursor.config.start = cursor.config.end;
        }
        let done = self.text.floor(cursor.config.start.saturating_sub(LOOK_BEHIND));
        let dropped = if self.visible == len && done > KEPT.max(len / 2) { done } else { 0 };
        if dropped > 0 {
            cursor.scanner.shift(table, (*self.text).as_ref(), dropped);
            I::keep(&mut self.text, dropped..len);
            let config = &mut cursor.config;
            (config.start, config.piece, config.end) = (
                config.start - dropped,
                config.piece.saturating_sub(dropped),
                config.end - dropped,
            );
            cursor.bounds.base += dropped;
        }
        if self.visible == len && !self.meets_invalid {
            let bytes = self.backlog.bytes();
            let new = I::append(&mut self.text, &bytes[..bytes.len().min(PORTION)]);
            let is_cut_short =
                self.backlog.closed && new.len < bytes.len() && bytes.len() <= PORTION;
            self.meets_invalid = new.met_invalid || is_cut_short;
            self.backlog.consume(new.len);
        }
        let allowed = self.text.floor(cursor.config.start.saturating_add(cursor.bounds.limit));
        self.visible = allowed.max(self.visible - dropped);
        self.cursor.bounds.edge = match self.visible == self.len() {
            true if self.meets_invalid => Edge::Invalid,
            true if self.backlog.closed && self.backlog.bytes().is_empty() => Edge::End,
            _ => Edge::Open,
        };
        dropped
    }

    /// Adds the next bytes, which are not UTF-8, to the bad text.
    fn take_invalid(&mut self, table: impl Table) {
        let config = &mut self.cursor.config;
        // Where a rule can match with no text, it gets its chance after each byte. So does the end
        // of a broken token.
        let most = if table.metadata().empty_rules || self.cursor.recovery.is_some() {
            1
        } else {
            self.cursor.bounds.limit - (config.end - config.start)
        };
        let starts_none = |byte: &&u8| matches!(byte, 0x80..=0xC1 | 0xF5..);
        let count = 1 + self.backlog.bytes()[1..]
            .iter()
            .take(most.min(PORTION) - 1)
            .take_while(starts_none)
            .count();
        I::append(&mut self.text, &[PLACEHOLDER].repeat(count));
        self.backlog.consume(count);
        self.invalid.add(
            self.cursor.bounds.base + config.end..self.cursor.bounds.base + config.end + count,
        );
        config.turn_bad();
        config.end += count;
        self.visible = config.end;
        self.cursor.bounds.edge = Edge::Open;
        self.meets_invalid = false;
        // What the scanner knows is about a text that ended before these bytes.
        self.cursor.scanner = Scanner::new();
        self.wait_for_input(table, None);
    }

    /// Gives up on the text that fills the limit. The rest of it becomes errors too, not tokens.
    fn overflow(&mut self, wait: Wait) -> Progress {
        let config = &mut self.cursor.config;
        if config.start == config.end {
            self.wait = Some(Wait { is_spilling: true, watch: None, ..wait });
        } else if config.pending == Pending::More {
            // The rule that would finish the token must run to leave its mode, and must not see a part.
            config.enter(Phase::Done);
        } else {
            return self.fail(Fault::TooLong, self.cursor.config.end);
        }
        self.fail(Fault::TooLong, self.visible)
    }

    fn fail(&mut self, fault: Fault, end: usize) -> Progress {
        let config = &mut self.cursor.config;
        config.end = end;
        config.pending = Pending::Nothing;
        config.queued_span = None;
        Progress::Failed(fault)
    }

    /// How many bytes after the cursor have arrived.
    pub(super) fn ahead(&self) -> usize {
        self.len() - self.cursor.config.end + self.backlog.bytes().len()
    }

    /// Moves past `count` bytes that have arrived. Unless they are text, it copies them to `spare`.
    pub(super) fn take<'a>(&'a mut self, count: usize, spare: &'a mut Vec<u8>) -> &'a [u8] {
        let (base, config) = (self.cursor.bounds.base, &mut self.cursor.config);
        let (at, end) = (config.end, config.end + count);
        config.queued_span = None;
        config.pending = Pending::Nothing;
        config.has_failed = false;
        self.cursor.recovery = None;
        self.wait = None;
        self.invalid = InvalidUtf8::default();
        self.mended = OnceLock::new();
        if end <= self.visible && self.text.floor(end) == end {
            (config.start, config.end) = (at, end);
            return &(*self.text).as_ref()[at..end];
        }
        // They leave through the backlog, and the text starts afresh with what a look-behind sees.
        self.backlog.unread(&(*self.text).as_ref()[at..]);
        spare.clear();
        spare.extend_from_slice(&self.backlog.bytes()[..count]);
        self.backlog.consume(count);
        let before = &(*self.text).as_ref()[at.saturating_sub(LOOK_BEHIND)..at];
        let seen = [before, &spare[count.saturating_sub(LOOK_BEHIND)..]].concat();
        let kept = seen.len().min(LOOK_BEHIND);
        let mut rest = &seen[seen.len() - kept..];
        I::keep(&mut self.text, 0..0);
        while let [_, after @ ..] = &rest[I::append(&mut self.text, rest).len..] {
            I::append(&mut self.text, &[PLACEHOLDER]);
            rest = after;
        }
        config.show(base + at..base + end);
        (config.start, config.piece, config.end) = (kept, kept, kept);
        self.cursor.bounds.base = base + end - kept;
        self.cursor.scanner = Scanner::new();
        self.visible = kept;
        self.cursor.bounds.edge = Edge::Open;
        self.meets_invalid = false;
        spare
    }
}
