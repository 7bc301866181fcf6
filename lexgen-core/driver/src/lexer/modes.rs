//! The stack of modes.

use crate::store::Stack;

/// A mode with its parameters.
pub trait Mode: Copy {
    /// Its index in the list of modes.
    fn index(self) -> usize;
}

/// Says that a mode was pushed in an earlier block of a token list, which has to look up where.
pub(crate) const INHERITED: usize = usize::MAX;

/// A mode on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Frame<M> {
    pub mode: M,
    /// The start of the token that pushed it.
    pub opened: usize,
    /// The mode has run its `eof` rule, or has been reported as unterminated.
    pub ended: bool,
}

/// After `relex`, a mode that overrides the frame at `depth` until the next item is given.
#[derive(Clone, Copy)]
pub(crate) struct Override<M> {
    pub mode: M,
    pub depth: usize,
}

#[derive(Clone)]
pub(crate) struct Modes<M> {
    pub top: Frame<M>,
    pub below: Stack<Frame<M>>,
    pub overriding: Option<Override<M>>,
}

impl<M: Mode> Modes<M> {
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self { top: Frame { mode, opened: 0, ended: false }, below: Stack::new(), overriding: None }
    }

    /// How many modes are pushed.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    #[inline]
    pub fn current(&self) -> M {
        self.overriding.filter(|it| it.depth == self.depth()).map_or(self.top.mode, |it| it.mode)
    }
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn push(&mut self, mode: M, opened: usize) {
        self.below.push(self.top);
        self.top = Frame { mode, opened, ended: false };
    }

    #[inline]
    pub fn pop(&mut self) {
        self.top = self.below.pop().unwrap_or(self.top);
        self.overriding = self.overriding.filter(|it| it.depth <= self.depth());
    }

    #[inline]
    pub fn set(&mut self, mode: M) {
        self.top.ended &= mode.index() == self.top.mode.index();
        self.top.mode = mode;
        self.overriding = self.overriding.filter(|it| it.depth != self.depth());
    }
}
