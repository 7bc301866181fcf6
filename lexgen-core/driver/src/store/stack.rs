//! A stack that is cheap to copy however deep it is, since a parser may copy it at every token.
//!
//! The newest elements are the stack's own. Older ones are frozen in chunks that copies share, as
//! a skew binary list (Myers, "An applicative random-access stack"): complete trees, of which only
//! the two newest may be equally high. So there are logarithmically many, and dropping one
//! recurses no deeper than that.

#[cfg(not(target_has_atomic = "ptr"))]
use crate::alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use crate::alloc::sync::Arc as Shared;
use crate::alloc::{boxed::Box, vec::Vec};

const CHUNK: usize = 32;

/// Most lexers never push, and then their stack is one null pointer.
pub struct Stack<T>(Option<Box<Elements<T>>>);

#[derive(Clone)]
struct Elements<T> {
    len: usize,
    newest: Vec<T>,
    frozen: Vec<Shared<Tree<T>>>,
}

/// A chunk, and the older ones below it, the oldest first.
struct Tree<T> {
    chunk: Vec<T>,
    height: u32,
    older: Vec<Shared<Tree<T>>>,
}

impl<T: Clone> Clone for Stack<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn copy<T: Clone>(elements: &Elements<T>) -> Stack<T> {
            Stack(Some(Box::new(elements.clone())))
        }
        self.0.as_deref().map_or(Self(None), copy)
    }
}

impl<T: Copy> Stack<T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        if let Some(elements) = &self.0 { elements.len } else { 0 }
    }

    #[inline]
    pub(crate) fn push(&mut self, element: T) {
        let empty = || Box::new(Elements { len: 0, newest: Vec::new(), frozen: Vec::new() });
        let Elements { len, newest, frozen } = &mut **self.0.get_or_insert_with(empty);
        // One chunk stays behind, so that pushing and popping in turn never thaws.
        if newest.len() == 2 * CHUNK {
            let joins = matches!(&frozen[..], [.., a, b] if a.height == b.height);
            let older = frozen.split_off(frozen.len() - if joins { 2 } else { 0 });
            let height = older.first().map_or(0, |tree| tree.height + 1);
            frozen.push(Shared::new(Tree {
                chunk: newest.drain(..CHUNK).collect(),
                height,
                older,
            }));
        }
        newest.push(element);
        *len += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let Elements { len, newest, frozen } = &mut **self.0.as_mut()?;
        if newest.is_empty() {
            let tree = frozen.pop()?;
            newest.extend_from_slice(&tree.chunk);
            frozen.extend_from_slice(&tree.older);
        }
        *len -= 1;
        newest.pop()
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;
    use std::vec;

    #[test]
    fn copies_go_their_own_ways_and_share_all_but_a_logarithm() {
        let rng = &mut fastrand::Rng::with_seed(0);
        let mut copies = vec![(Stack::new(), Vec::new())];
        for _ in 0..300 {
            let (mut stack, mut judge) = copies[rng.usize(copies.len() / 2..copies.len())].clone();
            for _ in 0..rng.usize(..400) {
                assert_eq!(stack.pop(), judge.pop());
            }
            for _ in 0..rng.usize(..900) {
                judge.push(rng.u32(..));
                stack.push(judge[judge.len() - 1]);
            }
            assert_eq!(stack.len(), judge.len());
            let trees = stack.0.as_ref().map_or(0, |elements| elements.frozen.len());
            assert!(trees <= (judge.len() / CHUNK + 1).ilog2() as usize + 1);
            copies.push((stack, judge));
        }
        let (mut stack, judge) = copies.pop().unwrap();
        assert!(std::iter::from_fn(|| stack.pop()).eq(judge.into_iter().rev()));
    }
}
