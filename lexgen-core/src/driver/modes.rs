//! The stack of modes.

use super::List;

/// A mode with its parameters.
pub trait Mode: Copy {
    /// Its place in the list of modes.
    fn index(self) -> usize;
}

#[derive(Clone, Copy)]
pub struct Frame<M> {
    pub mode: M,
    /// The start of the token that pushed it.
    pub opened: usize,
    /// It has had its turn at the end of input.
    pub ended: bool,
}

#[derive(Clone)]
pub struct Modes<M> {
    pub top: Frame<M>,
    below: List<Frame<M>>,
    /// A mode that stands in for the frame at this depth until the next item is given.
    pub once: Option<(M, usize)>,
}

impl<M: Mode> Modes<M> {
    #[inline]
    pub fn new(mode: M) -> Self {
        Self { top: Frame { mode, opened: 0, ended: false }, below: List::new(), once: None }
    }

    /// How many modes are pushed.
    #[inline]
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    #[inline]
    pub fn current(&self) -> M {
        self.once.filter(|once| once.1 == self.depth()).map_or(self.top.mode, |once| once.0)
    }

    #[inline]
    pub fn push(&mut self, mode: M, opened: usize) {
        self.below.push_back(self.top);
        self.top = Frame { mode, opened, ended: false };
    }

    #[inline]
    pub fn pop(&mut self) {
        self.top = self.below.pop_back().unwrap_or(self.top);
        self.once = self.once.filter(|once| once.1 <= self.depth());
    }

    #[inline]
    pub fn set(&mut self, mode: M) {
        self.top.ended &= mode.index() == self.top.mode.index();
        self.top.mode = mode;
        self.once = self.once.filter(|once| once.1 != self.depth());
    }
}
