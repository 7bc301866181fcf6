//! The everyday benchmark: tokens with payloads, in texts of the sizes that people have.

use crate::inputs::Input;
use crate::race::{Race, over, row, table};
use peers::consumers::Run;
use peers::everyday::Everyday;
use std::process::Command;

/// A consumer, on texts of one size.
struct Column {
    title: &'static str,
    size: usize,
    consumer: fn(Everyday) -> Run,
}

const COLUMNS: [Column; 7] = [
    Column { title: "Parser", size: 2 << 10, consumer: |lexer| lexer.parser },
    Column { title: "Store", size: 2 << 10, consumer: |lexer| lexer.storing },
    Column { title: "`match`, 64 B", size: 64, consumer: |lexer| lexer.matching },
    Column { title: "`match`, 2 KB", size: 2 << 10, consumer: |lexer| lexer.matching },
    Column { title: "`match`, 256 KB", size: 256 << 10, consumer: |lexer| lexer.matching },
    Column { title: "`map`", size: 2 << 10, consumer: |lexer| lexer.mapping },
    Column { title: "Clone", size: 2 << 10, consumer: |lexer| lexer.peeking },
];
/// How much of an input is lexed in the dev profile.
const DEV_BYTES: usize = 1 << 20;

pub fn all(inputs: &[Input]) {
    race("The everyday benchmark", inputs, |input| input.set.everyday);
}

pub fn recovering(inputs: &[Input]) {
    race("The same with `#[recover]` on strings", inputs, |input| input.set.recovering);
}

/// Builds the benchmark again without optimization, and runs its `section` on the same files.
pub fn in_dev_profile(section: &str) {
    let files = std::env::args_os().skip(1).filter(|file| std::path::Path::new(file).is_file());
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--manifest-path", manifest, "--", section]).args(files);
    assert!(cargo.status().expect("cargo runs").success(), "the run in the dev profile failed");
}

/// Prints a table of how many times as fast as logos the `lexer` of each input is.
pub fn race(title: &str, inputs: &[Input], lexer: impl Fn(&Input) -> Everyday) {
    let is_dev = cfg!(debug_assertions);
    let title =
        format!("{title}{}, times the speed of logos", if is_dev { ", dev profile" } else { "" });
    table(&title, &[&["Input"][..], &COLUMNS.map(|column| column.title)].concat());
    for input in inputs {
        let (ours, logos) = (lexer(input), input.set.everyday_logos);
        let text = &input.text
            [..input.text.floor_char_boundary(if is_dev { DEV_BYTES } else { usize::MAX })];
        let starts: Vec<_> = (logos.items)(text).iter().map(|item| item.span.start).collect();
        let cells = COLUMNS.map(|Column { size, consumer, .. }| {
            let runs = [logos, ours].map(consumer);
            let mut texts = cut(text, &starts, size);
            // The two go on at different places after an error.
            texts.retain(|text| (logos.items)(text).iter().all(|item| item.kind != 0));
            assert!(
                texts.iter().all(|text| (ours.items)(text) == (logos.items)(text))
                    && runs[0](&texts) == runs[1](&texts),
                "{}: the lexers disagree, so nothing is timed",
                input.name
            );
            let race =
                || Race::run(if is_dev { 5 } else { 21 }, runs.map(|run| over(run, &texts)).into());
            if texts.is_empty() { "-".into() } else { race().ratio(1, 0) }
        });
        row(&input.name, cells);
    }
}

/// Cuts `text` at the first of `starts` after each `size` bytes.
pub fn cut<'t>(text: &'t str, starts: &[usize], size: usize) -> Vec<&'t str> {
    let (mut pieces, mut from) = (Vec::new(), 0);
    for &start in starts {
        if start - from >= size {
            pieces.push(&text[from..start]);
            from = start;
        }
    }
    pieces.extend(Some(&text[from..]).filter(|_| pieces.is_empty()));
    pieces
}
