//! The loop of `backup.rs` with two additions: it judges conditions, and it consults the memo.

use super::backup::{Found, Scan};
use super::conditions::{look_ahead, pick};
use super::memo::{Memo, Probe};
use super::run::{Run, StateAt, Text, can_go_on};
use crate::table::Table;

/// The longest match from `from`, guards aside. What the search learns about the text past that
/// match goes into `known`, which is left `None` if the memo has no threads.
#[inline(never)]
pub fn longest_match(
    table: impl Table,
    text: Text<'_>,
    from: StateAt,
    known: &mut Option<Memo>,
) -> Scan {
    let accepts = table.metadata().accepts;
    let memo = known.get_or_insert_with(Memo::new);
    memo.seek(table, text.bytes, from.at);
    let mut probe = Probe::new(memo, from);
    // Each look-ahead moves a copy of the memo forward as it learns. The copy to keep is the one
    // at the last match, because the next search starts there.
    let (mut learning, mut learned) = (None::<Memo>, None);
    let (mut found, mut extent) = (Found::Nothing, 0);
    let (mut here, mut last_match) = (from, from);
    loop {
        let accept = table.accept(here.state);
        if accepts.is_certain(accept) {
            found = Found::Match { accept, end: here.at };
        } else if accepts.is_conditional(accept) {
            let run = Run { accept, start: from.at, end: here.at };
            let picked = pick(table, text.bytes, run, |look| {
                let learning = learning.get_or_insert_with(|| memo.clone());
                look_ahead(table, text, look, learning, &mut extent)
            });
            found = if picked == Found::Nothing { found } else { picked };
        }
        if matches!(found, Found::Match { end, .. } if end == here.at) {
            last_match = here;
            if learning.as_ref().is_some_and(|learning| !learning.is_empty()) {
                learned.clone_from(&learning);
            }
        }
        if here.at == text.bytes.len() {
            if text.open && can_go_on(table, here.state) {
                found = Found::NeedsInput(here.state);
            }
            break;
        }
        let Some(state) = table.step(here.state, text.bytes, here.at) else { break };
        here = StateAt { state, at: here.at + 1 };
        if probe.as_mut().is_some_and(|probe| probe.follow(table, text.bytes).is_some()) {
            extent = memo.extent.max(extent);
            break;
        }
    }
    let extent = extent.max(here.at + 1);
    if !matches!(found, Found::NeedsInput(_)) {
        if let Some(learned) = learned {
            *memo = learned;
        }
        memo.add(table, text.bytes, last_match, false, extent);
    }
    known.take_if(|memo| memo.is_empty());
    Scan { found, extent }
}
