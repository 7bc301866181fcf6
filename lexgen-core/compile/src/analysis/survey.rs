//! What `lexgen explain` reports about one mode: conflicts, gaps and backing up, none of them a mistake.

use crate::automata::{Dfa, StateId};
use crate::lexicon::{Lexicon, RuleId};
use crate::machine::{Examples, ModeDfa};
use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

/// Two rules match one text, and the first wins.
pub struct Overlap {
    /// The earlier rule.
    pub winner: RuleId,
    /// The later rule.
    pub loser: RuleId,
    /// A shortest text that both match.
    pub example: Vec<u8>,
}

/// Characters, or bytes, that are an error on their own.
#[derive(Default)]
pub struct Gaps {
    /// No token starts with them.
    pub unused: Vec<RangeInclusive<u32>>,
    /// They start tokens, but are none.
    pub unfinished: Vec<RangeInclusive<u32>>,
    /// They start tokens only where a look-behind holds.
    pub misplaced: Vec<RangeInclusive<u32>>,
}

/// After a match of `rule` the lexer can read on, fail, and come back.
pub struct BackUp {
    /// The rule whose match the lexer comes back to.
    pub rule: RuleId,
    /// A shortest such match.
    pub matched: Vec<u8>,
    /// The first character that is read in vain.
    pub beyond: Vec<u8>,
    /// The most characters that it can give back, if there is a most.
    pub bound: Option<usize>,
}

/// A transition from an accepting `state` to one that does not accept.
#[derive(Clone, Copy)]
struct Overrun {
    /// The most characters that can be read from there with no match.
    depth: usize,
    state: StateId,
    next: StateId,
}

/// Answers questions about one mode.
pub struct Survey<'a> {
    lexicon: &'a Lexicon,
    mode: &'a ModeDfa,
    examples: Examples,
}

impl<'a> Survey<'a> {
    /// `mode` has to be minimized, so that some match can be reached from every state but the dead one.
    pub fn new(lexicon: &'a Lexicon, mode: &'a ModeDfa) -> Self {
        Self { lexicon, mode, examples: mode.examples() }
    }

    fn winner(&self, state: StateId) -> Option<RuleId> {
        self.mode.matching(state).first().copied()
    }

    fn is_inside_character(&self, state: StateId) -> bool {
        self.lexicon.utf8 && (0x80..0xC0).any(|byte| self.mode.dfa.next(state, byte) != Dfa::DEAD)
    }

    /// Each pair of rules that conflict, in the order of the losers.
    pub fn overlaps(&self) -> Vec<Overlap> {
        let mut first_seen = BTreeMap::new();
        for &state in self.examples.states() {
            if let [winner, losers @ ..] = self.mode.matching(state) {
                losers
                    .iter()
                    .for_each(|&loser| _ = first_seen.entry((loser, *winner)).or_insert(state));
            }
        }
        first_seen
            .into_iter()
            .map(|((loser, winner), state)| Overlap {
                winner,
                loser,
                example: self.examples.text(state),
            })
            .collect()
    }

    /// The characters that no rule is sure to match by themselves.
    pub fn gaps(&self) -> Gaps {
        let (starts, mut gaps, mut buffer) = (self.mode.distinct_starts(), Gaps::default(), [0; 4]);
        for unit in if self.lexicon.utf8 { '\0'..=char::MAX } else { '\0'..='\u{FF}' } {
            let bytes = if self.lexicon.utf8 {
                unit.encode_utf8(&mut buffer).as_bytes()
            } else {
                &[unit as u8]
            };
            let (mut live, mut is_certain) = (0, true);
            for &start in &starts {
                let state = self.mode.dfa.run(start, bytes);
                live += usize::from(state != Dfa::DEAD);
                let mut rules = self.mode.matching(state).iter();
                is_certain &= rules.any(|&rule| !self.lexicon.rule(rule).may_decline());
            }
            let list = match live {
                0 => &mut gaps.unused,
                _ if live < starts.len() => &mut gaps.misplaced,
                _ => &mut gaps.unfinished,
            };
            match list.last_mut() {
                _ if is_certain => {}
                // The surrogates are no characters, so a range goes on across them.
                Some(open)
                    if open.end() + 1 == unit as u32
                        || *open.end() == 0xD7FF && unit == '\u{E000}' =>
                {
                    *open = *open.start()..=unit as u32
                }
                _ => list.push(unit as u32..=unit as u32),
            }
        }
        gaps
    }

