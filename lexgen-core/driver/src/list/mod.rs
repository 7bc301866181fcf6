//! The items of a text, kept right through edits.
//!
//! The list is a sequence of blocks. Each has a few items, how far the lexer looked to make them,
//! and the lexer's state at its start. An edit lexes again from the first block that looked into
//! it, until it reaches the start of an old block in that block's state. The lexer is
//! deterministic and the text from there on is the same, so the rest are the same too.
//!
//! Invariant: no block holds an offset but from its own start, so an edit moves none of them.

mod block;
pub mod change;
pub mod equality;
mod relex;
pub mod text;
mod tree;

use super::input::Input;
use super::lexer::host::Host;
use super::lexer::modes::Mode;
use crate::alloc::vec::Vec;
use crate::diagnose::Diagnosis;
use block::{Block, Snapshot, Summary};
use change::Change;
use change::{Edit, Relexed, Unterminated};
use core::ops::Range;
use text::Source;
use tree::{Found, Position, Tree};

/// The parts of a list that depend on the user's types.
pub trait Spec {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized;
    /// The spec's modes.
    type Mode: Mode + PartialEq;
    /// The spec's own state.
    type State: Clone + PartialEq;
    /// The error type.
    type Error: Clone;
    /// The ordinary lexer.
    type Lexer<'s>: Host<'s, Mode = Self::Mode, Error = Self::Error>;

    /// A lexer at the start of `text`.
    fn lexer(text: &Self::Input, state: Self::State) -> Self::Lexer<'_>;
    /// The state in a lexer.
    fn state<'l>(lexer: &'l mut Self::Lexer<'_>) -> &'l mut Self::State;
    /// How to tell whether two errors are equal, if their type can.
    fn same_error() -> Option<IsSame<Self::Error>>;
}

/// A test of equality.
pub type IsSame<E> = fn(&E, &E) -> bool;

/// The number of a kind or else an error, and its span.
pub type Item<E> = (Result<u16, E>, Range<usize>);

/// The items of a text.
pub struct List<S: Spec> {
    tree: Tree<Block<S>>,
    /// How many items follow the `Unterminated` error of a pushed mode, if there is one. Its span
    /// covers other items, and so is the only one that an edit elsewhere can change.
    after_unterminated: Option<usize>,
}

impl<S: Spec> Clone for List<S> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), ..*self }
    }
}

impl<S: Spec> List<S> {
    /// Lexes all of `text`.
    pub fn new(mut text: Source<'_, S::Input>, mode: S::Mode, state: S::State) -> Self {
        let lexed = relex::lex(&mut text, 0, Snapshot::first(mode, state), 0, |_, _| false);
        let mut tree = Tree::new();
        tree.splice(0..0, lexed.blocks);
        Self { tree, after_unterminated: lexed.after_unterminated }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.tree.summary().items
    }

