//! The class of a character of several bytes, decoded once for all states and modes.
//!
//! A DFA over bytes needs some 470 states to tell whether a character can be part of a name, and
//! needs them again for every state that asks. This trie stands in for all the copies.

use super::number;

/// The children of a node: one for each value of three bits. Narrow nodes are often equal, and
/// equal nodes are stored once.
pub const FAN: usize = 8;
/// The trie starts with the root for each first byte from here on.
pub const FIRST_LEAD: u8 = 0xC0;

/// Walks down by half a byte's six bits at a time. Entries of the last level are classes.
#[inline(never)]
pub fn class<const WIDTH: usize>(trie: &[[u8; WIDTH]], bytes: &[u8], at: usize) -> usize {
    let entry = |index: usize| number(trie[index]) as usize;
    let mut node = entry(usize::from(bytes[at] - FIRST_LEAD));
    for &byte in &bytes[at + 1..at + bytes[at].leading_ones() as usize] {
        node = entry(node * FAN + usize::from(byte) / FAN % FAN);
        node = entry(node * FAN + usize::from(byte) % FAN);
    }
    node
}
