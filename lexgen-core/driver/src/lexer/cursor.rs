//! A place with its scanner, and the ways in which actions and parsers move it.

use super::super::scanner::{Front, Query, Run, Scanner, Text};
use super::super::table::{Code, Table};
use super::modes::{Mode, StandIn};
use super::place::{Idle, Pending, Phase, Place};
// Only with: list
use super::sight::{Shown, Sight};
use core::ops::Range;

pub struct Cursor<M> {
    pub place: Place<M>,
    /// The offset of the first byte of the text in the whole input.
    // Only with: stream
    pub base: usize,
    pub with_trivia: bool,
    /// The running action has asked for text that is not there.
    pub overrun: bool,
    pub scanner: Scanner,
    // Only with: list
    pub sight: Sight,
}

impl<M: Mode> Cursor<M> {
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self {
            place: Place::new(mode),
            // Only with: stream
            base: 0,
            with_trivia: false,
            overrun: false,
            scanner: Scanner::new(0),
            // Only with: list
            sight: Sight::new(),
        }
    }

    #[allow(unreachable_code)]
    #[inline(always)]
    pub fn base(&self) -> usize {
        // Only with: stream
        return self.base;
        0
    }

    #[inline(always)]
    fn query(&self, table: impl Table) -> Query {
        debug_assert!(self.place.is_routine && self.place.could_be_routine());
        let dropped = table.grammar().codes.dropped(self.with_trivia);
        Query { mode: self.place.modes.top.mode.index(), at: self.place.end, dropped }
    }

    /// Puts a routine place on its next run, and gives that, with its kind if it is a plain token.
    /// If the text is `OPEN`, a run that reaches its end has the code `none`.
    #[inline(always)]
    pub fn advance<const OPEN: bool, T: Front>(&mut self, table: T, bytes: &[u8]) -> Option<Run> {
        if !self.place.is_routine {
            return None;
        }
        if T::INLINE || T::UNOPTIMIZED {
            return Some(self.scan::<OPEN>(table, bytes));
        }
        // Only with: lanes, heap
        if let Some(run) = self.scanner.batched(table, self.query(table)) {
            return Some(self.land(table, run));
        }
        let (code, start) = self.scan_apart::<OPEN>(table, bytes);
        Some(Run { code, start, end: self.place.end })
    }

    /// Gives the code and the start of the run, which is as much as fits in registers.
    #[inline(never)]
    fn scan_apart<const OPEN: bool>(&mut self, table: impl Front, bytes: &[u8]) -> (Code, usize) {
        let run = self.scan::<OPEN>(table, bytes);
        (run.code, run.start)
    }

    #[inline(always)]
    fn scan<const OPEN: bool>(&mut self, table: impl Front, bytes: &[u8]) -> Run {
        let mut run = self.scanner.run(table, Text { bytes, open: OPEN }, self.query(table));
        if OPEN && run.end == bytes.len() {
            run.code = table.grammar().codes.none;
        }
        self.land(table, run)
    }

    #[inline(always)]
    fn land(&mut self, table: impl Table, run: Run) -> Run {
        let codes = &table.grammar().codes;
        self.place.start = run.start;
        self.place.end = run.end;
        self.place.prev = if run.code.0 < codes.rules.0 { run.code.0 } else { self.place.prev };
        Run { code: codes.kind(run.code), ..run }
    }

    /// The span of the last item, from the start of the input.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        let extent = self.extent();
        extent.start.wrapping_add(self.base())..extent.end.wrapping_add(self.base())
    }

    /// The same as offsets into the text, which it need not lie in.
    #[inline(always)]
    pub fn extent(&self) -> Range<usize> {
        match (self.place.is_routine, &self.place.queued_span) {
            (false, Some(span)) => {
                span.start.wrapping_sub(self.base())..span.end.wrapping_sub(self.base())
            }
            _ => self.place.start..self.place.end,
        }
    }

    /// What the last rule matched, as offsets into the text.
    #[inline]
    pub fn piece(&self) -> Range<usize> {
        let Place { start, piece, end, queued_span, .. } = &self.place;
        if queued_span.is_some() { self.extent() } else { *start.max(piece)..*end }
    }

    /// The same from the start of the input.
    #[inline]
    pub fn piece_span(&self) -> Range<usize> {
        let piece = self.piece();
        piece.start.wrapping_add(self.base())..piece.end.wrapping_add(self.base())
    }

    #[inline]
    pub fn prev(&self) -> Option<u16> {
        self.place.prev.try_into().ok()
    }

    // Only with: heap
    #[inline]
    pub fn push(&mut self, mode: M) {
        let opened = self.span().start;
        self.place.modes.push(mode, opened);
    }

    #[inline]
    pub fn bump(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        // Only with: list
        self.sight.note(self.place.end.saturating_add(count).saturating_add(1));
        match self.place.end.checked_add(count) {
            Some(end) if table.is_boundary(bytes, end) => self.place.end = end,
            _ => self.overrun(),
        }
    }

    /// Keeps `count` bytes of the last item, and goes on after them.
    pub fn less(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        // Only with: list
        self.sight.note(self.place.end + 1);
        let extent = self.extent();
        let end = extent.start.saturating_add(count);
        if end > extent.end || !table.is_boundary(bytes, end) {
            return self.overrun();
        }
        let (at, place) = (self.base() + end, &mut self.place);
        if end == extent.end || place.phase >= Phase::Stuck {
            return;
        }
        place.queued_span.iter_mut().for_each(|span| span.end = at);
        place.end = place.end.min(end);
        place.start = place.start.min(end);
        place.piece = place.piece.min(end);
        place.modes.top.ended = false;
        if place.phase == Phase::Unwinding {
            place.phase = Phase::Lexing;
        }
        self.count_idle(table, at, true);
    }

    /// Counts a match that ended at `at` and may have got no further than the ones before it.
    /// Without Rust, more than a few for each mode are a cycle. Rust may count down, as it does
    /// for a million dedents. Popping a mode is progress.
    pub fn count_idle(&mut self, table: impl Table, at: usize, runs_rust: bool) {
        const COUNTDOWN: usize = 10_000;
        let (depth, place) = (self.place.modes.depth(), &mut self.place);
        place.idle.take_if(|idle| at > idle.at || depth < idle.depth);
        let idle = place.idle.get_or_insert(Idle { at, matches: 0, depth });
        idle.matches += 1;
        // From here on, what happens depends on the offset.
        // Only with: list
        if idle.matches > COUNTDOWN {
            self.sight.show(Shown::All);
        }
        let counted = if runs_rust { COUNTDOWN + at.min(1 << 24) } else { 0 };
        if idle.matches > 16 + 4 * table.entries().len() + counted {
            place.enter(Phase::Stuck);
        }
    }

    #[cold]
    fn overrun(&mut self) {
        self.overrun = true;
        self.place.is_routine = false;
    }

    pub fn relex(&mut self, table: impl Table, bytes: &[u8], mode: M) {
        // Only with: list
        self.sight.note(self.place.end + 1);
        if self.place.phase < Phase::Stuck {
            let start = self.extent().start.min(self.place.end);
            let place = &mut self.place;
            (place.start, place.piece, place.end) = (start, start, start);
            place.queued_span = None;
            place.pending = Pending::Nothing;
            place.is_routine = false;
            place.modes.stand_in = Some(StandIn { mode, depth: place.modes.depth() });
            place.modes.top.ended = false;
            place.idle.take_if(|idle| idle.at > start);
            self.align(table, bytes);
        }
    }

    /// Brings the place into the text. A queued span or another lexer's checkpoint may lie anywhere.
    #[inline]
    pub fn align(&mut self, table: impl Table, bytes: &[u8]) {
        let Place { start, piece, end, queued_span, .. } = &mut self.place;
        for at in [start, piece, end] {
            *at = floor(table, bytes, *at);
        }
        if let Some(span) = queued_span {
            *span = floor(table, bytes, span.start)..floor(table, bytes, span.end);
        }
    }
}

/// The last boundary of the text at or before `at`.
#[inline]
pub fn floor(table: impl Table, bytes: &[u8], at: usize) -> usize {
    (0..=at.min(bytes.len())).rfind(|&at| table.is_boundary(bytes, at)).unwrap_or(0)
}

impl<M: Mode> Clone for Cursor<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        // Nobody can tell what the copy will be asked.
        // Only with: list
        self.sight.show(Shown::All);
        Self {
            place: self.place.clone(),
            scanner: self.scanner.fork(self.place.end),
            // Only with: list
            sight: Sight::new(),
            ..*self
        }
    }
}
