//! What the page steps through: a construction, or a word.

use super::Answer;
use super::source::{Dfa, Source, Stage};
use crate::play::limits::{self, check_shown};
use lexgen_core::automata::{Automaton, Transition};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The rows of the DFA's table, and the steps that lead to `stage` from the one before it.
pub fn construct(source: &Source, stage: Stage) -> Answer {
    let given = source.read(&[])?.automaton;
    let dfa = Dfa::of(&given)?;
    check_shown(&dfa.automaton)?;
    let Stage::Minimal = stage else {
        return Ok(json!({ "start": given.start(), "rows": rows(&given, &dfa.letters)? }));
    };
    Ok(json!({
        "start": dfa.automaton.start(),
        "rows": rows(&dfa.automaton, &BTreeMap::new())?,
        "rounds": dfa.automaton.rounds(limits::construction())?,
    }))
}

/// The subset construction's table, under the names that the picture of the DFA has.
fn rows(automaton: &Automaton, letters: &BTreeMap<String, String>) -> Answer {
    let mut steps = automaton.subset_steps(limits::construction())?;
    steps.retain(|step| !step.members.is_empty());
    let is_deterministic = automaton.is_deterministic();
    let mut names = BTreeMap::new();
    let mut members = BTreeMap::new();
    for step in &steps {
        let letter = letters.get(&step.name).unwrap_or(&step.name);
        names.insert(&step.name, if is_deterministic { &step.members[0] } else { letter });
        members.insert(&step.name, step.members.iter().map(String::as_str).collect::<Vec<_>>());
    }
    let symbols = steps.iter().take(1).flat_map(|step| &step.moves);
    let symbols: Vec<_> = symbols.map(|column| one_character(&column.on)).collect();
    let accepting: Vec<_> = automaton.accepting().collect();
    let arrows = Arrows::of(automaton);

    let rows = steps.iter().map(|step| {
        let own = &members[&step.name];
        let moves = step.moves.iter().zip(&symbols).map(|(cell, &symbol)| {
            let reached = members.get(&cell.to).map_or(&[][..], Vec::as_slice);
            let arrows = arrows.taken(own, symbol, reached);
            json!({ "on": cell.on, "to": names.get(&cell.to), "new": cell.new, "arrows": arrows })
        });
        json!({
            "name": names[&step.name],
            "members": own,
            "accepts": own.iter().any(|member| accepting.contains(member)),
            "moves": moves.collect::<Value>(),
        })
    });
    Ok(rows.collect())
}

/// One of the characters of a column, whose heading is a character or a class in regex syntax.
fn one_character(heading: &str) -> Option<char> {
    heading.parse().ok().or_else(|| {
        let class = Automaton::from_regex(heading, limits::construction()).ok()?;
        Some(*class.alphabet().first()?.start())
    })
}

/// The arrows of a picture. An automaton that is too large to be drawn has none.
struct Arrows<'a>(Vec<Transition<'a>>);

impl<'a> Arrows<'a> {
    fn of(automaton: &'a Automaton) -> Self {
        Self(check_shown(automaton).map_or(Vec::new(), |()| automaton.transitions().collect()))
    }

    /// Those that lead from the states `before` to the states `after`: on `read`, and then on nothing.
    fn taken(&self, before: &[&str], read: Option<char>, after: &[&str]) -> Value {
        let taken = self.0.iter().filter(|arrow| match &arrow.on {
            None => after.contains(&arrow.from),
            Some(on) => {
                read.is_some_and(|c| on.iter().any(|range| range.contains(&c)))
                    && before.contains(&arrow.from)
            }
        });
        taken.map(|arrow| json!({ "from": arrow.from, "to": arrow.to })).collect()
    }
}

/// The live states before `word` and after each of its characters, with the moves that led there.
pub fn trace(source: &Source, stage: Stage, word: &str) -> Answer {
    if word.chars().count() > limits::WORD_CHARS {
        let limit = limits::WORD_CHARS;
        Err(format!("the word is longer than the playground's limit of {limit} characters"))?;
    }
    let automaton = source.at(stage)?;
    let simulator = automaton.simulator();
    let verdict = simulator.verdict(word);
    let mut answer = json!({ "accepted": verdict.accepted, "outside": verdict.outside_alphabet });
    if check_shown(&automaton).is_err() {
        return Ok(answer);
    }
    let sets = simulator.trace(word)?.sets;
    let arrows = Arrows::of(&automaton);
    let reads = [None].into_iter().chain(word.chars().map(Some));
    let steps = sets.iter().zip(reads).enumerate().map(|(index, (live, read))| {
        let before = &sets[index.saturating_sub(1)];
        json!({ "live": live, "moves": arrows.taken(before, read, live) })
    });
    answer["steps"] = steps.collect();
    Ok(answer)
}
