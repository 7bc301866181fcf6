//! The work behind a construction, as a student would show it.

use super::determinize::Minimal;
use super::info::shown;
use super::kleene::{Paths, spelled};
use super::names::{braced, quoted};
use super::{Automaton, Error, Limits};
use crate::automata::raw::{Dfa, StateId, Symbol};
use crate::chars::visible;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use std::fmt;

/// Minimization lists every pair of states.
const MAX_PAIRED_STATES: usize = 200;
/// Kleene's construction lists every pair of states once for each state.
const MAX_KLEENE_STATES: usize = 64;
/// Steps are for people to read.
const MAX_BYTES: usize = 8 << 20;
/// How much of the worklist is shown after each step.
const MAX_WAITING: usize = 8;

/// A construction whose work [`Automaton::steps`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The closure that each state takes its moves from.
    RemoveEpsilon,
    /// Each set that the worklist gives out, where it leads, and what is then waiting.
    Determinize,
    /// Which states merge, and a shortest suffix that tells each pair of the others apart.
    Minimize,
    /// The states that go.
    Trim,
    /// The subset construction if it is needed, and the swap.
    Complement,
    /// The new state and moves.
    Star,
    /// Where the reversed machine starts and accepts.
    Reverse,
    /// Kleene's table for each k.
    ToRegex,
}

/// The work behind a construction. It prints as lines for people, and serializes as a list of facts.
#[derive(Clone, Debug, Default)]
pub struct Steps {
    text: String,
    facts: Vec<Value>,
}

impl Steps {
    /// Each line begins with words, so that above a table it is passed over like a title.
    fn say(&mut self, line: &str) -> Result<(), Error> {
        self.text += &visible(line);
        self.text.push('\n');
        if self.text.len() > MAX_BYTES {
            return Err(Error::too_large(format!(
                "the steps pass the limit of {} MiB",
                MAX_BYTES >> 20
            )));
        }
        Ok(())
    }

    fn add(&mut self, line: &str, fact: Value) -> Result<(), Error> {
        self.facts.push(fact);
        self.say(line)
    }

    fn note(&mut self, line: &str) -> Result<(), Error> {
        self.add(line, json!({ "note": line }))
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Serialize for Steps {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.facts.serialize(serializer)
    }
}

fn check_states(states: usize, limit: usize) -> Result<(), Error> {
    if states <= limit {
        return Ok(());
    }
    Err(Error::too_large(format!(
        "{states} states pass the limit of {limit} for showing the steps"
    )))
}

impl Automaton {
    /// Shows how a construction goes on this automaton.
    ///
    /// ```
    /// # use lexgen_core::automata::{Automaton, Construction, Limits};
    /// let dfa = Automaton::read("a \n ->p q \n *q r \n *r q")?;
    /// let steps = dfa.steps(Construction::Minimize, Limits::default())?.to_string();
    /// assert!(steps.starts_with("merge into q: q and r\n"));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn steps(&self, construction: Construction, limits: Limits) -> Result<Steps, Error> {
        let mut steps = Steps::default();
        let (start, accepting) = (self.start(), braced(&self.accepting().collect::<Vec<_>>()));
        match construction {
            Construction::Determinize => self.show_worklist(&mut steps, limits)?,
            Construction::Minimize => self.show_merges(&mut steps, limits)?,
            Construction::ToRegex => self.show_kleene(&mut steps)?,
            Construction::RemoveEpsilon => {
                for (state, closure) in self.closures(&[])?.iter() {
                    let line = format!("closure of {state}: {}", braced(closure));
                    steps.add(&line, json!({ "state": state, "closure": closure }))?;
                }
            }
            Construction::Trim => self.show_unreachable(&mut steps)?,
            Construction::Complement => {
                if !self.is_deterministic() {
                    self.show_worklist(&mut steps, limits)?;
                }
                steps.note(
                    "send any missing move to a new state, then swap accepting and rejecting",
                )?;
            }
            Construction::Star => steps.note(&format!(
                "add epsilon moves to {start} from {accepting} and from a new, accepting start"
            ))?,
            Construction::Reverse => {
                steps.note(&format!(
                    "turn every arrow round, start from {accepting} and accept in {start}"
                ))?;
            }
        }
        Ok(steps)
    }

    fn show_unreachable(&self, steps: &mut Steps) -> Result<(), Error> {
        let gone = self.states().zip(self.reachable()).filter(|(_, reached)| !reached);
        let gone: Vec<_> = gone.map(|(name, _)| name).collect();
        let list = if gone.is_empty() { "none".into() } else { gone.join(" and ") };
        steps.add(&format!("unreachable states: {list}"), json!({ "unreachable": gone }))
    }

