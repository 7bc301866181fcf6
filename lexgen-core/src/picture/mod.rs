//! State diagrams, as DOT and as SVG. Any kind of automaton can describe itself as a [`Picture`].

mod dot;
mod label;
mod layout;
mod svg;

pub(crate) use label::label;
pub(crate) use svg::xml_text;

use std::fmt;

/// The label of a move that reads nothing.
pub(crate) const EPSILON: &str = "ε";

/// A graph to draw from left to right. All text is plain, and escaped on the way out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// A state. Names need not differ.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub name: String,
    /// A second line, such as the name of a rule.
    pub caption: Option<String>,
    pub start: bool,
    pub accepting: bool,
}

/// An arrow between two places in [`Picture::nodes`].
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

/// The picture is past the size that is laid out here.
#[derive(Debug)]
pub(crate) struct TooLarge {
    nodes: usize,
    edges: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} states and {} arrows are too many to lay out: the limit is {} states, labels and \
             bends, {} in one column; write DOT instead, and draw that with Graphviz",
            self.nodes,
            self.edges,
            layout::MAX_SLOTS,
            layout::MAX_HEIGHT
        )
    }
}

#[cfg(test)]
mod tests;
