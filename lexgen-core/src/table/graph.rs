//! Several DFAs as one graph, shaped for the driver.
//!
//! `str` input is valid UTF-8 already. So where every character with some first byte leads to the
//! same state, that byte goes there at once, and states between characters loop on the bytes that
//! continue one. The body of a string is then one state in any script.

use crate::automata::raw::{Classes, Dfa, StateId};
use std::collections::HashMap;
use std::ops::RangeInclusive;

pub(super) struct Graph {
    pub classes: Classes,
    /// A row for each state. The states that ASCII reaches come first, which keeps the hot part of
    /// each column in the cache, and those inside a character last.
    pub next: Vec<u32>,
    /// How many states lie between characters. The others only see bytes that continue one.
    pub boundary_states: usize,
    /// The DFA that each state is from, and its id there.
    pub origins: Vec<(usize, StateId)>,
    renamed: Vec<Vec<u32>>,
    utf8: bool,
}

/// In a row: no token goes on.
pub(super) const DEAD: u32 = u32::MAX;
const CONTINUATION: RangeInclusive<u8> = 0x80..=0xBF;

/// For the first byte of a character: how many follow, and what the second can be.
fn shape(byte: u8) -> (u8, RangeInclusive<u8>) {
    match byte {
        0x00..=0xBF => (0, CONTINUATION),
        0xC0..=0xDF => (1, CONTINUATION),
        0xE0 => (2, 0xA0..=0xBF),
        0xED => (2, 0x80..=0x9F),
        0xE1..=0xEF => (2, CONTINUATION),
        0xF0 => (3, 0x90..=0xBF),
        0xF1..=0xF3 => (3, CONTINUATION),
        _ => (3, 0x80..=0x8F),
    }
}

impl Graph {
    pub fn new(dfas: &[&Dfa], utf8: bool) -> Self {
        // A byte that UTF-8 never has can share a class with its neighbour.
        let real = |byte: u8| if utf8 && byte >= 0xC0 { byte.clamp(0xC2, 0xF4) } else { byte };
        let key = |byte: u8| {
            let classes: Vec<_> = dfas.iter().map(|dfa| dfa.classes.of(byte.into())).collect();
            (classes, utf8.then(|| (shape(byte), CONTINUATION.contains(&byte))), byte.is_ascii())
        };
        let classes = Classes::by_key((0..=u8::MAX).map(real).map(key));
        let bytes: Vec<u8> = classes.least().iter().map(|&least| real(least as u8)).collect();
        let parts: Vec<_> = dfas.iter().map(|dfa| Part::new(dfa, &bytes, utf8)).collect();

        let mut origins = Vec::new();
        let mut boundary_states = 0;
        for rank in [Rank::Ascii, Rank::Boundary, Rank::Inside] {
            boundary_states = origins.len();
            for (index, part) in parts.iter().enumerate() {
                origins.extend(
                    part.order.iter().filter(|found| found.0 == rank).map(|found| (index, found.1)),
                );
            }
        }
        let mut renamed: Vec<_> = dfas.iter().map(|dfa| vec![DEAD; dfa.len()]).collect();
        origins.iter().zip(0..).for_each(|(&(part, old), new)| renamed[part][old.index()] = new);
        let mut next = vec![DEAD; origins.len() * bytes.len()];
        for (index, (row, &(part, old))) in next.chunks_mut(bytes.len()).zip(&origins).enumerate() {
            let (old_row, new, mut class) = (parts[part].row(old), &renamed[part][..], 0);
            while class < row.len() {
                if old_row[class].0 != Dfa::DEAD.0 {
                    row[class] = new[old_row[class].index()];
                }
                class += 1;
            }
            if index < boundary_states {
                parts[part].continuing.iter().for_each(|&class| row[class] = index as u32);
            }
        }
        Self { classes, next, boundary_states, origins, renamed, utf8 }
    }

    pub fn renamed(&self, part: usize, state: StateId) -> StateId {
        StateId(self.renamed[part][state.index()])
    }

    pub fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.classes.len()..][..self.classes.len()]
    }

    /// Whether states inside a character can meet the bytes of `class`.
    pub fn continues(&self, class: usize) -> bool {
        self.utf8 && CONTINUATION.contains(&(self.classes.least()[class] as u8))
    }

    /// Of the `open` states one byte from `start`, the one that loops on the most of ASCII.
    pub fn body(&self, start: StateId, open: impl Fn(StateId) -> bool) -> StateId {
        let step = |state: StateId, byte| StateId(self.row(state.index())[self.classes.of(byte)]);
        let near = (0..128)
            .rev()
            .map(|byte| step(start, byte))
            .filter(|&state| state.0 != DEAD && open(state));
        near.max_by_key(|&state| (0..128).filter(|&byte| step(state, byte) == state).count())
            .unwrap_or(start)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Ascii,
    Boundary,
    Inside,
}

