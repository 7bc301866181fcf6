//! Moving a stream's buffer on: more text for a scan that waits, and what cannot become text.

extern crate std;

use super::buffer::Input;
use super::cursor::{Pending, Phase};
use super::feed::{Feed, Spec};
use super::host::{Edge, Fault, Host};
use super::memo::Memo;
use super::scan::can_go_on;
use super::table::{State, Table};
use std::io;

/// How much of the backlog joins the text at a time.
const PORTION: usize = 1 << 17;
/// Less text than this is not worth dropping, and an `Unterminated` error may yet show it.
const KEPT: usize = 1 << 15;

/// A scan that has run out of text. Only its state is run on until it would end, and then the scan
/// is made again, so that small chunks cost no more than large ones.
#[derive(Clone, Copy)]
pub struct Wait {
    pub state: Option<State>,
    pub at: usize,
    /// Its beginning was too long to keep.
    pub spilling: bool,
}

impl<S: Spec> Feed<S> {
    /// Takes one step toward the end of `wait`, which stays set unless it is over. Says no if
    /// nothing can be done without more input.
    pub fn resume(&mut self, table: S::Table, mut wait: Wait) -> bool {
        let before = (self.cursor.base + self.visible, self.edge);
        wait.at -= self.widen(table);
        if before == (self.cursor.base + self.visible, self.edge) {
            if self.visible < (*self.text).as_ref().len() {
                self.overflow(wait);
            } else if self.edge == Edge::Wall {
                self.swallow();
            } else {
                self.wait = Some(wait);
                return false;
            }
            return true;
        }
        let (codes, bytes) = (table.grammar().codes, &(*self.text).as_ref()[..self.visible]);
        let Some(mut state) = wait.state else { return true };
        // Any match ends a run of bad text.
        let bad = self.cursor.place.pending == Pending::Bad;
        let ends = |code| {
            code == codes.holds() || bad && code != codes.none && !codes.is_conditional(code)
        };
        while wait.at < bytes.len() {
            state = table.step(state, bytes[wait.at]);
            if state.is_cut() || ends(table.code(state)) {
                break;
            }
            wait.at += 1;
        }
        if wait.at == bytes.len() && self.edge == Edge::Open && can_go_on(table, state) {
            self.wait = Some(Wait { state: Some(state), ..wait });
        } else if wait.spilling && self.text.floor(wait.at) > self.cursor.place.end {
            self.refuse(self.text.floor(wait.at));
        }
        true
    }

    /// Drops text that is done with and shows the lexer as much more as it may see. Gives the
    /// number of bytes dropped.
    fn widen(&mut self, table: S::Table) -> usize {
        let (cursor, len) = (&mut self.cursor, (*self.text).as_ref().len());
        if cursor.place.pending == Pending::Nothing {
            cursor.place.start = cursor.place.end;
        }
        // The character before a token stays, for `at_line_start`.
        let mut dropped = self.text.floor(cursor.place.start.saturating_sub(1));
        if self.visible == len && dropped > KEPT.max(len / 2) {
            let at = cursor.memo.at.max(cursor.place.start);
            cursor.memo.advance(table, (*self.text).as_ref(), at);
            <S::Input>::keep(&mut self.text, dropped..len);
            let place = &mut cursor.place;
            (place.start, place.piece, place.end) = (place.start - dropped, 0, place.end - dropped);
            (cursor.base, cursor.memo.at) = (cursor.base + dropped, at - dropped);
            cursor.lanes.rebase(dropped);
        } else {
            dropped = 0;
        }
        if self.visible == len && !self.walled {
            let bytes = self.backlog.bytes();
            let (valid, invalid) =
                <S::Input>::append(&mut self.text, &bytes[..bytes.len().min(PORTION)]);
            self.walled =
                invalid > 0 || self.backlog.closed && valid < bytes.len() && bytes.len() <= PORTION;
            self.backlog.consume(valid);
        }
        self.visible = self.text.floor(cursor.place.start.saturating_add(self.limit));
        self.edge = match self.visible == (*self.text).as_ref().len() {
            true if self.walled => Edge::Wall,
            true if self.backlog.closed && self.backlog.bytes().is_empty() => Edge::End,
            _ => Edge::Open,
        };
        dropped
    }

