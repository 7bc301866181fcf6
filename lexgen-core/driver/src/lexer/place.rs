//! Where a lexer stands: what a checkpoint saves.

use super::modes::{Mode, Modes};
use core::ops::Range;

/// How far the lexer has come with the end of input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Lexing,
    /// Modes are being popped, and only their `eof` rules run.
    Unwinding,
    /// The same, after an `Unterminated` error.
    Reported,
    /// The next item is a `Stuck` error, and the last.
    Stuck,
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

/// A row of matches that got no further than `at`.
#[derive(Clone, Copy)]
pub struct Idle {
    pub at: usize,
    pub matches: usize,
    /// The least depth of the mode stack during the row.
    pub depth: usize,
}

/// All that decides which items are still to come, the queue and the user's state aside.
// In this order, no padding lies among the zeros of a new place, which would be built and then copied.
#[repr(C)]
#[derive(Clone)]
pub struct Place<M> {
    pub start: usize,
    /// Where the last rule's own match starts, if that is after `start`.
    pub piece: usize,
    pub end: usize,
    /// The kind of the last token, or more than any kind.
    pub prev: u32,
    /// If set, nothing is queued and [`Self::could_be_routine`] holds, so the next match is all
    /// there is to the next item. It spares each token those checks, and clearing it is always safe.
    pub is_routine: bool,
    pub pending: Pending,
    pub phase: Phase,
    /// The span of the last item, when it is not `start..end`.
    pub queued_span: Option<Range<usize>>,
    pub idle: Option<Idle>,
    pub modes: Modes<M>,
}

impl<M: Mode> Place<M> {
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self {
            start: 0,
            piece: 0,
            end: 0,
            queued_span: None,
            prev: u32::MAX,
            is_routine: true,
            pending: Pending::Nothing,
            phase: Phase::Lexing,
            idle: None,
            modes: Modes::new(mode),
        }
    }

    #[inline]
    pub fn could_be_routine(&self) -> bool {
        matches!((self.pending, self.phase), (Pending::Nothing, Phase::Lexing))
            && self.queued_span.is_none()
            && self.modes.stand_in.is_none()
    }

    /// Makes `span`, from the start of the input, that of the last item.
    #[inline]
    pub fn show(&mut self, span: Range<usize>) {
        self.queued_span = Some(span);
        self.is_routine = false;
    }

    #[inline(always)]
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.is_routine = false;
    }
}
