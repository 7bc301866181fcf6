//! Making up names for states, and showing names and words to people.

use super::Automaton;
use crate::chars::{escaped, visible};
use itertools::Itertools;
use lexgen_compile::automata::StateId;
use std::collections::{HashMap, HashSet};
use std::fmt::Display;

/// Marks each name that has been used before: `q`, `q'`, `q'2`, `q'3`.
pub(super) fn make_distinct(names: &mut [String]) {
    let mut taken = HashSet::with_capacity(names.len());
    let repeats: Vec<_> = (0..names.len()).filter(|&i| !taken.insert(names[i].as_str())).collect();
    let mut counts = HashMap::new();
    let mut fresh = HashMap::new();
    for index in repeats {
        let name = &names[index];
        let count = counts.entry(&names[index]).or_insert(0);
        let free = loop {
            *count += 1;
            let marked = if *count == 1 { format!("{name}'") } else { format!("{name}'{count}") };
            if !taken.contains(marked.as_str()) && !fresh.contains_key(&marked) {
                break marked;
            }
        };
        fresh.insert(free, index);
    }
    fresh.into_iter().for_each(|(name, index)| names[index] = name);
}

/// Lists the members of a set of states by name, with `q2` before `q10`.
pub(super) struct SetNames<'a> {
    names: &'a [String],
    rank: Vec<u32>,
}

impl<'a> SetNames<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let names = &automaton.names[..];
        let order = (0..names.len()).sorted_by_cached_key(|&state| {
            let name = &names[state];
            (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
        });
        let mut rank = vec![0; names.len()];
        order.zip(0..).for_each(|(state, place)| rank[state] = place);
        Self { names, rank }
    }

    pub fn members(&self, set: &[StateId]) -> Vec<&'a str> {
        let ranked = set.iter().sorted_unstable_by_key(|state| self.rank[state.index()]);
        ranked.map(|state| self.names[state.index()].as_str()).collect()
    }

    pub fn name(&self, set: &[StateId]) -> String {
        braced(self.members(set))
    }

    /// The length of the set's name, near enough, without making it.
    pub fn bytes(&self, set: &[StateId]) -> usize {
        set.iter().map(|state| self.names[state.index()].len() + 1).sum()
    }

    /// The memory that it takes to hold the set's members and to print them.
    pub fn listing_cost(&self, set: &[StateId]) -> usize {
        self.bytes(set) + set.len() * size_of::<&str>()
    }
}

pub(super) fn braced(members: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", members.into_iter().join(","))
}

/// A word in quotes, so that the empty word and spaces show.
pub(super) fn quoted(word: &str) -> String {
    format!("\"{}\"", word.chars().map(|c| escaped(c, "\"\\")).collect::<String>())
}

/// A piece of the input, cut short enough for a message.
pub(super) fn cited(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("`{}…`", visible(&text[..cut])),
        None => format!("`{}`", visible(text)),
    }
}
