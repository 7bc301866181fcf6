//! How much of the text a lexer has looked at. A token list has to know that of each item, to tell
//! which items an edit can change.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The user's code has been shown all text after the token.
const REST: u8 = 1;
/// It has been shown the text before the token too.
const ALL: u8 = 3;

/// The look-ahead extent of the scanner and the actions together.
pub struct Extent {
    end: usize,
    /// Methods that take `&self` write this, and a `Cell` would keep the lexer from being `Sync`.
    shown: AtomicU8,
}

impl Extent {
    #[inline(always)]
    pub fn new() -> Self {
        Self { end: 0, shown: AtomicU8::new(0) }
    }

    /// Notes a look at the characters that start before `end`.
    #[inline(always)]
    pub fn note(&mut self, end: usize) {
        self.end = self.end.max(end);
    }

    #[inline(always)]
    pub fn note_rest(&self) {
        self.shown.store(self.shown.load(Relaxed) | REST, Relaxed);
    }

    #[inline(always)]
    pub fn note_all(&self) {
        self.shown.store(ALL, Relaxed);
    }

    /// No character that starts here or later has been looked at.
    #[inline(always)]
    pub fn end(&mut self) -> usize {
        if *self.shown.get_mut() == 0 { self.end } else { usize::MAX }
    }

    #[inline(always)]
    pub fn has_seen_all(&mut self) -> bool {
        *self.shown.get_mut() == ALL
    }
}
