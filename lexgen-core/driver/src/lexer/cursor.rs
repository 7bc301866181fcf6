//! A configuration with its scanner, and the ways in which actions and parsers move it.
// Without this feature, nothing reads the field `recovery`.
#![cfg_attr(not(feature = "recover"), allow(dead_code))]

use super::configuration::{Cause, Configuration, Pending, Phase, Stall};
use super::extent::Extent;
use super::host::Fault;
use super::modes::{Mode, Override};
use super::recover::Walk;
use crate::scanner::{Query, Run, Scanner, Shortcuts, Text};
use crate::table::Table;
use core::ops::Range;

/// What lies after the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// The input ends.
    End,
    /// More input may arrive.
    Open,
    /// Bytes follow that are not UTF-8, and so match no rule.
    Invalid,
}

/// How the text relates to the whole input.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// The offset of the text's first byte in the input.
    pub base: usize,
    pub edge: Edge,
    /// How many bytes the mode stack may take, and likewise the queue.
    pub limit: usize,
}

impl Bounds {
    const WHOLE: Self = Self { base: 0, edge: Edge::End, limit: usize::MAX };
}

#[cfg(feature = "stream")]
use Bounds as StoredBounds;

/// Without streams the text is the whole input, and a cursor need not store that.
#[cfg(not(feature = "stream"))]
#[derive(Clone, Copy)]
pub(crate) struct StoredBounds;

#[cfg(not(feature = "stream"))]
impl StoredBounds {
    const WHOLE: Self = Self;
}

#[cfg(not(feature = "stream"))]
impl core::ops::Deref for StoredBounds {
    type Target = Bounds;

    #[inline(always)]
    fn deref(&self) -> &Bounds {
        &Bounds::WHOLE
    }
}

/// Where a lexer is. A *span* counts from the start of the input, and a *range* from the start of
/// the text. The two differ only in a stream.
pub struct Cursor<M> {
    pub(crate) config: Configuration<M>,
    pub(crate) bounds: StoredBounds,
    pub(crate) with_trivia: bool,
    /// The running action has asked for text that is not there.
    pub(crate) overrun: bool,
    /// A stream has run out of text inside a broken token.
    pub(crate) recovery: Option<Walk>,
    pub(crate) scanner: Scanner,
    pub(crate) extent: Extent,
}

