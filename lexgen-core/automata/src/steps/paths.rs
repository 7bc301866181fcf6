//! The steps from an automaton to a regex, in both of the ways that courses teach.

use super::{Steps, check_states};
use crate::names::make_distinct;
use crate::patterns::{Notation, Paths, spelled};
use crate::{Automaton, Error};
use serde_json::{Value, json};

/// Every pair of states is listed once for each state.
const MAX_STATES: usize = 64;

impl Automaton {
    pub(super) fn show_paths(&self, steps: &mut Steps, notation: Notation) -> Result<(), Error> {
        check_states(self.names.len(), MAX_STATES)?;
        self.show_kleene(steps, notation)?;
        steps.append("state elimination", |steps| self.show_elimination(steps, notation))
    }

    fn show_kleene(&self, steps: &mut Steps, notation: Notation) -> Result<(), Error> {
        steps.say("R(i,j) leads from i to j through the first k states only. Entries that match nothing are left out.")?;
        let mut paths = Paths::direct(self)?;
        for k in 0..=self.names.len() {
            let mut heading = format!("k = {k}");
            if let Some(state) = k.checked_sub(1) {
                paths.allow(state)?;
                heading += &format!(", now also through {}", self.names[state]);
            }
            steps.say(&heading)?;
            let lead = |from: &str, to: &str| format!("R({from},{to}) =");
            let table = show_entries(steps, &paths, &self.names, notation, lead)?;
            steps.facts.push(json!({ "k": k, "table": table }));
        }
        let ends =
            self.final_states().filter_map(|end| paths.rows[self.start.index()].get(&end.index()));
        let whole = spelled(ends.cloned().reduce(|a, b| a.or(&b)).as_ref(), notation)?;
        steps.add(
            &format!("from the start to an accepting state: {whole}"),
            json!({ "regex": whole }),
        )
    }

    fn show_elimination(&self, steps: &mut Steps, notation: Notation) -> Result<(), Error> {
        let mut names = [&self.names[..], &["start".into(), "end".into()]].concat();
        make_distinct(&mut names);
        let [start, end] = [&names[self.names.len()], &names[self.names.len() + 1]];
        let whole = self.eliminate_states(|gone, paths| {
            let gone = gone.map(|state| &names[state]);
            steps.say(&match gone {
                None => format!("State elimination adds the states {start} and {end}, and takes out the others one by one."),
                Some(name) => format!("eliminate {name}"),
            })?;
            let lead = |from: &str, to: &str| format!("from {from} to {to}:");
            let arrows = show_entries(steps, paths, &names, notation, lead)?;
            steps.facts.push(json!({ "eliminate": gone, "arrows": arrows }));
            Ok(())
        })?;
        let whole = spelled(whole.as_ref(), notation)?;
        steps
            .add(&format!("what is left from {start} to {end}: {whole}"), json!({ "regex": whole }))
    }
}

/// Says each entry after its `lead`, and gives them all as facts.
fn show_entries(
    steps: &mut Steps,
    paths: &Paths,
    names: &[String],
    notation: Notation,
    lead: impl Fn(&str, &str) -> String,
) -> Result<Vec<Value>, Error> {
    let mut facts = Vec::new();
    for (from, row) in names.iter().zip(&paths.rows) {
        for (&to, entry) in row {
            let regex = spelled(Some(entry), notation)?;
            steps.say(&format!("  {} {regex}", lead(from, &names[to])))?;
            facts.push(json!({ "from": from, "to": names[to], "regex": regex }));
        }
    }
    Ok(facts)
}
