//! JSON.

use super::signs::may_be_epsilon;
use crate::automaton;
use crate::builder::{Draft, SetId};
use crate::chars::CharSet;
use crate::limits::check_bytes;
use crate::names::cited;
use crate::reading::Warnings;
use crate::{Automaton, Error, Reading};
use lexgen_compile::automata::StateId;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Serialize, Deserialize)]
struct Document<T> {
    states: Vec<T>,
    #[serde(default = "Vec::new")]
    alphabet: Vec<T>,
    start: T,
    accepting: Vec<T>,
    transitions: Vec<Move<T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object with `from`, `on` and `to`")]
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

pub(super) fn read(text: &str) -> Result<Reading, Error> {
    let document: Document<String> =
        serde_json::from_str(text).map_err(|error| Error::invalid(format!("bad JSON: {error}")))?;
    let mut reader = Reader::default();
    let at = |list: &'static str, index: usize| {
        move |cause: String| Error::invalid(format!("{list}[{index}]: {cause}"))
    };
    for (index, name) in document.states.iter().enumerate() {
        reader.add_state(name).map_err(at("states", index))?;
    }
    let mut listed = Vec::new();
    for (index, text) in document.alphabet.iter().enumerate() {
        let set = parse_set(text).map_err(at("alphabet", index))?;
        reader.inputs.insert(text, Some(reader.draft.mention(set.clone())));
        listed.push(set);
    }
    reader.alphabet = CharSet::union(&listed);
    for (index, name) in document.accepting.iter().enumerate() {
        let state = reader.state(name).map_err(at("accepting", index))?;
        reader.draft.accept(state);
    }
    for (index, step) in document.transitions.iter().enumerate() {
        reader.add_move(step, index).map_err(at("transitions", index))?;
    }
    let start =
        reader.state(&document.start).map_err(|cause| Error::invalid(format!("start: {cause}")))?;
    Ok(reader.warnings.about(reader.draft.finish(start)?))
}

fn parse_set(text: &str) -> Result<CharSet, String> {
    CharSet::parse(text).ok_or_else(|| {
        format!(
            "{} is neither one character nor a class such as [0-9] (epsilon is null)",
            cited(text)
        )
    })
}

#[derive(Default)]
struct Reader<'a> {
    draft: Draft,
    states: HashMap<&'a str, StateId>,
    /// What `alphabet` lists.
    alphabet: CharSet,
    /// A class is slow to parse, and comes up again in every state.
    inputs: HashMap<&'a str, Option<SetId>>,
    warnings: Warnings,
}

impl<'a> Reader<'a> {
    fn add_state(&mut self, name: &'a str) -> Result<(), String> {
        if name.is_empty() {
            return Err("the name is empty".into());
        }
        match self.states.insert(name, self.draft.add_state(name, false)) {
            None => Ok(()),
            Some(_) => Err(format!("{} is listed twice", cited(name))),
        }
    }

    fn state(&self, name: &str) -> Result<StateId, String> {
        let unknown = || format!("unknown state {}: it is not in `states`", cited(name));
        self.states.get(name).copied().ok_or_else(unknown)
    }

    fn add_move(&mut self, step: &'a Move<String>, index: usize) -> Result<(), String> {
        let on = step.on.as_ref().map_or(Ok(None), |text| self.input(text, index))?;
        let step = automaton::Move { from: self.state(&step.from)?, on, to: self.state(&step.to)? };
        self.draft.moves.push(step);
        Ok(())
    }

    /// `ε` is a symbol if the alphabet lists it, and else epsilon.
    fn input(&mut self, text: &'a str, index: usize) -> Result<Option<SetId>, String> {
        if let Some(&known) = self.inputs.get(text) {
            return Ok(known);
        }
        let set = parse_set(text);
        let listed = set.as_ref().is_ok_and(|set| self.alphabet.includes(set));
        let mut warn = |doubt| {
            self.warnings.add(None, format!("transitions[{index}]: {} {doubt}", cited(text)))
        };
        let input = if !listed && may_be_epsilon(text) {
            // Whoever lists the alphabet has said which it is.
            if self.alphabet.ranges().is_empty() && set.is_ok() {
                warn("is read as epsilon; write null for that, or list the symbol in `alphabet`");
            }
            None
        } else {
            if !listed && !self.alphabet.ranges().is_empty() {
                warn("is not in `alphabet`, and is added to it (epsilon is null)");
            }
            Some(self.draft.mention(set?))
        };
        self.inputs.insert(text, input);
        Ok(input)
    }
}

pub(super) fn write(automaton: &Automaton) -> Result<String, Error> {
    let columns = automaton.alphabet.columns();
    let spellings: Vec<_> = columns.iter().map(|(set, _)| set.spelling()).collect();
    let reads = || {
        columns.iter().zip(&spellings).map(|(column, text)| (Some(column.1), Some(text.as_str())))
    };
    let mut transitions = Vec::new();
    let mut bytes = 0;
    for state in automaton.ids() {
        for (symbol, on) in reads().chain([(None, None)]) {
            for to in automaton.targets(state, symbol) {
                let [from, to] = [state, to].map(|end| automaton.name(end));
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
