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

#[cfg(test)]
mod tests;
