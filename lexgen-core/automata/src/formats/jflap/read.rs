//! Reading either of JFLAP's formats. A move means what it means to JFLAP, and gets a warning
//! where that is not what it seems to say.

use crate::automaton::Move;
use crate::builder::Draft;
use crate::chars::CharSet;
use crate::formats::signs::may_be_epsilon;
use crate::names::cited;
use crate::reading::Warnings;
use crate::{Error, Reading};
use lexgen_compile::automata::StateId;
use roxmltree::{Document, Node};
use std::collections::HashMap;

/// The XML parser recurses on nested elements. JFLAP's own files are seven deep.
const MAX_DEPTH: usize = 64;

fn children<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child_text(node: Node<'_, '_>, name: &'static str) -> Option<String> {
    let pieces = children(node, name).next()?.children().filter(Node::is_text);
    Some(pieces.filter_map(|piece| piece.text()).collect())
}

/// This takes a pass over all text before the node.
fn line(node: Node<'_, '_>) -> usize {
    node.document().text_pos_at(node.range().start).row as usize
}

fn error_at(node: Node<'_, '_>, message: impl std::fmt::Display) -> Error {
    Error::on_line(line(node), message)
}

fn check_depth(text: &str) -> Result<(), Error> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.contains("/>") {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err(Error::too_large(format!("the XML is nested more than {MAX_DEPTH} deep")));
        }
    }
    Ok(())
}

fn wrong_kind(node: Node<'_, '_>, field: &str, kind: &str) -> Error {
    let what = match kind {
        "turing" => "a Turing machine",
        "pda" => "a pushdown automaton",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" | "regex" => "a regular expression",
        _ => "something else",
    };
    error_at(
        node,
        format!("the {field} is {}: this is {what}, not a finite automaton", cited(kind)),
    )
}

pub(in crate::formats) fn read(text: &str) -> Result<Reading, Error> {
    check_depth(text)?;
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    let document =
        Document::parse(text).map_err(|error| Error::invalid(format!("bad XML: {error}")))?;
    let root = document.root_element();
    if !root.has_tag_name("structure") {
        return Err(error_at(root, "this XML is not a JFLAP file, whose root is <structure>"));
    }
    let mut reader = Reader::default();
    let start = match child_text(root, "type").as_deref().map(str::trim) {
        Some("fa") => reader.version_7(root)?,
        Some(kind) => {
            return Err(wrong_kind(children(root, "type").next().unwrap_or(root), "<type>", kind));
        }
        None => reader.version_8(root)?,
    };
    Ok(reader.warnings.about(reader.draft.finish(start)?))
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    ids: HashMap<String, StateId>,
    warnings: Warnings,
}

impl Reader {
    /// Gives the start state.
    fn version_7(&mut self, root: Node<'_, '_>) -> Result<StateId, Error> {
        // Files of version 4 have no <automaton>.
        let body = children(root, "automaton").next().unwrap_or(root);
        for node in children(body, "state") {
            let name = child_text(node, "name").or(node.attribute("name").map(String::from));
            let state = self.add_state(node, node.attribute("id"), name)?;
            self.draft.accepting[state.index()] = children(node, "final").next().is_some();
            if children(node, "initial").next().is_some() {
                self.draft.start_in(state).map_err(|cause| error_at(node, cause))?;
            }
        }
        let missing = || error_at(body, "no start state: no <state> is marked <initial/>");
        let start = self.draft.start.ok_or_else(missing)?;
        for node in children(body, "transition") {
            let end = |tag| self.find(node, tag, child_text(node, tag));
            let ends = [end("from")?, end("to")?];
            let read = child_text(node, "read").unwrap_or_default();
            let sets = sets_read(&read).map_err(|why| error_at(node, why))?;
            if sets.len() == read.chars().count() {
                self.warn_of(node, &read);
            }
            self.add_path(ends, sets);
        }
        Ok(start)
    }

