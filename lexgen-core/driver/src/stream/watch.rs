//! Telling, before a scan has its answer, that the answer will be some match.
//!
//! That is all it takes to end a run of bad characters, whose error is then due at once.

extern crate alloc;

use super::super::scanner::run::Spot;
use super::super::table::{State, Table};
use alloc::vec::Vec;

/// A token's run and all its look-aheads that are still undecided, stepped side by side.
pub struct Watch {
    token: Option<State>,
    looks: Vec<State>,
    /// All have taken the bytes before this offset.
    pub at: usize,
}

impl Watch {
    pub fn new(from: Spot) -> Self {
        Self { token: Some(from.state), looks: Vec::new(), at: from.at }
    }

    /// Goes on to the end of `bytes`, unless it meets a match that no guard can fail.
    pub fn sees_a_match(&mut self, table: impl Table, bytes: &[u8]) -> bool {
        let codes = table.grammar().codes;
        loop {
            let code = self.token.map_or(codes.none, |state| table.code(state));
            // Only with: conditions
            if codes.is_conditional(code) && table.is_boundary(bytes, self.at) {
                // A rule with `at_line_start` is only reached from the start of a line.
                for candidate in table.candidates_from(code).iter().filter(|it| it.guard.is_none())
                {
                    let Some(look) = candidate.look_ahead else { return true };
                    self.looks.push(look);
                }
                self.looks.sort_unstable();
                self.looks.dedup();
            }
            if codes.is_certain(code)
                || self.looks.iter().any(|&look| table.code(look) == codes.holds)
            {
                return true;
            }
            if self.at == bytes.len() {
                return false;
            }
            let step = |state| table.step(state, bytes, self.at);
            self.token = self.token.and_then(step);
            self.looks.retain_mut(|look| step(*look).map(|next| *look = next).is_some());
            self.at += 1;
        }
    }
}
