//! Taking the states inside characters out of a graph, for one trie that all states share.
//!
//! Characters on which every state makes the same move are one class, with one column. The first
//! byte of a character then leads to the state `undecided` unless that byte decides the move.

use super::graph::{CONTINUATION, DEAD, Graph, Output, Role};
use lexgen_compile::automata::Classes;
use lexgen_compile::collections::{Collect, Interner};
use lexgen_driver::table::AcceptId;
use lexgen_driver::table::characters::{FAN, FIRST_LEAD};
use std::collections::HashMap;

/// So few states inside characters are smaller and faster than a trie.
const FEW: usize = 32;

/// Gives the trie, or leaves the graph as it is if a column for each class would take more room.
pub(super) fn decode_once(graph: &mut Graph, none: AcceptId) -> Option<Vec<u32>> {
    let (states, width) = (graph.boundary_states, graph.classes.len());
    if graph.len() - states <= FEW {
        return None;
    }
    // Keywords have thousands of states that treat all such characters alike.
    let leads = graph.classes.of(FIRST_LEAD.into());
    let alike = Classes::by_key((0..states).map(|state| &graph.row(state)[leads..]));
    let continuing = leads - graph.classes.of(0x80);
    let mut builder = Builder {
        graph,
        // Past this, the new columns would have more transitions than those that they replace.
        most_classes: continuing * graph.len() / states,
        // One root for each byte from `FIRST_LEAD` on.
        trie: vec![0; 64],
        nodes: HashMap::new(),
        columns: Interner::default(),
    };
    for lead in FIRST_LEAD..=u8::MAX {
        let class = graph.classes.of(lead.into());
        let first = usize::from(graph.classes.least()[class] as u8 - FIRST_LEAD);
        let column =
            alike.least().iter().map(|&state| graph.row(state as usize)[class]).collect_vec();
        let index = usize::from(lead - FIRST_LEAD);
        builder.trie[index] =
            if first < index { builder.trie[first] } else { builder.root(lead, &column)? };
    }

    // The states inside characters give way to `undecided`. The bytes that continue one then
    // need only one column, and the classes of characters follow as the symbols from 256 on.
    let (trie, columns) = (builder.trie, builder.columns.values);
    let undecided = states as u32;
    let one_continuation = |byte: u8| if CONTINUATION.contains(&byte) { 0x80 } else { byte };
    let byte_keys = (0..=u8::MAX).map(|byte| graph.classes.of(one_continuation(byte).into()));
    let classes = Classes::by_key(byte_keys.chain(width..width + columns.len()));
    let kept = classes
        .least()
        .iter()
        .take_while(|&&least| least < 256)
        .map(|&least| graph.classes.of(least))
        .collect_vec();
    let mut next = Vec::with_capacity((states + 1) * classes.len());
    for state in 0..states {
        let (row, group) = (graph.row(state), alike.of(state as u32));
        for &class in &kept {
            next.push(if row[class] != DEAD && row[class] > undecided {
                undecided
            } else {
                row[class]
            });
        }
        columns.iter().map(|column| column[group]).append_to(&mut next);
    }
    next.resize((states + 1) * classes.len(), DEAD);
    graph.outputs.truncate(states);
    graph.outputs.push(Output { accept: none, role: Role::Undecided });
    graph.boundary_states = states + 1;
    graph.classes = classes;
    graph.next = next;
    Some(trie)
}

struct Builder<'g> {
    graph: &'g Graph,
    most_classes: usize,
    trie: Vec<u32>,
    nodes: HashMap<[u32; FAN], u32>,
    /// For each class, where each group of like states goes.
    columns: Interner<Vec<u32>>,
}

/// The characters with one first byte.
struct Lead<'c> {
    /// Where each group of like states goes on that byte.
    column: &'c [u32],
    /// Those of its states that lie inside the character, in order and once each.
    inside: Vec<u32>,
    /// The entry for where the states of `inside` are, with so many bytes missing.
    known: HashMap<(Vec<u32>, u32), u32>,
}

impl Builder<'_> {
    fn is_inside(&self, state: u32) -> bool {
        state != DEAD && state as usize >= self.graph.boundary_states
    }

    fn root(&mut self, byte: u8, column: &[u32]) -> Option<u32> {
        let inside = column.iter().copied().filter(|&to| self.is_inside(to)).sorted_set();
        if inside.is_empty() {
            return Some(0);
        }
        let mut lead = Lead { column, inside: inside.clone(), known: HashMap::new() };
        self.entry(&mut lead, inside, byte.leading_ones().min(4) - 1)
    }

    /// Walks all the states side by side through every way to finish the character.
    fn entry(&mut self, lead: &mut Lead<'_>, states: Vec<u32>, missing: u32) -> Option<u32> {
        let key = (states, missing);
        if let Some(&known) = lead.known.get(&key) {
            return Some(known);
        }
        let entry = if missing == 0 {
            self.class(lead, &key.0)?
        } else {
            let (mut children, mut last, mut next) = (Vec::new(), Vec::new(), key.0.clone());
            for byte in CONTINUATION {
                let class = self.graph.classes.of(byte.into());
                let (from, to, mut index) = (&key.0[..], &mut next[..], 0);
                while index < from.len() {
                    to[index] = if from[index] == DEAD {
                        DEAD
                    } else {
                        self.graph.row(from[index] as usize)[class]
                    };
                    index += 1;
                }
                if next == last {
                    children.push(children[children.len() - 1]);
                } else {
                    children.push(self.entry(lead, next.clone(), missing - 1)?);
                    last.clone_from(&next);
                }
            }
            // The 64 children of a byte are stored as two levels of eight.
            let halves = std::array::from_fn(|high| self.node(children.as_chunks().0[high]));
            self.node(halves)
        };
        lead.known.insert(key, entry);
        Some(entry)
    }

    fn node(&mut self, children: [u32; FAN]) -> u32 {
        *self.nodes.entry(children).or_insert_with(|| {
            self.trie.extend_from_slice(&children);
            (self.trie.len() / FAN - 1) as u32
        })
    }

    /// The symbol of the characters that take the states of `lead.inside` to `ends`.
    fn class(&mut self, lead: &Lead<'_>, ends: &[u32]) -> Option<u32> {
        let end = |&to: &u32| lead.inside.binary_search(&to).map_or(to, |index| ends[index]);
        // Only bytes that are not UTF-8 can end inside a character.
        let column =
            lead.column.iter().map(end).map(|to| if self.is_inside(to) { DEAD } else { to });
        let symbol = 256 + self.columns.number(column.collect_vec()) as u32;
        (self.columns.values.len() <= self.most_classes).then_some(symbol)
    }
}
