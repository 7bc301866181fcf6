//! The minimal automaton for the UTF-8 encodings of a set of characters.
//!
//! The encodings come in ascending order, so a branch of their trie is complete as soon as the next
//! one parts from it, and can be replaced by an equal branch at once (Daciuk's algorithm).

use super::ClassRange;
use crate::automata::{Edge, Fragment, Moves, Nfa, StateId};
use crate::collections::Interner;
use regex_syntax::utf8::Utf8Sequences;

/// Adds the characters of `ranges`, which are in ascending order, to `nfa`.
pub(super) fn add_class(nfa: &mut Nfa, ranges: &[ClassRange<char>]) -> Fragment {
    let whole = nfa.fragment();
    let mut trie = Trie { nfa, complete: Interner::default(), path: vec![Vec::new()] };
    for sequence in ranges.iter().flat_map(|range| Utf8Sequences::new(range.first, range.last)) {
        let bytes = sequence.as_slice();
        let shares = |depth: &usize| {
            let last = trie.path[*depth].last();
            last.is_some_and(|edge| {
                edge.first == bytes[*depth].start.into() && edge.last == bytes[*depth].end.into()
            })
        };
        let shared = (0..trie.path.len().min(bytes.len())).take_while(shares).count();
        trie.close_below(shared);
        trie.path.resize(bytes.len(), Vec::new());
        for (edges, range) in trie.path.iter_mut().zip(bytes).skip(shared) {
            edges.push(Edge { first: range.start.into(), last: range.end.into(), to: whole.end });
        }
    }
    trie.close_below(0);
    trie.nfa.states[whole.start.index()].edges = trie.path.swap_remove(0);
    whole
}

struct Trie<'n> {
    nfa: &'n mut Nfa,
    /// The edges of the states that are complete, which are the last states of the NFA.
    complete: Interner<Vec<Edge>>,
    /// The open states along the latest encoding. The last edge of each will lead to the next one.
    path: Vec<Vec<Edge>>,
}

impl Trie<'_> {
    fn close_below(&mut self, depth: usize) {
        for parent in (depth..self.path.len() - 1).rev() {
            let edges = self.path.remove(parent + 1);
            let first = self.nfa.len() - self.complete.values.len();
            let state = StateId::new(first + self.complete.number(edges.clone()));
            if state.index() == self.nfa.len() {
                self.nfa.states.push(Moves { edges, epsilons: Vec::new() });
            }
            let last = self.path[parent].len() - 1;
            self.path[parent][last].to = state;
        }
    }
}