    /// The worst back-up after each rule.
    pub fn back_ups(&self) -> Vec<BackUp> {
        let dfa = &self.mode.dfa;
        let depths = self.depths();
        let mut worst = BTreeMap::new();
        for &state in self.examples.states() {
            let Some(rule) = self.winner(state) else { continue };
            for &next in dfa.row(state).iter().filter(|next| depths[next.index()] > 0) {
                let overrun = Overrun { depth: depths[next.index()], state, next };
                let known = worst.entry(rule).or_insert(overrun);
                if overrun.depth > known.depth {
                    *known = overrun;
                }
            }
        }
        let describe = |(rule, Overrun { depth, state, next })| {
            let mut beyond = Vec::new();
            let mut at = state;
            // One whole character past the match shows it.
            while at == state || self.is_inside_character(at) {
                let leads_on = |&byte: &u8| {
                    let to = dfa.next(at, byte.into());
                    if at == state { to == next } else { depths[to.index()] > 0 }
                };
                let Some(byte) = Examples::readable_bytes().find(leads_on) else { break };
                beyond.push(byte);
                at = dfa.next(at, byte.into());
            }
            BackUp {
                rule,
                matched: self.examples.text(state),
                beyond,
                bound: (depth != usize::MAX).then_some(depth),
            }
        };
        worst.into_iter().map(describe).collect()
    }

    /// For each state with no match, the most characters that a run can read from there without
    /// finding one. A state that leads to a cycle of such states keeps `usize::MAX`.
    fn depths(&self) -> Vec<usize> {
        let dfa = &self.mode.dfa;
        let is_open = |state: &StateId| *state != Dfa::DEAD && !dfa.accepts(*state);
        let (mut waiting, mut sources) = (vec![0; dfa.len()], vec![Vec::new(); dfa.len()]);
        for state in dfa.states().filter(is_open) {
            for next in dfa.row(state).iter().filter(|next| is_open(next)) {
                waiting[state.index()] += 1;
                sources[next.index()].push(state);
            }
        }
        let mut depths: Vec<_> =
            dfa.states().map(|state| if is_open(&state) { usize::MAX } else { 0 }).collect();
        let mut ready: Vec<_> =
            dfa.states().filter(|state| is_open(state) && waiting[state.index()] == 0).collect();
        while let Some(state) = ready.pop() {
            let beyond = dfa.row(state).iter().map(|next| depths[next.index()]).max().unwrap_or(0);
            depths[state.index()] = beyond + usize::from(!self.is_inside_character(state));
            for &source in &sources[state.index()] {
                waiting[source.index()] -= 1;
                ready.extend((waiting[source.index()] == 0).then_some(source));
            }
        }
        depths
    }

    /// For each rule that takes some characters past ASCII but not just any, a text with one.
    pub fn beyond_ascii(&self) -> BTreeMap<RuleId, Vec<u8>> {
        let dfa = &self.mode.dfa;
        let mut found = BTreeMap::new();
        let is_selective = |state: &&StateId| {
            !self.is_inside_character(**state)
                && dfa.run(**state, "\u{10FFFD}".as_bytes()) == Dfa::DEAD
        };
        let mut seen = vec![false; dfa.len()];
        for &state in
            self.examples.states().iter().filter(|_| self.lexicon.utf8).filter(is_selective)
        {
            // A search from each way out of ASCII, through states that no earlier one has passed.
            let mut open = VecDeque::from([(state, Vec::new())]);
            while let Some((from, text)) = open.pop_front() {
                if let Some(rule) = self.winner(from).filter(|_| !text.is_empty()) {
                    found
                        .entry(rule)
                        .or_insert_with(|| [self.examples.text(state), text.clone()].concat());
                }
                for byte in
                    Examples::readable_bytes().filter(|byte| !text.is_empty() || !byte.is_ascii())
                {
                    let to = dfa.next(from, byte.into());
                    if to != Dfa::DEAD && !std::mem::replace(&mut seen[to.index()], true) {
                        open.push_back((to, [&text[..], &[byte]].concat()));
                    }
                }
            }
        }
        found
    }
}
