//! Stands in for the lanes in a lexer that keeps no batch.

use super::table::{Code, Codes, Table};

pub struct Lanes;

impl Lanes {
    pub fn new(_at: usize) -> Self {
        Self
    }

    pub fn take_plain(&mut self, _: Codes) -> Option<(Code, usize, usize)> {
        None
    }

    pub fn ahead(&self, _limit: usize) -> core::iter::Empty<(Code, usize, usize)> {
        core::iter::empty()
    }

    pub fn skip(&mut self, _count: usize) {}

    pub fn pause(&mut self, _at: usize) {}

    pub fn rebase(&mut self, _by: usize) {}

    pub fn asleep_until(&self, _mode: usize) -> usize {
        usize::MAX
    }

    pub fn next(
        &mut self,
        _: impl Table,
        _: &[u8],
        _: (usize, Code),
        at: usize,
    ) -> (usize, Option<(Code, usize)>) {
        (at, None)
    }
}
