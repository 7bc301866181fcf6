//! The judge's `#[recover]`, which the manual defines by the states of a rule's minimal DFA.
//!
//! That DFA is made here over characters, by derivatives and Moore's algorithm.

use crate::judge::with_regex;
use crate::random::Pattern;
use regex_automata::dfa::Automaton;
use regex_automata::util::{primitives::StateID, start};
use std::collections::{BTreeSet, HashMap};

/// No random pattern that recovers tells apart the characters from one of these to the next.
const CUTS: [u32; 14] = [
    0x80, 0xE9, 0xEA, 0x2003, 0x2004, 0x20AC, 0x20AD, 0x2192, 0x2193, 0xFEFF, 0xFF00, 0x1F600,
    0x1F601, 0x110000,
];

/// What is left of a pattern after some text.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rest {
    Regex(StateID),
    /// The closers that have begun. There are none once one has matched and more has been read.
    Until(BTreeSet<Rest>),
    /// The left operand, and the right ones that have begun.
    Operator(Box<Rest>, BTreeSet<Rest>),
}

fn first(pattern: &Pattern) -> Rest {
    match pattern {
        Pattern::Regex(regex) => with_regex(regex, |dfa| {
            let anchored = start::Config::new().anchored(regex_automata::Anchored::Yes);
            Rest::Regex(dfa.start_state(&anchored).unwrap())
        }),
        Pattern::Until(closer) => Rest::Until([first(closer)].into()),
        Pattern::Operator('+', left, _) => Rest::Operator(first(left).into(), [].into()),
        Pattern::Operator(_, left, right) => {
            Rest::Operator(first(left).into(), [first(right)].into())
        }
        Pattern::Empty | Pattern::Eof => unreachable!("such a rule cannot recover"),
    }
}

fn matches(pattern: &Pattern, rest: &Rest) -> bool {
    let any = |pattern, rests: &BTreeSet<Rest>| rests.iter().any(|rest| matches(pattern, rest));
    match (pattern, rest) {
        (Pattern::Regex(regex), &Rest::Regex(state)) => {
            with_regex(regex, |dfa| dfa.is_match_state(dfa.next_eoi_state(state)))
        }
        (Pattern::Until(closer), Rest::Until(begun)) => any(closer, begun),
        (Pattern::Operator(sign, left, right), Rest::Operator(own, others)) => match sign {
            '+' => any(right, others),
            '|' => matches(left, own) || any(right, others),
            '&' => matches(left, own) && any(right, others),
            _ => matches(left, own) && !any(right, others),
        },
        _ => unreachable!("a rest has the shape of its pattern"),
    }
}

fn after(pattern: &Pattern, rest: &Rest, unit: &[u8]) -> Rest {
    let each = |pattern, rests: &BTreeSet<Rest>| -> BTreeSet<Rest> {
        rests.iter().map(|rest| after(pattern, rest, unit)).collect()
    };
    match (pattern, rest) {
        (Pattern::Regex(regex), &Rest::Regex(state)) => with_regex(regex, |dfa| {
            Rest::Regex(unit.iter().fold(state, |state, &byte| dfa.next_state(state, byte)))
        }),
        (Pattern::Until(_), Rest::Until(begun)) if begun.is_empty() || matches(pattern, rest) => {
            Rest::Until([].into())
        }
        (Pattern::Until(closer), Rest::Until(begun)) => {
            Rest::Until(&each(closer, begun) | &[first(closer)].into())
        }
        (Pattern::Operator(sign, left, right), Rest::Operator(own, others)) => {
            let (own, mut others) = (after(left, own, unit), each(right, others));
            others.extend((*sign == '+' && matches(left, &own)).then(|| first(right)));
            Rest::Operator(own.into(), others)
        }
        _ => unreachable!("a rest has the shape of its pattern"),
    }
}

/// The minimal DFA of one rule. Its start is state 0.
pub struct OwnDfa {
    is_bytes: bool,
    /// For each state and letter the next state, unless no match can follow that.
    next: Vec<Vec<Option<usize>>>,
    accepts: Vec<bool>,
    /// How many characters lead from each state to itself.
    weights: Vec<usize>,
}

