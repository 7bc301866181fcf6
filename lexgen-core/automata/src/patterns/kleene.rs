//! Kleene's construction: from an automaton back to a regular expression.
//!
//! `R(i,j)` matches the words that lead from `i` to `j` through the states allowed so far.
//! Allowing one more state `k` makes it `R(i,j) | R(i,k) R(k,k)* R(k,j)`.

use super::expression::Expression;
use super::notation::Notation;
use super::{math, regex};
use crate::automaton::Move;
use crate::{Automaton, Error, Limits};
use std::collections::{BTreeMap, BTreeSet};

/// A regex of this length fits on a command line, and `from_regex` builds it within its limits.
const MAX_BYTES: usize = 40_000;
/// This bounds the recursion over an expression. The parsers allow about the same depth.
const MAX_DEPTH: usize = 250;
/// The budget of the construction, in bytes of the expressions that it puts together.
const MAX_WORK: usize = 30_000_000;
/// What an update costs however small its expressions are.
const WORK_PER_UPDATE: usize = 100;

fn too_large() -> Error {
    Error::too_large(format!(
        "the regex would be too large: the limit is {MAX_BYTES} bytes and {MAX_DEPTH} levels of nesting"
    ))
}

/// The entries of `R` that match anything.
pub(crate) struct Paths {
    pub rows: Vec<BTreeMap<usize, Expression>>,
    /// For each column, the rows that have an entry in it.
    sources: Vec<BTreeSet<usize>>,
    work: usize,
}

impl Paths {
    /// The moves of `automaton`, with two more rows and columns to spare.
    fn new(automaton: &Automaton) -> Result<Self, Error> {
        let count = automaton.names.len() + 2;
        let mut paths = Self {
            rows: vec![BTreeMap::new(); count],
            sources: vec![BTreeSet::new(); count],
            work: 0,
        };
        for Move { from, on, to } in automaton.arrows() {
            paths.add(from.index(), to.index(), Expression::reading(on))?;
        }
        Ok(paths)
    }

    /// The table for k = 0, as textbooks have it.
    pub fn direct(automaton: &Automaton) -> Result<Self, Error> {
        let mut paths = Self::new(automaton)?;
        for state in 0..automaton.names.len() {
            paths.add(state, state, Expression::reading(None))?;
        }
        Ok(paths)
    }

    fn add(&mut self, from: usize, to: usize, path: Expression) -> Result<(), Error> {
        let all = self.rows[from].get(&to).map_or(path.clone(), |old| old.or(&path));
        self.set(from, to, all)
    }

    fn set(&mut self, from: usize, to: usize, all: Expression) -> Result<(), Error> {
        self.work += WORK_PER_UPDATE + all.size;
        if all.size > 2 * MAX_BYTES || all.depth > MAX_DEPTH || self.work > MAX_WORK {
            return Err(too_large());
        }
        self.rows[from].insert(to, all);
        self.sources[to].insert(from);
        Ok(())
    }

    /// Lets paths between other states pass through `k`, and gives `R(k,k)*`.
    fn bridge(&mut self, k: usize) -> Result<Expression, Error> {
        let mut onward = self.rows[k].clone();
        let round = onward.remove(&k).map_or(Expression::reading(None), |round| round.star());
        for from in self.sources[k].clone().into_iter().filter(|&from| from != k) {
            let there = self.rows[from][&k].then(&round);
            onward.iter().try_for_each(|(&to, rest)| self.add(from, to, there.then(rest)))?;
        }
        Ok(round)
    }

    /// The next table. In row and column `k` the formula comes down to one term.
    pub fn allow(&mut self, k: usize) -> Result<(), Error> {
        let round = self.bridge(k)?;
        for from in self.sources[k].clone() {
            self.set(from, k, self.rows[from][&k].then(&round))?;
        }
        for (to, rest) in self.rows[k].clone() {
            self.set(k, to, if to == k { round.clone() } else { round.then(&rest) })?;
        }
        Ok(())
    }

    /// The next table without row and column `k`, which the answer no longer depends on.
    /// Gives the states whose entries changed.
    fn eliminate(&mut self, k: usize) -> Result<BTreeSet<usize>, Error> {
        self.bridge(k)?;
        let mut neighbours = std::mem::take(&mut self.sources[k]);
        neighbours.extend(std::mem::take(&mut self.rows[k]).into_keys());
        for &other in &neighbours {
            self.rows[other].remove(&k);
            self.sources[other].remove(&k);
        }
        Ok(neighbours)
    }