    /// Adds a byte that is not UTF-8 to the bad text. A stand-in keeps the offsets right.
    fn swallow(&mut self) {
        let place = &mut self.cursor.place;
        if place.end - place.start >= self.limit {
            return self.overflow(Wait { state: None, at: self.visible, spilling: false });
        }
        <S::Input>::append(&mut self.text, b"?");
        self.backlog.consume(1);
        self.holes.push(self.cursor.base + place.end);
        (place.end, place.pending) = (place.end + 1, Pending::Bad);
        (self.visible, self.edge, self.walled) = (place.end, Edge::Open, false);
        self.cursor.memo = Memo::new();
        self.wait = Some(Wait { state: None, at: self.visible, spilling: false });
    }

    /// Gives up on the text that fills the limit. The rest of it becomes errors too, not tokens.
    fn overflow(&mut self, wait: Wait) {
        let place = &self.cursor.place;
        if place.pending == Pending::More && place.start < place.end {
            // The rule that would finish the token must run to leave its mode, and must not see a part.
            self.refuse(self.visible);
            self.cursor.place.phase = Phase::Done;
        } else if place.start < place.end {
            self.refuse(place.end);
        } else {
            self.refuse(self.visible);
            self.wait = Some(Wait { spilling: true, ..wait });
        }
    }

    fn refuse(&mut self, end: usize) {
        let place = &mut self.cursor.place;
        (place.end, place.pending, place.shown) = (end, Pending::Nothing, None);
        self.fail(Fault::TooLong);
    }

    /// The `count` bytes after the last item, unlexed. It fails with `Unterminated` if they have
    /// not all arrived.
    pub fn take_bytes(
        &mut self,
        count: usize,
        mut reader: Option<&mut dyn io::Read>,
    ) -> Result<&[u8], S::Error> {
        let (at, len) = (self.cursor.place.end, (*self.text).as_ref().len());
        if count > self.limit {
            return Err(<S::Lexer<'_>>::error(Fault::TooLong));
        }
        while len - at + self.backlog.bytes().len() < count {
            match reader.as_mut().filter(|_| !self.backlog.closed) {
                Some(reader) => self.backlog.read(reader).map_err(S::io_error)?,
                None => return Err(<S::Lexer<'_>>::error(Fault::Unterminated)),
            }
        }
        self.cursor.disturb();
        let (place, end) = (&mut self.cursor.place, at + count);
        (place.shown, place.pending, self.wait) = (None, Pending::Nothing, None);
        self.holes.clear();
        if end <= self.visible && self.text.floor(end) == end {
            (place.start, place.end) = (at, end);
            return Ok(&(*self.text).as_ref()[at..end]);
        }
        // The bytes need not be text, so they leave through the backlog, and the text starts afresh.
        self.backlog.unread(&(*self.text).as_ref()[at..]);
        self.unparked.clear();
        self.unparked.extend_from_slice(&self.backlog.bytes()[..count]);
        self.backlog.consume(count);
        <S::Input>::keep(&mut self.text, 0..0);
        <S::Input>::append(
            &mut self.text,
            if self.unparked.ends_with(b"\n") { b"\n" } else { b"?" },
        );
        place.shown = Some(self.cursor.base + at..self.cursor.base + end);
        (place.start, place.piece, place.end) = (1, 1, 1);
        (self.cursor.base, self.cursor.memo) = (self.cursor.base + end - 1, Memo::new());
        self.cursor.lanes.rebase(end - 1);
        (self.visible, self.edge, self.walled) = (1, Edge::Open, false);
        Ok(&self.unparked)
    }
}
