//! The subset construction. `textbook/subset.rs` has the plain way to the same result.
//!
//! The textbook takes a closure for each set and symbol. Here a row has one transition for each class
//! of symbols, and the NFA states that a class leads to, before their closure, are its *seeds*. Classes
//! with equal seeds share one list of them, so each closure is taken once a row. In the set for the
//! start of `if|[a-z]+`, all letters but `i` have one seed, and `i` has that seed and one more.

use super::{Budget, Classes, Closure, Dfa, Label, Limit, Nfa, StateId};
use crate::collections::Collect;
use std::collections::HashMap;
use std::rc::Rc;

/// For each DFA state, the NFA states that it stands for, in ascending order.
pub type Sets = Vec<Rc<[StateId]>>;

/// The budget ran out. The sets found until then show which part of the NFA is to blame.
#[derive(Debug)]
pub struct Overflow {
    /// What ran out.
    pub limit: Limit,
    /// The sets so far, in the order in which they were found.
    pub(crate) sets: Sets,
}

/// Builds the DFA of the sets that are reachable from each of the `starts`.
///
/// The empty set is the dead state. The others are numbered in the order in which a first-in,
/// first-out worklist finds them, trying symbols in ascending order.
pub fn determinize(
    nfa: &Nfa,
    starts: &[&[StateId]],
    mut label: impl FnMut(&[StateId]) -> Label,
    budget: &mut Budget,
) -> Result<(Dfa, Sets), Overflow> {
    let classes = Classes::of_nfa(nfa);
    let empty: Rc<[StateId]> = Rc::new([]);
    let mut subsets = Subsets {
        closure: Closure::new(nfa),
        numbers: HashMap::from([(empty.clone(), Dfa::DEAD)]),
        sets: vec![empty],
        budget,
    };
    let mut dfa =
        Dfa { classes, table: Vec::new(), labels: vec![Label::REJECT], starts: Vec::new() };
    if let Err(limit) = subsets.explore(nfa, starts, &mut dfa) {
        return Err(Overflow { limit, sets: subsets.sets });
    }
    subsets.sets[1..].iter().for_each(|set| dfa.labels.push(label(set)));
    Ok((dfa, subsets.sets))
}

struct Subsets<'a> {
    closure: Closure<'a>,
    numbers: HashMap<Rc<[StateId]>, StateId>,
    sets: Sets,
    budget: &'a mut Budget,
}

/// A move of the NFA on the classes `first..end`.
#[derive(Clone, Copy)]
struct Move {
    first: usize,
    end: usize,
    to: StateId,
}

impl Subsets<'_> {
    /// The DFA state for the closure of `seeds`.
    fn number(&mut self, seeds: &[StateId]) -> Result<StateId, Limit> {
        let set = self.closure.of(seeds);
        // Closing, sorting and hashing cost each member about as much as this many plain steps.
        self.budget.work(8 * set.len())?;
        if let Some(&known) = self.numbers.get(&set[..]) {
            return Ok(known);
        }
        self.budget.add_state()?;
        let (set, fresh) = (Rc::<[_]>::from(set), StateId::new(self.sets.len()));
        self.numbers.insert(set.clone(), fresh);
        self.sets.push(set);
        Ok(fresh)
    }

    /// Gives `dfa` its starts and a row for every set. Each row may find more sets.
    fn explore(&mut self, nfa: &Nfa, starts: &[&[StateId]], dfa: &mut Dfa) -> Result<(), Limit> {
        for seeds in starts {
            dfa.starts.push(self.number(seeds)?);
        }
        let Dfa { classes, table, .. } = dfa;
        let width = classes.len();
        let mut moves = vec![None; nfa.len()];

        // Most classes have one NFA state as their seed, or the same seeds as a class before them.
        let mut by_only_seed = vec![Dfa::DEAD; nfa.len()];
        let by_only_seed = &mut by_only_seed[..];
        let mut seeds_of = RowSeeds::new(width);
        let mut done = 0;
        while let Some(set) = self.sets.get(done).cloned() {
            seeds_of.clear();
            for state in set.iter() {
                let moves =
                    moves[state.index()].get_or_insert_with(|| by_class(nfa, classes, *state));
                self.budget.work(seeds_of.add(moves))?;
            }
            table.resize(table.len() + width, Dfa::DEAD);
            let (row, mut class) = (&mut table[done * width..], 0);
            let (of_class, lists) = (&seeds_of.of_class[..], &mut seeds_of.lists[..]);
            while class < width {
                let list = of_class[class];
                if list != RowSeeds::EMPTY && lists[list].state.0 == Dfa::DEAD.0 {
                    let SeedList { seed, rest, .. } = lists[list];
                    lists[list].state = if rest != RowSeeds::EMPTY {
                        self.number(&seeds(lists, list))?
                    } else {
                        if by_only_seed[seed.index()].0 == Dfa::DEAD.0 {
                            by_only_seed[seed.index()] = self.number(&[seed])?;
                        }
                        by_only_seed[seed.index()]
                    };
                }
                row[class] = lists[list].state;
                class += 1;
            }
            done += 1;
        }
        Ok(())
    }
}

