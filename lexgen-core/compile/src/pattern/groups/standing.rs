//! Where the named groups of a pattern stand.
//!
//! Constants make a pattern a graph, so each walk here visits a shared part once.

use crate::collections::{Collect, Interner};
use crate::pattern::{Node, Pattern};
use std::collections::HashMap;

/// How a group of one name stands in a pattern. Each is worse for a reader than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The pattern has no group of that name.
    Absent,
    /// Only on the right of `-`, where it matches nothing that the pattern does.
    Excluded,
    /// It takes part in every match.
    Always,
    /// It takes part in some matches.
    Sometimes,
    /// More than once in one alternative.
    Twice,
    /// Inside `&` or `until`, whose automata keep no trace of it.
    Buried,
}

impl Standing {
    /// Whether a rule can ask for the group's text.
    pub fn is_readable(self) -> bool {
        matches!(self, Self::Always | Self::Sometimes)
    }

    fn then(self, next: Self) -> Self {
        if self.is_readable() && next.is_readable() { Self::Twice } else { self.max(next) }
    }

    fn or(self, other: Self) -> Self {
        let worse = self.max(other);
        if worse == Self::Always && self != other { Self::Sometimes } else { worse }
    }
}

/// One named group of a pattern.
pub struct Group<'p> {
    /// As in `(?<name>…)`.
    pub name: &'p str,
    /// The group's own node.
    pub whole: &'p Pattern,
}

impl Node {
    /// The operand on the left of `-`, whose groups can be read.
    pub(crate) fn minuend(&self) -> Option<&Pattern> {
        match self {
            Self::Filter { all, .. } if all.len() == 1 => all.first(),
            _ => None,
        }
    }
}

impl Pattern {
    /// Its named groups from left to right, but for those in `&`, in `until` or on the right of `-`.
    pub fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = Vec::new();
        let mut seen = Interner::default();
        let mut open = vec![self];
        while let Some(part) = open.pop() {
            if !part.has_groups() || !seen.insert(part) {
                continue;
            }
            match part.node() {
                Node::Group { name, operand } => {
                    groups.push(Group { name, whole: part });
                    open.push(operand);
                }
                node @ (Node::Filter { .. } | Node::Shortest(_)) => open.extend(node.minuend()),
                node => node.parts().into_iter().rev().append_to(&mut open),
            }
        }
        groups
    }

    /// The distinct names of [`Self::groups`].
    pub fn group_names(&self) -> Vec<&str> {
        self.groups().iter().map(|group| group.name).interned().values
    }

    /// How the group called `name` stands in it.
    pub fn standing(&self, name: &str) -> Standing {
        standing(self, name, &mut HashMap::new())
    }
}

fn standing<'p>(
    pattern: &'p Pattern,
    wanted: &str,
    known: &mut HashMap<&'p Pattern, Standing>,
) -> Standing {
    if !pattern.has_groups() {
        return Standing::Absent;
    }
    if let Some(&found) = known.get(pattern) {
        return found;
    }
    let node = pattern.node();
    let mut parts = Vec::new();
    for part in node.parts() {
        parts.push(standing(part, wanted, known));
    }
    let is_in = |parts: &[Standing]| parts.iter().any(|&part| part != Standing::Absent);
    let found = match node {
        Node::Group { name, .. } if name == wanted => Standing::Always.then(parts[0]),
        Node::Union(_) => parts.into_iter().reduce(Standing::or).unwrap_or(Standing::Absent),
        Node::Repeat { min: 0, .. } => parts[0].or(Standing::Absent),
        Node::Filter { .. } if node.minuend().is_some() => match is_in(&parts[1..]) {
            true => parts[0].max(Standing::Excluded),
            false => parts[0],
        },
        Node::Filter { .. } | Node::Shortest(_) if is_in(&parts) => Standing::Buried,
        _ => parts.into_iter().fold(Standing::Absent, Standing::then),
    };
    known.insert(pattern, found);
    found
}
