//! Patterns: sets of byte strings, as trees that share their constants.

mod compile;
pub mod groups;
pub mod regex;
mod utf8;

pub use compile::{Compiler, TooBig};

use crate::automata::{Fragment, Nfa};
use crate::collections::Collect;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Two patterns are equal only if they are one tree.
#[derive(Clone, Debug)]
pub struct Pattern(Arc<Inner>);

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Arc::as_ptr(&self.0).hash(hasher);
    }
}

#[derive(Debug)]
struct Inner {
    node: Node,
    // These are kept because a walk over shared constants can take exponential time.
    depth: usize,
    matches_empty: bool,
    has_raw_bytes: bool,
    has_groups: bool,
    longest_count: u32,
}

/// Neighbouring bytes or characters of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassRange<T> {
    /// The least member.
    pub first: T,
    /// The greatest member.
    pub last: T,
}

impl<T: Ord> ClassRange<T> {
    /// The members from `first` up to and including `last`.
    pub fn new(first: T, last: T) -> Self {
        Self { first, last }
    }

    /// Whether one of `ranges`, which are in ascending order, holds `item`.
    pub fn any_holds(ranges: &[Self], item: T) -> bool {
        let next = ranges.get(ranges.partition_point(|range| range.last < item));
        next.is_some_and(|range| range.first <= item)
    }
}

/// The root of a pattern.
#[derive(Debug)]
pub enum Node {
    /// Exactly these bytes.
    Literal(Vec<u8>),
    /// Ignores the case of ASCII letters.
    Nocase(Vec<u8>),
    /// One byte out of these ranges, which are in ascending order.
    Bytes(Vec<ClassRange<u8>>),
    /// One character out of these ranges, which are in ascending order.
    Chars(Vec<ClassRange<char>>),
    /// Each in turn.
    Concat(Vec<Pattern>),
    /// Any one of these.
    Union(Vec<Pattern>),
    /// The operand several times in a row.
    Repeat {
        /// What is repeated.
        operand: Pattern,
        /// The fewest times.
        min: u32,
        /// The most times, if there is a most.
        max: Option<u32>,
    },
    /// What all of `all` match and none of `none`.
    Filter {
        /// The operands of `&`, or the left side of `-`.
        all: Vec<Pattern>,
        /// The right sides of `-`.
        none: Vec<Pattern>,
    },
    /// What the operand matches, less the strings that have a shorter match at their start.
    Shortest(Pattern),
    /// The same as its operand, with a name for the text that it takes.
    Group {
        /// As in `(?<name>…)`.
        name: String,
        /// What the group matches.
        operand: Pattern,
    },
    /// What this part of an NFA over bytes matches, which must not be the empty string.
    Automaton(Nfa, Fragment),
}

impl Node {
    /// Its operands, from left to right.
    pub fn parts(&self) -> Vec<&Pattern> {
        match self {
            Self::Concat(parts) | Self::Union(parts) => parts.iter().collect_vec(),
            Self::Repeat { operand, .. }
            | Self::Shortest(operand)
            | Self::Group { operand, .. } => {
                vec![operand]
            }
            Self::Filter { all, none } => all.iter().chain(none).collect_vec(),
            Self::Literal(_) | Self::Nocase(_) | Self::Bytes(_) | Self::Chars(_) => Vec::new(),
            Self::Automaton(..) => Vec::new(),
        }
    }
}

impl Pattern {
    /// A tree with this root.
    pub fn new(node: Node) -> Self {
        let parts = node.parts();
        let matches_empty = match &node {
            Node::Literal(bytes) | Node::Nocase(bytes) => bytes.is_empty(),
            Node::Bytes(_) | Node::Chars(_) | Node::Automaton(..) => false,
            Node::Concat(parts) => parts.iter().all(Self::matches_empty),
            Node::Union(parts) => parts.iter().any(Self::matches_empty),
            Node::Repeat { operand, min, .. } => *min == 0 || operand.matches_empty(),
            Node::Filter { all, none } => {
                all.iter().all(Self::matches_empty) && !none.iter().any(Self::matches_empty)
            }
            Node::Shortest(operand) | Node::Group { operand, .. } => operand.matches_empty(),
        };
        let has_raw_bytes = match &node {
            Node::Literal(bytes) | Node::Nocase(bytes) => std::str::from_utf8(bytes).is_err(),
            Node::Bytes(ranges) => ranges.iter().any(|range| !range.last.is_ascii()),
            Node::Automaton(nfa, _) => {
                nfa.states.iter().any(|moves| moves.edges.iter().any(|edge| edge.last > 0x7F))
            }
            _ => parts.iter().any(|part| part.has_raw_bytes()),
        };
        let has_groups =
            matches!(node, Node::Group { .. }) || parts.iter().any(|part| part.has_groups());
        let own_count =
            if let Node::Repeat { min, max, .. } = node { max.unwrap_or(min) } else { 0 };
        let longest_count = parts.iter().map(|part| part.longest_count()).fold(own_count, u32::max);
        let depth = 1 + parts.iter().map(|part| part.depth()).max().unwrap_or(0);
        Self(Arc::new(Inner {
            node,
            depth,
            matches_empty,
            has_raw_bytes,
            has_groups,
            longest_count,
        }))
    }

    /// Any one character, or else any one byte.
    pub(crate) fn any_one(utf8: bool) -> Self {
        Self::new(match utf8 {
            true => Node::Chars(vec![ClassRange::new('\0', char::MAX)]),
            false => Node::Bytes(vec![ClassRange::new(0, u8::MAX)]),
        })
    }

    /// Any characters, or else any bytes.
    pub fn anything(utf8: bool) -> Self {
        Self::new(Node::Repeat { operand: Self::any_one(utf8), min: 0, max: None })
    }

    /// This pattern, and then `next`.
    pub fn then(self, next: Self) -> Self {
        Self::new(Node::Concat(vec![self, next]))
    }

    /// Its root.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The nodes on its longest branch.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// Whether it matches the empty string.
    pub fn matches_empty(&self) -> bool {
        self.0.matches_empty
    }

    /// Whether some part of it matches bytes that are not whole characters.
    pub(crate) fn has_raw_bytes(&self) -> bool {
        self.0.has_raw_bytes
    }

    /// Whether it has a named group anywhere.
    pub fn has_groups(&self) -> bool {
        self.0.has_groups
    }

    /// The greatest count of a repetition in it.
    pub fn longest_count(&self) -> u32 {
        self.0.longest_count
    }
}
