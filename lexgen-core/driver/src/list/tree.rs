//! A sequence of blocks that can be searched and spliced in logarithmic time.
//!
//! It is a treap (Seidel and Aragon): in order by position, and a heap by ranks that look random,
//! which keeps it about as deep as a balanced tree. Each node has the summary of all below it.

use super::Spec;
use super::block::{Block, Summary};
use crate::alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// What comes before a block.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub block: usize,
    pub item: usize,
    pub offset: usize,
}

impl Position {
    fn after(self, row: &Summary) -> Self {
        Self {
            block: self.block + row.blocks,
            item: self.item + row.items,
            offset: self.offset + row.bytes,
        }
    }
}

pub struct Found<'t, B> {
    pub at: Position,
    pub block: &'t B,
}

/// Given where a row of blocks starts and its summary, whether a block of it may be the one sought.
pub type Wanted<'w> = &'w dyn Fn(Position, &Summary) -> bool;

#[derive(Clone)]
pub struct Tree<B> {
    root: Link<B>,
    /// The state of the generator of ranks.
    seed: u32,
}

type Link<B> = Option<Box<Node<B>>>;

#[derive(Clone)]
struct Node<B> {
    left: Link<B>,
    block: B,
    right: Link<B>,
    summary: Summary,
    rank: u32,
}

fn summary<B>(link: &Link<B>) -> &Summary {
    link.as_ref().map_or(&Summary::EMPTY, |node| &node.summary)
}

impl<S: Spec> Tree<Block<S>> {
    pub fn new() -> Self {
        Self { root: None, seed: 0x9E37_79B9 }
    }

    pub fn summary(&self) -> &Summary {
        summary(&self.root)
    }

    pub fn end(&self) -> Position {
        Position::default().after(self.summary())
    }

    pub fn first(&self, wanted: Wanted<'_>) -> Option<Found<'_, Block<S>>> {
        Self::search(&self.root, Position::default(), wanted, [0, 1, 2])
    }

    pub fn last(&self, wanted: Wanted<'_>) -> Option<Found<'_, Block<S>>> {
        Self::search(&self.root, Position::default(), wanted, [2, 1, 0])
    }

    /// Tries what is left of a node, the node, and what is right of it, in this `order`.
    fn search<'t>(
        link: &'t Link<Block<S>>,
        start: Position,
        wanted: Wanted<'_>,
        order: [u8; 3],
    ) -> Option<Found<'t, Block<S>>> {
        let node = link.as_ref().filter(|node| wanted(start, &node.summary))?;
        let (at, block) = (start.after(summary(&node.left)), &node.block);
        order.into_iter().find_map(|part| match part {
            0 => Self::search(&node.left, start, wanted, order),
            1 => wanted(at, &block.summary).then_some(Found { at, block }),
            _ => Self::search(&node.right, at.after(&block.summary), wanted, order),
        })
    }

    /// Puts `blocks` in the place of those at `replaced`.
    pub fn splice(&mut self, replaced: Range<usize>, blocks: Vec<Block<S>>) {
        let (rest, after) = Self::split(self.root.take(), replaced.end);
        let (before, _) = Self::split(rest, replaced.start);
        let new = self.build(blocks.len(), &mut blocks.into_iter());
        self.root = Self::join(Self::join(before, new), after);
    }

    fn build(
        &mut self,
        count: usize,
        blocks: &mut impl Iterator<Item = Block<S>>,
    ) -> Link<Block<S>> {
        if count > 1 {
            let left = self.build(count / 2, blocks);
            return Self::join(left, self.build(count - count / 2, blocks));
        }
        // Marsaglia's xorshift.
        self.seed ^= self.seed << 13;
        self.seed ^= self.seed >> 17;
        self.seed ^= self.seed << 5;
        let block = blocks.next()?;
        Some(Box::new(Node {
            left: None,
            summary: block.summary,
            block,
            right: None,
            rank: self.seed,
        }))
    }

    /// The first `count` blocks, and the rest.
    fn split(link: Link<Block<S>>, count: usize) -> (Link<Block<S>>, Link<Block<S>>) {
        let Some(mut node) = link else { return (None, None) };
        let other;
        match count.checked_sub(summary(&node.left).blocks + 1) {
            Some(more) => {
                (node.right, other) = Self::split(node.right.take(), more);
                (Self::summed(node), other)
            }
            None => {
                (other, node.left) = Self::split(node.left.take(), count);
                (other, Self::summed(node))
            }
        }
    }

    fn join(left: Link<Block<S>>, right: Link<Block<S>>) -> Link<Block<S>> {
        match (left, right) {
            (Some(mut left), Some(right)) if left.rank > right.rank => {
                left.right = Self::join(left.right.take(), Some(right));
                Self::summed(left)
            }
            (left @ Some(_), Some(mut right)) => {
                right.left = Self::join(left, right.left.take());
                Self::summed(right)
            }
            (left, right) => left.or(right),
        }
    }

    fn summed(mut node: Box<Node<Block<S>>>) -> Link<Block<S>> {
        node.summary = summary(&node.left).then(&node.block.summary).then(summary(&node.right));
        Some(node)
    }
}
