//! The jobs about an automaton.

use super::Answer;
use crate::play::limits::{self, check_length};
use lexgen_core::automata::{Automaton, Format, Limits, Reading};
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

fn limits() -> Limits {
    Limits::states(limits::STATES)
}

impl Source {
    /// The text with its prefix, if it is a regex. No table fits on one line.
    fn pattern(&self) -> Option<String> {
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
    fn read(&self, others: &[RangeInclusive<char>]) -> Result<Reading, Box<dyn Error>> {
        check_length("the automaton", self.text.len() + self.alphabet.len())?;
        let added: String = self.alphabet.split([' ', ',']).collect();
        let alphabet: Vec<_> = added.chars().map(|c| c..=c).chain(others.to_vec()).collect();
        let pattern = self.pattern().and_then(|it| Reading::of_pattern(&it, &alphabet, limits()));
        let mut reading = pattern.unwrap_or_else(|| Reading::of_file(&self.text))?;
        reading.automaton = reading.automaton.widen(&added)?;
        Ok(reading)
    }

    fn at(&self, stage: Stage) -> Result<Automaton, Box<dyn Error>> {
        let given = self.read(&[])?.automaton;
        Ok(match stage {
            Stage::Given => given,
            Stage::Dfa => Dfa::of(&given)?.automaton,
            Stage::Minimal => Dfa::of(&given)?.automaton.minimize(limits())?,
        })
    }
}

/// The DFA as it is shown.
struct Dfa {
    automaton: Automaton,
    /// The letter for each set, if the sets are too long to stand in a circle.
    letters: BTreeMap<String, String>,
}

impl Dfa {
    fn of(given: &Automaton) -> Result<Self, Box<dyn Error>> {
        const LONGEST_NAME: usize = "{q0,q1,q2,q3}".len();
        if given.is_deterministic() {
            return Ok(Self { automaton: given.clone(), letters: BTreeMap::new() });
        }
        let automaton = given.determinize(limits())?;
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

fn check_shown(automaton: &Automaton) -> Result<(), String> {
    match automaton.states().len() {
        0..=limits::SHOWN_STATES => Ok(()),
        states => Err(format!(
            "{states} states are more than the {} that the playground shows",
            limits::SHOWN_STATES
        )),
    }
}

/// The three machines. A DFA that is too large leaves the NFA to be seen.
pub fn draw(source: &Source) -> Answer {
    let reading = match source.read(&[]) {
        Ok(reading) => reading,
        Err(error) => {
            let line = error.downcast_ref().and_then(lexgen_core::automata::Error::line);
            return Ok(json!({ "mistake": { "message": error.to_string(), "line": line } }));
        }
    };
    let given = &reading.automaton;
    let dfa = Dfa::of(given).map(|dfa| dfa.automaton).map_err(|error| error.to_string());
    let minimal = dfa.clone().and_then(|dfa| dfa.minimize(limits()).map_err(|e| e.to_string()));
    let warnings = reading.warnings.iter();
    let warnings = warnings.map(|it| json!({ "message": it.to_string(), "line": it.line }));
    let shown = |stage: Result<Automaton, String>| match stage {
        Ok(automaton) => machine(&automaton),
        Err(message) => json!({ "picture": { "missing": message } }),
    };
    Ok(json!({
        "notation": source.pattern().as_deref().and_then(|it| it.split(':').next()),
        "warnings": warnings.collect::<Value>(),
        "info": given.info(),
        "given": machine(given),
        "dfa": shown(dfa),
        "minimal": shown(minimal),
    }))
}

fn machine(automaton: &Automaton) -> Value {
    let write = |format| {
        check_shown(automaton).and_then(|()| automaton.write(format).map_err(|e| e.to_string()))
    };
    json!({
        "states": automaton.states().len(),
        "picture": super::picture(write(Format::Svg)),
        "table": write(Format::Table).unwrap_or_else(|message| message),
    })
}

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
        "rounds": dfa.automaton.rounds(limits())?,
    }))
}

/// The subset construction's table, under the names that the picture of the DFA has.
fn rows(automaton: &Automaton, letters: &BTreeMap<String, String>) -> Answer {
    let steps = automaton.subset_steps(limits())?;
    let is_deterministic = automaton.is_deterministic();
    let mut names = BTreeMap::new();
    for step in steps.iter().filter(|step| !step.members.is_empty()) {
        let letter = letters.get(&step.name).unwrap_or(&step.name);
        names.insert(&step.name, if is_deterministic { &step.members[0] } else { letter });
    }
    let accepting: Vec<_> = automaton.accepting().collect();
    let rows = steps.iter().filter(|step| !step.members.is_empty()).map(|step| {
        let moves = step.moves.iter();
        let moves = moves.map(|it| json!({ "on": it.on, "to": names.get(&it.to), "new": it.new }));
        json!({
            "name": names[&step.name],
            "members": step.members,
            "accepts": step.members.iter().any(|member| accepting.contains(&member.as_str())),
            "moves": moves.collect::<Value>(),
        })
    });
    Ok(rows.collect())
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
    let transitions: Vec<_> = automaton.transitions().collect();
    let reads = [None].into_iter().chain(word.chars().map(Some));
    let steps = reads.zip(0..).map(|(read, index)| {
        let live: &[&str] = &sets[index];
        let taken = transitions.iter().filter(|it| match (&it.on, read) {
            (None, _) => live.contains(&it.from),
            (Some(on), Some(c)) => {
                on.iter().any(|range| range.contains(&c)) && sets[index - 1].contains(&it.from)
            }
            (Some(_), None) => false,
        });
        let moves: Value = taken.map(|it| json!({ "from": it.from, "to": it.to })).collect();
        json!({ "live": live, "moves": moves })
    });
    answer["steps"] = steps.collect();
    Ok(answer)
}

/// A shortest word that only one of the two accepts.
pub fn compare(source: &Source, other: &Source) -> Answer {
    let first = source.read(&[])?.automaton;
    let second = other.read(&first.alphabet())?;
    let first = source.read(&second.automaton.alphabet())?.automaton;
    let found = first.counterexample(&second.automaton, limits())?;
    Ok(json!({
        "warnings": second.warnings.iter().map(ToString::to_string).collect::<Value>(),
        "difference": found.map(|it| json!({ "word": it.word, "firstAccepts": it.first_accepts })),
    }))
}

/// The machine as a file with the extension `format`.
pub fn export(source: &Source, stage: Stage, format: &str) -> Answer {
    let format = match format {
        "txt" => Format::Table,
        "json" => Format::Json,
        "jff" => Format::Jflap,
        "dot" => Format::Dot,
        "svg" => Format::Svg,
        "tex" => Format::Tikz,
        _ => Err(format!("there is no format called `{format}`"))?,
    };
    Ok(json!({ "text": source.at(stage)?.write(format)? }))
}