    fn cost(&mut self, k: usize) -> Cost {
        let others = |&state: &usize| state != k;
        let sources = self.sources[k].iter().copied().filter(others);
        let into: Vec<_> = sources.map(|from| self.rows[from][&k].size).collect();
        let targets = self.rows[k].keys().copied().filter(others);
        let out: Vec<_> = targets.map(|to| self.rows[k][&to].size).collect();
        let round = self.rows[k].get(&k).map_or(0, |round| round.size);
        self.work += into.len() + out.len();
        let [into_size, out_size] = [&into, &out].map(|sizes| sizes.iter().sum::<usize>());
        // Each way in is joined to each way out, with the loop between them.
        let added = into_size * out.len() + out_size * into.len() + round * into.len() * out.len();
        let own = into_size + out_size;
        Cost { growth: added.saturating_sub(own + round), own }
    }
}

/// What it costs to eliminate a state next. The cheapest goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// How much longer all entries get: Delgado and Morais's weight.
    growth: usize,
    /// How long its own entries are, so that a chain is joined in halves.
    own: usize,
}

impl Automaton {
    /// A regular expression of the same language, which [`from_regex`](Self::from_regex) reads.
    /// The empty word is `()` and the empty language `[^\s\S]`.
    ///
    /// The answer can be exponentially longer than the automaton. Past 40,000 bytes it is refused.
    pub fn to_regex(&self) -> Result<String, Error> {
        self.to_expression(Notation::Regex)
    }

    /// The same as textbooks write it, which `math:` reads. That has no classes, so each symbol of
    /// a move is spelled out.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Limits};
    /// assert_eq!(Automaton::from_regex("[01]*01?", Limits::default())?.to_math()?, "(0+1)*0(ε+1)");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn to_math(&self) -> Result<String, Error> {
        self.to_expression(Notation::Math)
    }

    fn to_expression(&self, notation: Notation) -> Result<String, Error> {
        let answer = |automaton: &Self| {
            let text = spelled(automaton.eliminate_states(|_, _| Ok(()))?.as_ref(), notation)?;
            let fits = text.len() <= MAX_BYTES
                && match notation {
                    // Each parser has its own way to count nesting.
                    Notation::Regex => regex::parse(&text).is_ok(),
                    Notation::Math => math::is_valid(&text),
                };
            if fits { Ok(text) } else { Err(too_large()) }
        };
        let useful = self.useful();
        // Fewer states mostly mean a shorter answer, but a DFA's is often worse than an NFA's.
        let minimal = useful.minimize(Limits::states(useful.names.len())).ok();
        let smaller = minimal.filter(|minimal| minimal.names.len() < useful.names.len());
        match (answer(&useful), smaller.as_ref().map(answer)) {
            (Ok(own), Some(Ok(other))) if other.len() < own.len() => Ok(other),
            (Err(_), Some(other)) => other,
            (own, _) => own,
        }
    }

    /// State elimination. A new entry and a new exit are numbered after the automaton's states,
    /// and the language is always that of the paths between those two. `watch` sees the table at
    /// the beginning, and again with each state that has just gone.
    pub(crate) fn eliminate_states(
        &self,
        mut watch: impl FnMut(Option<usize>, &Paths) -> Result<(), Error>,
    ) -> Result<Option<Expression>, Error> {
        let entry = self.names.len();
        let exit = entry + 1;
        let mut paths = Paths::new(self)?;
        paths.add(entry, self.start.index(), Expression::reading(None))?;
        for state in self.final_states() {
            paths.add(state.index(), exit, Expression::reading(None))?;
        }
        watch(None, &paths)?;
        let mut costs: Vec<_> = (0..entry).map(|k| paths.cost(k)).collect();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..entry).collect();
        while let Some((_, k)) = queue.pop_first() {
            for other in paths.eliminate(k)? {
                if other < entry && queue.remove(&(costs[other], other)) {
                    costs[other] = paths.cost(other);
                    queue.insert((costs[other], other));
                }
            }
            watch(Some(k), &paths)?;
        }
        Ok(paths.rows[entry].remove(&exit))
    }
}

/// An entry of the table as text.
pub(crate) fn spelled(entry: Option<&Expression>, notation: Notation) -> Result<String, Error> {
    notation.spell(entry).ok_or_else(too_large)
}
