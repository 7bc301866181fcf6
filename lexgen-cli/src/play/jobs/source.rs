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
    /// The automaton to compare it with, or nothing.
    other: String,
    /// How to read a regex that has no prefix: `math` or `re`.
    notation: String,
    /// Symbols besides those that the text mentions.
    alphabet: String,
    /// Whether the DFAs have their dead state.
    dead: bool,
}

/// One of the three machines that the page shows.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Given,
    Dfa,
    Minimal,
}

impl Source {
    /// `math` or `re`, if the text is a regex.
    pub fn notation(&self) -> Option<String> {
        Some(self.pattern(&self.text)?.split_once(':')?.0.into())
    }

    /// `text` with its prefix, if it is a regex. No table fits on one line.
    fn pattern(&self, text: &str) -> Option<String> {
        let text = text.trim_start_matches('\u{FEFF}').trim();
        let is_file = ["{\"", "{ \"", "<?xml", "<structure"].iter().any(|&it| text.starts_with(it));
        if text.starts_with("re:") || text.starts_with("math:") {
            Some(text.into())
        } else if text.is_empty() || text.contains('\n') || is_file {
            None
        } else {
            Some(format!("{}:{text}", if self.notation == "re" { "re" } else { "math" }))
        }
    }

    /// Whether the text has a `Σ` that also covers the symbols of the other automaton.
    pub fn shares_alphabet(&self) -> bool {
        self.notation().is_some_and(|it| it == "math")
            && self.text.contains('Σ')
            && !self.other.trim().is_empty()
    }

    /// The automaton. It has the same `Σ` in every view as in the comparison.
    pub fn read(&self) -> Result<Reading, Box<dyn Error>> {
        let other = self.shares_alphabet().then(|| self.read_text(&self.other, &[]).ok()).flatten();
        self.read_text(&self.text, &other.map_or(Vec::new(), |it| it.automaton.alphabet()))
    }

    /// The automaton to compare `first` with.
    pub fn read_other(&self, first: &Automaton) -> Result<Reading, Box<dyn Error>> {
        self.read_text(&self.other, &first.alphabet())
    }

    /// `Σ` covers the `others` too.
    fn read_text(
        &self,
        text: &str,
        others: &[RangeInclusive<char>],
    ) -> Result<Reading, Box<dyn Error>> {
        check_length("the automaton", text.len() + self.alphabet.len())?;
        let added = symbols(&self.alphabet);
        let alphabet: Vec<_> = added.chars().map(|c| c..=c).chain(others.to_vec()).collect();
        let pattern = self
            .pattern(text)
            .and_then(|it| Reading::of_pattern(&it, &alphabet, limits::construction()));
        let mut reading = pattern.unwrap_or_else(|| Reading::of_file(text))?;
        reading.automaton = reading.automaton.widen(&added)?;
        Ok(reading)
    }

    /// `dfa` as it is shown: with its dead state, if that was asked for.
    pub fn shown(&self, dfa: &Automaton) -> Automaton {
        if self.dead { dfa.with_dead_state() } else { dfa.clone() }
    }

    pub fn at(&self, stage: Stage) -> Result<Automaton, Box<dyn Error>> {
        let given = self.read()?.automaton;
        Ok(match stage {
            Stage::Given => given,
            Stage::Dfa => self.shown(&Dfa::of(&given)?.automaton),
            Stage::Minimal => self.shown(&Dfa::of(&given)?.minimal()?),
        })
    }
}

/// The symbols of an alphabet that is written as `01`, `0, 1`, `{0,1}` or `Σ = {0,1}`.
fn symbols(alphabet: &str) -> String {
    let set = alphabet.trim();
    let set =
        set.strip_prefix('Σ').and_then(|it| it.trim().strip_prefix('=')).unwrap_or(set).trim();
    let members = set.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(set);
    members.split([' ', ',']).collect()
}

/// The DFA under the names that it is shown with, less the dead state.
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

    pub fn minimal(&self) -> Result<Automaton, lexgen_core::automata::Error> {
        self.automaton.minimize(limits::construction())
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