/// One DFA over the joint classes, with the short cuts through characters.
struct Part {
    rows: Vec<StateId>,
    width: usize,
    /// The classes of the bytes that continue a character.
    continuing: Vec<usize>,
    /// The states that are still reached.
    order: Vec<(Rank, StateId)>,
}

impl Part {
    /// `bytes` has one byte of each joint class.
    fn new(dfa: &Dfa, bytes: &[u8], utf8: bool) -> Self {
        let own: Vec<_> = bytes.iter().map(|&byte| dfa.classes.of(byte.into())).collect();
        let (own, width) = (&own[..], bytes.len());
        let mut rows = vec![Dfa::DEAD; dfa.len() * width];
        for (row, state) in rows.chunks_mut(width).zip(dfa.states()) {
            let (old, mut class) = (dfa.row(state), 0);
            while class < width {
                (row[class], class) = (old[own[class]], class + 1);
            }
        }
        let continuing =
            (0..width).filter(|&class| utf8 && CONTINUATION.contains(&bytes[class])).collect();
        let mut part = Self { rows, width, continuing, order: Vec::new() };
        part.explore(dfa, bytes, utf8);
        part
    }

    fn row(&self, state: StateId) -> &[StateId] {
        &self.rows[state.index() * self.width..][..self.width]
    }

    /// Searches breadth first: by ASCII alone, and then by everything.
    fn explore(&mut self, dfa: &Dfa, bytes: &[u8], utf8: bool) {
        let mut search = Search { seen: vec![false; dfa.len()], found: Vec::new() };
        search.visit(&[Dfa::DEAD], 0);
        search.visit(&dfa.starts, 0);
        let (ascii, mut done) = (bytes.partition_point(u8::is_ascii), 0);
        while let Some(&(state, _)) = search.found.get(done) {
            search.visit(&self.row(state)[..ascii], 0);
            done += 1;
        }
        let (by_ascii, mut done) = (search.found.len(), 0);
        let leads = ascii + self.continuing.len();
        let mut short_cuts = ShortCuts { dfa, known: HashMap::new() };
        // Keywords have thousands of states that treat all other characters alike.
        let mut last: (Vec<StateId>, Vec<StateId>) = Default::default();
        while let Some(&(state, missing)) = search.found.get(done) {
            let row = &mut self.rows[state.index() * self.width..][..self.width];
            done += 1;
            if missing > 0 {
                search.visit(&row[ascii..leads], missing - 1);
            } else if !utf8 {
                search.visit(row, 0);
            } else {
                search.visit(&row[..ascii], 0);
                if last.0 == row[leads..] {
                    row[leads..].copy_from_slice(&last.1);
                    continue;
                }
                last.0 = row[leads..].to_vec();
                for (cell, &byte) in row.iter_mut().zip(bytes).skip(leads) {
                    let (missing, second) = shape(byte);
                    let end = short_cuts.end(*cell, missing, second);
                    *cell = end.unwrap_or(*cell);
                    search.visit(&[*cell], if end.is_some() { 0 } else { missing });
                }
                last.1 = row[leads..].to_vec();
            }
        }
        let rank = |(index, (state, missing)): (usize, (StateId, u8))| match missing {
            _ if index < by_ascii => (Rank::Ascii, state),
            // A look-ahead that is decided inside a character stays in this state ever after.
            1.. if dfa.row(state).iter().any(|&next| next != state) => (Rank::Inside, state),
            _ => (Rank::Boundary, state),
        };
        self.order = search.found.into_iter().enumerate().map(rank).collect();
    }
}

struct Search {
    seen: Vec<bool>,
    /// Each state, and how many bytes of a character are missing there.
    found: Vec<(StateId, u8)>,
}

impl Search {
    fn visit(&mut self, mut states: &[StateId], missing: u8) {
        let seen = self.seen.as_mut_slice();
        while let [state, rest @ ..] = states {
            if !seen[state.index()] {
                seen[state.index()] = true;
                self.found.push((*state, missing));
            }
            states = rest;
        }
    }
}

struct ShortCuts<'d> {
    dfa: &'d Dfa,
    known: HashMap<(StateId, u8, u8, u8), Option<StateId>>,
}

impl ShortCuts<'_> {
    /// The state to which all ways to finish the character lead, if they agree.
    fn end(&mut self, state: StateId, missing: u8, next: RangeInclusive<u8>) -> Option<StateId> {
        if missing == 0 || state == Dfa::DEAD {
            return Some(state);
        }
        let (dfa, key) = (self.dfa, (state, missing, *next.start(), *next.end()));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let mut ends =
            next.map(|byte| self.end(dfa.next(state, byte.into()), missing - 1, CONTINUATION));
        let end = ends.next().flatten().filter(|&first| ends.all(|end| end == Some(first)));
        self.known.insert(key, end);
        end
    }
}
