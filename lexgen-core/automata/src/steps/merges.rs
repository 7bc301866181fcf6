//! The steps of minimization: what merges, why the rest does not, and the rounds that find it out.

use super::{Steps, check_size, check_states};
use crate::determinize::Minimal;
use crate::names::{braced, quoted};
use crate::{Automaton, Error, Limits};
use lexgen_compile::automata::{Dfa, StateId, Symbol, textbook};
use serde::Serialize;
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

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
        // Each set of a DFA has one member, so this only gives it another form and other numbers.
        let subsets = complete.own_subsets(Limits::states(complete.names.len()))?;
        let mut numbers = vec![Dfa::DEAD; complete.names.len()];
        for state in subsets.dfa.states().skip(1) {
            numbers[subsets.sets[state.index()][0].index()] = state;
        }
        // A round lists every name, and looks at every cell.
        let bytes: usize = complete.states().map(|name| name.len() + complete.alphabet.len()).sum();
        let mut rounds = Vec::<Round>::new();
        let mut before = None::<Vec<_>>;
        for partition in textbook::minimize::rounds(&subsets.dfa) {
            check_size(bytes * (rounds.len() + 1))?;
            let mut places = HashMap::new();
            let mut blocks = Vec::<Vec<String>>::new();
            let mut block_of = vec![0; subsets.dfa.len()];
            for (name, number) in complete.states().zip(&numbers) {
                let place = *places.entry(partition[number.index()]).or_insert(blocks.len());
                blocks.resize(places.len(), Vec::new());
                blocks[place].push(name.into());
                block_of[number.index()] = place;
            }
            let splits = before.map(|old| complete.splits(&subsets.dfa, &old, &block_of));
            // The table has a dead state of its own, which nothing reaches, and which may split last.
            if splits.as_ref().is_some_and(Vec::is_empty) {
                break;
            }
            rounds.push(Round { blocks, splits: splits.unwrap_or_default() });
            before = Some(block_of);
        }
        Ok(rounds)
    }

    /// How the partition `new` refines `old`. Each gives the block of every state of `dfa`.
    fn splits(&self, dfa: &Dfa, old: &[usize], new: &[usize]) -> Vec<Split> {
        // The states of one part agree on every symbol, so any of them speaks for it.
        let mut blocks = BTreeMap::<usize, BTreeMap<usize, StateId>>::new();
        for state in dfa.states().skip(1) {
            blocks.entry(old[state.index()]).or_default().insert(new[state.index()], state);
        }
        let split = |(block, parts): (usize, BTreeMap<usize, StateId>)| {
            let tells_apart = |&symbol: &Symbol| {
                let mut targets = parts.values().map(|&state| old[dfa.next(state, symbol).index()]);
                let first = targets.next();
                targets.any(|target| Some(target) != first)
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
        let suffixes = suffixes(dfa);
        for p in 1..dfa.len() {
            for q in p + 1..dfa.len() {
                let symbols = suffixes[q][p].as_deref().unwrap_or_default();
                let end = symbols.iter().fold(StateId::new(p), |state, &on| dfa.next(state, on));
                let suffix = self.alphabet.word(symbols);
                let accepts = &names[if dfa.accepts(end) { p } else { q }];
                let [p, q] = [&names[p], &names[q]];
                steps.add(
                    &format!("keep apart {p} and {q}: only {accepts} accepts {}", quoted(&suffix)),
                    json!({ "apart": [p, q], "suffix": suffix, "accepted_from": accepts }),
                )?;
            }
        }
        Ok(())
    }

    fn show_rounds(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let rounds = self.rounds(limits)?;
        for (number, Round { blocks, .. }) in rounds.iter().enumerate() {
            let set =
                |block: &Vec<String>| braced(&block.iter().map(|name| &**name).collect::<Vec<_>>());
            let sets: Vec<_> = blocks.iter().map(set).collect();
            let line = format!("partition after round {number}: {}", sets.join(" "));
            steps.add(&line, json!({ "round": number, "partition": blocks }))?;
        }
        steps.say(&format!("round {} splits nothing", rounds.len()))
    }
}

/// For states `p < q` of a minimal DFA, at `[q][p]`, a shortest word that only one of them accepts.
fn suffixes(dfa: &Dfa) -> Vec<Vec<Option<Vec<Symbol>>>> {
    let mut known: Vec<_> = (0..dfa.len()).map(|q| vec![None; q]).collect();
    let mut open: Vec<_> =
        dfa.states().flat_map(|q| dfa.states().take(q.index()).map(move |p| (p, q))).collect();
    // Each round finds the suffixes that are one symbol longer than those of the round before.
    for length in 0..dfa.len() {
        open.retain(|&(p, q)| {
            let via = |&symbol: &Symbol| {
                let [a, b] = [p, q].map(|state| dfa.next(state, symbol).index());
                let rest: &Vec<Symbol> = known[a.max(b)].get(a.min(b)).and_then(Option::as_ref)?;
                (rest.len() < length).then(|| [&[symbol], &rest[..]].concat())
            };
            let differ = dfa.accepts(p) != dfa.accepts(q);
            let found =
                if differ { Some(Vec::new()) } else { dfa.classes.least().iter().find_map(via) };
            known[q.index()][p.index()] = found;
            known[q.index()][p.index()].is_none()
        });
    }
    known
}
