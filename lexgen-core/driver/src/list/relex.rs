//! Running the lexer from a snapshot, and cutting its items into blocks.

use super::Spec;
use super::block::{Block, Snapshot};
use super::text::{Source, Window};
use crate::alloc::vec::Vec;
use crate::diagnose::FOLLOWED;
use crate::lexer::configuration::{Configuration, Pending, Phase};
use crate::lexer::extent::Extent;
use crate::lexer::host::Host;
use crate::lexer::items::next;
use crate::lexer::modes::INHERITED;

/// A block ends after this many items or bytes. An edit costs about two blocks.
const ITEMS: usize = 40;
const BYTES: usize = 1024;
/// A block with fewer items takes in the next old one, or edits at one place would leave crumbs.
const CRUMB: usize = 8;
/// The first window on a text in chunks, and the one to which later ones grow with no need.
const FIRST_WINDOW: usize = 2048;
const USUAL_WINDOW: usize = FIRST_WINDOW.saturating_mul(128);

pub struct Lexed<S: Spec> {
    pub blocks: Vec<Block<S>>,
    /// It went on to the end of the text.
    pub has_ended: bool,
    pub after_unterminated: Option<usize>,
    /// So many items were made without a look at the edit.
    pub unseen: usize,
}

/// Lexes from `snapshot` at `offset` until the text ends or `agrees` says yes. That tells whether
/// an old block starts at an offset, with a snapshot that passes a test.
pub fn lex<S: Spec>(
    text: &mut Source<'_, S::Input>,
    offset: usize,
    snapshot: Snapshot<S>,
    edit_start: usize,
    agrees: impl FnMut(usize, &mut dyn FnMut(&Snapshot<S>) -> bool) -> bool,
) -> Lexed<S> {
    let lexed = Lexed { blocks: Vec::new(), has_ended: false, after_unterminated: None, unseen: 0 };
    let may_merge = S::same_error().is_some();
    let mut job =
        Job { lexed, offset, snapshot, edit_start, agrees, may_merge, has_seen_edit: false };
    let (mut size, mut sees_all) = (FIRST_WINDOW, false);
    loop {
        let before = job.offset;
        let window = if sees_all { text.window(0, usize::MAX) } else { text.window(before, size) };
        match job.lex_window(window) {
            Stop::Done => return job.lexed,
            Stop::NeedsAll => sees_all = true,
            _ if job.offset == before || size < USUAL_WINDOW => size = size.saturating_mul(2),
            _ => {}
        }
    }
}