impl OwnDfa {
    /// Builds it, for input of bytes or else of text.
    pub fn new(pattern: &Pattern, is_bytes: bool) -> Self {
        let mut letters: Vec<_> =
            (0..=if is_bytes { 255 } else { 127 }).map(|byte: u8| (vec![byte], 1)).collect();
        letters.extend(CUTS.windows(2).filter(|_| !is_bytes).map(|cut| {
            let surrogates = if (cut[0]..cut[1]).contains(&0xD800) { 0x800 } else { 0 };
            let first = char::from_u32(cut[0]).unwrap().to_string().into_bytes();
            (first, (cut[1] - cut[0] - surrogates) as usize)
        }));
        let (mut rests, mut rows) = (vec![first(pattern)], Vec::<Vec<usize>>::new());
        let mut known = HashMap::from([(first(pattern), 0)]);
        while let Some(rest) = rests.get(rows.len()).cloned() {
            let row = letters.iter().map(|(unit, _)| {
                *known.entry(after(pattern, &rest, unit)).or_insert_with_key(|new| {
                    rests.push(new.clone());
                    rests.len() - 1
                })
            });
            rows.push(row.collect());
        }

        let accepts: Vec<_> = rests.iter().map(|rest| matches(pattern, rest)).collect();
        let (mut block, mut is_live) = (vec![0; rows.len()], accepts.clone());
        loop {
            let (before, mut numbers) = ((block.clone(), is_live.clone()), HashMap::new());
            for (state, row) in rows.iter().enumerate() {
                let key = (accepts[state], Vec::from_iter(row.iter().map(|&to| before.0[to])));
                let count = numbers.len();
                block[state] = *numbers.entry(key).or_insert(count);
                is_live[state] |= row.iter().any(|&to| is_live[to]);
            }
            if before == (block.clone(), is_live.clone()) {
                break;
            }
        }
        // The first state of each block stands for it.
        let first_like = |to: usize| block.iter().position(|&other| other == block[to]).unwrap();
        let own: Vec<_> = (0..rows.len()).map(|to| is_live[to].then(|| first_like(to))).collect();
        let next: Vec<Vec<_>> =
            rows.iter().map(|row| row.iter().map(|&to| own[to]).collect()).collect();
        let weigh = |(state, row): (usize, &Vec<_>)| {
            row.iter().zip(&letters).filter(|(to, _)| **to == Some(state)).map(|(_, it)| it.1).sum()
        };
        Self { is_bytes, weights: next.iter().enumerate().map(weigh).collect(), next, accepts }
    }

    /// Where `state` goes on the first character of `rest`, and its length. A byte that is not
    /// UTF-8 is a character that leads nowhere.
    fn step(&self, state: usize, rest: &[u8]) -> (Option<usize>, usize) {
        if self.is_bytes || rest[0].is_ascii() {
            return (self.next[state][usize::from(rest[0])], 1);
        }
        let chunk = rest[..rest.len().min(4)].utf8_chunks().next().unwrap();
        let Some(wide) = chunk.valid().chars().next() else { return (None, 1) };
        let letter = 127 + CUTS.iter().filter(|&&cut| cut <= wide.into()).count();
        (self.next[state][letter], wide.len_utf8())
    }

    /// The states that the rule is in as it reads `input`, and how many bytes it can take.
    pub fn read(&self, input: &[u8]) -> (Vec<usize>, usize) {
        let (mut states, mut at) = (vec![0], 0);
        while at < input.len() {
            let (Some(next), len) = self.step(states[states.len() - 1], &input[at..]) else {
                break;
            };
            states.push(next);
            at += len;
        }
        (states, at)
    }

    /// The error for the broken token that starts `input`, and its length.
    pub fn recover(&self, input: &[u8]) -> (&'static str, usize) {
        let (states, mut at) = self.read(input);
        let heaviest = |states: &[usize]| {
            let loops = states.iter().copied().filter(|&state| self.weights[state] > 0);
            loops.max_by_key(|&state| self.weights[state])
        };
        let (mut state, mut body) = (states[states.len() - 1], heaviest(&states));
        while at < input.len() {
            let Some(back) = body else { return ("Invalid", at) };
            let (own, len) = self.step(state, &input[at..]);
            let next = own.or(self.step(back, &input[at..]).0);
            if next.is_none() && b"\r\n".contains(&input[at]) {
                return (
                    "Unterminated",
                    at - usize::from(at > 1 && input[..=at].ends_with(b"\r\n")),
                );
            }
            (state, at) = (next.unwrap_or(back), at + len);
            body = heaviest(&[back, state]);
            if self.accepts[state] {
                return ("Invalid", at);
            }
        }
        ("Unterminated", at)
    }
}
