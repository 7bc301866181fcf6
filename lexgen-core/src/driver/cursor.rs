//! Where a lexer stands, and the fast way to its next token.

use super::Lanes;
use super::memo::Memo;
use super::modes::{Mode, Modes};
use super::scan::{Text, quick};
use super::table::{Code, Codes, Table};
use core::ops::Range;

/// After going back further than this, new batches pay although the text has had one.
const LONG_WAY_BACK: usize = 1 << 14;

/// How far the lexer has come with the end of input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Lexing,
    /// Modes are being popped, and only their `eof` rules run.
    Unwinding,
    /// The same, after an `Unterminated` error.
    Reported,
    Done,
}

/// What the text from `start` to `end` is, between two matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pending {
    /// Given or skipped already.
    Nothing,
    /// The beginning of the next item.
    More,
    /// The beginning of an `Unexpected` error.
    Bad,
}

/// A run of matches that consumed nothing.
#[derive(Clone, Copy, Default)]
pub struct Idle {
    pub at: usize,
    pub matches: usize,
    /// The least depth of the mode stack during the run.
    pub depth: usize,
}

/// All that decides which items are still to come, the queue and the user's state aside.
#[derive(Clone)]
pub struct Place<M> {
    pub start: usize,
    /// Where the last rule's own match starts, if that is after `start`.
    pub piece: usize,
    pub end: usize,
    /// The span of the last item, when it is not `start..end`.
    pub shown: Option<Range<usize>>,
    /// The kind of the last token, or more than any kind.
    pub prev: u32,
    pub pending: Pending,
    pub phase: Phase,
    pub idle: Idle,
    pub modes: Modes<M>,
}

impl<M> Place<M> {
    /// Moves past a token that takes no work, and gives its kind.
    #[inline(always)]
    pub fn pass(&mut self, codes: Codes, code: Code, extent: Range<usize>) -> Code {
        let kind = codes.kind(code);
        let prev = core::hint::select_unpredictable(kind == code, kind.0, self.prev);
        (self.start, self.end, self.prev) = (extent.start, extent.end, prev);
        kind
    }
}

/// A place, and caches of what lies ahead of it.
pub struct Cursor<M> {
    pub place: Place<M>,
    /// The offset of the first byte of the text in the whole input.
    pub base: usize,
    pub with_trivia: bool,
    /// The running action has asked for text that is not there.
    pub overrun: bool,
    /// Before this offset, nothing but the stay loop is needed to find a token.
    pub calm_until: usize,
    /// The code and the offset at which the stay loop has just stopped, if that takes more work.
    pub run: Option<(Code, usize)>,
    pub lanes: Lanes,
    pub memo: Memo,
}

impl<M: Mode> Cursor<M> {
    #[inline]
    pub fn new(mode: M, text_len: usize) -> Self {
        let place = Place {
            start: 0,
            piece: 0,
            end: 0,
            shown: None,
            prev: u32::MAX,
            pending: Pending::Nothing,
            phase: Phase::Lexing,
            idle: Idle::default(),
            modes: Modes::new(mode),
        };
        let mut cursor = Self::at(place);
        cursor.calm_until = text_len.min(cursor.lanes.asleep_until(mode.index()));
        cursor
    }

    #[inline]
    fn at(place: Place<M>) -> Self {
        let (lanes, memo) = (Lanes::new(place.end), Memo::new());
        Self {
            place,
            base: 0,
            with_trivia: false,
            overrun: false,
            calm_until: 0,
            run: None,
            lanes,
            memo,
        }
    }

    /// Takes the next token if it has no action and no condition and needs no back-up, and gives
    /// its kind and its place in the text. This much is inlined into the user's loop.
    #[inline(always)]
    pub fn glance(&mut self, table: impl Table, text: Text<'_>) -> Option<(Code, Range<usize>)> {
        let codes = table.grammar().codes;
        if let Some((code, start, end)) = self.lanes.take_plain(codes) {
            return Some((self.place.pass(codes, code, start..end), start..end));
        }
        let kind = if text.open {
            self.stay::<true>(table, text.bytes)
        } else {
            self.stay::<false>(table, text.bytes)
        };
        (kind < codes.rules).then_some((kind, self.place.start..self.place.end))
    }

