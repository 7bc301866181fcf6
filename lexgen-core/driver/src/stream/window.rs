//! The part of a stream that is in memory, and moving it on for a scan that has run out of text.
//!
//! Invariant: the lexer sees at most `limit` bytes from the start of its token, and is asked
//! again before it is refused. So the items do not depend on how the input was cut.

extern crate alloc;
extern crate std;

use super::super::input::Input;
use super::super::lexer::cursor::Cursor;
use super::super::lexer::host::{Edge, Fault};
use super::super::lexer::modes::Mode;
use super::super::lexer::place::{Pending, Phase};
use super::super::scanner::Scanner;
use super::super::scanner::run::{Spot, can_go_on};
use super::super::table::{LOOK_BEHIND, State, Table};
use super::backlog::Backlog;
use super::holes::{Holes, STAND_IN};
use super::watch::Watch;
use alloc::vec::Vec;
use std::sync::OnceLock;

const DEFAULT_LIMIT: usize = 64 << 20;
/// How much of the backlog joins the text at a time.
const PORTION: usize = 1 << 17;
/// Less text than this is not worth dropping, and an `Unterminated` error may yet show it.
const KEPT: usize = 1 << 15;

/// A scan that has run out of text. Only its state is run on until it would end, and then the scan
/// is made again, so that small chunks cost no more than large ones.
struct Wait {
    state: Option<State>,
    at: usize,
    /// Its beginning was too long to keep.
    is_spilling: bool,
    /// There if bad text comes before the scan.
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

pub struct Window<I: Input + ?Sized, M> {
    pub backlog: Backlog,
    pub cursor: Cursor<M>,
    pub text: I::Owned,
    /// The lexer sees this much of `text`.
    pub visible: usize,
    pub edge: Edge,
    /// The backlog starts with a byte that is not UTF-8.
    is_walled: bool,
    pub limit: usize,
    wait: Option<Wait>,
    holes: Holes,
    /// The text of the last item if it had holes, once someone has asked for it.
    mended: OnceLock<I::Owned>,
}

impl<I: Input + ?Sized, M: Mode> Window<I, M> {
    pub fn new(mode: M) -> Self {
        Self {
            backlog: Backlog::default(),
            cursor: Cursor::new(mode),
            text: Default::default(),
            visible: 0,
            edge: Edge::Open,
            is_walled: false,
            limit: DEFAULT_LIMIT,
            wait: None,
            holes: Holes::default(),
            mended: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &(*self.text).as_ref()[..self.visible]
    }

    fn len(&self) -> usize {
        (*self.text).as_ref().len()
    }

    /// The limit is at least one character. Text that the lexer has passed stays visible.
    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes.max(4);
        let end = self.cursor.place.end;
        if self.visible > end && self.wait.as_ref().is_none_or(|wait| !wait.is_spilling) {
            (self.visible, self.edge) = (end, Edge::Open);
            self.wait = None;
            self.cursor.scanner = Scanner::new(end);
        }
    }

    /// The cursor, for a change after which a waiting scan must start again.
    pub fn steer(&mut self) -> &mut Cursor<M> {
        self.wait.take_if(|wait| !wait.is_spilling);
        &mut self.cursor
    }

    /// Keeps `count` bytes of the last item. A scan that has begun after it has taken its place.
    pub fn less(&mut self, table: impl Table, count: usize) {
        if self.wait.is_none() && self.holes.is_empty() {
            self.cursor.less(table, &(*self.text).as_ref()[..self.visible], count);
        }
    }

    /// The text of the last item, with U+FFFD in its holes.
    pub fn item_text(&self) -> &I {
        let text = self.text.part(self.cursor.extent());
        if self.holes.is_empty() || self.cursor.place.pending == Pending::Bad {
            return text;
        }
        self.mended.get_or_init(|| {
            let (mut mended, mut at) = (I::Owned::default(), self.cursor.span().start);
            for part in text.as_ref().split_inclusive(|&byte| byte == STAND_IN) {
                at += part.len();
                let is_hole = self.holes.has(at - 1);
                I::append(&mut mended, &part[..part.len() - usize::from(is_hole)]);
                I::append(&mut mended, if is_hole { "\u{FFFD}".as_bytes() } else { &[] });
            }
            mended
        })
    }

