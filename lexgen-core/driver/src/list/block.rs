//! A few items of a list, and what it takes to lex them again.

use super::{Item, Spec};
use crate::alloc::{boxed::Box, vec::Vec};
use crate::lexer::configuration::Configuration;
use crate::lexer::host::Host;
use crate::lexer::modes::{INHERITED, Modes};
use core::ops::Range;

/// All that the lexer brings to the start of a block.
pub struct Snapshot<S: Spec> {
    /// Where each was pushed is left out, since an edit in between would move that.
    pub modes: Modes<S::Mode>,
    pub prev: u32,
    pub state: S::State,
}

impl<S: Spec> Snapshot<S> {
    pub fn first(mode: S::Mode, state: S::State) -> Self {
        let Configuration { modes, prev, .. } = Configuration::new(mode);
        Self { modes, prev, state }
    }

    /// Puts `lexer` at the offset `at`, as this snapshot has it.
    pub fn restore(&self, lexer: &mut S::Lexer<'_>, at: usize) {
        let Self { modes, prev, state } = self.clone();
        let new = Configuration::new(modes.top.mode);
        lexer.cursor().config = Configuration { start: at, piece: at, end: at, modes, prev, ..new };
        lexer.queue().clear();
        *S::state(lexer) = state;
    }

    pub fn is_like(&self, config: &Configuration<S::Mode>, state: &S::State) -> bool {
        if self.prev != config.prev
            || self.modes.depth() != config.modes.depth()
            || self.state != *state
        {
            return false;
        }
        let (mut own, mut other) = (self.modes.clone(), config.modes.clone());
        (0..=own.depth()).all(|_| {
            let is_same = own.top.mode == other.top.mode && own.top.ended == other.top.ended;
            own.pop();
            other.pop();
            is_same
        })
    }
}

impl<S: Spec> Clone for Snapshot<S> {
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), prev: self.prev, state: self.state.clone() }
    }
}

/// What searches need to know of a row of blocks. Offsets count from the start of the first.
#[derive(Clone, Copy)]
pub struct Summary {
    pub blocks: usize,
    pub items: usize,
    /// The bytes from its start to that of the next row.
    pub bytes: usize,
    /// Where the last block with a snapshot starts.
    pub last_start: usize,
    /// No character that starts here or later had a say in the items.
    pub extent: usize,
    /// The least and the greatest offset in any span.
    pub least: isize,
    pub greatest: isize,
    /// So many pushed modes lasted through it, as far as that is known where a block ends.
    pub kept_modes: usize,
    pub has_errors: bool,
    pub has_snapshot: bool,
    /// An action saw the text before it too.
    pub sees_all: bool,
}

impl Summary {
    pub const EMPTY: Self = Self {
        blocks: 0,
        items: 0,
        bytes: 0,
        last_start: 0,
        extent: 0,
        least: isize::MAX,
        greatest: isize::MIN,
        kept_modes: usize::MAX,
        has_errors: false,
        has_snapshot: false,
        sees_all: false,
    };

    pub fn then(&self, next: &Self) -> Self {
        Self {
            blocks: self.blocks + next.blocks,
            items: self.items + next.items,
            bytes: self.bytes + next.bytes,
            last_start: if next.has_snapshot {
                self.bytes + next.last_start
            } else {
                self.last_start
            },
            extent: self.extent.max(self.bytes.saturating_add(next.extent)),
            least: self.least.min(next.least.saturating_add_unsigned(self.bytes)),
            greatest: self.greatest.max(next.greatest.saturating_add_unsigned(self.bytes)),
            kept_modes: self.kept_modes.min(next.kept_modes),
            has_errors: self.has_errors || next.has_errors,
            has_snapshot: self.has_snapshot || next.has_snapshot,
            sees_all: self.sees_all || next.sees_all,
        }
    }
}

/// A token near the start of its block, or with the kind `ODD` the place of an [`Odd`] in `start`.
#[derive(Clone, Copy)]
struct Slot {
    kind: u16,
    start: u16,
    end: u16,
}

/// No kind has this number.
const ODD: u16 = u16::MAX;

/// An item that does not fit a slot. Its offsets may wrap around.
#[derive(Clone)]
struct Odd<E> {
    item: Item<E>,
    /// It starts where an earlier block pushed the mode at this depth.
    opened_at: Option<usize>,
}

