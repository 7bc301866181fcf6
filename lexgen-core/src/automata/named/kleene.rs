//! Kleene's construction: from an automaton back to a regular expression.
//!
//! `R(i,j)` matches the words that lead from `i` to `j` through the states allowed so far.
//! Allowing one more state `k` makes it `R(i,j) | R(i,k) R(k,k)* R(k,j)`.

use super::expression::Expression;
use super::{Automaton, Error, Limits, regex};
use crate::chars::CharSet;
use std::collections::{BTreeMap, BTreeSet};

/// What a command line can carry, and `from_regex` builds within the default limits.
const MAX_BYTES: usize = 40_000;
/// Bounds the recursion over an expression. The parser takes about as much.
const MAX_DEPTH: usize = 250;
/// In bytes of the expressions that are put together.
const MAX_WORK: usize = 30_000_000;
/// What an update costs however small its expressions are.
const WORK_PER_UPDATE: usize = 100;

fn too_large() -> Error {
    Error::too_large(format!(
        "the regex would be too large: the limit is {MAX_BYTES} bytes and {MAX_DEPTH} levels of nesting"
    ))
}

/// The entries of `R` that match anything.
pub(super) struct Paths {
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
        for (from, on, to) in automaton.arrows() {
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

    /// How much longer all entries get if `k` goes next (Delgado and Morais's weight), and then how
    /// long its own are, so that a chain is joined in halves.
    fn cost(&mut self, k: usize) -> (usize, usize) {
        let into = self.sources[k].iter().filter(|&&i| i != k).map(|&i| self.rows[i][&k].size);
        let out = self.rows[k].iter().filter(|&(&j, _)| j != k).map(|(_, path)| path.size);
        let tally = |(count, sum), size| (count + 1, sum + size);
        let ((ins, into), (outs, out)): ((usize, usize), (usize, usize)) =
            (into.fold((0, 0), tally), out.fold((0, 0), tally));
        let round = self.rows[k].get(&k).map_or(0, |round| round.size);
        self.work += ins + outs;
        (
            (into * outs + out * ins + round * ins * outs).saturating_sub(into + out + round),
            into + out,
        )
    }
}

impl Automaton {
    /// A regular expression of the same language, which [`from_regex`](Self::from_regex) reads.
    /// The empty word is `()` and the empty language `[^\s\S]`.
    ///
    /// The answer can be exponentially longer than the automaton. Past 40,000 bytes it is refused.
    pub fn to_regex(&self) -> Result<String, Error> {
        let useful = self.useful();
        let own = useful.by_elimination();
        // Fewer states mostly mean a shorter answer, but a DFA's is often worse than an NFA's.
        let minimal = useful.minimize(Limits::states(useful.names.len())).ok();
        let smaller = minimal.filter(|minimal| minimal.names.len() < useful.names.len());
        match (own, smaller.map(|minimal| minimal.by_elimination())) {
            (Ok(own), Some(Ok(other))) if other.len() < own.len() => Ok(other),
            (Err(_), Some(other)) => other,
            (own, _) => own,
        }
    }

    fn by_elimination(&self) -> Result<String, Error> {
        let (entry, exit) = (self.names.len(), self.names.len() + 1);
        let mut paths = Paths::new(self)?;
        paths.add(entry, self.start.index(), Expression::reading(None))?;
        for state in self.final_states() {
            paths.add(state.index(), exit, Expression::reading(None))?;
        }
        let mut costs: Vec<_> = (0..entry).map(|k| paths.cost(k)).collect();
        let mut queue: BTreeSet<_> = costs.iter().copied().zip(0..entry).collect();
        while let Some((_, k)) = queue.pop_first() {
            for other in paths.eliminate(k)? {
                if other < entry && queue.remove(&(costs[other], other)) {
                    costs[other] = paths.cost(other);
                    queue.insert((costs[other], other));
                }
            }
        }
        let regex = spelled(paths.rows[entry].get(&exit));
        if regex.len() > MAX_BYTES || regex::parse(&regex).is_err() {
            Err(too_large())
        } else {
            Ok(regex)
        }
    }
}

/// An entry of the table in regex syntax.
pub(super) fn spelled(entry: Option<&Expression>) -> String {
    entry.map_or_else(|| CharSet::default().class(), Expression::to_string)
}
