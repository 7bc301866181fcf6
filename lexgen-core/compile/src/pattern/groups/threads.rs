//! The subset construction, with each subset a list in order of preference.
//!
//! A state lists where its threads stand just after a byte. Their epsilon moves are taken when the
//! next byte is known, so a tag is set only on a path that goes on: `(?<n>[0-9]+);` sets the end of
//! `n` once, at the semicolon, and not after each digit.

use super::nfa::{Tag, TaggedNfa};
use crate::automata::{Budget, Classes, Limit, StateId};
use crate::collections::{Collect, Interner};
use crate::pattern::TooBig;

/// A DFA whose moves carry programs. Its first state is the start.
pub(super) struct TaggedDfa {
    pub classes: Classes,
    pub states: Vec<State>,
    /// The first does nothing.
    pub programs: Vec<Program>,
    /// The most threads of any state.
    pub threads: usize,
}

#[derive(Default)]
pub(super) struct State {
    /// By class. No match has a byte here that has no move.
    pub moves: Vec<Option<Move>>,
    /// What to do if the text ends here, if a match can.
    pub finish: Option<ProgramId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Move {
    pub to: StateId,
    pub program: ProgramId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ProgramId(pub usize);

impl ProgramId {
    pub const NOTHING: Self = Self(0);
}

/// Each thread has a row of offsets, one for each tag. A program updates the rows on a move.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Program {
    /// They are in an order in which none is overwritten before it is read.
    pub copies: Vec<RowCopy>,
    /// These follow the copies.
    pub sets: Vec<TagSet>,
}

/// A thread takes over the offsets of the thread that it descends from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct RowCopy {
    pub to: usize,
    pub from: usize,
}

/// A thread notes the current offset as one end of a group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TagSet {
    pub row: usize,
    pub tag: Tag,
}

/// A way along epsilon moves from one thread.
struct Path {
    thread: usize,
    end: StateId,
    tags: Vec<Tag>,
}

/// A path, by its index, and then a move on a byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Heir {
    path: usize,
    to: StateId,
}

impl TaggedDfa {
    pub fn new(nfa: &TaggedNfa, max_threads: usize, budget: &mut Budget) -> Result<Self, TooBig> {
        let mut builder = Builder {
            nfa,
            budget,
            classes: Classes::of_nfa(&nfa.nfa),
            lists: Interner::starting_with(vec![nfa.start]),
            programs: Interner::starting_with(Program::default()),
            marks: vec![0; nfa.nfa.len()],
            round: 0,
        };
        let mut states = Vec::new();
        let mut most = 0;
        while let Some(threads) = builder.lists.values.get(states.len()).cloned() {
            most = threads.len().max(most);
            if most > max_threads {
                return Err(TooBig::Dfa(Limit::Work));
            }
            builder.budget.add_state()?;
            states.push(builder.state(&threads)?);
        }
        Ok(Self {
            classes: builder.classes,
            states,
            programs: builder.programs.values,
            threads: most,
        })
    }
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    budget: &'a mut Budget,
    classes: Classes,
    lists: Interner<Vec<StateId>>,
    programs: Interner<Program>,
    /// The round in which each NFA state was last met.
    marks: Vec<usize>,
    round: usize,
}

impl Builder<'_> {
    fn is_first_visit(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.marks[state.index()], self.round) != self.round
    }

    fn state(&mut self, threads: &[StateId]) -> Result<State, TooBig> {
        let paths = self.paths(threads)?;
        let mut by_class = vec![Vec::new(); self.classes.len()];
        for (path, Path { end, .. }) in paths.iter().enumerate() {
            for edge in &self.nfa.nfa.states[end.index()].edges {
                let classes = self.classes.starting_in(edge.first, edge.last);
                self.budget.work(classes.len())?;
                by_class[classes]
                    .iter_mut()
                    .for_each(|heirs| heirs.push(Heir { path, to: edge.to }));
            }
        }
        let mut moves: Vec<Option<Move>> = Vec::with_capacity(by_class.len());
        for (class, heirs) in by_class.iter().enumerate() {
            moves.push(match heirs.is_empty() {
                true => None,
                false if class > 0 && *heirs == by_class[class - 1] => moves[class - 1],
                false => Some(self.step(heirs, &paths)?),
            });
        }
        let best = paths.iter().find(|path| path.end == self.nfa.end);
        let finish = best.map(|path| ProgramId(self.programs.number(program(&[path]))));
        Ok(State { moves, finish })
    }

    /// The best path to each state that reads a byte or ends the match, the best first.
    fn paths(&mut self, threads: &[StateId]) -> Result<Vec<Path>, TooBig> {
        self.round += 1;
        let mut paths = Vec::new();
        let mut tags = Vec::new();
        for (thread, &start) in threads.iter().enumerate() {
            // Depth first. Each entry has the number of tags on the way to it.
            let mut open = vec![(start, 0)];
            while let Some((state, tags_before)) = open.pop() {
                if !self.is_first_visit(state) {
                    continue;
                }
                tags.truncate(tags_before);
                tags.extend(self.nfa.tags.get(&state));
                self.budget.work(4 + tags.len())?;
                let moves = &self.nfa.nfa.states[state.index()];
                if !moves.edges.is_empty() || state == self.nfa.end {
                    paths.push(Path { thread, end: state, tags: tags.clone() });
                }
                moves.epsilons.iter().rev().map(|&next| (next, tags.len())).append_to(&mut open);
            }
        }
        Ok(paths)
    }

    fn step(&mut self, heirs: &[Heir], paths: &[Path]) -> Result<Move, TooBig> {
        // Two threads in one state have the same future, so only the better lives on.
        self.round += 1;
        let heirs = heirs.iter().filter(|heir| self.is_first_visit(heir.to)).collect_vec();
        let taken = heirs.iter().map(|heir| &paths[heir.path]).collect_vec();
        let program = program(&taken);
        self.budget.work(8 * (heirs.len() + program.sets.len()))?;
        let to = self.lists.number(heirs.iter().map(|heir| heir.to).collect_vec());
        Ok(Move { to: StateId::new(to), program: ProgramId(self.programs.number(program)) })
    }
}

/// The program after which row `i` is that of a thread that has taken `paths[i]`.
///
/// Threads keep their order, so the rows that are copied from ascend with those that are copied to.
/// As with overlapping memory, it is then safe to copy downward from the low end and upward from
/// the high end, and neither kind reads a row that the other writes.
fn program(paths: &[&Path]) -> Program {
    debug_assert!(paths.is_sorted_by_key(|path| path.thread));
    let (mut copies, mut upward, mut sets) = (Vec::new(), Vec::new(), Vec::new());
    for (row, &&Path { thread: from, ref tags, .. }) in paths.iter().enumerate() {
        let direction = if row < from { &mut copies } else { &mut upward };
        direction.extend((row != from).then_some(RowCopy { to: row, from }));
        tags.iter().for_each(|&tag| sets.push(TagSet { row, tag }));
    }
    upward.reverse();
    copies.append(&mut upward);
    Program { copies, sets: sets.into_iter().sorted_set() }
}
