//! What matches at an offset, and how far that took looking.
//!
//! The answer comes in two halves. A [`Run`] says where the automaton stops, which is nearly
//! always the match; the lanes, the front and the loops of `run.rs` are ways to find one. Where a
//! run stops outside a match or at a condition, [`Scanner::settle`] backs up.
//!
//! Invariant: whatever a scanner keeps is a fact about the table and the text alone, filed under
//! its offset. So callers may ask about any mode and offset in any order, and tell it nothing.

mod careful;
// Only with: conditions
pub mod conditions;
// Only with: front
pub mod front;
// Only with: guards
mod guards;
// Only with: lanes, heap
mod lanes;
// Only with: memo
mod memo;
pub mod run;

use super::table::{Code, Table};
use careful::Search;
// Only with: lanes, heap
use lanes::Lanes;
// Only with: memo
use memo::Memo;
pub use run::{Found, Query, Run, Scan, Text};

/// Tables, with the quickest way through them that needs no batch.
pub trait Front: Table {
    /// The build is probably not optimized, so calls cost more than anything that they could save.
    const UNOPTIMIZED: bool = false;
    /// The front is small enough to be inlined wherever a token is asked for.
    const INLINE: bool = false;
    /// The lanes are likely to pay, and the table is dense.
    // Only with: lanes
    const LANES: bool = false;

    /// The first run from the query's offset whose text is not dropped.
    #[inline(always)]
    fn front(self, text: Text<'_>, query: Query) -> Run {
        run::by_table(self, text, query)
    }
}

/// The caches for one table and one text, which may grow at its end.
pub struct Scanner {
    // Only with: lanes, heap
    lanes: Lanes,
    /// There only while it knows something.
    // Only with: memo
    memo: Option<Memo>,
}

impl Scanner {
    /// For a text whose scanning starts at `at`.
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self {
            // Only with: lanes, heap
            lanes: Lanes::new(at),
            // Only with: memo
            memo: None,
        }
    }

    /// A copy for a lexer at `at`. It keeps what makes time linear, and not the batch.
    #[inline(always)]
    pub fn fork(&self, at: usize) -> Self {
        Self {
            // Only with: memo
            memo: self.memo.clone(),
            ..Self::new(at)
        }
    }

    /// The same as [`Self::run`], in a few instructions, if a batch has that.
    // Only with: lanes, heap
    #[inline(always)]
    pub fn batched<T: Front>(&mut self, table: T, query: Query) -> Option<Run> {
        if T::LANES { self.lanes.take(table, query) } else { None }
    }

    /// Passes dropped text, and gives the next run. One that is empty, or that the scanner chose
    /// not to make, has the code `none`. In an open text, one that reaches the end is unfinished.
    #[inline(always)]
    pub fn run<T: Front>(&mut self, table: T, text: Text<'_>, query: Query) -> Run {
        // Only with: lanes, heap
        if T::LANES && !T::UNOPTIMIZED {
            if let Some(run) = self.lanes.run(table, text.bytes, query) {
                return run;
            }
        }
        // Only the careful loop stops where the memo says, so no other may run beside one.
        // Only with: memo
        if let Some(_) = self.memo {
            return Run::unknown(table, query.at);
        }
        if T::UNOPTIMIZED { run::plain(table, text, query) } else { table.front(text, query) }
    }

    /// The longest match of `mode` at `at`, guards aside. It drops nothing.
    #[inline]
    pub fn scan(&mut self, table: impl Table, text: Text<'_>, mode: usize, at: usize) -> Scan {
        // Only with: memo
        if self.memo.is_some() {
            return self.settle(table, text, mode, Run::unknown(table, at));
        }
        self.settle(table, text, mode, run::one(table, text.bytes, mode, at))
    }

    /// The longest match of `mode` from the start of `run`, guards aside.
    #[inline]
    pub fn settle(&mut self, table: impl Table, text: Text<'_>, mode: usize, run: Run) -> Scan {
        let is_finished = !text.open || run.end < text.bytes.len();
        if is_finished && table.grammar().codes.is_certain(run.code) {
            return Scan {
                found: Found::Match { code: run.code, end: run.end },
                reach: run.end + 1,
            };
        }
        // Only with: conditions
        if is_finished && self.memo.is_none() {
            if let Some(scan) = conditions::nearby(table, text, run) {
                return scan;
            }
        }
        Search::new(table, text, mode, run.start).careful(
            // Only with: memo
            &mut self.memo,
        )
    }

    /// Given the guarded match that a scan from `run.start` found, gives the best match whose
    /// guard holds too. `guard` gets the guard's number and the end of its candidate. Guards see
    /// the lexer, so call this on a fork.
    // Only with: guards
    #[inline(never)]
    pub fn resolve(
        self,
        table: impl Table,
        text: Text<'_>,
        mode: usize,
        run: Run,
        guard: impl FnMut(u32, usize) -> bool,
    ) -> Scan {
        guards::resolve(
            Search::new(table, text, mode, run.start),
            run,
            self.memo.unwrap_or_else(Memo::new),
            guard,
        )
    }

    /// What `code` matches at the end of a closed text, guards aside.
    // Only with: empty rules
    pub fn at_end(table: impl Table, text: Text<'_>, code: Code) -> Found {
        let end = text.bytes.len();
        // Only with: conditions
        if let Some(scan) = conditions::nearby(table, text, Run { code, start: end, end }) {
            return scan.found;
        }
        if table.grammar().codes.is_certain(code) {
            Found::Match { code, end }
        } else {
            Found::Nothing
        }
    }

    /// Makes this the scanner of `bytes[count..]`.
    // Only with: stream
    pub fn shift(&mut self, table: impl Table, bytes: &[u8], count: usize) {
        // Only with: memo
        self.memo.iter_mut().for_each(|memo| memo.shift(table, bytes, count));
        // Only with: lanes, heap
        self.lanes.shift(count);
    }
}
