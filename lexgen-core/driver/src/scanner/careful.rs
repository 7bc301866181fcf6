//! The careful loop: longest match as the textbook has it. It notes every match on the way, and so
//! can back up. All other ways to a match are short cuts to what this one gives.

use super::super::table::Table;
// Only with: conditions
use super::conditions::{look_ahead, pick};
// Only with: memo
use super::memo::{Memo, Shadow};
use super::run::{Found, Run, Scan, Spot, Text};

/// The search for the longest match from one spot.
#[derive(Clone, Copy)]
pub struct Search<'a, T> {
    pub table: T,
    pub text: Text<'a>,
    pub from: Spot,
}

impl<'a, T: Table> Search<'a, T> {
    #[inline]
    pub fn new(table: T, text: Text<'a>, mode: usize, at: usize) -> Self {
        Self { table, text, from: Spot { state: table.start(mode, text.bytes, at), at } }
    }

    /// What it learns about the text past its match goes into `memo`.
    #[inline(never)]
    pub fn careful(
        self,
        // Only with: memo
        known: &mut Option<Memo>,
    ) -> Scan {
        let Self { table, text, from } = self;
        // Only with: memo
        let memo = known.get_or_insert_with(Memo::new);
        // Only with: memo
        memo.seek(table, text.bytes, from.at);
        // Only with: memo
        let mut shadow = Shadow::new(memo, from);
        // Look-aheads move a memo along as they learn. The one to keep is that of the last match,
        // since the next scan starts there.
        // Only with: conditions
        let (mut learning, mut learned) = (None::<Memo>, None);
        let (mut found, mut reach) = (Found::Nothing, 0);
        let (mut here, mut last_match) = (from, from);
        loop {
            let code = table.code(here.state);
            if table.grammar().codes.is_certain(code) {
                found = Found::Match { code, end: here.at };
            }
            // Only with: conditions
            if table.grammar().codes.is_conditional(code) {
                let run = Run { code, start: from.at, end: here.at };
                let picked = pick(table, text.bytes, run, |look| {
                    let learning = learning.get_or_insert_with(|| memo.clone());
                    look_ahead(table, text, look, learning, &mut reach)
                });
                found = if picked == Found::Nothing { found } else { picked };
            }
            // Only with: memo
            if matches!(found, Found::Match { end, .. } if end == here.at) {
                last_match = here;
                // Only with: conditions
                if learning.as_ref().is_some_and(|learning| !learning.is_empty()) {
                    learned.clone_from(&learning);
                }
            }
            if here.at == text.bytes.len() {
                // Only with: open
                if text.open && super::run::can_go_on(table, here.state) {
                    found = Found::Starved(here.state);
                }
                break;
            }
            let Some(state) = table.step(here.state, text.bytes, here.at) else { break };
            here = Spot { state, at: here.at + 1 };
            // Only with: memo
            if shadow.as_mut().is_some_and(|shadow| shadow.follow(table, text.bytes).is_some()) {
                reach = memo.reach.max(reach);
                break;
            }
        }
        let reach = reach.max(here.at + 1);
        // Only with: memo
        if !matches!(found, Found::Starved(_)) {
            // Only with: conditions
            if let Some(learned) = learned {
                *memo = learned;
            }
            memo.add(table, text.bytes, last_match, false, reach);
        }
        // Only with: memo
        known.take_if(|memo| memo.is_empty());
        Scan { found, reach }
    }
}
