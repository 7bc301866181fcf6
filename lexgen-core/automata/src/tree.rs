//! The computation tree: every way in which an automaton can go through a word.

use super::simulate::reading;
use super::{Error, Format, Simulator};
use crate::chars::visible;
use crate::picture::{Edge, Node, Picture};
use lexgen_compile::automata::StateId;
use serde::Serialize;
use std::fmt;

/// A tree can double with each character, and nobody reads a larger one.
const MAX_NODES: usize = 2000;

/// Every way in which an automaton can go through one word.
///
/// It prints as an indented tree, and serializes as a list of nodes, each after its parent.
#[derive(Clone, Debug, Serialize)]
pub struct Tree<'a>(Vec<Branch<'a>>);

#[derive(Clone, Debug, Serialize)]
struct Branch<'a> {
    state: &'a str,
    parent: Option<usize>,
    on: Option<char>,
    /// How many characters have been read.
    position: usize,
    outcome: Option<&'static str>,
    #[serde(skip)]
    id: StateId,
    #[serde(skip)]
    last_child: bool,
}

const ACCEPTS: &str = "accepts";

impl<'a> Simulator<'a> {
    /// The computation tree of `word`, up to 2,000 nodes. A branch that only goes round a cycle of
    /// epsilon moves is cut where a state repeats.
    ///
    /// ```
    /// # use lexgen_core::automata::Builder;
    /// let nfa = Builder::new("p").on("p", 'a'..='a', "p").on("p", 'a'..='a', "q").accept("q").build()?;
    /// let tree = nfa.simulator().tree("a")?.to_string();
    /// assert_eq!(tree, "  p\n  ├─ a → p  (fails)\n  └─ a → q  (accepts)\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn tree(&self, word: &str) -> Result<Tree<'a>, Error> {
        let automaton = self.automaton;
        let word = word.chars().collect::<Vec<_>>();
        let branch = |id, parent, on, position, last_child| Branch {
            state: automaton.name(id),
            parent,
            on,
            position,
            outcome: None,
            id,
            last_child,
        };
        let mut nodes = Vec::<Branch<'a>>::new();
        let mut pending = vec![branch(self.start, None, None, 0, true)];
        while let Some(mut node) = pending.pop() {
            let ancestors = std::iter::successors(node.parent, |&index| nodes[index].parent);
            let mut level =
                ancestors.map(|index| &nodes[index]).take_while(|up| up.position == node.position);
            if level.any(|up| up.id == node.id) {
                node.outcome = Some("repeats");
            } else {
                let next = word.get(node.position).copied();
                let symbol = next.and_then(|c| automaton.alphabet.symbol(c)).into_iter();
                let reads = symbol.flat_map(|symbol| automaton.targets(node.id, Some(symbol)));
                let silent = automaton.targets(node.id, None).map(|to| (None, to));
                let moves: Vec<_> = reads.map(|to| (next, to)).chain(silent).collect();
                node.outcome = match next {
                    None if automaton.is_final(node.id) => Some(ACCEPTS),
                    None => moves.is_empty().then_some("fails"),
                    Some(_) => moves.is_empty().then_some("stuck"),
                };
                for (from_last, &(on, to)) in moves.iter().rev().enumerate() {
                    let position = node.position + usize::from(on.is_some());
                    pending.push(branch(to, Some(nodes.len()), on, position, from_last == 0));
                }
            }
            nodes.push(node);
            if nodes.len() + pending.len() > MAX_NODES {
                return Err(Error::too_large(format!(
                    "the computation tree passes the limit of {MAX_NODES} nodes; a trace shows the same states"
                )));
            }
        }
        Ok(Tree(nodes))
    }
}

impl Tree<'_> {
    /// The tree as [`Format::Dot`], [`Format::Svg`] or [`Format::Tikz`]. Other formats are refused.
    pub fn draw(&self, format: Format) -> Result<String, Error> {
        let mut picture = Picture::default();
        for (to, node) in self.0.iter().enumerate() {
            let accepting = node.outcome == Some(ACCEPTS);
            let caption = node.outcome.filter(|_| !accepting).map(String::from);
            picture.nodes.push(Node {
                name: node.state.into(),
                caption,
                start: to == 0,
                accepting,
            });
            picture.edges.extend(node.parent.map(|from| Edge {
                from,
                to,
                label: reading(node.on),
            }));
        }
        format.draw(&picture)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What stands in front of the children of each node.
        let mut indents = Vec::<String>::new();
        for node in &self.0 {
            let (fork, stem) =
                if node.last_child { ("└─", "   ") } else { ("├─", "│  ") };
            let (lead, indent) = match node.parent.map(|parent| &indents[parent]) {
                None => (String::new(), String::new()),
                Some(indent) => {
                    (format!("{indent}{fork} {} → ", reading(node.on)), format!("{indent}{stem}"))
                }
            };
            let outcome = node.outcome.map_or(String::new(), |outcome| format!("  ({outcome})"));
            writeln!(f, "  {lead}{}{outcome}", visible(node.state))?;
            indents.push(indent);
        }
        Ok(())
    }
}
