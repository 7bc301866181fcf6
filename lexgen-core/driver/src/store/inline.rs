//! The containers of a lexer that has no allocator.

/// A stack or a queue that is always empty. Such a lexer has no method that would add to it.
#[cfg(feature = "lexer")]
#[derive(Clone)]
pub struct Empty<T>(core::marker::PhantomData<T>);

#[cfg(feature = "lexer")]
impl<T> Empty<T> {
    /// The only value there is.
    pub fn new() -> Self {
        Self(core::marker::PhantomData)
    }

    pub(crate) fn len(&self) -> usize {
        0
    }

    pub(crate) fn is_empty(&self) -> bool {
        true
    }

    pub(crate) fn push_back(&mut self, _: T) {}

    pub(crate) fn pop(&mut self) -> Option<T> {
        None
    }

    pub(crate) fn pop_front(&mut self) -> Option<T> {
        None
    }

    pub(crate) fn iter_mut(&mut self) -> core::slice::IterMut<'_, T> {
        [].iter_mut()
    }

    pub(crate) fn clear(&mut self) {}
}

/// The room in a [`List`]. In a copy of the driver, the generator puts in what the spec needs.
#[cfg(feature = "memo")]
const CAPACITY: usize = 16;

/// The threads of the memo. A thread that does not fit is forgotten, which can cost time but never
/// a token.
#[cfg(feature = "memo")]
#[derive(Clone)]
pub struct List<T> {
    elements: [T; CAPACITY],
    len: usize,
}

#[cfg(feature = "memo")]
impl<T: Copy + Default> List<T> {
    pub(crate) fn new() -> Self {
        Self { elements: [T::default(); CAPACITY], len: 0 }
    }

    pub(crate) fn push(&mut self, element: T) {
        if let Some(free) = self.elements.get_mut(self.len) {
            *free = element;
            self.len += 1;
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

#[cfg(feature = "memo")]
impl<T> core::ops::Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.elements[..self.len]
    }
}

#[cfg(feature = "memo")]
impl<T> core::ops::DerefMut for List<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.elements[..self.len]
    }
}
