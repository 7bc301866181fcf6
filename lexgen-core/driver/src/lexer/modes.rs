//! The stack of modes.

use super::super::Stack;

/// A mode with its parameters.
pub trait Mode: Copy {
    /// Its place in the list of modes.
    fn index(self) -> usize;
}

/// In place of the offset at which a mode was pushed: a token list has to look that up.
// Only with: list
pub const INHERITED: usize = usize::MAX;

#[derive(Clone, Copy)]
pub struct Frame<M> {
    pub mode: M,
    /// The start of the token that pushed it.
    pub opened: usize,
    /// It has had its turn at the end of input.
    pub ended: bool,
}

/// After `relex`, a mode that stands in for the frame at `depth` until the next item is given.
#[derive(Clone, Copy)]
pub struct StandIn<M> {
    pub mode: M,
    pub depth: usize,
}

#[derive(Clone)]
pub struct Modes<M> {
    pub top: Frame<M>,
    pub below: Stack<Frame<M>>,
    pub stand_in: Option<StandIn<M>>,
}

impl<M: Mode> Modes<M> {
    #[inline(always)]
    pub fn new(mode: M) -> Self {
        Self { top: Frame { mode, opened: 0, ended: false }, below: Stack::new(), stand_in: None }
    }

    /// How many modes are pushed.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    #[inline]
    pub fn current(&self) -> M {
        self.stand_in.filter(|it| it.depth == self.depth()).map_or(self.top.mode, |it| it.mode)
    }

    // Only with: heap
    #[inline]
    pub fn push(&mut self, mode: M, opened: usize) {
        self.below.push(self.top);
        self.top = Frame { mode, opened, ended: false };
    }

    #[inline]
    pub fn pop(&mut self) {
        self.top = self.below.pop().unwrap_or(self.top);
        self.stand_in = self.stand_in.filter(|it| it.depth <= self.depth());
    }

    #[inline]
    pub fn set(&mut self, mode: M) {
        self.top.ended &= mode.index() == self.top.mode.index();
        self.top.mode = mode;
        self.stand_in = self.stand_in.filter(|it| it.depth != self.depth());
    }
}
