//! Running an automaton again over a token that failed, and asking what it would have taken.

use super::message::{Closer, Expected, Message};
use crate::lexer::cursor::Edge;
use crate::table::{State, Table};
use core::ops::Range;

/// No longer text counts as the closer of a token.
const LONGEST_CLOSER: usize = 16;

/// What has ended an attempt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    Character,
    LineEnd,
    InputEnd,
    NotUtf8,
    /// The attempt was given up, or the text that ends it is not in memory.
    Unknown,
}

/// A run of an automaton up to the first character that it cannot take.
pub struct Attempt<'a> {
    pub bytes: &'a [u8],
    pub taken: Range<usize>,
    pub obstacle: Obstacle,
    /// The last offset at which the run was in a state that loops, or else where it started.
    pub left_loop: usize,
    first: State,
    last: State,
    /// Of the states on the way, the one that loops on the most ASCII bytes, as in a string.
    body: Option<State>,
}

impl<'a> Attempt<'a> {
    /// Runs from `first` over the characters that start in `range`. `edge` lies after `bytes`.
    pub fn new(
        table: impl Table,
        bytes: &'a [u8],
        edge: Edge,
        first: State,
        range: Range<usize>,
    ) -> Self {
        let weigh = |state| (0..128).filter(|&byte| table.transition(state, byte) == state).count();
        let start = range.start.min(bytes.len());
        let (mut at, mut last, mut weight, mut left_loop) = (start, first, weigh(first), start);
        let (mut body, mut heaviest) = (None, 1);
        let obstacle = loop {
            left_loop = if weight > 0 { at } else { left_loop };
            if weight >= heaviest {
                (body, heaviest) = (Some(last), weight);
            }
            let next = match (bytes.get(at), edge) {
                (None, Edge::End) => break Obstacle::InputEnd,
                (None, Edge::Invalid) => break Obstacle::NotUtf8,
                _ if at >= range.end.min(bytes.len()) => break Obstacle::Unknown,
                _ => table.step_character(last, bytes, at),
            };
            match next {
                None if matches!(bytes[at], b'\n' | b'\r') => break Obstacle::LineEnd,
                None => break Obstacle::Character,
                Some(next) if next != last => (last, weight) = (next, weigh(next)),
                Some(_) => {}
            }
            at = table.character_end(bytes, at);
        };
        Self { bytes, taken: start..at, obstacle, left_loop, first, last, body }
    }

    /// The state at its start and after each byte.
    pub fn states<T: Table>(&self, table: T) -> impl Iterator<Item = State> + use<'a, T> {
        let (bytes, mut rest) = (self.bytes, self.taken.clone());
        core::iter::successors(Some(self.first), move |&state| {
            table.step(state, bytes, rest.next()?)
        })
    }

    /// The character at `at`. At the end of the bytes, it is the byte that would come next.
    pub fn character(&self, table: impl Table, at: usize) -> Range<usize> {
        at..if at < self.bytes.len() { table.character_end(self.bytes, at) } else { at + 1 }
    }

    /// The line end that it has met, with the CR before it if it has taken that.
    pub fn line_end(&self) -> Option<Range<usize>> {
        let end = self.taken.end;
        match (&self.bytes[self.taken.clone()], &self.bytes[end..]) {
            (_, []) => None,
            ([_, .., b'\r'], [b'\n', ..]) => Some(end - 1..end + 1),
            _ => Some(end..end + 1),
        }
    }

    /// The characters that it could have taken next, if they are few and ASCII.
    pub fn expected(&self, table: impl Table) -> Option<Expected> {
        let takes = |&byte: &u8| table.transition(self.last, byte.into()) != State::DEAD;
        let mut others = (128..=u8::MAX).filter(|&byte| table.is_boundary(&[byte], 0));
        let set = (0..128).filter(takes).map(|byte| 1 << byte).sum();
        if others.any(|byte| takes(&byte)) { None } else { Expected::new(set) }
    }

    /// The one shortest text that leads from its loop to a state that `matches`, in quotes.
    ///
    /// Within a closer such as `*/`, each state differs from the loop in one character alone, so
    /// that is the only one to follow. A state that differs in more, as after a backslash,
    /// is part of no closer.
    pub fn closer(&self, table: impl Table, matches: impl Fn(State) -> bool) -> Option<Message> {
        let body = self.body.filter(|&body| !matches(body))?;
        let next = |state, byte: u8| table.transition(state, byte.into());
        let follow = |first: u8| {
            let (mut text, mut state) = ([first; LONGEST_CLOSER], next(body, first));
            for len in 1..LONGEST_CLOSER {
                if state == body || state == State::DEAD {
                    break;
                } else if matches(state) {
                    return Some((len, text));
                }
                let differs =
                    |&byte: &u8| ![State::DEAD, next(body, byte)].contains(&next(state, byte));
                let mut own = (0..128).filter(differs);
                let (Some(byte), None) = (own.next(), own.next()) else { break };
                (text[len], state) = (byte, next(state, byte));
            }
            None
        };
        let closers = (0..128).filter_map(follow);
        let (len, text) = closers.clone().min()?;
        let mut quoted = Message::new();
        write!(quoted, "{}", Closer(&text[..len]));
        (closers.filter(|other| other.0 == len).count() == 1).then_some(quoted)
    }
}