impl<M: Mode> Cursor<M> {
    /// At the start of the input, in `mode`.
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self {
            config: Configuration::new(mode),
            bounds: StoredBounds::WHOLE,
            with_trivia: false,
            overrun: false,
            recovery: None,
            scanner: Scanner::new(),
            extent: Extent::new(),
        }
    }

    /// Makes the lexer give trivia too.
    #[inline(always)]
    pub fn keep_trivia(&mut self) {
        self.with_trivia = true;
    }

    /// On the fast path, moves to the next run and gives that. For a plain token, trivia too, the
    /// run's accept id is the kind. `open` says that more input may follow `bytes`.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        table: impl Shortcuts,
        bytes: &[u8],
        open: bool,
    ) -> Option<Run> {
        let (config, accepts) = (&mut self.config, &table.metadata().accepts);
        if !config.on_fast_path {
            return None;
        }
        let dropped = accepts.dropped(self.with_trivia);
        let query = Query { mode: config.modes.top.mode.index(), at: config.end, dropped };
        let run = self.scanner.next_run(table, Text { bytes, open }, query);
        config.start = run.start;
        config.end = run.end;
        if run.accept.0 < accepts.actions.0 {
            config.prev = run.accept.0;
        }
        Some(Run { accept: accepts.kind(run.accept), ..run })
    }

    /// The span of the last item.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.span_of(self.range())
    }

    /// The range of the last item. That of a queued item need not lie in the text.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        match (self.config.on_fast_path, &self.config.queued_span) {
            (false, Some(span)) => {
                span.start.wrapping_sub(self.bounds.base)..span.end.wrapping_sub(self.bounds.base)
            }
            _ => self.config.start..self.config.end,
        }
    }

    /// The range of what the last rule matched.
    #[inline]
    pub fn piece(&self) -> Range<usize> {
        let Configuration { start, piece, end, queued_span, .. } = &self.config;
        if queued_span.is_some() { self.range() } else { *start.max(piece)..*end }
    }

    /// The span of what the last rule matched.
    #[inline]
    pub fn piece_span(&self) -> Range<usize> {
        self.span_of(self.piece())
    }

    #[inline(always)]
    pub(crate) fn span_of(&self, range: Range<usize>) -> Range<usize> {
        range.start.wrapping_add(self.bounds.base)..range.end.wrapping_add(self.bounds.base)
    }

    /// The offset in the text from which lexing goes on.
    pub fn end(&self) -> usize {
        self.config.end
    }

    /// The kind of the last token that was no trivia.
    #[inline]
    pub fn prev(&self) -> Option<u16> {
        self.config.prev.try_into().ok()
    }

    /// Notes that the user's code is shown all text after the token.
    #[inline(always)]
    pub fn show_rest(&self) {
        self.extent.note_rest();
    }

    /// Notes that the user's code is shown the whole text.
    #[inline(always)]
    pub fn show_all(&self) {
        self.extent.note_all();
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> M {
        self.config.modes.current()
    }

    /// Notes that the next item is `fault`, and gives that.
    #[inline]
    pub(crate) fn blame(&mut self, fault: Fault) -> Fault {
        self.config.cause = Cause::Fault(fault, self.mode().index() as u32);
        fault
    }

    /// Enters `mode`, until a `pop`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn push(&mut self, mode: M) {
        if self.has_room::<super::modes::Frame<M>>(self.config.modes.depth()) {
            let opened = self.span().start;
            self.config.modes.push(mode, opened);
        }
    }

    /// Whether a list of `len` elements may get another. If not, the lexing ends with an error.
    #[inline(always)]
    pub(crate) fn has_room<T>(&mut self, len: usize) -> bool {
        /// A small limit is meant for tokens, and should not forbid ordinary nesting.
        const ALWAYS_ALLOWED: usize = 1024;
        let has_room = len < ALWAYS_ALLOWED || len < self.bounds.limit / size_of::<T>();
        if !has_room {
            self.config.enter(self.config.phase.max(Phase::Overflowed));
        }
        has_room
    }

    /// Goes back to the mode before the last `push`.
    #[inline]
    pub fn pop(&mut self) {
        self.config.modes.pop();
    }

    /// Replaces the current mode.
    #[inline]
    pub fn set(&mut self, mode: M) {
        self.config.modes.set(mode);
    }

    /// Adds the next `count` bytes to the last item.
    #[inline]
    pub fn bump(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        self.extent.note(self.config.end.saturating_add(count).saturating_add(1));
        match self.config.end.checked_add(count) {
            Some(end) if table.is_boundary(bytes, end) => self.config.end = end,
            _ => self.overrun(),
        }
    }

    /// Keeps `count` bytes of the last item, and goes on after them.
    pub fn less(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        self.extent.note(self.config.end + 1);
        let range = self.range();
        let end = range.start.saturating_add(count);
        if end > range.end || !table.is_boundary(bytes, end) {
            return self.overrun();
        }
        let (at, config) = (self.bounds.base + end, &mut self.config);
        if end == range.end || config.phase >= Phase::Stuck {
            return;
        }
        config.queued_span.iter_mut().for_each(|span| span.end = at);
        config.end = config.end.min(end);
        config.start = config.start.min(end);
        config.piece = config.piece.min(end);
        config.modes.top.ended = false;
        if config.phase == Phase::Unwinding {
            config.phase = Phase::Lexing;
        }
        self.count_stall(table, at, true);
    }

    /// Counts a match that ended at `at`, and so may have got no further than the ones before it.
    ///
    /// Without Rust, more than a few such matches for each mode are a cycle. An action may count
    /// down, though, as it does for a million dedents. To pop a mode is progress.
    pub(crate) fn count_stall(&mut self, table: impl Table, at: usize, runs_rust: bool) {
        const COUNTDOWN: u32 = 10_000;
        const LONGEST_COUNTDOWN: u32 = 1 << 24;
        let (depth, config) = (self.config.modes.depth(), &mut self.config);
        config.stall.take_if(|stall| at > stall.at || depth < stall.depth);
        let stall = config.stall.get_or_insert(Stall { at, matches: 0, depth });
        stall.matches += 1;
        // From here on the limit depends on the offset, which any edit before the item changes.
        if stall.matches > COUNTDOWN {
            self.extent.note_all();
        }
        let by_offset = u32::try_from(at).unwrap_or(u32::MAX).min(LONGEST_COUNTDOWN);
        let countdown = if runs_rust { COUNTDOWN + by_offset } else { 0 };
        if stall.matches > 16 + 4 * table.modes() as u32 + countdown {
            config.enter(Phase::Stuck);
        }
    }

    #[cold]
    fn overrun(&mut self) {
        self.overrun = true;
        self.config.on_fast_path = false;
    }

    /// Goes back to the start of the last item, to lex the next one in `mode`.
    pub(crate) fn relex(&mut self, table: impl Table, bytes: &[u8], mode: M) {
        self.extent.note(self.config.end + 1);
        if self.config.phase < Phase::Stuck {
            let start = self.range().start.min(self.config.end);
            let config = &mut self.config;
            (config.start, config.piece, config.end) = (start, start, start);
            config.queued_span = None;
            config.pending = Pending::Nothing;
            config.has_failed = false;
            config.on_fast_path = false;
            config.modes.overriding = Some(Override { mode, depth: config.modes.depth() });
            config.modes.top.ended = false;
            config.stall.take_if(|stall| stall.at > start);
            self.align(table, bytes);
        }
    }

    /// Moves all offsets to boundaries of the text. A queued span or a checkpoint of another text
    /// may have put them anywhere.
    #[inline]
    pub(crate) fn align(&mut self, table: impl Table, bytes: &[u8]) {
        let Configuration { start, piece, end, queued_span, .. } = &mut self.config;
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
pub(crate) fn floor(table: impl Table, bytes: &[u8], at: usize) -> usize {
    (0..=at.min(bytes.len())).rfind(|&at| table.is_boundary(bytes, at)).unwrap_or(0)
}

impl<M: Mode> Clone for Cursor<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        // The copy may read any of the text, so a token list has to assume that it does.
        self.extent.note_all();
        let (config, scanner) = (self.config.clone(), self.scanner.clone());
        Self { config, scanner, extent: Extent::new(), ..*self }
    }
}