    /// Forgets what only the last item needed.
    pub fn leave_item(&mut self) {
        if !self.holes.is_empty() && self.cursor.place.pending != Pending::Bad {
            self.holes = Holes::default();
            self.mended = OnceLock::new();
        }
    }

    /// The bytes that have arrived and are part of no item so far.
    pub fn unlexed(&self) -> Vec<u8> {
        let place = &self.cursor.place;
        let from = if place.pending == Pending::Nothing { place.end } else { place.start };
        [&(*self.text).as_ref()[from..], self.backlog.bytes()].concat()
    }

    /// Notes that a scan from the cursor is in `state` at the end of the visible text.
    pub fn starve(&mut self, table: impl Table, state: Option<State>) {
        let place = &self.cursor.place;
        let entry = table.start(place.modes.current().index(), self.bytes(), place.end);
        let is_after_bad = place.pending == Pending::Bad && state.is_some();
        let watch = is_after_bad.then(|| Watch::new(Spot { state: entry, at: place.end }));
        self.wait = Some(Wait { state, at: self.visible, is_spilling: false, watch });
        self.cursor.place.is_routine = false;
    }

    /// Ends the lexing where it stands.
    pub fn abort(&mut self) {
        let (end, place) = (self.cursor.base + self.cursor.place.end, &mut self.cursor.place);
        place.end = if place.pending == Pending::Nothing { place.end } else { place.start };
        place.pending = Pending::Nothing;
        place.enter(Phase::Done);
        place.show(end..end);
        self.wait = None;
    }

    /// Moves on until no scan waits any more.
    pub fn resume(&mut self, table: impl Table) -> Progress {
        while let Some(mut wait) = self.wait.take() {
            if wait.watch.as_mut().is_some_and(|watch| watch.sees_a_match(table, self.bytes())) {
                return self.fail(Fault::Unexpected, self.cursor.place.end);
            }
            let before = (self.cursor.base + self.visible, self.edge);
            let dropped = self.widen(table);
            wait.at -= dropped;
            wait.watch.iter_mut().for_each(|watch| watch.at -= dropped);
            if before != (self.cursor.base + self.visible, self.edge) {
                if self.runs_on(table, &mut wait) {
                    self.wait = Some(wait);
                } else if wait.is_spilling && self.text.floor(wait.at) > self.cursor.place.end {
                    return self.fail(Fault::TooLong, self.text.floor(wait.at));
                }
            } else if self.visible < self.len() {
                return self.overflow(wait);
            } else if self.edge != Edge::Wall {
                self.wait = Some(wait);
                return Progress::NeedsInput;
            } else if self.cursor.place.end - self.cursor.place.start >= self.limit {
                return self.overflow(wait);
            } else {
                self.swallow(table);
            }
        }
        Progress::Ready
    }

    /// Runs the state of `wait` through the new text. Says if it still has to wait.
    fn runs_on(&self, table: impl Table, wait: &mut Wait) -> bool {
        let Some(mut state) = wait.state else { return false };
        while wait.at < self.visible {
            match table.step(state, self.bytes(), wait.at) {
                Some(next) if table.code(next) != table.grammar().codes.holds => state = next,
                _ => return false,
            }
            wait.at += 1;
        }
        wait.state = Some(state);
        self.edge == Edge::Open && can_go_on(table, state)
    }

    /// Drops text that is done with and shows the lexer as much more as it may see. Gives the
    /// number of bytes dropped.
    fn widen(&mut self, table: impl Table) -> usize {
        let (len, cursor) = (self.len(), &mut self.cursor);
        if cursor.place.pending == Pending::Nothing {
            cursor.place.start = cursor.place.end;
        }
        let done = self.text.floor(cursor.place.start.saturating_sub(LOOK_BEHIND));
        let dropped = if self.visible == len && done > KEPT.max(len / 2) { done } else { 0 };
        if dropped > 0 {
            cursor.scanner.shift(table, (*self.text).as_ref(), dropped);
            I::keep(&mut self.text, dropped..len);
            let place = &mut cursor.place;
            (place.start, place.piece, place.end) = (place.start - dropped, 0, place.end - dropped);
            cursor.base += dropped;
        }
        if self.visible == len && !self.is_walled {
            let bytes = self.backlog.bytes();
            let new = I::append(&mut self.text, &bytes[..bytes.len().min(PORTION)]);
            let is_cut_short =
                self.backlog.closed && new.len < bytes.len() && bytes.len() <= PORTION;
            self.is_walled = new.met_invalid || is_cut_short;
            self.backlog.consume(new.len);
        }
        let allowed = self.text.floor(cursor.place.start.saturating_add(self.limit));
        self.visible = allowed.max(self.visible - dropped);
        self.edge = match self.visible == self.len() {
            true if self.is_walled => Edge::Wall,
            true if self.backlog.closed && self.backlog.bytes().is_empty() => Edge::End,
            _ => Edge::Open,
        };
        dropped
    }

