//! The fast layout: a column for each class, with the restart folded in.
//!
//! Where the DFA would die, the cell has the cut bit and the state to which the same byte leads from
//! the start. So the lanes go from one token into the next with no branch. Other loops stop at a cut.

use super::Tables;
use super::graph::DEAD;

pub struct Dense {
    /// The bytes of a cell, whose top bit is the cut.
    pub width: usize,
    /// The number of states, rounded up to a power of two.
    pub window: usize,
    /// The columns, end to end. Each has only the states that can meet its bytes, so its window
    /// runs on into the next.
    pub cells: Vec<u32>,
    /// Where the column of each symbol starts.
    pub offsets: Vec<u32>,
}

impl Dense {
    /// With cells of `width` bytes, which must hold a state and the cut.
    pub fn new(tables: &Tables, width: usize) -> Self {
        let (graph, restart) = (&tables.graph, tables.grammar.restart);
        let (cut, classes) = (1 << (8 * width - 1), graph.classes.len());
        let (mut cells, mut starts) = (Vec::<u32>::new(), Vec::new());
        for class in 0..classes {
            let restarted = match graph.row(restart.start.0 as usize)[class] {
                // Inside a character, a restart is an error already.
                to if to == DEAD || graph.continues(class) => cut | restart.lost.0,
                to => cut | to,
            };
            let len = if graph.continues(class) { graph.len() } else { graph.boundary_states };
            let mut column = vec![restarted; len];
            let (out, next, mut state) = (&mut column[..], &graph.next[..], 0);
            while state < len {
                if next[state * classes + class] != DEAD {
                    out[state] = next[state * classes + class];
                }
                state += 1;
            }
            // The graph's classes are finer than its moves need, so equal columns are common.
            let known = starts.iter().copied().find(|&start| cells[start..].starts_with(&column));
            starts.push(known.unwrap_or(cells.len()));
            cells.extend_from_slice(if known.is_some() { &[] } else { &column });
        }
        let window = graph.len().next_power_of_two();
        cells.resize(starts.iter().max().unwrap_or(&0) + window, 0);
        let symbols = 0..graph.classes.symbols() as u32;
        let offsets = symbols.map(|symbol| starts[graph.classes.of(symbol)] as u32).collect();
        Self { width, window, cells, offsets }
    }
}
