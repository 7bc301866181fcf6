//! JFLAP's `.jff` files.

use super::check_output;
use crate::automata::named::builder::Draft;
use crate::automata::named::names::cited;
use crate::automata::named::{Automaton, Error};
use crate::automata::raw::StateId;
use crate::chars::{CharSet, escaped};
use crate::picture::xml_text;
use crate::walk;
use roxmltree::{Document, Node};
use std::collections::HashMap;

/// The XML parser recurses on nested elements. JFLAP's own files are four deep.
const MAX_DEPTH: usize = 64;
/// Fewer characters than this are written one by one, which every version of JFLAP can run.
const MIN_RANGE: usize = 10;
/// JFLAP draws a state with a radius of 20.
const SPACING: usize = 140;

fn children<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn child_text(node: Node<'_, '_>, name: &'static str) -> Option<String> {
    let pieces = children(node, name).next()?.children().filter(Node::is_text);
    Some(pieces.filter_map(|piece| piece.text()).collect())
}

fn fault(node: Node<'_, '_>, message: impl std::fmt::Display) -> Error {
    Error::on_line(node.document().text_pos_at(node.range().start).row as usize, message)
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

fn check_kind(root: Node<'_, '_>) -> Result<(), Error> {
    if !root.has_tag_name("structure") {
        return Err(fault(root, "this XML is not a JFLAP file, whose root is <structure>"));
    }
    let Some(kind) = child_text(root, "type") else {
        return Err(fault(
            root,
            match root.attribute("type") {
                Some(_) => "this is JFLAP 8's own format; only .jff files can be read",
                None => "<structure> has no <type>",
            },
        ));
    };
    let what = match kind.trim() {
        "fa" => return Ok(()),
        "turing" => "a Turing machine",
        "pda" => "a pushdown automaton",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" => "a regular expression",
        _ => "something else",
    };
    let message =
        format!("the <type> is {}: this is {what}, not a finite automaton", cited(kind.trim()));
    Err(fault(children(root, "type").next().unwrap_or(root), message))
}

pub(super) fn read(text: &str) -> Result<Automaton, Error> {
    check_depth(text)?;
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    let document =
        Document::parse(text).map_err(|error| Error::invalid(format!("bad XML: {error}")))?;
    let root = document.root_element();
    check_kind(root)?;
    // Files of version 4 have no <automaton>.
    let body = children(root, "automaton").next().unwrap_or(root);

    let (mut draft, mut ids, mut start) = (Draft::default(), HashMap::new(), None::<StateId>);
    for node in children(body, "state") {
        let id = node.attribute("id").ok_or_else(|| fault(node, "a <state> has no id"))?.trim();
        let name = child_text(node, "name").or(node.attribute("name").map(String::from));
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}"));
        let state = draft.add_state(&name, children(node, "final").next().is_some());
        if ids.insert(id, state).is_some() {
            return Err(fault(node, format!("two states have the id {}", cited(id))));
        }
        if children(node, "initial").next().is_some()
            && let Some(first) = start.replace(state)
        {
            let first = cited(&draft.states[first.index()].0);
            return Err(fault(
                node,
                format!("{} is a second start state, after {first}", cited(&name)),
            ));
        }
    }
    let start =
        start.ok_or_else(|| fault(body, "no start state: no <state> is marked <initial/>"))?;

    for node in children(body, "transition") {
        let end = |tag| {
            let id = child_text(node, tag)
                .ok_or_else(|| fault(node, format!("a <transition> has no <{tag}>")))?;
            let unknown = || {
                fault(node, format!("unknown state in <{tag}>: no state has the id {}", cited(&id)))
            };
            ids.get(id.trim()).copied().ok_or_else(unknown)
        };
        let (mut from, to) = (end("from")?, end("to")?);
        let mut sets = sets_read(&child_text(node, "read").unwrap_or_default())
            .map_err(|why| fault(node, why))?;
        let last = sets.pop();
        // A string of symbols needs a state between each two of them.
        for set in sets {
            let (on, between) =
                (draft.mention(set), draft.add_state(format!("_{}", draft.states.len()), false));
            draft.moves.push((from, Some(on), between));
            from = between;
        }
        let on = last.map(|set| draft.mention(set));
        draft.moves.push((from, on, to));
    }
    draft.finish(start)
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

pub(super) fn write(automaton: &Automaton) -> Result<String, Error> {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    for (state, (x, y)) in automaton.ids().zip(positions(automaton)) {
        let initial = if state == automaton.start { "<initial/>" } else { "" };
        let accepts = if automaton.is_final(state) { "<final/>" } else { "" };
        let (id, name) = (state.index(), xml(automaton.name(state))?);
        out += &format!(
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepts}</state>\n"
        );
    }
    for (from, on, to) in automaton.arrows() {
        let (from, to) = (from.index(), to.index());
        for read in on.as_ref().map_or(vec![String::new()], reads) {
            let read = if read.is_empty() {
                "<read/>".into()
            } else {
                format!("<read>{}</read>", xml(&read)?)
            };
            out +=
                &format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n");
            check_output(&out)?;
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

fn reads(set: &CharSet) -> Vec<String> {
    let range = |first: char, last: char| format!("[{first}-{last}]");
    // A lone `[` makes JFLAP throw an exception.
    let single = |c| if c == '[' { range(c, c) } else { c.into() };
    let mut reads = Vec::new();
    for &(first, last) in set.ranges() {
        // JFLAP's ranges are of UTF-16 code units, so they cannot reach past the first plane.
        let plane = first..=last.min('\u{ffff}');
        if plane.clone().count() < MIN_RANGE {
            reads.extend(plane.map(single));
        } else {
            reads.push(range(first, *plane.end()));
        }
        reads.extend((first.max('\u{10000}')..=last).map(single));
    }
    reads
}

fn xml(text: &str) -> Result<String, Error> {
    let allowed = |c: &char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    match text.chars().find(|c| !allowed(c)) {
        None => Ok(xml_text(text)),
        Some(c) => Err(Error::invalid(format!(
            "a JFLAP file cannot hold {}, since XML has no character {}; write a table or JSON",
            cited(text),
            escaped(c, "")
        ))),
    }
}

/// A column for each distance from the start. JFLAP draws arrows straight, so the columns are
/// staggered to keep a long arrow from running through the states between its ends.
fn positions(automaton: &Automaton) -> Vec<(usize, usize)> {
    let (next, count) = (automaton.successors(), automaton.names.len());
    let (mut seen, mut depths) = (vec![false; count], vec![None::<usize>; count]);
    let (mut heights, mut positions) = (vec![0; count], vec![(0, 0); count]);
    let roots = [automaton.start.index()].into_iter().chain(0..count);
    for state in roots.flat_map(|root| walk::breadth_first(&next, root, &mut seen)) {
        let depth = *depths[state].get_or_insert(0);
        next[state].iter().for_each(|&to| depths[to] = depths[to].or(Some(depth + 1)));
        let stagger = [0, SPACING / 2, SPACING / 7][depth % 3];
        positions[state] = (80 + depth * SPACING, 100 + heights[depth] * SPACING + stagger);
        heights[depth] += 1;
    }
    positions
}
