//! The class of a character of several bytes, decoded once for all states and modes.
//!
//! A DFA over bytes needs some 470 states to tell whether a character can be part of a name, and
//! needs them again for every state that asks. One trie takes the place of all those copies.

use super::number;

/// The children of a node: one for each value of three bits. Narrow nodes are often equal, and
/// equal nodes are stored once.
pub const FAN: usize = 8;
/// The trie starts with the root for each first byte from this one on.
pub const FIRST_LEAD: u8 = 0xC0;

/// The class of the character at `at`. Each byte after its first has six bits, and so takes two
/// levels of the trie. The entries of the last level are classes.
#[inline(always)]
pub fn class<const WIDTH: usize>(trie: &[[u8; WIDTH]], bytes: &[u8], at: usize) -> usize {
    let child = |node: usize, bits: u8| number(trie[node * FAN + bits as usize % FAN]) as usize;
    let descend = |node: usize, byte: u8| child(child(node, byte / FAN as u8), byte);
    let lead = bytes[at];
    let mut node = descend(number(trie[(lead - FIRST_LEAD) as usize]) as usize, bytes[at + 1]);
    if lead >= 0xE0 {
        node = descend(node, bytes[at + 2]);
        if lead >= 0xF0 {
            node = descend(node, bytes[at + 3]);
        }
    }
    node
}
