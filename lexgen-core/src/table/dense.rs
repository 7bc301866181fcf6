//! The fast layout: a column for each class, with the restart folded in.

use super::Tables;
use super::graph::DEAD;

pub(crate) struct Dense {
    /// The bytes of a cell, whose top bit is the cut.
    pub width: usize,
    /// The number of states, rounded up to a power of two.
    pub window: usize,
    /// The columns, end to end. Each has only the states that can meet its bytes, so its window
    /// runs on into the next.
    pub cells: Vec<u32>,
    /// Where the column of each byte starts.
    pub offsets: Vec<u32>,
}

impl Dense {
    /// With the narrowest cells that fit, or with `wide` ones of four bytes.
    pub fn new(tables: &Tables, wide: bool) -> Self {
        let (graph, states) = (&tables.graph, tables.states());
        let width = if wide { 4 } else { tables.cell_width() };
        let (cut, classes) = (1 << (8 * width - 1), graph.classes.len());
        // A look-ahead never restarts, so any mode serves its states.
        let entries: Vec<_> = graph
            .origins
            .iter()
            .map(|&(part, _)| if part < tables.modes.len() { part } else { 0 })
            .collect();
        let (entries, next) = (&entries[..], &graph.next[..]);

        let (mut cells, mut starts) = (Vec::<u32>::new(), Vec::new());
        for class in 0..classes {
            let restart = |entry: &super::Entry| match graph.row(entry.line_start.0 as usize)[class]
            {
                // Inside a character, a restart is an error already.
                to if to == DEAD || graph.continues(class) => cut | entry.lost.0,
                to => cut | to,
            };
            let restarts: Vec<_> = tables.modes.iter().map(restart).collect();
            let mut column =
                vec![0; if graph.continues(class) { states } else { graph.boundary_states }];
            let (out, restarts, mut state) = (&mut column[..], &restarts[..], 0);
            while state < out.len() {
                let to = next[state * classes + class];
                (out[state], state) =
                    (if to == DEAD { restarts[entries[state]] } else { to }, state + 1);
            }
            let known = starts.iter().copied().find(|&start| cells[start..].starts_with(&column));
            starts.push(known.unwrap_or(cells.len()));
            cells.extend_from_slice(if known.is_some() { &[] } else { &column });
        }
        let window = states.next_power_of_two();
        cells.resize(starts.iter().max().unwrap_or(&0) + window, 0);
        Self {
            width,
            window,
            cells,
            offsets: (0..256).map(|byte| starts[graph.classes.of(byte)] as u32).collect(),
        }
    }
}
