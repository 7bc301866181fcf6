//! The configuration of a lexer: its offsets, its modes, and what it is in the middle of.
// Some causes arise only with these features.
#![cfg_attr(not(all(feature = "recover", feature = "stream")), allow(dead_code))]

use super::host::Fault;
use super::modes::{Mode, Modes};
use crate::table::AcceptId;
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
    /// The next item is a `TooLong` error, and the last.
    Overflowed,
    Done,
}

/// What the text from `start` to `end` is, between two matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pending {
    /// The text has been given or skipped already.
    Nothing,
    /// The text is the beginning of the next item.
    More,
    /// The text is the beginning of an `Unexpected` error, or of a broken token.
    Bad,
}

/// Where an error has come from. With the text, that is enough to diagnose it.
#[derive(Clone, Copy)]
pub enum Cause {
    /// A parser has queued it.
    Reported,
    /// The code of this rule has given it or queued it.
    Rule(AcceptId),
    /// A rule with `#[recover]` has begun and does not match. This is its index in the table.
    Broken(u32),
    /// The driver has found it, in the mode with this index.
    Fault(Fault, u32),
    /// The reader has failed.
    Unreadable,
}

/// Matches in a row that got no further than `at`.
#[derive(Clone, Copy)]
pub struct Stall {
    pub at: usize,
    pub matches: u32,
    /// The least depth of the mode stack during these matches.
    pub depth: usize,
}

/// All that decides which items are still to come, the queue and the user's state aside.
// In this order no padding lies among the zeros of a new value, so it is written where it will stay.
#[repr(C)]
#[derive(Clone)]
pub struct Configuration<M> {
    /// Where the last item starts, with any `more` text before its rule's own match.
    pub start: usize,
    /// Where the last rule's own match or the bad text starts, if that is after `start`.
    pub piece: usize,
    /// Where the last match ends, and the next one starts.
    pub end: usize,
    /// The kind of the last token that was no trivia, or `u32::MAX` before the first.
    pub prev: u32,
    /// If this is set, nothing is queued and [`Self::allows_fast_path`] holds, so the next match is
    /// the next item. The flag spares each token those checks, and it is always safe to clear.
    pub on_fast_path: bool,
    pub pending: Pending,
    pub phase: Phase,
    /// The last item is an error, which `cause` is about. This is never set on the fast path.
    pub has_failed: bool,
    /// The span of the last item, when it is not `start..end`.
    pub queued_span: Option<Range<usize>>,
    pub stall: Option<Stall>,
    pub modes: Modes<M>,
    pub cause: Cause,
}

impl<M: Mode> Configuration<M> {
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self {
            start: 0,
            piece: 0,
            end: 0,
            queued_span: None,
            prev: u32::MAX,
            on_fast_path: true,
            pending: Pending::Nothing,
            phase: Phase::Lexing,
            has_failed: false,
            cause: Cause::Reported,
            stall: None,
            modes: Modes::new(mode),
        }
    }

    #[inline]
    pub fn allows_fast_path(&self) -> bool {
        matches!((self.pending, self.phase), (Pending::Nothing, Phase::Lexing))
            && self.queued_span.is_none()
            && self.modes.overriding.is_none()
    }

    /// Makes the text from `end` on bad text, or more of it.
    #[inline]
    pub fn turn_bad(&mut self) {
        if self.pending != Pending::Bad {
            (self.pending, self.piece) = (Pending::Bad, self.end);
        }
    }

    /// Makes `span` that of the last item.
    #[inline]
    pub fn show(&mut self, span: Range<usize>) {
        self.queued_span = Some(span);
        self.on_fast_path = false;
    }

    #[inline(always)]
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.on_fast_path = false;
    }
}
