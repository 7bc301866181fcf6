//! Timing on a noisy machine: everyone runs in turn, and ratios are taken within a round.

use peers::consumers::{Item, Run};
use std::hint::black_box;
use std::time::Instant;

/// Runs once and gives the seconds.
pub type Timed<'a> = Box<dyn FnMut() -> f64 + 'a>;

pub fn timed<'a, T>(mut work: impl FnMut() -> T + 'a) -> Timed<'a> {
    Box::new(move || {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    })
}

pub fn over<'a>(run: Run, texts: &'a [&'a str]) -> Timed<'a> {
    timed(move || run(black_box(texts)))
}

/// The times of all runners, round by round.
pub struct Race(Vec<Vec<f64>>);

impl Race {
    /// Enough rounds for a steady median on an input of this size.
    pub fn rounds_for(bytes: usize) -> usize {
        if bytes > 50_000_000 { 7 } else { 21 }
    }

    pub fn run(rounds: usize, mut runners: Vec<Timed<'_>>) -> Self {
        Self((0..rounds).map(|_| runners.iter_mut().map(|runner| runner()).collect()).collect())
    }

    fn median(&self, value: impl Fn(&[f64]) -> f64) -> f64 {
        let mut values: Vec<_> = self.0.iter().map(|round| value(round)).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    }

    pub fn seconds(&self, runner: usize) -> f64 {
        self.median(|round| round[runner])
    }

    /// How many times as fast as `peer` the `runner` is.
    pub fn ratio(&self, runner: usize, peer: usize) -> String {
        format!("{:.2}", self.median(|round| round[peer] / round[runner]))
    }

    pub fn speed(&self, runner: usize, bytes: usize) -> String {
        format!("{:.0}", bytes as f64 / 1e6 / self.seconds(runner))
    }
}

/// Panics unless the items are equal. Only lexgen joins errors that touch, so this joins all.
pub fn assert_same(name: &str, ours: Vec<Item>, theirs: Vec<Item>) {
    let [ours, theirs] = [ours, theirs].map(|mut items| {
        items.dedup_by(|next, last| {
            let touches = (last.0, next.0) == (0, 0) && last.1.end == next.1.start;
            last.1.end = if touches { next.1.end } else { last.1.end };
            touches
        });
        items
    });
    let at = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
    assert_eq!(ours.get(at), theirs.get(at), "{name}: the lexers disagree, so nothing is timed");
}

/// Prints the head of a Markdown table.
pub fn table(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "---:|".repeat(columns.len() - 1)
    );
}

pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
