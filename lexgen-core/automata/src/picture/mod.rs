//! State diagrams, as DOT, SVG and TikZ. Any kind of automaton can describe itself as a [`Picture`].
//!
//! `layout` places the states, `route` chooses the arrows' lines by the costs in `scene`,
//! `drawing` holds the result of both, and `svg` and `tikz` write that out.
#![allow(missing_docs)]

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
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// A state. Names need not differ.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub name: String,
    /// A second line, such as the name of a rule.
    pub caption: Option<String>,
    pub start: bool,
    pub accepting: bool,
}

/// An arrow between two places in [`Picture::nodes`].
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

/// Why a picture is not drawn.
#[derive(Debug)]
pub enum TooLarge {
    /// It is past the size that is laid out here.
    Layout { nodes: usize, edges: usize },
    /// It is longer than any length that TeX can hold.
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
