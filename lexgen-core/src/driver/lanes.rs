//! A batch of tokens found ahead of time, and when it pays to make one.
//!
//! The batch is only a cache of where the automaton of one mode stops. No action or guard runs for
//! it, and the lexer may leave it at any token and join it again at a later one.

extern crate alloc;

use super::table::{Code, Codes, Table};
use super::walk::{SHORT_BLOCK, Scratch, Token};
use alloc::{boxed::Box, vec::Vec};

/// A new lexer may be asked for only a few tokens, so it lexes this many bytes without a batch.
const WARM_UP: usize = 256;
/// Another mode gets the lanes when it is met this far past the last batch.
const TAKE_OVER: usize = 1024;
/// What it costs to leave the batch and join it again, in bytes of the stay loop.
const DETOUR: usize = 16;
/// The longest rest after batches that did not pay.
const LONGEST_REST: usize = 1 << 19;
const PAUSED: usize = usize::MAX;

pub struct Lanes {
    /// The index of the next token, or `PAUSED`.
    given: usize,
    /// The offset that the tokens count from.
    base: usize,
    tokens: Vec<Token>,
    /// The offset before which no new batch is made.
    wake_at: usize,
    batch: Option<Box<Batch>>,
}

#[derive(Default)]
struct Batch {
    scratch: Scratch,
    mode: usize,
    /// The index of the token that marks the end.
    count: usize,
    /// The end of the last token.
    end: usize,
    /// The index and the offset at which the lexer left.
    left: (usize, usize),
    /// The bytes walked, and those of them that had to be lexed again.
    size: usize,
    waste: usize,
    /// How long to rest if this batch does not pay.
    rest: usize,
    probe: bool,
}

impl Lanes {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { given: PAUSED, base: 0, tokens: Vec::new(), wake_at: at + WARM_UP, batch: None }
    }

    /// Takes the next token if it takes no work.
    #[inline(always)]
    pub fn take_plain(&mut self, codes: Codes) -> Option<(Code, usize, usize)> {
        let token =
            self.tokens.get(self.given).filter(|token| codes.kind(token.code) < codes.rules)?;
        self.given += 1;
        Some((token.code, self.base + token.start(), self.base + token.end()))
    }

    /// At most `limit` of the next tokens, without taking them.
    #[inline(always)]
    pub fn ahead(&self, limit: usize) -> impl Iterator<Item = (Code, usize, usize)> + use<'_> {
        let (tokens, base) = (self.tokens.get(self.given..).unwrap_or(&[]), self.base);
        let tokens = tokens[..limit.min(tokens.len())].iter();
        tokens.map(move |token| (token.code, base + token.start(), base + token.end()))
    }

    #[inline(always)]
    pub fn skip(&mut self, count: usize) {
        self.given += count;
    }

    /// Notes that the lexer leaves the batch at `at`.
    #[inline]
    pub fn pause(&mut self, at: usize) {
        if let (Some(batch), true) = (&mut self.batch, self.given != PAUSED) {
            (batch.left, self.given) = ((self.given.saturating_sub(1), at), PAUSED);
        }
    }

    /// The offset before which [`Self::next`] has nothing for `mode`.
    #[inline]
    pub fn asleep_until(&self, mode: usize) -> usize {
        match &self.batch {
            Some(batch) if batch.mode != mode => self.wake_at.max(batch.end + TAKE_OVER),
            _ => self.wake_at,
        }
    }

    /// Gives the offset after any dropped text at `at` and, if the batch knows them, the code and
    /// the offset at which the automaton stops from there. Codes from `dropped` on are dropped.
    #[inline]
    pub fn next(
        &mut self,
        table: impl Table,
        input: &[u8],
        (mode, dropped): (usize, Code),
        mut at: usize,
    ) -> (usize, Option<(Code, usize)>) {
        while self.given != PAUSED
            || at >= self.asleep_until(mode) && self.join(table, input, (mode, dropped), at)
        {
            let token = self.tokens[self.given];
            at = self.base + token.start();
            if token.code != Token::END {
                self.given += 1;
                return (at, Some((token.code, self.base + token.end())));
            }
            self.pause(at);
        }
        (at, None)
    }

    /// Finds `at` in the batch, or makes a new batch that starts there.
    #[inline(never)]
    fn join(&mut self, table: impl Table, input: &[u8], rules: (usize, Code), at: usize) -> bool {
        if let Some(batch) = &mut self.batch {
            if at < batch.end {
                let found = at.checked_sub(self.base).and_then(|at| batch.find(&self.tokens, at));
                if let Some(index) = found {
                    batch.waste += DETOUR + at.saturating_sub(batch.left.1);
                    self.given = index;
                }
                return found.is_some();
            }
            if let Some(rest) = batch.review() {
                self.wake_at = at + rest;
                return false;
            }
        }
        self.fill(table, &input[at..], rules, at)
    }

    fn fill(
        &mut self,
        table: impl Table,
        rest: &[u8],
        (mode, dropped): (usize, Code),
        at: usize,
    ) -> bool {
        if rest.len() < SHORT_BLOCK {
            self.wake_at = at + rest.len() + 1;
            return false;
        }
        let batch = self.batch.get_or_insert_with(Box::default);
        let job = (table.grammar().modes[mode], dropped, batch.probe);
        [batch.size, batch.count, batch.waste] =
            batch.scratch.lex(table, rest, job, &mut self.tokens);
        let used = self.tokens[batch.count].start();
        (batch.mode, batch.end, batch.waste) = (mode, at + used, batch.waste + batch.size - used);
        (self.base, self.wake_at, self.given) = (at, at, 0);
        true
    }

    /// Forgets the batch, but not its memory, after the text has moved.
    pub fn rebase(&mut self, by: usize) {
        (self.given, self.base, self.wake_at) = (PAUSED, 0, self.wake_at.saturating_sub(by));
        if let Some(batch) = &mut self.batch {
            (batch.end, batch.left) = (0, (0, 0));
        }
    }
}

impl Batch {
    /// The index of the first token from `offset` on, if the automaton restarts at `offset`.
    fn find(&mut self, tokens: &[Token], offset: usize) -> Option<usize> {
        let tokens = &tokens[..=self.count];
        let mut index = self.left.0;
        if index > 0 && tokens[index - 1].start() >= offset {
            index = tokens.partition_point(|token| token.start() < offset);
        }
        while tokens[index].start() < offset {
            index += 1;
        }
        self.left.0 = index;
        (tokens[index].start() == offset || index > 0 && tokens[index - 1].end() == offset)
            .then_some(index)
    }

    /// Judges a batch that is used up, once. Gives the bytes to rest for if it did not pay.
    fn review(&mut self) -> Option<usize> {
        let size = core::mem::take(&mut self.size);
        if size == 0 {
            return None;
        }
        if 2 * (self.waste + self.end.saturating_sub(self.left.1)) < size {
            self.rest = 0;
            return None;
        }
        // One long comment is no reason to rest for long, and the other way to guess may do better.
        let rest = self.rest.max(1);
        (self.rest, self.probe) = ((4 * self.rest).clamp(size, LONGEST_REST), !self.probe);
        Some(rest)
    }
}
