//! State diagrams, as DOT, SVG and TikZ. Any kind of automaton can describe itself as a [`Picture`].
//!
//! `layout` places the states, `route` chooses the arrows' lines by the costs in `scene`,
//! `drawing` holds the result of both, and `svg` and `tikz` write that out.

mod arrow;
mod curve;
mod dot;
mod drawing;
mod geometry;
mod label;
mod layout;
mod route;
mod scene;
mod shape;
mod svg;
mod tikz;

pub use label::label;
pub(crate) use svg::xml_text;

use std::fmt;

/// The label of a move that reads nothing.
pub const EPSILON: &str = "ε";

/// A graph to draw from left to right. All text is plain, and escaped on the way out.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// The states.
    pub nodes: Vec<Node>,
    /// The arrows, loops included.
    pub edges: Vec<Edge>,
}

/// A state. Names need not differ.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The text in the circle.
    pub name: String,
    /// A second line, such as the name of a rule.
    pub caption: Option<String>,
    /// Whether it gets a start arrow.
    pub start: bool,
    /// Whether it gets a double circle.
    pub accepting: bool,
}

/// An arrow between two of the [`Picture::nodes`].
#[derive(Clone, Debug)]
pub struct Edge {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it enters.
    pub to: usize,
    /// The text beside the arrow.
    pub label: String,
}

/// Why a picture is not drawn.
#[derive(Debug)]
pub enum TooLarge {
    /// The picture is too large to be laid out.
    Layout {
        /// The number of states.
        nodes: usize,
        /// The number of arrows.
        edges: usize,
    },
    /// The picture is longer than any length that TeX can hold.
    ForTex,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Layout { nodes, edges } => write!(
                f,
                "{nodes} states and {edges} arrows are too many to lay out: the limit is {} states, \
                 labels and bends, {} in one column; write DOT instead, and draw that with Graphviz",
                layout::MAX_SLOTS,
                layout::MAX_HEIGHT
            ),
            Self::ForTex => write!(
                f,
                "the picture is too large for TeX: the limit is {} cm each way; write SVG instead",
                tikz::MAX_CM
            ),
        }
    }
}

#[cfg(test)]
mod tests;
