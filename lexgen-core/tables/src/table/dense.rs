//! The fast layout: a column of next states for each class of symbols.

use super::graph::{DEAD, Graph};
use lexgen_compile::collections::Collect;

/// The arrays of the driver's `Dense`.
pub struct Dense {
    /// The columns, end to end. Each has only the states that can meet its symbols.
    pub columns: Vec<u32>,
    /// Where the column of each symbol starts.
    pub offsets: Vec<u32>,
}

impl Dense {
    /// Lays out the transitions of `graph`.
    pub fn new(graph: &Graph) -> Self {
        let (classes, mut columns, mut starts) =
            (graph.classes.len(), Vec::<u32>::new(), Vec::new());
        for class in 0..classes {
            let len = if graph.continues(class) { graph.len() } else { graph.boundary_states };
            let mut column = vec![0; len];
            let (out, next, mut state) = (&mut column[..], &graph.next[..], 0);
            while state < len {
                if next[state * classes + class] != DEAD {
                    out[state] = next[state * classes + class];
                }
                state += 1;
            }
            // The graph's classes are finer than its transitions need, so equal columns are common.
            let known = starts.iter().copied().find(|&start| columns[start..].starts_with(&column));
            starts.push(known.unwrap_or(columns.len()));
            columns.extend_from_slice(if known.is_some() { &[] } else { &column });
        }
        columns.resize(starts.iter().max().unwrap_or(&0) + graph.len(), 0);
        let symbols = 0..graph.classes.symbols() as u32;
        let offsets = symbols.map(|symbol| starts[graph.classes.of(symbol)] as u32).collect_vec();
        Self { columns, offsets }
    }
}
