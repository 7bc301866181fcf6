//! JSON.

use crate::automata::named::builder::Draft;
use crate::automata::named::limits::check_bytes;
use crate::automata::named::names::cited;
use crate::automata::named::{Automaton, Error};
use crate::chars::CharSet;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "T: Deserialize<'de>"))]
struct Document<T> {
    states: Vec<T>,
    #[serde(default = "Vec::new")]
    alphabet: Vec<T>,
    start: T,
    accepting: Vec<T>,
    transitions: Vec<Move<T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(
    bound(deserialize = "T: Deserialize<'de>"),
    expecting = "an object with `from`, `on` and `to`"
)]
struct Move<T> {
    from: T,
    /// Required, so that a misspelt key does not pass for an epsilon move.
    #[serde(deserialize_with = "Option::deserialize")]
    on: Option<T>,
    to: T,
}

/// Whether what follows an opening brace is JSON, and not the rest of a table's header.
pub(super) fn is_object(rest: &str) -> bool {
    // A key is longer than a symbol, and is often the only thing that broken JSON gets right.
    let key = rest.trim_start().trim_start_matches(['"', '\'']);
    let letters = key.chars().take_while(|&c| c.is_alphabetic() || "$_".contains(c)).count();
    (letters > 1 && !key.starts_with("eps")) || matches!(rest.trim(), "" | "}")
}

pub(super) fn read(text: &str) -> Result<Automaton, Error> {
    let document: Document<String> =
        serde_json::from_str(text).map_err(|error| Error::invalid(format!("bad JSON: {error}")))?;
    let mut draft = Draft::default();
    let mut ids = HashMap::new();
    for (index, name) in document.states.iter().enumerate() {
        if name.is_empty() {
            return Err(Error::invalid(format!("states[{index}]: the name is empty")));
        } else if ids.insert(name, draft.add_state(name, false)).is_some() {
            return Err(Error::invalid(format!(
                "states[{index}]: {} is listed twice",
                cited(name)
            )));
        }
    }
    let at = |list: &'static str, index: usize| {
        move |cause: String| Error::invalid(format!("{list}[{index}]: {cause}"))
    };
    let state = |name: &String| {
        ids.get(name)
            .copied()
            .ok_or_else(|| format!("unknown state {}: it is not in `states`", cited(name)))
    };
    // A class is slow to parse, and comes up again in every state.
    let mut sets = HashMap::new();
    let mut set = |draft: &mut Draft, text: &String| {
        if !sets.contains_key(text) {
            let bad = || {
                format!(
                    "{} is neither one character nor a class such as [0-9] (epsilon is null)",
                    cited(text)
                )
            };
            sets.insert(text.clone(), draft.mention(CharSet::parse(text).ok_or_else(bad)?));
        }
        Ok(sets[text])
    };
    for (index, text) in document.alphabet.iter().enumerate() {
        set(&mut draft, text).map_err(at("alphabet", index))?;
    }
    for (index, name) in document.accepting.iter().enumerate() {
        draft.states[state(name).map_err(at("accepting", index))?.index()].1 = true;
    }
    for (index, step) in document.transitions.iter().enumerate() {
        let here = at("transitions", index);
        let on = step.on.as_ref().map(|text| set(&mut draft, text)).transpose().map_err(here)?;
        draft.moves.push((state(&step.from).map_err(here)?, on, state(&step.to).map_err(here)?));
    }
    draft.finish(state(&document.start).map_err(|cause| Error::invalid(format!("start: {cause}")))?)
}

pub(super) fn write(automaton: &Automaton) -> Result<String, Error> {
    let columns = automaton.alphabet.columns();
    let spellings: Vec<_> = columns.iter().map(|(set, _)| set.spelling()).collect();
    let reads = || {
        columns.iter().zip(&spellings).map(|(column, text)| (Some(column.1), Some(text.as_str())))
    };
    let (mut transitions, mut bytes) = (Vec::new(), 0);
    for state in automaton.ids() {
        for (symbol, on) in reads().chain([(None, None)]) {
            for to in automaton.targets(state, symbol) {
                let (from, to) = (automaton.name(state), automaton.name(to));
                bytes += r#"{"from":"","on":"","to":""},"#.len()
                    + from.len()
                    + on.map_or(0, str::len)
                    + to.len();
                check_bytes("the output", bytes)?;
                transitions.push(Move { from, on, to });
            }
        }
    }
    let document = Document {
        states: automaton.states().collect(),
        alphabet: spellings.iter().map(String::as_str).collect(),
        start: automaton.start(),
        accepting: automaton.accepting().collect(),
        transitions,
    };
    Ok(serde_json::to_string(&document).map_err(Error::invalid)? + "\n")
}
