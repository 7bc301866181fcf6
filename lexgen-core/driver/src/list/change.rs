//! An edit, and which items it has changed.

use crate::input::Input;
use crate::table::look_behind::LOOK_BEHIND;

use super::text::Source;
use super::{IsSame, Item};
use crate::alloc::vec::Vec;
use core::ops::Range;

/// Which items an edit has replaced. Outside these, offsets before the edit stay and those after
/// it move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// The indices of the items that are gone.
    pub old: Range<usize>,
    /// The indices of the items that stand in their place. It has the same start.
    pub new: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub start: usize,
    old_end: usize,
    new_end: usize,
    // From here on, the character before an offset has none of its bytes in the edit.
    past_look_behind: usize,
}

// The items that were lexed again, which are mostly more than have changed.
pub(super) struct Relexed<E> {
    pub first: usize,
    // So many of the new items were made without a look at the edit.
    pub unseen: usize,
    pub old_items: Vec<Item<E>>,
    pub new_items: Vec<Item<E>>,
    // The `Unterminated` error of a pushed mode, before and after, if both have one.
    pub stretch: Option<[Unterminated; 2]>,
}

pub(super) struct Unterminated {
    pub index: usize,
    pub span: Range<usize>,
}

impl Edit {
    pub fn new<I: Input + ?Sized>(
        old_len: usize,
        removed: Range<usize>,
        inserted: usize,
        text: &Source<'_, I>,
    ) -> Option<Self> {
        let new_end = removed.start.checked_add(inserted)?;
        let edit = Self {
            start: removed.start,
            old_end: removed.end,
            new_end,
            // In bytes, an edit can end inside a character.
            past_look_behind: new_end.saturating_add(if I::UTF8 { 1 } else { LOOK_BEHIND }),
        };
        let fits = removed.start <= removed.end
            && old_len.checked_sub(removed.end)? == text.len().checked_sub(edit.new_end)?;
        (fits && text.is_boundary(edit.start) && text.is_boundary(edit.new_end)).then_some(edit)
    }

    // Where an offset of the new text was, if all that a lexer can see from there is as it was.
    pub fn old_offset(self, new: usize) -> Option<usize> {
        let old = new.checked_sub(self.new_end)? + self.old_end;
        (new >= self.past_look_behind && new.min(old) >= LOOK_BEHIND).then_some(old)
    }

    // Whether `new` is what the edit makes of the offset `old`.
    fn keeps(self, old: usize, new: usize) -> bool {
        match old.checked_sub(self.old_end) {
            Some(after) => new.checked_sub(self.new_end) == Some(after),
            None => old <= self.start && new == old,
        }
    }

    pub fn change<E>(self, relexed: Relexed<E>, same_error: Option<IsSame<E>>) -> Change {
        let Relexed { first, unseen, old_items, new_items, stretch } = relexed;
        let keeps = |old: &Range<usize>, new: &Range<usize>| {
            self.keeps(old.start, new.start) && self.keeps(old.end, new.end)
        };
        let stretched = stretch.as_ref().filter(|[old, new]| keeps(&old.span, &new.span));
        let is_same = |old_index: usize, new_index: usize| {
            let (old, new) = (&old_items[old_index], &new_items[new_index]);
            let is_touched = old.1.start <= self.old_end && self.start <= old.1.end;
            let is_equal = match (&old.0, &new.0) {
                (Ok(old), Ok(new)) => old == new,
                (Err(old), Err(new)) => same_error.is_some_and(|same| same(old, new)),
                _ => false,
            };
            let is_stretched = stretched.is_some_and(|[old, new]| {
                old.index == first + old_index && new.index == first + new_index
            });
            is_stretched || is_equal && !is_touched && keeps(&old.1, &new.1)
        };
        let (mut old_end, mut new_end) = (old_items.len(), new_items.len());
        let common = old_end.min(new_end);
        let mut start =
            (0..common).find(|&index| index >= unseen && !is_same(index, index)).unwrap_or(common);
        if start == old_end && start == new_end {
            // Nothing has changed, and the empty ranges stand where the edit does.
            start = new_items.iter().take_while(|item| item.1.end <= self.start).count();
        }
        while start < old_end.min(new_end) && is_same(old_end - 1, new_end - 1) {
            (old_end, new_end) = (old_end - 1, new_end - 1);
        }
        let (start, old_end, new_end) = (first + start, first + old_end, first + new_end);
        match &stretch {
            // Its mode is pushed by another token, though all between is the same.
            Some([old, new]) if stretched.is_none() && old.index >= first + old_items.len() => {
                let start = if old_end == start && new_end == start { old.index } else { start };
                Change { old: start..old.index + 1, new: start..new.index + 1 }
            }
            _ => Change { old: start..old_end, new: start..new_end },
        }
    }
}
