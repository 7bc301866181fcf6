//! Telling, before a scan has its answer, that the answer will be some match.
//!
//! That is all it takes to end a run of bad characters, whose error is then due at once.

use crate::alloc::vec::Vec;
use crate::scanner::run::StateAt;
use crate::table::{State, Table};

/// A token's run and all its look-aheads that are still undecided, stepped side by side.
pub struct Watch {
    token: Option<State>,
    looks: Vec<State>,
    /// All have taken the bytes before this offset.
    pub at: usize,
}

impl Watch {
    pub fn new(from: StateAt) -> Self {
        Self { token: Some(from.state), looks: Vec::new(), at: from.at }
    }

    /// Goes on to the end of `bytes`, unless it meets a match that no guard can fail.
    pub fn sees_a_match(&mut self, table: impl Table, bytes: &[u8]) -> bool {
        let accepts = table.metadata().accepts;
        loop {
            let accept = self.token.map_or(accepts.none, |state| table.accept(state));
            if accepts.is_conditional(accept) && table.is_boundary(bytes, self.at) {
                for candidate in
                    table.candidates_from(accept).iter().filter(|it| it.guard.is_none())
                {
                    let Some(look) = candidate.look_ahead else { return true };
                    self.looks.push(look);
                }
                self.looks.sort_unstable();
                self.looks.dedup();
            }
            if accepts.is_certain(accept)
                || self.looks.iter().any(|&look| table.accept(look) == accepts.holds)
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