    fn show_worklist(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let subsets = self.own_subsets(limits)?;
        let names = self.set_names(&subsets)?;
        steps.say(&format!("start with the closure of {}: {}", self.start(), names[1]))?;
        let labels: Vec<_> = self.alphabet.sets().map(|set| (shown(set), set.spelling())).collect();
        // Sets are numbered as they are found, so the worklist is always a range of numbers.
        let mut found = 2;
        for state in subsets.dfa.states().skip(1) {
            let name = &names[state.index()];
            steps.say(&format!("take set {name}"))?;
            let mut moves = Vec::new();
            for (symbol, (label, on)) in self.alphabet.symbols().zip(&labels) {
                let to = subsets.dfa.next(state, symbol).index();
                let new = to == found;
                found += usize::from(new);
                steps.say(&format!(
                    "  on {label} go to {}{}",
                    names[to],
                    if new { ", new" } else { "" }
                ))?;
                moves.push(json!({ "on": on, "to": names[to], "new": new }));
            }
            let waiting = &names[state.index() + 1..found];
            let list = match waiting.len() {
                0 => "empty".into(),
                1..=MAX_WAITING => waiting.join(" "),
                all => {
                    format!("{} and {} more", waiting[..MAX_WAITING].join(" "), all - MAX_WAITING)
                }
            };
            let fact = json!({ "take": name, "moves": moves, "waiting": waiting.len() });
            steps.add(&format!("  worklist now: {list}"), fact)?;
        }
        Ok(())
    }

    fn show_merges(&self, steps: &mut Steps, limits: Limits) -> Result<(), Error> {
        let Minimal { subsets, dfa, merged, names } = self.minimal(limits)?;
        check_states(dfa.len() - 1, MAX_PAIRED_STATES)?;
        if self.reachable().contains(&false) {
            self.show_unreachable(steps)?;
        }
        let (sets, deterministic) = (self.set_names(&subsets)?, self.is_deterministic());
        let old_name = |old: &StateId| match deterministic {
            true => self.name(subsets.sets[old.index()][0]),
            false => &sets[old.index()],
        };
        for (state, (name, members)) in dfa.states().zip(names.iter().zip(&merged)) {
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
        let suffixes = suffixes(&dfa);
        for p in 1..dfa.len() {
            for q in p + 1..dfa.len() {
                let symbols = suffixes[q][p].as_deref().unwrap_or_default();
                let end = symbols.iter().fold(StateId::new(p), |state, &on| dfa.next(state, on));
                let (suffix, accepts) =
                    (self.alphabet.word(symbols), &names[if dfa.accepts(end) { p } else { q }]);
                let (p, q) = (&names[p], &names[q]);
                let line =
                    format!("keep apart {p} and {q}: only {accepts} accepts {}", quoted(&suffix));
                steps.add(
                    &line,
                    json!({ "apart": [p, q], "suffix": suffix, "accepted_from": accepts }),
                )?;
            }
        }
        Ok(())
    }

    fn show_kleene(&self, steps: &mut Steps) -> Result<(), Error> {
        check_states(self.names.len(), MAX_KLEENE_STATES)?;
        steps.say("R(i,j) leads from i to j through the first k states only. Entries that match nothing are left out.")?;
        let mut paths = Paths::direct(self)?;
        for k in 0..=self.names.len() {
            let mut heading = format!("k = {k}");
            if let Some(state) = k.checked_sub(1) {
                paths.allow(state)?;
                heading += &format!(", now also through {}", self.names[state]);
            }
            steps.say(&heading)?;
            let mut table = Vec::new();
            for (from, row) in self.states().zip(&paths.rows) {
                for (to, entry) in
                    row.iter().map(|(&to, entry)| (&self.names[to], entry.to_string()))
                {
                    steps.say(&format!("  R({from},{to}) = {entry}"))?;
                    table.push(json!({ "from": from, "to": to, "regex": entry }));
                }
            }
            steps.facts.push(json!({ "k": k, "table": table }));
        }
        let ends =
            self.final_states().filter_map(|end| paths.rows[self.start.index()].get(&end.index()));
        let whole = spelled(ends.cloned().reduce(|a, b| a.or(&b)).as_ref());
        steps.add(
            &format!("from the start to an accepting state: {whole}"),
            json!({ "regex": whole }),
        )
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
                let (a, b) = (dfa.next(p, symbol).index(), dfa.next(q, symbol).index());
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
