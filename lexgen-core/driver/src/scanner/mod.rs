//! What matches at an offset. This file chooses among the ways to find that out.
//!
//! `backup.rs` defines a match, and is slow because it notes every accepting state on the way. But
//! nearly always the state in which the DFA stops is accepting itself. So the scanner first makes
//! a [`Run`], which notes nothing, in the first of these ways that has an answer. The first two are
//! the *shortcuts*.
//!
//! | Way | Finds |
//! |---|---|
//! | The bitmask scan, `bitmask.rs` | Names, keywords and operators, in modes that have names |
//! | The direct-coded states, `direct.rs` | Strings, comments, numbers, and all tokens of formats like JSON |
//! | The table, `run.rs` | Anything |
//!
//! All three give the same run. Only if that ends in a state that accepts nothing, or accepts on a
//! condition, does [`Scanner::match_of`] back up. Every build profile takes the same ways.
//!
//! Invariant: whatever a scanner keeps is a fact about the table and the text alone, filed under
//! its offset. So callers may ask about any mode and offset in any order, and never have to
//! invalidate anything.

pub mod accelerate;
mod backup;
#[cfg(feature = "bitmask")]
pub mod bitmask;
#[cfg(feature = "memo")]
mod conditions;
#[cfg(feature = "direct")]
pub mod direct;
#[cfg(feature = "guards")]
mod guards;
#[cfg(feature = "memo")]
mod memo;
#[cfg(feature = "memo")]
mod memoized;
pub mod run;
#[cfg(feature = "bitmask")]
pub mod wide;

use crate::table::{AcceptId, Table};
pub use backup::{Found, Scan};
#[cfg(feature = "bitmask")]
use bitmask::Bitmask;
#[cfg(feature = "memo")]
use memo::Memo;
pub use run::{Query, Run, StateAt, Text};

/// A table with the shortcuts that were derived from it.
pub trait Shortcuts: Table {
    /// The direct-coded states are few enough to be inlined wherever a token is asked for.
    const INLINE: bool = false;

    /// The tables of the bitmask scan, if `mode` has one.
    #[cfg(feature = "bitmask")]
    #[inline(always)]
    fn segments(&self, _mode: usize) -> Option<bitmask::Segments<'_>> {
        None
    }

    /// Answers `query` by the direct-coded states, if its mode has any.
    #[inline(always)]
    fn direct(self, text: Text<'_>, query: Query) -> Run {
        run::by_table(self, text, query)
    }
}

/// The caches for one table and one text, which may grow at its end.
#[derive(Clone)]
pub struct Scanner {
    bitmask: Bitmask,
    /// This is `None` while the memo has no threads, as it has none on ordinary input.
    memo: Option<Memo>,
}

impl Scanner {
    /// Knows nothing yet.
    #[inline(always)]
    pub fn new() -> Self {
        Self { bitmask: Bitmask::new(), memo: None }
    }

    /// Passes dropped text, and gives the next run. That may be [`Run::unknown`]: where no token
    /// starts, where the run reaches the end of an open text, or while the memo has threads.
    #[cfg(feature = "bitmask")]
    #[inline(always)]
    pub fn next_run(&mut self, table: impl Shortcuts, text: Text<'_>, query: Query) -> Run {
        let Some(segments) = table.segments(query.mode) else {
            return self.without_bitmask(table, text, query);
        };
        if let Some(run) = self.bitmask.take_blanks(table, &segments, query) {
            return run;
        }
        let accept = match self.bitmask.answer(table, &segments, query) {
            Some(accept) => accept,
            None => {
                self.after_a_miss(table, text.bytes, text.open, query.mode, query.at, query.dropped)
            }
        };
        let run = Run { accept, start: self.bitmask.start, end: self.bitmask.end };
        self.bitmask.look_up(table, &segments, text.bytes, run.end);
        run
    }

    /// Passes dropped text, and gives the next run.
    #[cfg(not(feature = "bitmask"))]
    #[inline(always)]
    pub fn next_run(&mut self, table: impl Shortcuts, text: Text<'_>, query: Query) -> Run {
        let Bitmask = self.bitmask;
        self.without_bitmask(table, text, query)
    }

    /// Finds the next run where the bitmask scan has not looked it up ahead, or is not sure of it.
    /// The run's start and end are left in `self.bitmask`, as after a hit.
    ///
    /// The arguments and the result are scalars, because the caller would write a struct to memory
    /// for every token, not only for a miss.
    #[cfg(feature = "bitmask")]
    #[cold]
    #[inline(never)]
    fn after_a_miss(
        &mut self,
        table: impl Shortcuts,
        bytes: &[u8],
        open: bool,
        mode: usize,
        at: usize,
        dropped: AcceptId,
    ) -> AcceptId {
        let (text, mut query) = (Text { bytes, open }, Query { mode, at, dropped });
        if let Some(segments) = table.segments(query.mode) {
            while !self.bitmask.is_for(table, query) || self.bitmask.widen(&segments) {
                self.bitmask.enter(query.mode);
                self.bitmask.look_up(table, &segments, text.bytes, query.at);
                if let Some(accept) = self.bitmask.answer(table, &segments, query) {
                    return accept;
                }
            }
            query.at = self.bitmask.dropped_until(&segments, query);
        }
        let run = self.direct(table, text, query);
        (self.bitmask.start, self.bitmask.end) = (run.start, run.end);
        run.accept
    }

