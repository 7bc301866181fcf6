//! The small layout: a few full rows, and for each state the cells in which it differs from one.
//!
//! The cells of all states lie in one array, each state's slid along until they fall into gaps (row
//! displacement). So a cell names its owner, and a state that finds another's reads its full row.

use super::graph::DEAD;
use super::{Tables, width};
use crate::automata::raw::Classes;
use std::collections::HashMap;

/// How many full rows are compared with a state's, and how many places tried for its own cells.
/// More would take time and save little.
const ROWS_TRIED: usize = 6;
const PLACES_TRIED: usize = 500;

/// A next state of 0 ends the token.
pub(crate) struct Packed {
    pub class_width: usize,
    pub state_width: usize,
    pub offset_width: usize,
    pub classes: Vec<u32>,
    /// For each state, where its full row starts, and where its own cells do.
    pub offsets: Vec<[u32; 2]>,
    pub rows: Vec<u32>,
    /// The owner and the next state.
    pub cells: Vec<[u32; 2]>,
}

impl Packed {
    pub fn new(tables: &Tables) -> Self {
        let graph = &tables.graph;
        let column =
            |class| graph.next.iter().skip(class).step_by(graph.classes.len()).collect::<Vec<_>>();
        let merged = Classes::by_key((0..graph.classes.len()).map(column));
        let count = merged.len();
        let row = |state: usize| -> Vec<u32> {
            let old = graph.row(state);
            merged
                .least()
                .iter()
                .map(|&class| if old[class as usize] == DEAD { 0 } else { old[class as usize] })
                .collect()
        };

        // The states that most moves lead to get their rows first: keywords then share a name's.
        let mut popularity = vec![0; graph.len()];
        graph.next.iter().filter(|&&to| to != DEAD).for_each(|&to| popularity[to as usize] += 1);
        let mut order: Vec<_> = (0..graph.len()).collect();
        order.sort_by_key(|&state| std::cmp::Reverse(popularity[state]));

        let (mut rows, mut offsets) = (vec![0; count], vec![[0; 2]; graph.len()]);
        let (mut leading_to, mut own) = (HashMap::<u32, Vec<usize>>::new(), Vec::new());
        for state in order {
            let row = row(state);
            let similar = leading_to.entry(commonest(&row)).or_default();
            let differences = |&start: &usize| {
                let cells = row.iter().zip(&rows[start..]).enumerate();
                (
                    start,
                    cells
                        .filter(|(_, (own, shared))| own != shared)
                        .map(|(class, (&to, _))| (class, to))
                        .collect::<Vec<_>>(),
                )
            };
            let tried = [&0].into_iter().chain(similar.iter().rev().take(ROWS_TRIED));
            let (mut start, mut cells) =
                tried.map(differences).min_by_key(|found| found.1.len()).unwrap_or_default();
            // A cell of its own takes twice the room of one in a full row, and leaves gaps.
            if 3 * cells.len() > count {
                (start, cells) = (rows.len(), Vec::new());
                similar.push(start);
                rows.extend(&row);
            }
            offsets[state][0] = start as u32;
            own.push((state, cells));
        }

        // The states with the most cells are the hardest to fit, so they go first.
        own.sort_by_key(|(_, cells)| std::cmp::Reverse(cells.len()));
        // State 0 is dead, so a free cell tells the truth about it.
        let (mut cells, mut first_free) = (vec![[0; 2]; count], 0usize);
        for (state, own) in own.into_iter().filter(|(state, own)| *state > 0 && !own.is_empty()) {
            let is_free = |at: usize| cells.get(at).is_none_or(|cell| cell[0] == 0);
            first_free = (first_free..)
                .find(|&at| is_free(at))
                .unwrap_or(0)
                .max(cells.len().saturating_sub(PLACES_TRIED));
            let fits = |&start: &usize| own.iter().all(|&(class, _)| is_free(start + class));
            let start = (first_free.saturating_sub(own[0].0)..).find(fits).unwrap_or(0);
            cells.resize(cells.len().max(start + count), [0; 2]);
            own.iter().for_each(|&(class, to)| cells[start + class] = [state as u32, to]);
            offsets[state][1] = start as u32;
        }
        let symbols = 0..graph.classes.symbols() as u32;
        let classes =
            symbols.map(|symbol| merged.of(graph.classes.of(symbol) as u32) as u32).collect();
        let (state_width, offset_width) =
            (width(graph.len() - 1), width(rows.len().max(cells.len())));
        Self {
            class_width: width(count - 1),
            state_width,
            offset_width,
            classes,
            offsets,
            rows,
            cells,
        }
    }
}

/// The state other than the dead one to which most cells of `row` lead.
fn commonest(row: &[u32]) -> u32 {
    let mut live: Vec<_> = row.iter().copied().filter(|&to| to != 0).collect();
    live.sort_unstable();
    live.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}
