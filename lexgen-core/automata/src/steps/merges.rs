//! The steps of minimization: what merges, why the rest does not, and the rounds that find it out.

use super::{Steps, check_size, check_states};
use crate::determinize::Minimal;
use crate::names::{braced, quoted};
use crate::{Automaton, Error, Limits};
use itertools::Itertools;
use lexgen_compile::automata::textbook::minimize::{self as moore, Partition};
use lexgen_compile::automata::{Classes, Dfa, Label, StateId, Symbol};
use serde::Serialize;
use serde_json::json;
use std::collections::BTreeMap;

/// Every pair of states is listed.
const MAX_PAIRED_STATES: usize = 200;

/// The partition after one round of minimization.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Round {
    /// The groups of states that are not yet told apart, all in the order of the table's rows.
    pub blocks: Vec<Vec<String>>,
    /// The blocks of the round before that this round parts.
    pub splits: Vec<Split>,
}

/// A block that a [`Round`] parts, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Split {
    /// Its place among the blocks of the round before.
    pub block: usize,
    /// The places of its parts among the blocks of this round.
    pub parts: Vec<usize>,
    /// The characters or classes on which its states led to different blocks.
    pub on: Vec<String>,
}

impl Automaton {
    /// The rounds of Moore's minimization. After round k, counted from 0, states share a block if
    /// no word of up to k characters tells them apart. The last blocks are the minimal DFA's states.
    ///
    /// The states are those that a DFA reaches, or for an NFA those of
    /// [`determinize`](Self::determinize), and the dead state `{}` if a move is missing.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Limits};
    /// let rounds = Automaton::read("a \n ->p q \n q r \n *r r")?.rounds(Limits::default())?;
    /// assert_eq!(rounds[0].blocks, [vec!["p", "q"], vec!["r"]]);
    /// assert_eq!(rounds[1].blocks, [["p"], ["q"], ["r"]]);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn rounds(&self, limits: Limits) -> Result<Vec<Round>, Error> {
        let partial = if self.is_deterministic() { self.trim() } else { self.determinize(limits)? };
        let complete = partial.with_dead_state();
        let table = complete.table();
        // A round lists every name, and looks at every cell.
        let bytes: usize = complete.states().map(|name| name.len() + complete.alphabet.len()).sum();
        let mut rounds = Vec::<Round>::new();
        let mut before = None::<Partition>;
        for partition in moore::rounds(&table) {
            check_size(bytes * (rounds.len() + 1))?;
            let mut blocks = BTreeMap::<StateId, Vec<String>>::new();
            for (name, &block) in complete.states().zip(&partition) {
                blocks.entry(block).or_default().push(name.into());
            }
            let splits = before.map_or(Vec::new(), |old| complete.splits(&table, &old, &partition));
            rounds.push(Round { blocks: blocks.into_values().collect(), splits });
            before = Some(partition);
        }
        Ok(rounds)
    }

    /// A complete DFA as a table with the same ids. It gets no [`Dfa::DEAD`], which the rounds do
    /// not need and should not show.
    fn table(&self) -> Dfa {
        Dfa {
            classes: Classes::by_key(self.alphabet.symbols()),
            table: self.moves().map(|step| step.to).collect(),
            labels: self.accepting.iter().copied().map(Label::accept_if).collect(),
            starts: vec![self.start],
        }
    }

    /// How the partition `new` refines `old`. Each gives the block of every state of `dfa`.
    fn splits(&self, dfa: &Dfa, old: &Partition, new: &Partition) -> Vec<Split> {
        // The states of one part agree on every symbol, so any of them speaks for it.
        let mut blocks = BTreeMap::<usize, BTreeMap<usize, StateId>>::new();
        for state in dfa.states() {
            let [block, part] = [old, new].map(|partition| partition[state.index()].index());
            blocks.entry(block).or_default().insert(part, state);
        }
        let split = |(block, parts): (usize, BTreeMap<usize, StateId>)| {
            let tells_apart = |&symbol: &Symbol| {
                !parts.values().map(|&state| old[dfa.next(state, symbol).index()]).all_equal()
            };
            let on = self.alphabet.symbols().filter(tells_apart);
            let on = on.map(|symbol| self.alphabet.set(symbol).spelling()).collect();
            Split { block, parts: parts.into_keys().collect(), on }
        };
        blocks.into_iter().filter(|(_, parts)| parts.len() > 1).map(split).collect()
    }

    pub(super) fn show_merges(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let minimal = self.minimal(limits)?;
        check_states(minimal.dfa.len() - 1, MAX_PAIRED_STATES)?;
        if self.reachable().contains(&false) {
            self.show_unreachable(steps)?;
        }
        self.show_groups(steps, &minimal)?;
        self.show_suffixes(steps, &minimal)?;
        steps.append("the rounds", |steps| self.show_rounds(steps, limits))
    }

    fn show_groups(&self, steps: &mut Steps, minimal: &Minimal) -> Result<(), Error> {
        let Minimal { subsets, dfa, merged, names } = minimal;
        let sets = self.set_names(subsets)?;
        let deterministic = self.is_deterministic();
        let old_name = |old: &StateId| match deterministic {
            true => self.name(subsets.sets[old.index()][0]),
            false => &sets[old.index()],
        };
        for (state, (name, members)) in dfa.states().zip(names.iter().zip(merged)) {
            let members: Vec<_> = members.iter().map(old_name).collect();
            let lead = match members.len() {
                0 => continue,
                _ if state == Dfa::DEAD => "merge into the dead state".into(),
                1 if deterministic => continue,
                1 => format!("give the name {name} to"),
                _ => format!("merge into {name}"),
            };
            let line = format!("{lead}: {}", members.join(" and "));
            steps.add(&line, json!({ "state": name, "merges": members }))?;
        }
        if merged[1..].iter().all(|members| members.len() == 1) && merged[0].is_empty() {
            steps.say("no states merge")?;
        }
        Ok(())
    }

    fn show_suffixes(&self, steps: &mut Steps, minimal: &Minimal) -> Result<(), Error> {
        let Minimal { dfa, names, .. } = minimal;
        let rounds: Vec<_> = moore::rounds(dfa).collect();
        for [p, q] in (1..dfa.len()).map(StateId::new).array_combinations() {
            let symbols = suffix(dfa, &rounds, [p, q]);
            let end = symbols.iter().fold(p, |state, &on| dfa.next(state, on));
            let suffix = self.alphabet.word(&symbols);
            let [p, q] = [&names[p.index()], &names[q.index()]];
            let accepts = if dfa.accepts(end) { p } else { q };
            steps.add(
                &format!("keep apart {p} and {q}: only {accepts} accepts {}", quoted(&suffix)),
                json!({ "apart": [p, q], "suffix": suffix, "accepted_from": accepts }),
            )?;
        }
        Ok(())
    }

    fn show_rounds(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let rounds = self.rounds(limits)?;
        for (number, Round { blocks, .. }) in rounds.iter().enumerate() {
            let sets = blocks.iter().map(braced).join(" ");
            let line = format!("partition after round {number}: {sets}");
            steps.add(&line, json!({ "round": number, "partition": blocks }))?;
        }
        steps.say(&format!("round {} splits nothing", rounds.len()))
    }
}

/// A shortest word that only one of two states of a minimal DFA accepts.
///
/// If round k is the first to part them, some symbol leads to states that round k - 1 has parted.
fn suffix(dfa: &Dfa, rounds: &[Partition], mut pair: [StateId; 2]) -> Vec<Symbol> {
    let parts = |round: &Partition, [p, q]: [StateId; 2]| round[p.index()] != round[q.index()];
    let k = rounds.partition_point(|round| !parts(round, pair));
    let mut word = Vec::new();
    for round in rounds[..k].iter().rev() {
        let after = |symbol| pair.map(|state| dfa.next(state, symbol));
        let mut symbols = dfa.classes.least().iter().copied();
        let symbol =
            symbols.find(|&on| parts(round, after(on))).expect("the next round parts them");
        pair = after(symbol);
        word.push(symbol);
    }
    word
}