    /// Gives the start state.
    fn version_8(&mut self, root: Node<'_, '_>) -> Result<StateId, Error> {
        // The editor wraps the machine in structures that say how it is drawn.
        let is_wrapper = |kind: &str| kind.ends_with("_panel") || kind.ends_with("_graph");
        let mut body = root;
        while body.attribute("type").is_some_and(is_wrapper) {
            let missing = || error_at(body, "this <structure> holds no automaton");
            body = children(body, "structure").next().ok_or_else(missing)?;
        }
        match body.attribute("type") {
            Some("fsa") => {}
            Some(kind) => return Err(wrong_kind(body, "type", kind)),
            None => return Err(error_at(body, "<structure> has no <type>")),
        }
        let part = |kind: &'static str, tag| {
            let parts = children(body, "structure")
                .filter(move |part| part.attribute("type") == Some(kind));
            parts.flat_map(move |part| children(part, tag))
        };
        for node in part("input_alph", "symbol") {
            let text = node.text().unwrap_or_default();
            let bad =
                |_| error_at(node, format!("the symbol {} is not one character", cited(text)));
            self.draft.mention(CharSet::single(text.parse().map_err(bad)?));
        }
        for node in part("state_set", "state") {
            self.add_state(node, child_text(node, "id").as_deref(), child_text(node, "name"))?;
        }
        for node in part("final_states", "state") {
            self.draft.accept(self.find(node, "id", child_text(node, "id"))?);
        }
        for node in part("start_state", "state") {
            let state = self.find(node, "id", child_text(node, "id"))?;
            self.draft.start_in(state).map_err(|cause| error_at(node, cause))?;
        }
        let start = self
            .draft
            .start
            .ok_or_else(|| error_at(body, "no start state: `start_state` is empty"))?;
        for node in part("transition_set", "fsa_trans") {
            let id = |tag| child_text(children(node, tag).next()?, "id");
            let ends = [self.find(node, "from", id("from"))?, self.find(node, "to", id("to"))?];
            // Here a space only parts symbols, and there are no ranges.
            let input = child_text(node, "input").unwrap_or_default().replace(' ', "");
            self.warn_of(node, &input);
            self.add_path(ends, input.chars().map(CharSet::single).collect());
        }
        Ok(start)
    }

    fn add_state(
        &mut self,
        node: Node<'_, '_>,
        id: Option<&str>,
        name: Option<String>,
    ) -> Result<StateId, Error> {
        let id = id.ok_or_else(|| error_at(node, "a <state> has no id"))?.trim();
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}"));
        let state = self.draft.add_state(name, false);
        match self.ids.insert(id.into(), state) {
            None => Ok(state),
            Some(_) => Err(error_at(node, format!("two states have the id {}", cited(id)))),
        }
    }

    /// The state with the `id` that stands in the child `tag` of `node`.
    fn find(&self, node: Node<'_, '_>, tag: &str, id: Option<String>) -> Result<StateId, Error> {
        let id = id.ok_or_else(|| {
            error_at(node, format!("a <{}> has no <{tag}>", node.tag_name().name()))
        })?;
        let unknown = || {
            error_at(node, format!("unknown state in <{tag}>: no state has the id {}", cited(&id)))
        };
        self.ids.get(id.trim()).copied().ok_or_else(unknown)
    }

    /// Reads the `sets` in a row, which needs a new state between each two of them.
    fn add_path(&mut self, [mut from, to]: [StateId; 2], mut sets: Vec<CharSet>) {
        let last = sets.pop();
        for set in sets {
            let on = Some(self.draft.mention(set));
            let between = self.draft.add_state(format!("_{}", self.draft.names.len()), false);
            self.draft.moves.push(Move { from, on, to: between });
            from = between;
        }
        let on = last.map(|set| self.draft.mention(set));
        self.draft.moves.push(Move { from, on, to });
    }

    /// Warns of a string of symbols that was likely meant as something else.
    fn warn_of(&mut self, node: Node<'_, '_>, read: &str) {
        let symbols: Vec<char> = read.chars().collect();
        let advice = match symbols[..] {
            _ if may_be_epsilon(read.trim()) => "for an epsilon move, leave it empty",
            [] | [_] => return,
            [_, '-' | '–' | '…', _] | [_, '.', '.', .., _] | ['[', .., ']'] => {
                "for a range, write one transition for each symbol, or in a .jff file `[0-9]`"
            }
            [_, ref middle @ .., _] if middle.iter().any(|&c| ",;|+/∪ ".contains(c)) => {
                "for a choice, write one transition for each symbol"
            }
            [' ' | ',', ..] | [.., ' ' | ','] => "a space or a comma is a symbol too",
            _ => return,
        };
        let meaning = match symbols.len() {
            1 => "a symbol".into(),
            count => format!("{count} symbols in a row"),
        };
        let message = format!("{} is read as {meaning}, as JFLAP does; {advice}", cited(read));
        self.warnings.add_lazily(|| Some(line(node)), message);
    }
}

fn sets_read(read: &str) -> Result<Vec<CharSet>, String> {
    let symbols: Vec<char> = read.chars().collect();
    match symbols[..] {
        ['[', first, '-', last, ']'] if first <= last => Ok(vec![CharSet::new([(first, last)])]),
        // JFLAP would take `[a-zA-Z]` for `[a-z]`, which is neither what it says nor what was meant.
        _ if symbols.iter().rev().skip(3).any(|&c| c == '[') => Err(format!(
            "JFLAP does not read {} as it looks: write one range such as [a-z], or one symbol, on each transition",
            cited(read)
        )),
        _ => Ok(symbols.into_iter().map(CharSet::single).collect()),
    }
}
