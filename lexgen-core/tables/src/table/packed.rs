//! The small layout: a few full rows, and for each state the transitions in which it differs from one.
//!
//! The transitions of all states lie in one array, each state's slid along until they fall into gaps (row
//! displacement). So a transition names its owner, and a state that finds another's reads its full row.

use super::graph::{DEAD, Graph, commonest};
use lexgen_compile::automata::Classes;
use lexgen_compile::collections::Collect;
use std::collections::HashMap;

/// How many full rows are compared with a state's, and how many places tried for its own transitions.
/// More would take time and save little.
const ROWS_TRIED: usize = 6;
const PLACES_TRIED: usize = 500;

/// The arrays of the driver's `Packed`.
pub struct Packed {
    /// For each symbol, its class.
    pub classes: Vec<u32>,
    /// For each state, where its full row starts, and where its own transitions do.
    pub offsets: Vec<[u32; 2]>,
    /// The full rows, end to end.
    pub rows: Vec<u32>,
    /// The owner and the next state.
    pub differences: Vec<[u32; 2]>,
}

impl Packed {
    /// Lays out the transitions of `graph`.
    pub fn new(graph: &Graph) -> Self {
        let column =
            |class| graph.next.iter().skip(class).step_by(graph.classes.len()).collect_vec();
        let merged = Classes::by_key((0..graph.classes.len()).map(column));
        let count = merged.len();
        let row = |state: usize| -> Vec<u32> {
            let old = graph.row(state);
            merged
                .least()
                .iter()
                .map(|&class| if old[class as usize] == DEAD { 0 } else { old[class as usize] })
                .collect_vec()
        };

        // The states that most moves lead to get their rows first: keywords then share a name's.
        let mut popularity = vec![0; graph.len()];
        graph.next.iter().filter(|&&to| to != DEAD).for_each(|&to| popularity[to as usize] += 1);
        let order = (0..graph.len()).sorted_by_key(|&state| std::cmp::Reverse(popularity[state]));

        let mut offsets = vec![[0; 2]; graph.len()];
        let mut rows = FullRows { next: vec![0; count], leading_to: HashMap::new() };
        let mut remainders = vec![Vec::new(); graph.len()];
        for &state in &order {
            let Fit { start, own } = rows.fit(&row(state));
            offsets[state][0] = start as u32;
            remainders[state] = own;
        }
        let rows = rows.next;

        // The states with the most transitions are the hardest to fit, so they go first.
        let order = order.into_iter().filter(|&state| state > 0 && !remainders[state].is_empty());
        let order = order.sorted_by_key(|&state| std::cmp::Reverse(remainders[state].len()));
        // State 0 is dead, so a free slot tells the truth about it.
        let mut slots = vec![[0; 2]; count];
        let mut first_free = 0_usize;
        for state in order {
            let own = &remainders[state];
            let is_free = |at: usize| slots.get(at).is_none_or(|&[owner, _]| owner == 0);
            first_free = (first_free..)
                .find(|&at| is_free(at))
                .unwrap_or(0)
                .max(slots.len().saturating_sub(PLACES_TRIED));
            let fits = |&start: &usize| own.iter().all(|it| is_free(start + it.class));
            let start = (first_free.saturating_sub(own[0].class)..).find(fits).unwrap_or(0);
            slots.resize(slots.len().max(start + count), [0; 2]);
            own.iter().for_each(|it| slots[start + it.class] = [state as u32, it.to]);
            offsets[state][1] = start as u32;
        }
        let symbols = 0..graph.classes.symbols() as u32;
        let classes =
            symbols.map(|symbol| merged.of(graph.classes.of(symbol) as u32) as u32).collect_vec();
        Self { classes, offsets, rows, differences: slots }
    }
}

/// The full rows so far. The first leads nowhere.
struct FullRows {
    next: Vec<u32>,
    /// Where the rows start that lead mostly to a state. Only those are likely to fit one that does too.
    leading_to: HashMap<u32, Vec<usize>>,
}

/// A state's row, as the full one at `start` and the transitions that differ from that.
struct Fit {
    start: usize,
    own: Vec<Difference>,
}

#[derive(Clone)]
struct Difference {
    class: usize,
    to: u32,
}

impl FullRows {
    /// Finds the full row that is most like `row`, or makes `row` one.
    fn fit(&mut self, row: &[u32]) -> Fit {
        let live = row.iter().copied().filter(|&to| to != 0);
        let similar =
            self.leading_to.entry(commonest(live.collect_vec()).unwrap_or(0)).or_default();
        let compare = |&start: &usize| {
            let pairs = row.iter().zip(&self.next[start..]).enumerate();
            let differing = pairs.filter(|(_, (own, shared))| own != shared);
            Fit {
                start,
                own: differing.map(|(class, (&to, _))| Difference { class, to }).collect_vec(),
            }
        };
        let mut best = compare(&0);
        for fit in similar.iter().rev().take(ROWS_TRIED).map(compare) {
            if fit.own.len() < best.own.len() {
                best = fit;
            }
        }
        // A transition of its own takes twice the room of one in a full row, and leaves gaps.
        if 3 * best.own.len() <= row.len() {
            return best;
        }
        let start = self.next.len();
        similar.push(start);
        self.next.extend_from_slice(row);
        Fit { start, own: Vec::new() }
    }
}
