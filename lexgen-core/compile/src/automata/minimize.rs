//! Hopcroft's minimization. `textbook/minimize.rs` has the plain way to the same result.
//!
//! Where Moore's method looks at every state in every round, this takes one block at a time as a
//! *splitter*, and looks only at the moves into it: for each symbol, the states that lead into the
//! splitter are parted from the others of their blocks.
//!
//! The invariant: states in different blocks are told apart by some word, and if two states of one
//! block go to different blocks on a symbol, some waiting splitter holds just one of the two
//! targets. So when none waits, nothing is left to split.
//!
//! Splitting by a block and by one of its parts also splits by the other part, so only the smaller
//! need wait. Then each splitter that a state is in is at most half the last, which makes the time
//! O(m log n) for m moves and n states.

use super::{Dfa, StateId};
use crate::collections::Collect;

/// Gives the smallest DFA that labels every word as `dfa` does, and the new id of each old state.
///
/// New states are in the order of their first old states, so the dead state stays first. It takes
/// in every state from which nothing is accepted. All states of `dfa` should be reachable.
pub fn minimize(dfa: &Dfa) -> (Dfa, Vec<StateId>) {
    let mut partition = Partition::by_label(dfa);
    partition.refine(&Incoming::of(dfa), dfa.classes.len());

    let mut numbers = vec![None; partition.blocks.len()];
    let mut kept = Vec::new();
    let number = |state: StateId| {
        *numbers[partition.block_of[state.index()]].get_or_insert_with(|| {
            kept.push(state);
            StateId::new(kept.len() - 1)
        })
    };
    let renamed: Vec<StateId> = dfa.states().map(number).collect_vec();

    let mut table = Vec::with_capacity(kept.len() * dfa.classes.len());
    kept.iter().for_each(|&state| table.extend_from_slice(dfa.row(state)));
    let mut transitions = &mut table[..];
    let new = &renamed[..];
    while let [transition, rest @ ..] = transitions {
        *transition = new[transition.index()];
        transitions = rest;
    }
    let labels = kept.iter().map(|&state| dfa.label(state)).collect_vec();
    let starts = dfa.starts.iter().map(|start| renamed[start.index()]).collect_vec();
    (Dfa { classes: dfa.classes.clone(), table, labels, starts }, renamed)
}

/// The moves into each state but the dead one, as linked lists of their indices in the table.
struct Incoming {
    /// For each state, the first transition that leads to it.
    first: Vec<u32>,
    /// For each transition, the next that leads to the same state.
    next: Vec<u32>,
}

/// Ends a list. The transition with this number is the dead state's, and so in no list.
const END: u32 = 0;

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let mut incoming = Self { first: vec![END; dfa.len()], next: vec![END; dfa.table.len()] };
        let first = &mut incoming.first[..];
        let next = &mut incoming.next[..];
        let table = &dfa.table[..];
        let mut transition = table.len();
        while transition > 0 {
            transition -= 1;
            let to = table[transition].index();
            if to != Dfa::DEAD.index() {
                next[transition] = first[to];
                first[to] = transition as u32;
            }
        }
        incoming
    }
}

/// A stretch of [`Partition::states`], whose first `marked` states are about to be split off.
#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// Groups of states that no word has told apart yet.
struct Partition {
    /// All states, block after block.
    states: Vec<usize>,
    /// Where each state stands in `states`.
    index_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_label(dfa: &Dfa) -> Self {
        let labels = &dfa.labels[..];
        let states = (0..dfa.len()).sorted_by_key(|&state| labels[state].0);
        let mut index_of = vec![0; dfa.len()];
        let mut block_of = vec![0; dfa.len()];
        let mut blocks = Vec::new();
        let mut start = 0;
        for same in states.chunk_by(|&a, &b| dfa.labels[a] == dfa.labels[b]) {
            for (offset, &state) in same.iter().enumerate() {
                index_of[state] = start + offset;
                block_of[state] = blocks.len();
            }
            blocks.push(Block { start, end: start + same.len(), marked: 0 });
            start += same.len();
        }
        Self { states, index_of, block_of, blocks }
    }

    /// Splits by each block in turn. Block 0 holds the dead state and is the one that Hopcroft's
    /// method may leave out, which spares us most transitions of a lexer's table.
    fn refine(&mut self, incoming: &Incoming, width: usize) {
        let first = &incoming.first[..];
        let next = &incoming.next[..];
        // The transitions that lead into the splitter, as one linked list for each class.
        let heads = &mut vec![END; width][..];
        let links = &mut vec![END; next.len()][..];
        // The classes whose lists are not empty, and the blocks that have marked states.
        let mut classes = Vec::new();
        let mut touched = Vec::new();
        let mut splitters: Vec<usize> = (1..self.blocks.len()).collect_vec();
        while let Some(splitter) = splitters.pop() {
            let Block { start, end, .. } = self.blocks[splitter];
            for &state in &self.states[start..end] {
                let mut transition = first[state];
                while transition != END {
                    let class = transition as usize % width;
                    if heads[class] == END {
                        classes.push(class);
                    }
                    links[transition as usize] = heads[class];
                    heads[class] = transition;
                    transition = next[transition as usize];
                }
            }
            while let Some(class) = classes.pop() {
                self.mark(heads[class], links, width, &mut touched);
                heads[class] = END;
                while let Some(block) = touched.pop() {
                    splitters.extend(self.split(block));
                }
            }
        }
    }

    /// Moves the state of each listed transition to the front of its block.
    fn mark(&mut self, mut transition: u32, links: &[u32], width: usize, touched: &mut Vec<usize>) {
        let states = self.states.as_mut_slice();
        let index_of = self.index_of.as_mut_slice();
        let block_of = self.block_of.as_slice();
        let blocks = self.blocks.as_mut_slice();
        while transition != END {
            let state = transition as usize / width;
            let block = &mut blocks[block_of[state]];
            if block.end - block.start > 1 {
                if block.marked == 0 {
                    touched.push(block_of[state]);
                }
                // A state has one move on a class, so it is not marked yet.
                let from = index_of[state];
                let to = block.start + block.marked;
                let displaced = states[to];
                states[from] = displaced;
                index_of[displaced] = from;
                states[to] = state;
                index_of[state] = to;
                block.marked += 1;
            }
            transition = links[transition as usize];
        }
    }

    /// Parts the marked states from the rest. The new block is the smaller part, or the one
    /// without the dead state, and so the only one that need become a splitter.
    fn split(&mut self, block: usize) -> Option<usize> {
        let Block { start, end, marked } = self.blocks[block];
        self.blocks[block].marked = 0;
        if marked == end - start {
            return None;
        }
        let front = Block { start, end: start + marked, marked: 0 };
        let back = Block { start: front.end, end, marked: 0 };
        // The dead state has no listed move, so it is never marked and stays in block 0.
        let front_leaves = block == 0 || 2 * marked <= end - start;
        let [new, old] = if front_leaves { [front, back] } else { [back, front] };
        for &state in &self.states[new.start..new.end] {
            self.block_of[state] = self.blocks.len();
        }
        self.blocks[block] = old;
        self.blocks.push(new);
        Some(self.blocks.len() - 1)
    }
}
