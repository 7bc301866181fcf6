//! Writing `.jff` files, which every version of JFLAP opens.

use crate::automaton::Move;
use crate::chars::{CharSet, escaped};
use crate::formats::check_output;
use crate::names::cited;
use crate::picture::xml_text;
use crate::walk;
use crate::{Automaton, Error};

/// The most symbols on one arrow. JFLAP stacks their labels, so more would be of no use there.
const MAX_SYMBOLS: usize = 500;
/// JFLAP draws a state with a radius of 20.
const SPACING: usize = 140;

/// The centre of a state.
#[derive(Clone, Copy, Default)]
struct Position {
    x: usize,
    y: usize,
}

pub(in crate::formats) fn write(automaton: &Automaton) -> Result<String, Error> {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    for (state, Position { x, y }) in automaton.ids().zip(positions(automaton)) {
        let initial = if state == automaton.start { "<initial/>" } else { "" };
        let accepts = if automaton.is_final(state) { "<final/>" } else { "" };
        let id = state.index();
        let name = xml(automaton.name(state))?;
        out += &format!(
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepts}</state>\n"
        );
    }
    for arrow in automaton.arrows() {
        let [from, to] = [arrow.from.index(), arrow.to.index()];
        for read in reads(automaton, &arrow)? {
            out +=
                &format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n");
            check_output(&out)?;
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

/// The `<read>` of each transition that an arrow becomes.
///
/// Only the simulator of JFLAP 7 knows ranges such as `[0-9]`. Its conversions and JFLAP 8 take
/// one for five symbols in a row, so each symbol gets a transition of its own.
fn reads(
    automaton: &Automaton,
    Move { from, on, .. }: &Move<CharSet>,
) -> Result<Vec<String>, Error> {
    let Some(set) = on else { return Ok(vec!["<read/>".into()]) };
    if set.len() > MAX_SYMBOLS {
        return Err(Error::too_large(format!(
            "a JFLAP file needs a transition for each symbol, and the {} symbols on an arrow from \
             {} pass the limit of {MAX_SYMBOLS}; use a smaller class, or write a table or JSON",
            set.len(),
            cited(automaton.name(*from))
        )));
    }
    set.chars().map(|c| Ok(format!("<read>{}</read>", xml(&c.to_string())?))).collect()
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
fn positions(automaton: &Automaton) -> Vec<Position> {
    let next = automaton.successors();
    let count = next.len();
    let mut seen = vec![false; count];
    let mut depths = vec![None::<usize>; count];
    let mut heights = vec![0; count];
    let mut positions = vec![Position::default(); count];
    let roots = [automaton.start.index()].into_iter().chain(0..count);
    for state in roots.flat_map(|root| walk::breadth_first(&next, root, &mut seen)) {
        let depth = *depths[state].get_or_insert(0);
        next[state].iter().for_each(|&to| depths[to] = depths[to].or(Some(depth + 1)));
        let stagger = [0, SPACING / 2, SPACING / 7][depth % 3];
        positions[state] =
            Position { x: 80 + depth * SPACING, y: 100 + heights[depth] * SPACING + stagger };
        heights[depth] += 1;
    }
    positions
}