    /// The items at `indices`, as far as there are any, with their indices.
    pub fn range(
        &self,
        indices: Range<usize>,
    ) -> impl Iterator<Item = (usize, Item<S::Error>)> + '_ {
        let Range { start, end } = indices;
        let overlaps =
            move |at: Position, all: &Summary| at.item < end && start < at.item + all.items;
        self.items(overlaps, indices)
    }

    /// An empty span or range counts if it lies within the other or at an end of it.
    pub fn overlapping(
        &self,
        bytes: Range<usize>,
    ) -> impl Iterator<Item = (usize, Item<S::Error>)> + '_ {
        let Range { start, end } = bytes;
        let may_touch = move |at: Position, all: &Summary| {
            at.offset.saturating_add_signed(all.least) <= end
                && start <= at.offset.saturating_add_signed(all.greatest)
        };
        self.items(may_touch, 0..usize::MAX).filter(move |(_, (_, span))| {
            match span.is_empty() || start == end {
                true => span.start <= end && start <= span.end && start <= end,
                false => span.start.max(start) < span.end.min(end),
            }
        })
    }

    /// The errors, with their indices.
    pub fn errors(&self) -> impl Iterator<Item = (usize, Item<S::Error>)> + '_ {
        self.items(|_, all| all.has_errors, 0..usize::MAX).filter(|(_, item)| item.0.is_err())
    }

    /// What `ask` finds wrong with the item at `index`, once a lexer has made that again. It gives
    /// nothing for a token, or for a text that is not the list's by its length.
    pub fn diagnose(
        &self,
        mut text: Source<'_, S::Input>,
        index: usize,
        ask: impl FnOnce(&S::Lexer<'_>) -> Option<Diagnosis>,
    ) -> Option<Diagnosis> {
        let (_, (Err(_), span)) = self.range(index..index.checked_add(1)?).next()? else {
            return None;
        };
        let Found { at, block } =
            self.tree.last(&|at, all| at.item <= index && all.has_snapshot)?;
        if text.len() != self.tree.summary().bytes || !text.is_boundary(at.offset) {
            return None;
        }
        let (snapshot, count) = (block.snapshot.as_ref()?, index - at.item + 1);
        relex::after(&mut text, at.offset, snapshot, count, |lexer, base| {
            let found = ask(lexer)?;
            let moved = |at: usize| at.wrapping_add(base);
            let at = moved(found.at.start)..moved(found.at.end);
            Some(Diagnosis {
                at: if found.at == found.span { span.clone() } else { at },
                span,
                ..found
            })
        })
    }

    /// Those at `indices` in the blocks that are `wanted`.
    fn items<'l>(
        &'l self,
        wanted: impl Fn(Position, &Summary) -> bool + 'l,
        indices: Range<usize>,
    ) -> impl Iterator<Item = (usize, Item<S::Error>)> + 'l {
        let mut next = 0;
        let blocks = core::iter::from_fn(move || {
            let found =
                self.tree.first(&|at, all| next < at.block + all.blocks && wanted(at, all))?;
            next = found.at.block + 1;
            Some(found)
        });
        blocks.flat_map(move |Found { at, block }| {
            let own = indices.start.max(at.item)..indices.end.min(at.item + block.summary.items);
            own.map(move |index| {
                (index, block.item(index - at.item, at.offset, |depth| self.opener(depth)))
            })
        })
    }

    /// Where the mode was pushed that is at `depth` when the text ends.
    fn opener(&self, depth: usize) -> usize {
        let found = self.tree.last(&|_, all| all.kept_modes < depth);
        found.map_or(0, |Found { at, block }| block.opener(depth, at.offset))
    }

    fn unterminated(&self) -> Option<Unterminated> {
        let index = self.len().checked_sub(self.after_unterminated? + 1)?;
        self.range(index..index + 1).next().map(|(_, (_, span))| Unterminated { index, span })
    }

    /// Gives the indices of the items that were replaced and of those that replace them, or nothing
    /// if the edit does not fit the text.
    pub fn edit(
        &mut self,
        mut text: Source<'_, S::Input>,
        removed: Range<usize>,
        inserted: usize,
    ) -> Option<Change> {
        let edit = Edit::new(self.tree.summary().bytes, removed, inserted, &text)?;
        let looked =
            self.tree.first(&|at, all| at.offset.saturating_add(all.extent) > edit.start)?.at;
        let first = self.tree.last(&|at, all| at.block <= looked.block && all.has_snapshot)?;
        let last_to_see_all = self.tree.last(&|_, all| all.sees_all).map(|found| found.at.block);

        let mut resumed = None;
        let mut candidate = first.at;
        let agrees = |offset: usize, is_like: &mut dyn FnMut(&Snapshot<S>) -> bool| {
            let Some(old) = edit.old_offset(offset).filter(|&old| old >= candidate.offset) else {
                return false;
            };
            let starts_there =
                |at: Position, all: &Summary| all.has_snapshot && at.offset + all.last_start >= old;
            let Some(Found { at, block }) = self.tree.first(&starts_there) else {
                candidate.offset = usize::MAX;
                return false;
            };
            candidate = at;
            let is_clear = at.offset == old && last_to_see_all.is_none_or(|last| last < at.block);
            resumed = Some(at).filter(|_| is_clear && block.snapshot.as_ref().is_some_and(is_like));
            resumed.is_some()
        };
        let start = first.at;
        let lexed =
            relex::lex(&mut text, start.offset, first.block.snapshot.clone()?, edit.start, agrees);

        let end = resumed.filter(|_| !lexed.has_ended).unwrap_or(self.tree.end());
        let old_items: Vec<_> = self.range(start.item..end.item).map(|(_, item)| item).collect();
        let (old_len, old_unterminated) = (self.len(), self.unterminated());
        self.tree.splice(start.block..end.block, lexed.blocks);
        if lexed.has_ended {
            self.after_unterminated = lexed.after_unterminated;
        }
        let new_end = self.len() - (old_len - end.item);
        let new_items: Vec<_> = self.range(start.item..new_end).map(|(_, item)| item).collect();
        let stretch = old_unterminated.zip(self.unterminated()).map(Into::into);
        Some(edit.change(
            Relexed { first: start.item, unseen: lexed.unseen, old_items, new_items, stretch },
            S::same_error(),
        ))
    }
}
