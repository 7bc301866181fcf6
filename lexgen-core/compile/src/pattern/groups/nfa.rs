//! An NFA that prefers some paths to others, and notes where they enter and leave groups.

use crate::automata::{Nfa, StateId};
use crate::collections::{Collect, Interner};
use crate::pattern::{Compiler, Node, Pattern, TooBig};
use std::cmp::Reverse;
use std::collections::HashMap;

/// One end of a group: twice its number for the start, and one more for the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tag(pub usize);

/// The numbers of the groups that are wanted: first the names, then each `-` that holds one.
pub(super) struct Numbering<'p> {
    names: &'p [String],
    /// Outer ones come first.
    differences: Vec<&'p Pattern>,
}

impl<'p> Numbering<'p> {
    pub fn new(pattern: &'p Pattern, names: &'p [String]) -> Self {
        let is_wanted = |name: &str| names.iter().any(|wanted| wanted == name);
        let mut differences = Vec::new();
        let mut seen = Interner::default();
        let mut open = vec![pattern];
        while let Some(part) = open.pop() {
            if !part.has_groups() || !seen.insert(part) {
                continue;
            }
            match part.node() {
                Node::Filter { .. } if part.group_names().into_iter().any(is_wanted) => {
                    differences.push(part);
                    open.extend(part.node().minuend());
                }
                Node::Filter { .. } | Node::Shortest(_) => {}
                node => open.append(&mut node.parts()),
            }
        }
        let differences = differences.into_iter().sorted_by_key(|part| Reverse(part.depth()));
        Self { names, differences }
    }

    pub fn len(&self) -> usize {
        self.names.len() + self.differences.len()
    }

    /// The number and the left side of each `-`.
    pub fn minuends(&self) -> impl Iterator<Item = (usize, &'p Pattern)> {
        (self.names.len()..).zip(self.differences.iter().filter_map(|part| part.node().minuend()))
    }

    fn of(&self, pattern: &Pattern) -> Option<usize> {
        match pattern.node() {
            Node::Group { name, .. } => self.names.iter().position(|wanted| wanted == name),
            Node::Filter { .. } => {
                let index = self.differences.iter().position(|part| *part == pattern)?;
                Some(self.names.len() + index)
            }
            _ => None,
        }
    }
}

/// A state prefers its moves on bytes to its epsilon moves, and of those the earlier.
pub(super) struct TaggedNfa {
    pub nfa: Nfa,
    pub start: StateId,
    pub end: StateId,
    /// A path that passes one of these states sets its tag.
    pub tags: HashMap<StateId, Tag>,
}

impl TaggedNfa {
    pub fn new(
        pattern: &Pattern,
        numbering: &Numbering<'_>,
        compiler: &mut Compiler,
    ) -> Result<Self, TooBig> {
        let mut builder = Builder { nfa: Nfa::new(256), tags: HashMap::new(), numbering, compiler };
        let end = builder.nfa.add_state();
        let start = builder.before(pattern, end)?;
        Ok(Self { nfa: builder.nfa, start, end, tags: builder.tags })
    }
}

struct Builder<'a> {
    nfa: Nfa,
    tags: HashMap<StateId, Tag>,
    numbering: &'a Numbering<'a>,
    compiler: &'a mut Compiler,
}

impl Builder<'_> {
    /// A state from which `pattern` leads to `next`.
    fn before(&mut self, pattern: &Pattern, next: StateId) -> Result<StateId, TooBig> {
        self.compiler.charge(2)?;
        let Some(group) = self.numbering.of(pattern) else { return self.untagged(pattern, next) };
        let close = self.tag(Tag(2 * group + 1), next);
        let inside = self.untagged(pattern, close)?;
        Ok(self.tag(Tag(2 * group), inside))
    }

    fn untagged(&mut self, pattern: &Pattern, mut next: StateId) -> Result<StateId, TooBig> {
        match pattern.node() {
            Node::Group { operand, .. } => self.before(operand, next),
            Node::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.before(part, next)?;
                }
                Ok(next)
            }
            Node::Union(parts) => {
                let mut starts = Vec::new();
                for part in parts {
                    starts.push(self.before(part, next)?);
                }
                Ok(self.choice(starts))
            }
            &Node::Repeat { ref operand, min, max } => self.repeat(operand, min, max, next),
            // The rest are deterministic, and so prefer the longest text that lets `next` match.
            _ => {
                let first = self.nfa.len();
                let whole = self.compiler.add(&mut self.nfa, pattern)?;
                for moves in &mut self.nfa.states[first..] {
                    let by_byte = moves.edges.iter_mut().map(|edge| &mut edge.to);
                    by_byte
                        .chain(&mut moves.epsilons)
                        .filter(|to| **to == whole.end)
                        .for_each(|to| *to = next);
                }
                Ok(whole.start)
            }
        }
    }

    /// The shapes are the regex crate's. They decide what a round that matches nothing does to
    /// groups, since a path ends where it comes back to a state without having read a byte.
    fn repeat(
        &mut self,
        operand: &Pattern,
        min: u32,
        max: Option<u32>,
        next: StateId,
    ) -> Result<StateId, TooBig> {
        let mut start = next;
        let mut required = min;
        if let Some(max) = max {
            for _ in min..max {
                let round = self.before(operand, start)?;
                start = self.choice(vec![round, next]);
            }
        } else {
            let again = self.nfa.add_state();
            let round = self.before(operand, again)?;
            self.nfa.states[again.index()].epsilons = vec![round, next];
            start = match min {
                0 if operand.matches_empty() => self.choice(vec![round, next]),
                0 => again,
                _ => round,
            };
            required = min.saturating_sub(1);
        }
        for _ in 0..required {
            start = self.before(operand, start)?;
        }
        Ok(start)
    }

    fn choice(&mut self, targets: Vec<StateId>) -> StateId {
        let state = self.nfa.add_state();
        self.nfa.states[state.index()].epsilons = targets;
        state
    }

    fn tag(&mut self, tag: Tag, next: StateId) -> StateId {
        let state = self.choice(vec![next]);
        self.tags.insert(state, tag);
        state
    }
}
