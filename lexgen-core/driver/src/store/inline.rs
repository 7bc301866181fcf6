//! Stand-ins for the containers of a lexer that has no allocator.

use super::super::table::State;
// Only with: memo
use super::Thread;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// A stack or a queue that is always empty: such a lexer has no method that would add to it.
#[derive(Clone)]
pub struct Empty<T>(PhantomData<T>);

impl<T> Empty<T> {
    pub fn new() -> Self {
        Self(PhantomData)
    }

    pub fn len(&self) -> usize {
        0
    }

    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn pop(&mut self) -> Option<T> {
        None
    }

    pub fn pop_front(&mut self) -> Option<T> {
        None
    }

    pub fn clear(&mut self) {}
}

/// Threads that do not fit are forgotten, which can cost time but never a token.
// Only with: memo
#[derive(Clone)]
pub struct Threads<const CAPACITY: usize> {
    threads: [Thread; CAPACITY],
    len: usize,
}

// Only with: memo
impl<const CAPACITY: usize> Threads<CAPACITY> {
    pub fn new() -> Self {
        Self { threads: [Thread { state: State(0), succeeds: false }; CAPACITY], len: 0 }
    }

    pub fn push(&mut self, thread: Thread) {
        if let Some(free) = self.threads.get_mut(self.len) {
            *free = thread;
            self.len += 1;
        }
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

// Only with: memo
impl<const CAPACITY: usize> Deref for Threads<CAPACITY> {
    type Target = [Thread];

    fn deref(&self) -> &[Thread] {
        &self.threads[..self.len]
    }
}

// Only with: memo
impl<const CAPACITY: usize> DerefMut for Threads<CAPACITY> {
    fn deref_mut(&mut self) -> &mut [Thread] {
        &mut self.threads[..self.len]
    }
}
