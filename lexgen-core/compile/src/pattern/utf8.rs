//! The minimal automaton for the UTF-8 encodings of a set of characters.
//!
//! The encodings come in ascending order, so a branch of their trie is complete as soon as the next
//! one parts from it, and can be replaced by an equal branch at once (Daciuk's algorithm).

use crate::automata::{Fragment, Nfa, StateId};
use regex_syntax::utf8::Utf8Sequences;
use std::collections::HashMap;

type Edges = Vec<(u8, u8, StateId)>;

pub(super) fn automaton(ranges: &[(char, char)]) -> (Nfa, Fragment) {
    let mut nfa = Nfa::new(256);
    let whole = nfa.fragment();
    let mut trie = Trie { nfa, complete: HashMap::new(), path: vec![Vec::new()] };
    for sequence in ranges.iter().flat_map(|&(first, last)| Utf8Sequences::new(first, last)) {
        let bytes = sequence.as_slice();
        let shares = |depth: &usize| {
            let last = trie.path[*depth].last();
            last.is_some_and(|edge| (edge.0, edge.1) == (bytes[*depth].start, bytes[*depth].end))
        };
        let shared = (0..trie.path.len().min(bytes.len())).take_while(shares).count();
        trie.close_below(shared);
        trie.path.resize(bytes.len(), Vec::new());
        for (edges, range) in trie.path.iter_mut().zip(bytes).skip(shared) {
            edges.push((range.start, range.end, whole.end));
        }
    }
    trie.close_below(0);
    add_edges(&mut trie.nfa, whole.start, &trie.path[0]);
    (trie.nfa, whole)
}

struct Trie {
    nfa: Nfa,
    complete: HashMap<Edges, StateId>,
    /// The open states along the latest encoding. Each one's last edge is to lead to the next.
    path: Vec<Edges>,
}

impl Trie {
    fn close_below(&mut self, depth: usize) {
        for parent in (depth..self.path.len() - 1).rev() {
            let edges = self.path.remove(parent + 1);
            let state = *self.complete.entry(edges).or_insert_with_key(|edges| {
                let state = self.nfa.add_state();
                add_edges(&mut self.nfa, state, edges);
                state
            });
            let last = self.path[parent].len() - 1;
            self.path[parent][last].2 = state;
        }
    }
}

fn add_edges(nfa: &mut Nfa, from: StateId, edges: &Edges) {
    for &(first, last, to) in edges {
        nfa.add_edge(from, first.into(), last.into(), to);
    }
}