/// What few blocks have.
#[derive(Clone)]
struct Rare<E> {
    odd: Vec<Odd<E>>,
    /// Where it pushed each mode that outlasts it, the outermost first.
    openers: Vec<usize>,
}

/// Blocks with no snapshot go on with the items of one step of the lexer, and have its start.
pub struct Block<S: Spec> {
    pub snapshot: Option<Snapshot<S>>,
    pub summary: Summary,
    slots: Vec<Slot>,
    rare: Option<Box<Rare<S::Error>>>,
}

impl<S: Spec> Clone for Block<S> {
    fn clone(&self) -> Self {
        Self {
            snapshot: self.snapshot.clone(),
            slots: self.slots.clone(),
            rare: self.rare.clone(),
            ..*self
        }
    }
}

impl<S: Spec> Block<S> {
    pub fn new(snapshot: Option<Snapshot<S>>, room: usize) -> Self {
        let summary = Summary { blocks: 1, has_snapshot: snapshot.is_some(), ..Summary::EMPTY };
        Self { snapshot, summary, slots: Vec::with_capacity(room), rare: None }
    }

    fn rare(&mut self) -> &mut Rare<S::Error> {
        self.rare.get_or_insert_with(|| Box::new(Rare { odd: Vec::new(), openers: Vec::new() }))
    }

    /// Adds an item of a lexer for which the block starts at `origin`, with `depth` modes pushed.
    #[inline]
    pub fn push(&mut self, (result, span): Item<S::Error>, origin: usize, depth: usize) {
        let Range { start, end } = span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
        let opened_at = (span.start == INHERITED).then_some(depth);
        let summary = &mut self.summary;
        summary.items += 1;
        summary.least =
            if opened_at.is_some() { isize::MIN } else { summary.least.min(start as isize) };
        summary.greatest = summary.greatest.max(end as isize);
        summary.has_errors |= result.is_err();
        let slot = match (result, u16::try_from(start), u16::try_from(end)) {
            (Ok(kind), Ok(start), Ok(end)) => Slot { kind, start, end },
            (result, ..) => {
                let odd = &mut self.rare().odd;
                odd.push(Odd { item: (result, start..end), opened_at });
                Slot { kind: ODD, start: odd.len() as u16 - 1, end: 0 }
            }
        };
        self.slots.push(slot);
    }

    /// Ends the block where the lexer is. The modes that it pushed become inherited ones.
    pub fn close(&mut self, config: &mut Configuration<S::Mode>, origin: usize) {
        let mut pushed = Vec::new();
        while config.modes.depth() > 0 && config.modes.top.opened != INHERITED {
            pushed.push(config.modes.top);
            config.modes.pop();
        }
        self.summary.kept_modes = config.modes.depth();
        self.summary.bytes = config.end.saturating_sub(origin);
        for frame in pushed.into_iter().rev() {
            self.rare().openers.push(frame.opened.wrapping_sub(origin));
            config.modes.push(frame.mode, INHERITED);
            config.modes.top.ended = frame.ended;
        }
        self.slots.shrink_to_fit();
    }

    /// `origin` is the offset of the block, and `opener` tells where the mode at a depth was pushed.
    pub fn item(
        &self,
        index: usize,
        origin: usize,
        opener: impl Fn(usize) -> usize,
    ) -> Item<S::Error> {
        match (self.slots[index], &self.rare) {
            (Slot { kind: ODD, start, .. }, Some(rare)) => {
                let Odd { item: (result, span), opened_at } = &rare.odd[usize::from(start)];
                let start = opened_at.map_or(span.start.wrapping_add(origin), opener);
                (result.clone(), start..span.end.wrapping_add(origin))
            }
            (Slot { kind, start, end }, _) => {
                (Ok(kind), origin + usize::from(start)..origin + usize::from(end))
            }
        }
    }

    /// Where it pushed the mode at `depth`, which outlasts it.
    pub fn opener(&self, depth: usize, origin: usize) -> usize {
        let own = self
            .rare
            .as_ref()
            .and_then(|rare| rare.openers.get(depth - self.summary.kept_modes - 1));
        own.map_or(origin, |opened| opened.wrapping_add(origin))
    }
}
