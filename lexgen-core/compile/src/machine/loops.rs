//! The loops of one rule's own DFA, to which `#[recover]` goes back at a character that is wrong.

use super::Examples;
use crate::automata::{Dfa, StateId};
use crate::collections::Collect;
use crate::pattern::{Compiler, Pattern, TooBig};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// The minimal DFA of a rule, and how heavy a loop each of its states is.
pub struct Loops {
    /// It accepts the matches of the rule.
    pub dfa: Dfa,
    /// For each state, how many characters lead from it to itself. In byte input each byte is one.
    weights: Vec<usize>,
}

impl Loops {
    /// Builds the DFA of `pattern` and weighs its states.
    pub fn new(pattern: &Pattern, utf8: bool, compiler: &mut Compiler) -> Result<Self, TooBig> {
        let dfa = compiler.dfa(pattern)?;
        let firsts: &[_] = match utf8 {
            true => &[0..=0x7F, 0xC2..=0xDF, 0xE0..=0xEF, 0xF0..=0xF4],
            false => &[0..=0xFF],
        };
        let firsts = firsts.iter().map(|bytes| shares(&dfa, bytes.clone())).collect_vec();
        let continuing = shares(&dfa, 0x80..=0xBF);
        let weigh = |target| {
            let mut count =
                Count { dfa: &dfa, continuing: &continuing, target, known: HashMap::new() };
            firsts
                .iter()
                .enumerate()
                .map(|(missing, first)| count.over(target, first, missing))
                .sum()
        };
        Ok(Self { weights: dfa.states().map(weigh).collect_vec(), dfa })
    }

    /// For each state, its place in the order of the weights. It is 0 for a state that is no loop.
    pub fn ranks(&self) -> Vec<u32> {
        let weights = self.weights.iter().copied().sorted_set();
        // The dead state has the weight 0, so that comes first.
        self.weights
            .iter()
            .map(|own| weights.partition_point(|other| other < own) as u32)
            .collect_vec()
    }

    /// A shortest text after which the rule takes almost anything and still needs a closer, as it
    /// does in the body of a string or a comment.
    ///
    /// There is none if a whole match can go on into a part that need not come. To recover there
    /// would make an error of a good token and what follows it.
    pub fn opener(&self) -> Option<Vec<u8>> {
        /// The letters and the digits together are fewer.
        const MOST_OF_ASCII: usize = 80;
        let dfa = &self.dfa;
        let on_ascii = |state| (0..128).map(move |byte| dfa.next(state, byte));
        let is_open = |state| state != Dfa::DEAD && !dfa.accepts(state);
        let is_body = |state: StateId| {
            self.weights[state.index()] > 0
                && is_open(state)
                && on_ascii(state).filter(|&next| next == state).count() >= MOST_OF_ASCII
        };
        let opener = Examples::new(dfa, dfa.starts[0]).first(is_body)?;
        let goes_on = |state| on_ascii(state).any(|next| is_open(next) && !is_body(next));
        let may_go_on = dfa.states().any(|state| dfa.accepts(state) && goes_on(state));
        Some(opener).filter(|text| !text.is_empty() && !may_go_on)
    }
}

/// How many of some bytes are in one class.
struct Share {
    class: usize,
    bytes: usize,
}

fn shares(dfa: &Dfa, bytes: RangeInclusive<u32>) -> Vec<Share> {
    let mut counts = vec![0; dfa.classes.len()];
    bytes.for_each(|byte| counts[dfa.classes.of(byte)] += 1);
    let all = (0..counts.len()).map(|class| Share { class, bytes: counts[class] });
    all.filter(|share| share.bytes > 0).collect_vec()
}

/// Counts the characters that lead to `target`.
struct Count<'d> {
    dfa: &'d Dfa,
    continuing: &'d [Share],
    target: StateId,
    /// For a state inside a character, the ways to finish that.
    known: HashMap<StateId, usize>,
}

impl Count<'_> {
    /// The ways from `state` over one of `bytes`, and then `missing` bytes that continue a character.
    fn over(&mut self, state: StateId, bytes: &[Share], missing: usize) -> usize {
        let (row, mut ways) = (self.dfa.row(state), 0);
        for &Share { class, bytes } in bytes {
            ways += bytes
                * match row[class] {
                    Dfa::DEAD => 0,
                    next if missing == 0 => usize::from(next == self.target),
                    next => self.inside(next, missing),
                };
        }
        ways
    }

    fn inside(&mut self, state: StateId, missing: usize) -> usize {
        if let Some(&ways) = self.known.get(&state) {
            return ways;
        }
        let ways = self.over(state, self.continuing, missing - 1);
        self.known.insert(state, ways);
        ways
    }
}
