//! Graphviz's language.

use super::Picture;
use crate::chars::visible;
use itertools::Itertools;

impl Picture {
    /// The picture in DOT, at any size.
    pub fn dot(&self) -> String {
        let mut out = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
        for (id, node) in self.nodes.iter().enumerate() {
            let lines: Vec<_> = [&node.name].into_iter().chain(&node.caption).collect();
            let long = lines.iter().any(|line| line.chars().count() > 4);
            let shape = match (long, node.accepting) {
                (false, false) => "",
                (false, true) => ", shape=doublecircle",
                (true, false) => ", shape=ellipse",
                (true, true) => ", shape=ellipse, peripheries=2",
            };
            let label = lines.into_iter().map(|line| text(line)).join("\\n");
            out += &format!("  {id} [label=\"{label}\"{shape}];\n");
            if node.start {
                out += &format!("  start{id} [shape=point, style=invis];\n  start{id} -> {id};\n");
            }
        }
        for edge in &self.edges {
            out += &format!("  {} -> {} [label=\"{}\"];\n", edge.from, edge.to, text(&edge.label));
        }
        out + "}\n"
    }
}

/// Graphviz expands both backslash escapes and HTML entities in a label.
fn text(plain: &str) -> String {
    visible(plain).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
