//! A word's way through a machine.

use super::Answer;
use super::source::{Source, Stage};
use crate::play::limits::{self, check_shown};
use lexgen_core::automata::{Automaton, Transition};
use serde_json::{Value, json};

/// The live states before `word` and after each of its characters, with the moves that led there.
pub fn trace(source: &Source, stage: Stage, word: &str) -> Answer {
    if word.chars().count() > limits::WORD_CHARS {
        let limit = limits::WORD_CHARS;
        Err(format!("the word is longer than the playground's limit of {limit} characters"))?;
    }
    let automaton = source.at(stage)?;
    let simulator = automaton.simulator();
    // A sign for the empty word is a symbol only where the automaton has that symbol.
    let is_foreign = |text: &str| simulator.verdict(text).outside_alphabet.is_some();
    let word = if ["eps", "epsilon"].contains(&word) && is_foreign(word) { "" } else { word };
    let word = &word.replace(|c: char| "εϵλΛ".contains(c) && is_foreign(&c.to_string()), "");
    let verdict = simulator.verdict(word);
    let mut answer =
        json!({ "word": word, "accepted": verdict.accepted, "outside": verdict.outside_alphabet });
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

/// The arrows of a picture. An automaton that is too large to be drawn has none.
pub struct Arrows<'a>(Vec<Transition<'a>>);

impl<'a> Arrows<'a> {
    pub fn of(automaton: &'a Automaton) -> Self {
        Self(check_shown(automaton).map_or(Vec::new(), |()| automaton.transitions().collect()))
    }

    /// Those that lead from the states `before` to the states `after`: on `read`, and then on nothing.
    pub fn taken(&self, before: &[&str], read: Option<char>, after: &[&str]) -> Value {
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
