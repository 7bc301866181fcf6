//! The time of two whole parsers, as published and with lexgen-logos in the place of logos.
//!
//! ```sh
//! .ci/logos-crates && cargo run --release --manifest-path bench/parsers/Cargo.toml
//! ```
//!
//! Neither crate comes with a large input, so the inputs are made up, in the usual style of each.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 21;
/// About this much text is parsed in each round.
const BYTES: usize = 2_000_000;

/// Made-up names and numbers, in an order that a branch predictor cannot learn.
struct Dice(u64);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % end
    }

    fn pick(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split(' ').collect();
        words[self.below(words.len())]
    }

    fn words(&mut self, most: usize, between: &str) -> String {
        const WORDS: &str = "id name request token page size user created region the of resource";
        let words: Vec<_> = (0..=self.below(most)).map(|_| self.pick(WORDS)).collect();
        words.join(between)
    }
}

/// A list of records.
fn wave(dice: &mut Dice) -> String {
    let record = |_| {
        let field = |index| {
            let value = match dice.below(5) {
                0 => format!("\"{}\"", dice.words(6, " ")),
                1 => format!("[{}, {}.5]", dice.below(1_000), dice.below(100)),
                2 => format!("some({})", dice.below(100_000)),
                _ => dice.pick("true false none 0 'x' pending").into(),
            };
            format!("{}-f{index}: {value}", dice.words(2, "-"))
        };
        format!("  {{{}}},\n", (0..5).map(field).collect::<Vec<_>>().join(", "))
    };
    format!("[\n{}]", (0..150).map(record).collect::<String>())
}

/// Messages with comments and options.
fn proto(dice: &mut Dice) -> String {
    let mut text = String::from("syntax = \"proto3\";\npackage demo.v1;\n");
    for message in 0..30 {
        text += &format!("\n// {}.\nmessage Message{message} {{\n", dice.words(12, " "));
        for field in 1..=dice.below(12) {
            if dice.below(2) == 0 {
                text += &format!("  // {}.\n", dice.words(12, " "));
            }
            let kind = dice.pick("string int32 bool bytes Message0 google.protobuf.Timestamp");
            let option = if dice.below(6) == 0 { " [json_name = \"other\"]" } else { "" };
            text += &format!("  {kind} {}{field} = {field}{option};\n", dice.words(3, "_"));
        }
        text += "}\n";
    }
    text
}

fn seconds<T>(texts: &[String], parse: impl Fn(&str) -> T) -> f64 {
    let start = Instant::now();
    for text in texts {
        black_box(parse(black_box(text)));
    }
    start.elapsed().as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints a row, after checking that both parsers give the same trees.
fn race<A: Debug, B: Debug>(
    name: &str,
    make: fn(&mut Dice) -> String,
    real: impl Fn(&str) -> A,
    ours: impl Fn(&str) -> B,
) {
    let mut dice = Dice(1);
    let count = BYTES / make(&mut dice).len();
    let texts: Vec<_> = (0..count).map(|_| make(&mut dice)).collect();
    for text in &texts {
        assert!(format!("{:?}", real(text)) == format!("{:?}", ours(text)), "{name} disagrees");
    }
    let rounds: Vec<_> =
        (0..ROUNDS).map(|_| (seconds(&texts, &real), seconds(&texts, &ours))).collect();
    println!(
        "| {name} | {:.1} | {:.1} | {:.2} |",
        1e3 * median(rounds.iter().map(|(real, _)| *real)),
        1e3 * median(rounds.iter().map(|(_, ours)| *ours)),
        median(rounds.iter().map(|(real, ours)| real / ours)),
    );
}

fn main() {
    println!("| Parser, on 2 MB | With logos, ms | With lexgen-logos, ms | Times as fast |");
    println!("|---|---:|---:|---:|");
    race(
        "wasm-wave",
        wave,
        |text| wave_real::untyped::UntypedValue::parse(text).unwrap().into_owned(),
        |text| wave_ours::untyped::UntypedValue::parse(text).unwrap().into_owned(),
    );
    race(
        "protox-parse",
        proto,
        |text| protox_real::parse("demo.proto", text).unwrap(),
        |text| protox_ours::parse("demo.proto", text).unwrap(),
    );
}
