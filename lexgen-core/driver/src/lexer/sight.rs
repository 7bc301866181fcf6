//! How much of the text a lexer has looked at, which is what a token list must know of each item.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// What a method that takes `&self` has shown to the user's code.
#[derive(Clone, Copy)]
pub enum Shown {
    /// All text after the token.
    Rest = 1,
    /// The text before it too.
    All = 3,
}

pub struct Sight {
    reach: usize,
    /// The bits of all that was [`Shown`]. A `Cell` would keep the lexer from being `Sync`.
    shown: AtomicU8,
}

impl Sight {
    #[inline(always)]
    pub fn new() -> Self {
        Self { reach: 0, shown: AtomicU8::new(0) }
    }

    /// Notes a look at the characters that start before `reach`.
    #[inline(always)]
    pub fn note(&mut self, reach: usize) {
        self.reach = self.reach.max(reach);
    }

    #[inline(always)]
    pub fn show(&self, shown: Shown) {
        self.shown.store(self.shown.load(Relaxed) | shown as u8, Relaxed);
    }

    #[inline(always)]
    pub fn reach(&mut self) -> usize {
        if *self.shown.get_mut() == 0 { self.reach } else { usize::MAX }
    }

    #[inline(always)]
    pub fn has_seen_all(&mut self) -> bool {
        *self.shown.get_mut() == Shown::All as u8
    }
}
