//! The crate, tried from outside.

mod formats;
mod fuzz;
mod jflap;
mod limits;
mod math;
mod properties;
mod steps;
mod stored;
mod typed;
mod worked;

use lexgen_core::automata::{Automaton, Limits, Reading};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/automata/fixtures")
}

/// A fixture, or `re:PATTERN`.
fn load(name: &str) -> Automaton {
    match name.strip_prefix("re:") {
        Some(pattern) => regex(pattern),
        None => Automaton::read(std::fs::read(fixtures().join(name)).unwrap()).expect(name),
    }
}

fn regex(pattern: &str) -> Automaton {
    Automaton::from_regex(pattern, Limits::default()).expect(pattern)
}

/// `re:PATTERN` or `math:PATTERN`.
fn pattern(text: &str) -> Result<Reading, lexgen_core::automata::Error> {
    Reading::of_pattern(text, &[], Limits::default()).expect(text)
}

/// The warnings, one on each line.
fn warnings(reading: &Reading) -> String {
    reading.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

/// All words over `alphabet` of up to `length` characters, shortest first.
fn words(alphabet: &str, length: usize) -> Vec<String> {
    let (mut words, mut next) = (vec![String::new()], 0);
    while let Some(stem) = words.get(next).filter(|stem| stem.chars().count() < length).cloned() {
        words.extend(alphabet.chars().map(|c| format!("{stem}{c}")));
        next += 1;
    }
    words
}

/// The verdicts of regex-automata, which shares no automaton code with us.
fn judge(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    let vm = PikeVM::new(&format!("^(?:{pattern})$")).expect(pattern);
    let cache = std::cell::RefCell::new(vm.create_cache());
    move |word| vm.is_match(&mut cache.borrow_mut(), word)
}

#[track_caller]
fn assert_language(automaton: &Automaton, pattern: &str) {
    let found = automaton.counterexample(&regex(pattern), Limits::default()).unwrap();
    assert_eq!(found, None, "{pattern}");
    let alphabet: String = automaton.alphabet().into_iter().flatten().take(5).collect();
    let (judge, simulator) = (judge(pattern), automaton.simulator());
    for word in words(&alphabet, if alphabet.len() > 2 { 4 } else { 7 }) {
        assert_eq!(simulator.accepts(&word), judge(&word), "{pattern} on {word:?}");
    }
}

/// The sizes of the minimal DFA without and with the dead state, as `2 / 3`.
fn minimal_sizes(automaton: &Automaton) -> String {
    let minimal = automaton.minimize(Limits::default()).unwrap();
    format!("{} / {}", minimal.states().len(), minimal.with_dead_state().states().len())
}

/// The states and moves, for comparing machines and not just their languages.
fn shape(automaton: &Automaton) -> (Vec<&str>, &str, Vec<&str>, BTreeSet<String>) {
    let moves = automaton.transitions().map(|arrow| format!("{arrow:?}")).collect();
    (automaton.states().collect(), automaton.start(), automaton.accepting().collect(), moves)
}

/// The cells of each row in the Markdown tables of `text` that begins with code.
fn markdown_rows(text: &str) -> Vec<Vec<String>> {
    let rows =
        text.lines().filter(|line| line.starts_with("| `")).map(|line| line.replace(r"\|", "\0"));
    rows.map(|row| row.split('|').skip(1).map(|cell| cell.trim().replace('\0', "|")).collect())
        .collect()
}

/// What stands between backticks.
fn code(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}