    /// Gives the kind of the token that it takes, or else a code that is no kind.
    #[inline(never)]
    fn stay<const OPEN: bool>(&mut self, table: impl Table, input: &[u8]) -> Code {
        let (grammar, place) = (table.grammar(), &mut self.place);
        let mut start = place.end;
        while start < self.calm_until {
            let entry = grammar.start(place.modes.top.mode.index(), input, start);
            let (state, end) = quick(table, input, entry, start);
            let (code, finished) = (table.code(state), !OPEN || end < input.len());
            if code < grammar.codes.dropped(self.with_trivia) || !finished {
                if grammar.codes.kind(code) < grammar.codes.rules && finished {
                    return place.pass(grammar.codes, code, start..end);
                }
                self.run = Some((code, end));
                break;
            }
            start = end;
        }
        place.end = start;
        // Most short inputs end here, with no need of the slow path.
        if !OPEN
            && !grammar.empty_rules
            && start == input.len()
            && start == self.calm_until
            && start > 0
            && place.modes.depth() == 0
        {
            (place.start, place.phase) = (start, Phase::Done);
        }
        grammar.codes.none
    }

    /// Closes the fast path, which knows nothing of queues, jumps and changes of mode.
    #[inline]
    pub fn disturb(&mut self) {
        self.calm_until = 0;
        self.lanes.pause(self.place.end);
    }

    pub fn keep_trivia(&mut self) {
        (self.with_trivia, self.calm_until, self.lanes) = (true, 0, Lanes::new(self.place.end));
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        let Place { start, end, shown, .. } = &self.place;
        shown.clone().unwrap_or(self.base + start..self.base + end)
    }

    /// [`Self::span`] as offsets into the text.
    #[inline]
    pub fn extent(&self) -> Range<usize> {
        let span = self.span();
        span.start.wrapping_sub(self.base)..span.end.wrapping_sub(self.base)
    }

    #[inline]
    pub fn piece(&self) -> Range<usize> {
        let Place { start, piece, end, shown, .. } = &self.place;
        if shown.is_some() { self.extent() } else { *start.max(piece)..*end }
    }

    #[inline]
    pub fn prev(&self) -> Option<u16> {
        self.place.prev.try_into().ok()
    }

    #[inline]
    pub fn push(&mut self, mode: M) {
        let opened = self.span().start;
        self.change_mode(|modes| modes.push(mode, opened));
    }

    #[inline]
    pub fn change_mode(&mut self, change: impl FnOnce(&mut Modes<M>)) {
        let before = self.place.modes.top.mode.index();
        change(&mut self.place.modes);
        if self.place.modes.top.mode.index() != before {
            self.disturb();
        }
    }

    pub fn bump(&mut self, table: impl Table, input: &[u8], bytes: usize) {
        self.disturb();
        match self.place.end.checked_add(bytes) {
            Some(end) if table.grammar().is_boundary(input, end) => self.place.end = end,
            _ => self.overrun = true,
        }
    }

    pub fn relex(&mut self, table: impl Table, input: &[u8], mode: M) {
        if self.place.phase != Phase::Done {
            self.disturb();
            let start = self.extent().start.min(self.place.end);
            let place = &mut self.place;
            (place.start, place.piece, place.end) = (start, start, start);
            (place.shown, place.pending) = (None, Pending::Nothing);
            (place.modes.once, place.modes.top.ended) = (Some((mode, place.modes.depth())), false);
            self.align(table, input);
        }
    }

    pub fn restore(&mut self, table: impl Table, input: &[u8], place: Place<M>) {
        self.disturb();
        if self.place.end.saturating_sub(place.end) > LONG_WAY_BACK {
            self.lanes = Lanes::new(place.end);
        }
        self.place = place;
        self.align(table, input);
    }

    /// A queued span or another lexer's checkpoint may lie anywhere.
    fn align(&mut self, table: impl Table, input: &[u8]) {
        let place = &mut self.place;
        place.end = place.end.min(input.len());
        while !table.grammar().is_boundary(input, place.end) {
            place.end -= 1;
        }
        place.start = place.start.min(place.end);
    }
}

/// A copy starts with no batch.
impl<M: Mode> Clone for Cursor<M> {
    fn clone(&self) -> Self {
        let (base, with_trivia, memo) = (self.base, self.with_trivia, self.memo.clone());
        Self { base, with_trivia, memo, ..Self::at(self.place.clone()) }
    }
}
