//! From what was typed to the three machines that the page shows.

use crate::play::limits::{self, check_length};
use lexgen_core::automata::{Automaton, Format, Reading};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::error::Error;
use std::ops::RangeInclusive;

/// What was typed.
#[derive(Deserialize)]
pub struct Source {
    text: String,
    /// How to read a regex that has no prefix: `math` or `re`.
    notation: String,
    /// Symbols besides those that the text mentions.
    alphabet: String,
}

/// One of the three machines that the page shows.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Given,
    Dfa,
    Minimal,
}

impl Source {
    /// The text with its prefix, if it is a regex. No table fits on one line.
    pub fn pattern(&self) -> Option<String> {
        let text = self.text.trim_start_matches('\u{FEFF}').trim();
        let is_file = ["{\"", "{ \"", "<?xml", "<structure"].iter().any(|&it| text.starts_with(it));
        if text.starts_with("re:") || text.starts_with("math:") {
            Some(text.into())
        } else if text.is_empty() || text.contains('\n') || is_file {
            None
        } else {
            Some(format!("{}:{text}", if self.notation == "re" { "re" } else { "math" }))
        }
    }

    /// `Σ` covers the `others` too.
    pub fn read(&self, others: &[RangeInclusive<char>]) -> Result<Reading, Box<dyn Error>> {
        check_length("the automaton", self.text.len() + self.alphabet.len())?;
        let added: String = self.alphabet.split([' ', ',']).collect();
        let alphabet: Vec<_> = added.chars().map(|c| c..=c).chain(others.to_vec()).collect();
        let pattern = self
            .pattern()
            .and_then(|it| Reading::of_pattern(&it, &alphabet, limits::construction()));
        let mut reading = pattern.unwrap_or_else(|| Reading::of_file(&self.text))?;
        reading.automaton = reading.automaton.widen(&added)?;
        Ok(reading)
    }

    pub fn at(&self, stage: Stage) -> Result<Automaton, Box<dyn Error>> {
        let given = self.read(&[])?.automaton;
        Ok(match stage {
            Stage::Given => given,
            Stage::Dfa => Dfa::of(&given)?.automaton,
            Stage::Minimal => Dfa::of(&given)?.automaton.minimize(limits::construction())?,
        })
    }
}

/// The DFA as it is shown.
pub struct Dfa {
    pub automaton: Automaton,
    /// The letter for each set, if the sets are too long to stand in a circle.
    pub letters: BTreeMap<String, String>,
}

impl Dfa {
    pub fn of(given: &Automaton) -> Result<Self, Box<dyn Error>> {
        const LONGEST_NAME: usize = "{q0,q1,q2,q3}".len();
        if given.is_deterministic() {
            return Ok(Self { automaton: given.clone(), letters: BTreeMap::new() });
        }
        let automaton = given.determinize(limits::construction())?;
        if automaton.states().all(|name| name.chars().count() <= LONGEST_NAME) {
            return Ok(Self { automaton, letters: BTreeMap::new() });
        }
        let letters: BTreeMap<_, _> =
            automaton.states().map(String::from).zip((0..).map(letter)).collect();
        Ok(Self { automaton: renamed(&automaton, &letters)?, letters })
    }
}

/// `A` to `Z`, then `AA`, as the columns of a spreadsheet.
fn letter(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map(letter).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (number % 26) as u8))
}

/// Goes by way of JSON, which keeps the alphabet and the order of the states.
fn renamed(old: &Automaton, names: &BTreeMap<String, String>) -> Result<Automaton, Box<dyn Error>> {
    let mut json: Value = serde_json::from_str(&old.write(Format::Json)?)?;
    let rename = |name: &mut Value| *name = json!(name.as_str().and_then(|name| names.get(name)));
    rename(&mut json["start"]);
    for key in ["states", "accepting"] {
        json[key].as_array_mut().into_iter().flatten().for_each(rename);
    }
    for transition in json["transitions"].as_array_mut().into_iter().flatten() {
        rename(&mut transition["from"]);
        rename(&mut transition["to"]);
    }
    Ok(Automaton::read(json.to_string())?)
}