/// The moves of `state`, with those to one target side by side.
fn by_class(nfa: &Nfa, classes: &Classes, state: StateId) -> Vec<Move> {
    let mut edges = nfa.states[state.index()].edges.clone();
    edges.sort_unstable();
    let moves = edges.iter().map(|edge| {
        let range = classes.starting_in(edge.first, edge.last);
        Move { first: range.start, end: range.end, to: edge.to }
    });
    moves.filter(|step| step.first < step.end).collect_vec()
}

/// A linked list of NFA states, shared by all classes that lead to just these.
#[derive(Clone, Copy, Default)]
struct SeedList {
    seed: StateId,
    rest: usize,
    /// The list that was last made by adding a seed to this one.
    longer: usize,
    /// The DFA state for these seeds, or the dead state until that is known.
    state: StateId,
}

fn seeds(lists: &[SeedList], mut list: usize) -> Vec<StateId> {
    let mut seeds = Vec::new();
    while list != RowSeeds::EMPTY {
        seeds.push(lists[list].seed);
        list = lists[list].rest;
    }
    seeds
}

/// The seeds of each class in the row that is being built.
struct RowSeeds {
    of_class: Vec<usize>,
    lists: Vec<SeedList>,
    used: usize,
}

impl RowSeeds {
    const EMPTY: usize = 0;

    fn new(width: usize) -> Self {
        Self { of_class: vec![Self::EMPTY; width], lists: vec![SeedList::default()], used: 1 }
    }

    fn clear(&mut self) {
        self.of_class = vec![Self::EMPTY; self.of_class.len()];
        self.lists[Self::EMPTY] = SeedList::default();
        self.used = 1;
    }

    /// Adds the moves of one NFA state, and gives the number of steps that took.
    fn add(&mut self, mut moves: &[Move]) -> usize {
        let mut steps = 1;
        let (of_class, mut lists) = (self.of_class.as_mut_slice(), self.lists.as_mut_slice());
        while let &[Move { first: mut class, end, to }, ref rest @ ..] = moves {
            moves = rest;
            steps += end - class;
            if lists.len() < self.used + end - class {
                self.lists.resize(2 * (self.used + end - class), SeedList::default());
                lists = self.lists.as_mut_slice();
            }
            while class < end {
                let old = of_class[class];
                // If another class has just added this seed to the same list, share its result.
                let mut new = lists[old].longer;
                if new == Self::EMPTY || lists[new].seed.0 != to.0 {
                    new = self.used;
                    self.used += 1;
                    lists[new] =
                        SeedList { seed: to, rest: old, longer: Self::EMPTY, state: Dfa::DEAD };
                    lists[old].longer = new;
                }
                of_class[class] = new;
                class += 1;
            }
        }
        steps
    }
}
