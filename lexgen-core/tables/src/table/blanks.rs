//! The bytes that the shortcuts may pass over without running the DFA.
//!
//! The property: every state that a row of blanks leads to from a start state accepts dropped text,
//! on no condition. So wherever the DFA stops among blanks it has a dropped match, and it starts
//! again with the next blank. Only the last match can grow into something else, and only if the
//! byte after the blanks is a *joiner*.
//!
//! With the rules `_ = ' ' | '\n'` both bytes are blanks. Add `re(" +").at_line_start()`, and a space
//! after a line end leads to a state that accepts a token, so only the space remains a blank.

use super::bytes::{ByteSet, set_of};
use super::graph::Graph;
use super::starts::ModeStarts;
use lexgen_compile::collections::Collect;
use lexgen_driver::table::{AcceptId, State};

/// The blanks of one mode.
pub struct Blanks {
    /// Which bytes they are. All are ASCII, and if there are any, the space is one.
    pub bytes: ByteSet,
    /// The least accept id of a match of blanks. With no blanks, an id that is never dropped.
    pub accept: AcceptId,
    /// Any row of them is a single match with that id: the DFA never dies among them.
    pub are_joined: bool,
    /// The other bytes with which such a match can go on.
    pub joiners: ByteSet,
    /// The states that blanks lead to.
    pub(super) states: Vec<State>,
}

impl Blanks {
    /// Tries each white space character, together with the bytes that the DFA treats alike.
    pub(super) fn new(graph: &Graph, starts: &ModeStarts<'_>, none: AcceptId) -> Self {
        let mut blanks = Self {
            bytes: [false; 256],
            accept: AcceptId(0),
            are_joined: false,
            joiners: [false; 256],
            states: Vec::new(),
        };
        let first = |byte: u8| graph.step(starts.usual, byte);
        for seed in [b' ', b'\t', b'\n', b'\r'] {
            let is_alike = |byte: u8| byte.is_ascii() && first(byte) == first(seed);
            let mut bytes = set_of(|byte| blanks.bytes[byte as usize] || is_alike(byte));
            let with_line_ends = Self::proved(graph, starts, none, bytes);
            bytes[b'\n' as usize] = blanks.bytes[b'\n' as usize];
            blanks = with_line_ends
                .or_else(|| Self::proved(graph, starts, none, bytes))
                .unwrap_or(blanks);
            if !blanks.bytes[b' ' as usize] {
                break;
            }
        }
        blanks
    }

    /// `bytes` as blanks, if they have the property.
    fn proved(
        graph: &Graph,
        starts: &ModeStarts<'_>,
        none: AcceptId,
        bytes: ByteSet,
    ) -> Option<Self> {
        let members = || (0..=0x7F).filter(|&byte| bytes[byte as usize]);
        // The first blank can stand in any context, and the driver checks that one.
        let mut from = members().map(|byte| starts.after(byte)).collect_vec();
        from.push(starts.usual);
        let mut reached = Vec::new();
        for start in from.into_iter().sorted_set() {
            for byte in members() {
                reached.push(graph.step(start, byte)?);
            }
        }
        let (mut reached, mut done) = (reached.into_iter().sorted_set(), 0);
        while let Some(&state) = reached.get(done) {
            /// More states than this are no white space, and would take long to check.
            const MOST_STATES: usize = 32;
            if graph.accept(state) <= none || done == MOST_STATES {
                return None;
            }
            for to in members().filter_map(|byte| graph.step(state, byte)) {
                reached.extend(Some(to).filter(|to| !reached.contains(to)));
            }
            done += 1;
        }
        let goes_on = |byte: u8| reached.iter().any(|&state| graph.step(state, byte).is_some());
        let accept = reached.iter().map(|&state| graph.accept(state)).min()?;
        let joiners = set_of(|byte| !bytes[byte as usize] && goes_on(byte));
        let are_joined = reached.iter().all(|&state| {
            graph.accept(state) == accept && members().all(|byte| graph.step(state, byte).is_some())
        });
        Some(Self { bytes, accept, are_joined, joiners, states: reached })
    }
}
