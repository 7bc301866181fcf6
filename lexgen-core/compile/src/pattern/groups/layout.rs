//! From a tagged DFA to the words that `driver/groups.rs` reads.
//!
//! The text is known to match, so a move that no match takes may lead anywhere. Here it stays put.
//! That lets most states go, among them nearly all of a Unicode class, and leaves the rest with a
//! byte or two to look for.

use super::threads::{Move, Program, ProgramId, State, TaggedDfa};
use crate::automata::{Classes, StateId};
use crate::collections::{Collect, Interner};
use lexgen_driver::groups::{HEADER, MANY_EXITS};
use std::collections::HashMap;

/// The fields of a `Walk` of the driver.
pub struct Layout {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// The rows of all states, and then the programs.
    pub words: Vec<[u8; 4]>,
    /// The words in a row.
    pub width: usize,
    /// The index of the first word of the programs.
    pub programs: usize,
}

impl Layout {
    pub(super) fn new(dfa: TaggedDfa) -> Self {
        let states = Merger::new(dfa.states).finish();
        let column = |byte| -> Vec<_> {
            let class = dfa.classes.of(byte);
            states
                .iter()
                .enumerate()
                .map(|(own, state)| state.moves[class].unwrap_or(stay(own)))
                .collect_vec()
        };
        let classes = Classes::by_key((0..256).map(column));
        let width = HEADER + classes.len();
        let mut writer = ProgramWriter {
            programs: &dfa.programs,
            width,
            first: width * states.len(),
            words: Vec::new(),
            known: HashMap::new(),
        };
        let mut words = Vec::new();
        for (own, state) in states.iter().enumerate() {
            let on = |byte: u32| state.moves[dfa.classes.of(byte)].unwrap_or(stay(own));
            let finish = state.finish.unwrap_or(ProgramId::NOTHING);
            words.push(writer.program(Move { to: StateId(0), program: finish }));
            let exits = (0..256).filter(|&byte| on(byte) != stay(own)).take(3).collect_vec();
            words.push(match exits[..] {
                // To stop at a byte that is no exit does no harm.
                [] => pair([0xFF, 0xFF]),
                [only] => pair([only as usize; 2]),
                [first, second] => pair([first as usize, second as usize]),
                _ => MANY_EXITS,
            });
            words.push(writer.transition(usual_move(own, on, &dfa.programs)));
            classes.least().iter().map(|&byte| writer.transition(on(byte))).append_to(&mut words);
        }
        Self {
            classes: std::array::from_fn(|byte| classes.of(byte as u32) as u8),
            width,
            programs: words.len(),
            words: words.into_iter().chain(writer.words).map(u32::to_le_bytes).collect_vec(),
        }
    }
}

fn stay(state: usize) -> Move {
    Move { to: StateId::new(state), program: ProgramId::NOTHING }
}

/// A guess at the move by which a state is mostly left. It keeps the best thread alive; of those
/// it takes the most printable bytes; and on a tie it ends a group, as a quote does and a backslash
/// does not.
fn usual_move(state: usize, on: impl Fn(u32) -> Move, programs: &[Program]) -> Move {
    let exits = (0x20..0x7F).map(on).filter(|&step| step != stay(state)).collect_vec();
    let weight = |same: &&[Move]| {
        let step = same[0];
        let keeps_best = programs[step.program.0].copies.iter().all(|copy| copy.to != 0);
        let bytes = exits.iter().filter(|&&other| other == step).count();
        (keeps_best, bytes, step.program != ProgramId::NOTHING)
    };
    exits.chunk_by(Move::eq).max_by_key(weight).map_or(stay(state), |same| same[0])
}

/// Each half is below 65,536, by the limit on rows and tags.
fn pair([high, low]: [usize; 2]) -> u32 {
    (high << 16 | low) as u32
}

/// Writes each pair of a program and a next state once.
struct ProgramWriter<'p> {
    programs: &'p [Program],
    /// The words of a state.
    width: usize,
    /// The index of its first word in the whole table.
    first: usize,
    words: Vec<u32>,
    known: HashMap<Move, u32>,
}

impl ProgramWriter<'_> {
    fn transition(&mut self, step: Move) -> u32 {
        match step.program {
            ProgramId::NOTHING => (step.to.index() * self.width) as u32,
            _ => self.program(step),
        }
    }

    fn program(&mut self, step: Move) -> u32 {
        *self.known.entry(step).or_insert_with(|| {
            let index = self.first + self.words.len();
            let Program { copies, sets } = &self.programs[step.program.0];
            self.words.push((step.to.index() * self.width) as u32);
            self.words.push(pair([copies.len(), sets.len()]));
            copies.iter().map(|copy| pair([copy.to, copy.from])).append_to(&mut self.words);
            sets.iter().map(|set| pair([set.row, set.tag.0])).append_to(&mut self.words);
            index as u32
        })
    }
}

/// Merges a state into its only successor, if its moves run no program and the successor can loop on
/// their bytes. In `(?<a>xy)z` the states before `x` and `y` become one, which waits for `z`.
struct Merger {
    states: Vec<State>,
    /// For each state, the one that it has been merged into, or else itself.
    representatives: Vec<StateId>,
}

impl Merger {
    fn new(states: Vec<State>) -> Self {
        let count = states.len();
        let mut merger =
            Self { states, representatives: (0..count).map(StateId::new).collect_vec() };
        // Later states are mostly further on, so one round from the back does nearly all. The
        // others are for the bytes of a character, whose states can be found in any order.
        for _ in 0..4 {
            (0..count).rev().for_each(|state| merger.try_to_merge(StateId::new(state)));
        }
        merger
    }

    fn representative(&self, mut state: StateId) -> StateId {
        while self.representatives[state.index()] != state {
            state = self.representatives[state.index()];
        }
        state
    }

    fn try_to_merge(&mut self, state: StateId) {
        let Some(heir) = self.only_successor(state) else { return };
        let (own, other) = (&self.states[state.index()], &self.states[heir.index()]);
        let stays_among_both = |step: &Move| {
            step.program == ProgramId::NOTHING
                && [state, heir].contains(&self.representative(step.to))
        };
        let mut both = own.moves.iter().zip(&other.moves);
        let agree = both.all(|(own, other)| own.is_none() || other.iter().all(stays_among_both));
        if !agree || own.finish.is_some() && own.finish != other.finish {
            return;
        }
        let own = std::mem::take(&mut self.states[state.index()]);
        for (own, other) in own.moves.iter().zip(&mut self.states[heir.index()].moves) {
            if own.is_some() {
                *other = Some(stay(heir.index()));
            }
        }
        self.representatives[state.index()] = heir;
    }

    /// The one other state that `state` moves to, if none of its moves has a program.
    fn only_successor(&self, state: StateId) -> Option<StateId> {
        let mut only = None;
        for step in self.states[state.index()].moves.iter().flatten() {
            let to = self.representative(step.to);
            if step.program != ProgramId::NOTHING || to != state && *only.get_or_insert(to) != to {
                return None;
            }
        }
        only
    }

    /// The states that are left, numbered anew from the start.
    fn finish(mut self) -> Vec<State> {
        let mut order = Interner::starting_with(self.representative(StateId(0)));
        let mut kept = Vec::new();
        while let Some(&old) = order.values.get(kept.len()) {
            let mut state = std::mem::take(&mut self.states[old.index()]);
            for step in state.moves.iter_mut().flatten() {
                step.to = StateId::new(order.number(self.representative(step.to)));
            }
            kept.push(state);
        }
        kept
    }
}