/// Lexes `count` items from `snapshot` at `offset`, and shows `ask` the lexer after the last, with
/// the offset at which its text starts. That text goes on far enough for a diagnosis.
pub fn after<S: Spec, T>(
    text: &mut Source<'_, S::Input>,
    offset: usize,
    snapshot: &Snapshot<S>,
    count: usize,
    ask: impl FnOnce(&S::Lexer<'_>, usize) -> T,
) -> T {
    let (mut from, mut size) = (offset, FIRST_WINDOW);
    loop {
        let window = text.window(from, size);
        let mut lexer = S::lexer(window.text, snapshot.state.clone());
        lexer.cursor().with_trivia = true;
        snapshot.restore(&mut lexer, offset - window.base);
        (0..count).for_each(|_| drop(next(&mut lexer)));
        let cursor = lexer.cursor();
        cursor.extent.note(cursor.config.end + FOLLOWED);
        if cursor.extent.has_seen_all() && window.base > 0 {
            (from, size) = (0, usize::MAX);
        } else if cursor.extent.end() > window.trusted {
            size = size.saturating_mul(2);
        } else {
            return ask(&lexer, window.base);
        }
    }
}

struct Job<S: Spec, A> {
    lexed: Lexed<S>,
    /// Where the next block starts, and how.
    offset: usize,
    snapshot: Snapshot<S>,
    edit_start: usize,
    agrees: A,
    may_merge: bool,
    has_seen_edit: bool,
}

/// Why the lexing from one snapshot has stopped.
enum Stop {
    /// The next snapshot is taken.
    Closed,
    Done,
    /// The window is too small, and the blocks since the snapshot are dropped.
    NeedsMore,
    NeedsAll,
    /// The block is to end after this many items, which is before an error.
    Shorten(usize),
}

impl<S: Spec, A: FnMut(usize, &mut dyn FnMut(&Snapshot<S>) -> bool) -> bool> Job<S, A> {
    fn lex_window(&mut self, window: Window<'_, S::Input>) -> Stop {
        let mut lexer = S::lexer(window.text, self.snapshot.state.clone());
        lexer.cursor().with_trivia = true;
        self.rewind(&mut lexer, &window);
        let mut limit = ITEMS;
        loop {
            limit = match self.lex_group(&mut lexer, &window, limit) {
                Stop::Closed => ITEMS,
                Stop::Shorten(items) => {
                    self.rewind(&mut lexer, &window);
                    items
                }
                stop => return stop,
            };
        }
    }

    /// Puts the lexer at the start of the next block.
    fn rewind(&self, lexer: &mut S::Lexer<'_>, window: &Window<'_, S::Input>) {
        self.snapshot.restore(lexer, self.offset - window.base);
    }

    /// Lexes the block that has the snapshot, and those after it that can have none.
    fn lex_group(
        &mut self,
        lexer: &mut S::Lexer<'_>,
        window: &Window<'_, S::Input>,
        mut limit: usize,
    ) -> Stop {
        let origin = self.offset - window.base;
        let (mut full, mut block) = (Vec::new(), Block::new(Some(self.snapshot.clone()), ITEMS));
        let (mut count, mut unseen, mut unterminated) = (0, 0, None);
        // The items before the last place where a block could have ended.
        let mut shorter_count = None;
        let mut end_before = origin;
        lexer.cursor().extent = Extent::new();
        let is_done = loop {
            let item = next(lexer);
            let is_queued = !lexer.queue().is_empty();
            let cursor = lexer.cursor();
            cursor.extent.note(cursor.config.end + 1);
            if cursor.extent.has_seen_all() && window.base > 0 {
                return Stop::NeedsAll;
            } else if cursor.extent.end() > window.trusted {
                return Stop::NeedsMore;
            }
            let Some((result, span)) = item else {
                self.lexed.has_ended = true;
                break true;
            };
            // Errors that cannot be compared start a block, so that lexing can end just before one.
            if let (Err(_), Some(items), None) = (&result, shorter_count, S::same_error()) {
                return Stop::Shorten(items);
            }
            let config = &cursor.config;
            let is_stretching = span.start == INHERITED
                || span.start < end_before && span.start == config.modes.top.opened;
            if config.phase == Phase::Reported
                && config.modes.depth() > 0
                && result.is_err()
                && is_stretching
            {
                unterminated = unterminated.or(Some(count));
            }
            if block.summary.items == 2 * ITEMS {
                full.push(core::mem::replace(&mut block, Block::new(None, ITEMS)));
            }
            let kind = result.map(|token| <S::Lexer<'_>>::kind(&token));
            block.push((kind, span), origin, config.modes.depth());
            count += 1;
            unseen +=
                usize::from(window.base.saturating_add(cursor.extent.end()) <= self.edit_start);
            end_before = config.end;
            if is_queued || !can_resume_at(config) || config.end <= origin {
                continue;
            }
            shorter_count = Some(count);
            let mut is_like = |old: &Snapshot<S>| {
                let state = S::state(lexer).clone();
                old.is_like(&lexer.cursor().config, &state)
            };
            if (self.agrees)(window.base + end_before, &mut is_like) {
                if count >= CRUMB
                    || end_before - origin >= BYTES
                    || !core::mem::take(&mut self.may_merge)
                {
                    break true;
                }
                limit = 2 * ITEMS;
            }
            if count >= limit || end_before - origin >= BYTES {
                break false;
            }
        };

        let state = S::state(lexer).clone();
        let cursor = lexer.cursor();
        block.close(&mut cursor.config, origin);
        if self.lexed.has_ended {
            block.summary.bytes = window.text.as_ref().len() - origin;
            block.summary.kept_modes = usize::MAX;
            cursor.extent.note(usize::MAX);
            self.lexed.after_unterminated = unterminated.map(|index| count - index - 1);
        }
        block.summary.extent = cursor.extent.end().saturating_sub(origin);
        block.summary.sees_all = cursor.extent.has_seen_all();
        self.lexed.unseen += if self.has_seen_edit { 0 } else { unseen };
        self.has_seen_edit |= unseen < count;
        self.offset += block.summary.bytes;
        self.snapshot =
            Snapshot { modes: cursor.config.modes.clone(), prev: cursor.config.prev, state };
        self.lexed.blocks.extend(full.into_iter().chain([block]));
        if is_done { Stop::Done } else { Stop::Closed }
    }
}

/// Whether the offset, the modes and `prev` are all that matters of a configuration with nothing queued.
#[inline]
fn can_resume_at<M>(config: &Configuration<M>) -> bool {
    matches!((config.pending, config.phase), (Pending::Nothing, Phase::Lexing))
        && config.modes.overriding.is_none()
        && config.stall.is_none_or(|stall| stall.at < config.end)
}