    /// Adds the bytes at the wall, which are not UTF-8, to the bad text.
    fn swallow(&mut self, table: impl Table) {
        let place = &mut self.cursor.place;
        // Where a rule can match with no text, it gets its chance after each byte.
        let most =
            if table.grammar().empty_rules { 1 } else { self.limit - (place.end - place.start) };
        let starts_none = |byte: &&u8| matches!(byte, 0x80..=0xC1 | 0xF5..);
        let count = 1 + self.backlog.bytes()[1..]
            .iter()
            .take(most.min(PORTION) - 1)
            .take_while(starts_none)
            .count();
        I::append(&mut self.text, &[STAND_IN].repeat(count));
        self.backlog.consume(count);
        self.holes.add(self.cursor.base + place.end..self.cursor.base + place.end + count);
        place.end += count;
        place.pending = Pending::Bad;
        self.visible = place.end;
        self.edge = Edge::Open;
        self.is_walled = false;
        // What it knows is about a text that ended at the wall.
        self.cursor.scanner = Scanner::new(place.end);
        self.starve(table, None);
    }

    /// Gives up on the text that fills the limit. The rest of it becomes errors too, not tokens.
    fn overflow(&mut self, wait: Wait) -> Progress {
        let place = &mut self.cursor.place;
        if place.start == place.end {
            self.wait = Some(Wait { is_spilling: true, watch: None, ..wait });
        } else if place.pending == Pending::More {
            // The rule that would finish the token must run to leave its mode, and must not see a part.
            place.enter(Phase::Done);
        } else {
            return self.fail(Fault::TooLong, self.cursor.place.end);
        }
        self.fail(Fault::TooLong, self.visible)
    }

    fn fail(&mut self, fault: Fault, end: usize) -> Progress {
        let place = &mut self.cursor.place;
        place.end = end;
        place.pending = Pending::Nothing;
        place.queued_span = None;
        Progress::Failed(fault)
    }

    /// How many bytes after the cursor have arrived.
    pub fn ahead(&self) -> usize {
        self.len() - self.cursor.place.end + self.backlog.bytes().len()
    }

    /// Moves past `count` bytes that have arrived. Unless they are text, it copies them to `spare`.
    pub fn take<'a>(&'a mut self, count: usize, spare: &'a mut Vec<u8>) -> &'a [u8] {
        let (base, place) = (self.cursor.base, &mut self.cursor.place);
        let (at, end) = (place.end, place.end + count);
        place.queued_span = None;
        place.pending = Pending::Nothing;
        self.wait = None;
        self.holes = Holes::default();
        self.mended = OnceLock::new();
        if end <= self.visible && self.text.floor(end) == end {
            (place.start, place.end) = (at, end);
            return &(*self.text).as_ref()[at..end];
        }
        // They leave through the backlog, and the text starts afresh with a stand-in for the last.
        self.backlog.unread(&(*self.text).as_ref()[at..]);
        spare.clear();
        spare.extend_from_slice(&self.backlog.bytes()[..count]);
        self.backlog.consume(count);
        I::keep(&mut self.text, 0..0);
        I::append(&mut self.text, &[if spare.ends_with(b"\n") { b'\n' } else { STAND_IN }]);
        place.show(base + at..base + end);
        (place.start, place.piece, place.end) = (1, 1, 1);
        self.cursor.base = base + end - 1;
        self.cursor.scanner = Scanner::new(1);
        self.visible = 1;
        self.edge = Edge::Open;
        self.is_walled = false;
        spare
    }
}