    #[inline(always)]
    fn without_bitmask<T: Shortcuts>(&self, table: T, text: Text<'_>, query: Query) -> Run {
        if T::INLINE {
            self.direct(table, text, query)
        } else {
            self.direct_apart(table, text.bytes, text.open, query.mode, query.at, query.dropped)
        }
    }

    /// The arguments are scalars, because the caller would write structs to memory for every token.
    #[inline(never)]
    fn direct_apart(
        &self,
        table: impl Shortcuts,
        bytes: &[u8],
        open: bool,
        mode: usize,
        at: usize,
        dropped: AcceptId,
    ) -> Run {
        self.direct(table, Text { bytes, open }, Query { mode, at, dropped })
    }

    #[inline(always)]
    fn direct(&self, table: impl Shortcuts, text: Text<'_>, query: Query) -> Run {
        // Only the memoized loop stops where the memo knows the outcome. Any other would read on.
        if table.metadata().needs_memo && self.memo.is_some() {
            return Run::unknown(table, query.at);
        }
        let run = table.direct(text, query);
        if text.open && run.end == text.bytes.len() { Run::unknown(table, run.start) } else { run }
    }

    /// The longest match of `mode` at `at`, guards aside. It drops nothing.
    #[inline]
    pub fn longest_match(
        &mut self,
        table: impl Table,
        text: Text<'_>,
        mode: usize,
        at: usize,
    ) -> Scan {
        let run = match self.memo {
            Some(_) => Run::unknown(table, at),
            None => run::from_start(table, text.bytes, mode, at),
        };
        self.match_of(table, text, mode, run)
    }

    /// The longest match of `mode` from the start of `run`, guards aside.
    #[inline]
    pub fn match_of(&mut self, table: impl Table, text: Text<'_>, mode: usize, run: Run) -> Scan {
        let is_finished = !text.open || run.end < text.bytes.len();
        // A look-ahead of a few bytes is judged here, unless the memo has threads to step along.
        if is_finished && (self.memo.is_none() || table.metadata().accepts.is_certain(run.accept)) {
            if let Some(scan) = Self::at_end_of(table, text, run) {
                return scan;
            }
        }
        let state = table.start(mode, text.bytes, run.start).state;
        self.back_up(table, text, StateAt { state, at: run.start })
    }

    /// What a state that accepts `accept` matches at the end of a closed text, guards aside.
    pub fn at_end_of_input(table: impl Table, text: Text<'_>, accept: AcceptId) -> Found {
        let run = Run { accept, start: text.bytes.len(), end: text.bytes.len() };
        Self::at_end_of(table, text, run).map_or(Found::Nothing, |scan| scan.found)
    }

    /// The match that ends where `run` does, if the next few bytes show that there is one.
    #[inline(always)]
    fn at_end_of(table: impl Table, text: Text<'_>, run: Run) -> Option<Scan> {
        if !table.metadata().accepts.is_certain(run.accept) {
            return conditions::nearby(table, text, run);
        }
        Some(Scan { found: Found::Match { accept: run.accept, end: run.end }, extent: run.end + 1 })
    }

    #[cfg(feature = "memo")]
    #[inline(always)]
    fn back_up(&mut self, table: impl Table, text: Text<'_>, from: StateAt) -> Scan {
        match table.metadata().needs_memo {
            true => memoized::longest_match(table, text, from, &mut self.memo),
            false => backup::longest_match(table, text, from),
        }
    }

    #[cfg(not(feature = "memo"))]
    #[inline(always)]
    fn back_up(&mut self, table: impl Table, text: Text<'_>, from: StateAt) -> Scan {
        backup::longest_match(table, text, from)
    }

    /// Given the `longest` match of `mode`, which has a guard, gives the best match whose guard
    /// holds too. `guard` gets the guard's number and the end of its candidate. Guards borrow the
    /// lexer, so call this on a clone of its scanner.
    #[cfg(feature = "guards")]
    #[inline(never)]
    pub fn ask_guards(
        self,
        table: impl Table,
        text: Text<'_>,
        mode: usize,
        longest: Run,
        guard: impl FnMut(u32, usize) -> bool,
    ) -> Scan {
        guards::best_match(table, text, mode, longest, self.memo.unwrap_or_else(Memo::new), guard)
    }

    /// Makes this the scanner of `bytes[count..]`.
    #[cfg(feature = "stream")]
    pub fn shift(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        self.memo.iter_mut().for_each(|memo| memo.shift(table, bytes, count));
        self.bitmask = Bitmask::new();
    }
}

/// A scanner with no bitmask scan keeps nothing for it.
#[cfg(not(feature = "bitmask"))]
#[derive(Clone)]
struct Bitmask;

#[cfg(not(feature = "bitmask"))]
impl Bitmask {
    fn new() -> Self {
        Self
    }
}

/// Tables that need no memo never have one.
#[cfg(not(feature = "memo"))]
#[derive(Clone)]
enum Memo {}

#[cfg(not(feature = "memo"))]
impl Memo {
    #[cfg(feature = "stream")]
    fn shift(&mut self, _: impl Table, _: &[u8], _: usize) {}
}

/// Tables that need no memo have no conditions either.
#[cfg(not(feature = "memo"))]
mod conditions {
    use super::{Run, Scan, Table, Text};

    pub fn nearby(_: impl Table, _: Text<'_>, _: Run) -> Option<Scan> {
        None
    }
}
