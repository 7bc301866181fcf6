//! Thompson's construction: an NFA put together from pieces with one way in and one way out.

use super::{Nfa, StateId, Symbol};

/// A piece of an NFA. No move of the piece enters `start` or leaves `end`.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    /// The way in.
    pub start: StateId,
    /// The way out.
    pub end: StateId,
}

impl Nfa {
    /// Two new states with no move between them, which match nothing.
    pub fn fragment(&mut self) -> Fragment {
        Fragment { start: self.add_state(), end: self.add_state() }
    }

    /// Matches one symbol out of the inclusive `ranges`.
    pub fn one_of(&mut self, ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Fragment {
        let whole = self.fragment();
        for (first, last) in ranges {
            self.add_edge(whole.start, first, last, whole.end);
        }
        whole
    }

    /// Matches the `parts` one after the other; with none, the empty word.
    pub fn concat(&mut self, parts: &[Fragment]) -> Fragment {
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else {
            let empty = self.fragment();
            self.add_epsilon(empty.start, empty.end);
            return empty;
        };
        for pair in parts.windows(2) {
            self.add_epsilon(pair[0].end, pair[1].start);
        }
        Fragment { start: first.start, end: last.end }
    }

    /// Matches any of the `parts`.
    pub fn union(&mut self, parts: &[Fragment]) -> Fragment {
        let whole = self.fragment();
        for part in parts {
            self.add_epsilon(whole.start, part.start);
            self.add_epsilon(part.end, whole.end);
        }
        whole
    }

    /// How many copies of its operand [`Nfa::repeat`] takes.
    pub fn copies_to_repeat(min: u32, max: Option<u32>) -> u32 {
        max.unwrap_or(min.max(1))
    }

    /// Matches the operand `min` to `max` times, given that many separate `copies` of it.
    pub fn repeat(&mut self, copies: &[Fragment], min: u32, max: Option<u32>) -> Fragment {
        let chain = self.concat(copies);
        if max == Some(min) {
            return chain;
        }
        let whole = self.union(&[chain]);
        // Each way out leads straight to the end, which keeps closures small for `a{0,1000}`.
        // A star is skipped from its own start, as in the textbook, since its loop enters the copy's.
        for copy in &copies[min as usize..] {
            self.add_epsilon(if max.is_none() { whole.start } else { copy.start }, whole.end);
        }
        if let (None, Some(last)) = (max, copies.last()) {
            self.add_epsilon(last.end, last.start);
        }
        whole
    }
}
