//! Damaged inputs never panic, and whatever is read from them survives being written.
//!
//! `LEXGEN_FUZZ_SEEDS=1000000` searches for longer.

use super::formats::AWKWARD;
use super::*;
use fastrand::Rng;
use lexgen_core::automata::Format;

const TYPED: [&str; 5] = [
    "Q = {p, q}, F = {q}\nstart: p\nPresent state  a  Λ\np  {p,q₁}  φ\nq1*  *q  -\nq q q\n* marks accepting states",
    "┌───┬───┐\n│ **δ** │ **a** │\n├───┼───┤\n│ →**p** │ q │\n│ ←q │ p │\n└───┴───┘",
    "/,0,1\n↔p,q,\"p,q\"\nqF,,p\nF = {q},,",
    "start: p\nfinal: q\np -a,b-> q  # on\nq, a -> p\n*r -> p on ε",
    "Σ = {a}\ns = p; F = {q}\nδ(p, a) = {p, q}  δ(q, λ) = ∅",
];
const PATTERNS: [&str; 3] =
    ["math:(0+1)*0^{12}·Σ⁺", r"math:{a, b^2, ε}∗ ∪ ∅\+²", "re:(a+b)*[0-9]{2}|ε"];
const SIGNS: [&str; 12] =
    ["^", "^{", "Σ", "⁺", "·", "δ(", "-a->", " || ", "F = ", " # ", "_{", "\\u{"];

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("LEXGEN_FUZZ_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Replaces a few stretches with awkward text, with nothing, or with a copy of another stretch.
fn damaged(rng: &mut Rng, text: &str) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..6) {
        let [old, copy] = [4, 20].map(|most| {
            let at = rng.usize(..=chars.len());
            at..(at + rng.usize(..most)).min(chars.len())
        });
        let new: Vec<char> = match rng.u8(..6) {
            0 => Vec::new(),
            1 => chars[copy].into(),
            2 => rng.choice(SIGNS).unwrap().chars().collect(),
            _ => rng.choice(AWKWARD).unwrap().chars().collect(),
        };
        chars.splice(old, new);
    }
    String::from_iter(chars)
}

#[test]
fn files() {
    let saved = ["commas.csv", "bom-crlf.csv", "markdown.md", "pasted.tsv", "unicode.txt"];
    let saved =
        saved.map(|name| std::fs::read_to_string(fixtures().join("as-typed").join(name)).unwrap());
    let written =
        [Format::Json, Format::Jflap].map(|format| load("a-then-bs.txt").write(format).unwrap());
    let samples =
        [&saved[..], &written, &TYPED.map(String::from), &[jflap::version_8("a b")]].concat();
    for seed in seeds(4000) {
        let mut rng = Rng::with_seed(seed);
        let sample = rng.choice(&samples).unwrap();
        let text = damaged(&mut rng, sample);
        let read = std::panic::catch_unwind(|| Automaton::read(&text));
        let Ok(automaton) = read.unwrap_or_else(|_| panic!("seed {seed}: {text:?}")) else {
            continue;
        };
        let table = automaton.write(Format::Table).unwrap();
        let again = Reading::of_file(&table)
            .unwrap_or_else(|error| panic!("seed {seed}: {error}\n{table}"));
        assert_eq!(shape(&again.automaton), shape(&automaton), "seed {seed}\n{table}");
        assert_eq!(warnings(&again), "", "seed {seed}\n{table}");
    }
}

#[test]
fn patterns() {
    let limits = Limits::states(300);
    for seed in seeds(1500) {
        let mut rng = Rng::with_seed(seed);
        let (notation, sample) = rng.choice(PATTERNS).unwrap().split_once(':').unwrap();
        let text = format!("{notation}:{}", damaged(&mut rng, sample));
        let Some(Ok(Reading { automaton, .. })) = Reading::of_pattern(&text, &[], limits) else {
            continue;
        };
        // Spelling out a class such as `[^a]` takes long, only to be refused.
        if automaton.alphabet().into_iter().flatten().nth(100).is_none() {
            let again = pattern(&format!("math:{}", automaton.to_math().unwrap())).unwrap();
            assert_eq!(
                automaton.counterexample(&again.automaton, limits).unwrap_or(None),
                None,
                "{text}"
            );
        }
    }
}
