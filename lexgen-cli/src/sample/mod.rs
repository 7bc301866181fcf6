//! `lexgen sample`: texts that reach the rules of a spec.
//!
//! [`texts`] proposes a text for one pattern. The [`model`] says which matches can follow each
//! other, and a [`search`] through it finds what must stand before and after a match. The
//! [`sampler`] keeps a whole text only if the real lexer makes the matches that were planned.

mod alphabet;
mod model;
mod sampler;
mod search;
mod texts;

use crate::console::{self, Failure, Replaces};
use crate::spec::SpecArgs;
use clap::Args;
use fastrand::Rng;
use lexgen_compile::lexicon::{Head, RuleId};
use lexgen_core::Spec;
use sampler::{Sample, Sampler, Tolerance};
use serde::Serialize;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Without `--count`, so many random texts follow the corners.
const RANDOM: usize = 20;
/// After so many random texts in a row that are not new, the spec is taken to have no more.
const REPEATS: usize = 300;

/// Make texts that reach every rule, as a test suite or a fuzzer's corpus
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen sample json.lex > samples.jsonl\n  \
    lexgen sample json.lex --count 1000 --seed 7 -o fuzz/corpus/parse")]
pub struct Samples {
    #[command(flatten)]
    spec: SpecArgs,
    /// The same seed gives the same texts
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// How many texts to make, in place of one for each corner of a rule and 20 random ones
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: Option<u32>,
    /// Add texts with errors, for the rules that no others reach
    #[arg(long)]
    errors: bool,
    /// The folder in which to write one file for each text, in place of printing them
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Replace a file there even if it may hold your own work
    #[arg(long, requires = "output")]
    force: bool,
}

/// One line of the output.
#[derive(Serialize)]
struct Line<'s> {
    text: &'s str,
    kinds: &'s [String],
    /// Only for a text that is not UTF-8.
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<&'s [u8]>,
}

impl Samples {
    pub fn make(self) -> Result<(), Failure> {
        let spec = self.spec.load()?;
        let tolerance = if self.errors { Tolerance::Errors } else { Tolerance::Nothing };
        let mut sampler = Sampler::new(&spec, tolerance);
        let samples = self.choose(&mut sampler);
        match self.output.as_deref().filter(|folder| !console::is_standard(folder)) {
            Some(folder) => self.write(folder, &samples, &spec)?,
            None => console::print(&samples.iter().map(json_line).collect::<String>())?,
        }
        self.explain_gaps(&spec, &sampler, samples.len());
        Ok(())
    }

    /// First what it takes to reach the rules, then their corners, and then random texts.
    fn choose(&self, sampler: &mut Sampler<'_>) -> Vec<Sample> {
        let mut seen = HashSet::new();
        let first = sampler.reached.iter().flatten().map(|reached| (*reached.sample).clone());
        let mut samples: Vec<_> = first.filter(|it| seen.insert(it.text.clone())).collect();
        let count = self.count.map(|count| count as usize);
        if let Some(count) = count.filter(|&count| count < samples.len()) {
            samples = pack(sampler, samples, count);
            seen = samples.iter().map(|sample| sample.text.clone()).collect();
        }
        let corners = sampler.corners().into_iter().filter(|it| seen.insert(it.text.clone()));
        // Some room is left for random texts, so that the seed has a say.
        let room = count.map_or(usize::MAX, |count| count.saturating_sub(samples.len()));
        samples.extend(corners.take(room - room.div_ceil(2).min(RANDOM)).collect::<Vec<_>>());
        let count = count.unwrap_or(samples.len() + RANDOM);
        let (rng, mut repeats) = (&mut Rng::with_seed(self.seed), 0);
        while samples.len() < count && repeats < REPEATS {
            let sample = sampler.random(rng.u32(1..=12) as usize + repeats / 4, rng);
            let new = sample.filter(|it| seen.insert(it.text.clone()));
            repeats = if new.is_some() { 0 } else { repeats + 1 };
            samples.extend(new);
        }
        samples
    }

    fn write(&self, folder: &Path, samples: &[Sample], spec: &Spec) -> Result<(), Failure> {
        fs::create_dir_all(folder).map_err(|error| {
            Failure::Usage(format!("cannot make the folder {}: {error}", folder.display()))
        })?;
        let inputs = spec.inputs(None);
        let replaces = if self.force { Replaces::Anything } else { Replaces::AllButSource };
        for (sample, number) in samples.iter().zip(1..) {
            let path = folder.join(format!("sample-{number:06}"));
            console::write_file(&path, &sample.text, replaces, &inputs)?;
        }
        Ok(())
    }

    /// Says where the samples fall short of what was asked.
    fn explain_gaps(&self, spec: &Spec, sampler: &Sampler<'_>, made: usize) {
        let rules = || spec.lexicon().rule_ids();
        let has_rust = rules().any(|rule| spec.needs_rust_after(rule));
        for rule in rules().filter(|rule| sampler.reached[rule.0].is_none()) {
            let why = match spec.lexicon().rule(rule).head {
                _ if !spec.can_win(rule) => "it can never win",
                _ if spec.needs_rust_after(rule) => "it needs Rust",
                Head::Error if !self.errors => "it gives an error, and --errors is not set",
                _ if has_rust => "no text was found that needs no Rust and has no error",
                _ if self.errors => "no text was found",
                _ => "no text without an error was found",
            };
            console::note(&format!("note: {} is not reached: {why}", spec.cite(rule)));
        }
        let is_modest =
            |&rule: &RuleId| sampler.reached[rule.0].is_some() && sampler.is_fallible(rule);
        if let Some(rule) = rules().find(is_modest) {
            let name = &spec.lexicon().rule(rule).name;
            console::note(&format!(
                "note: rules whose payload can fail, such as `{name}`, get only their plainest texts"
            ));
        }
        match self.count.map(|count| made.cmp(&(count as usize))) {
            Some(Ordering::Less) => console::note("note: no more texts were found"),
            Some(Ordering::Greater) => {
                console::note(&format!("note: it takes {made} texts to reach the rules"));
            }
            _ => {}
        }
    }
}

/// Joins samples until `count` are left, or none can be joined.
fn pack(sampler: &mut Sampler<'_>, mut samples: Vec<Sample>, count: usize) -> Vec<Sample> {
    /// A sample is tried after so many of the next, which keeps hopeless cases quick.
    const PARTNERS: usize = 8;
    let (mut index, mut failures) = (0, 0);
    while samples.len() > count && failures < samples.len() {
        index %= samples.len();
        let mut partners = (1..samples.len().min(PARTNERS)).map(|it| (index + it) % samples.len());
        match partners
            .find_map(|other| Some((other, sampler.join(&samples[index], &samples[other])?)))
        {
            Some((other, joined)) => {
                samples[index] = joined;
                samples.remove(other);
                failures = 0;
            }
            None => failures += 1,
        }
        index += 1;
    }
    samples
}

fn json_line(sample: &Sample) -> String {
    let text = String::from_utf8_lossy(&sample.text);
    let bytes = Some(&sample.text[..]).filter(|bytes| *bytes != text.as_bytes());
    console::json_line(&Line { text: &text, kinds: &sample.kinds, bytes })
}

/// For each rule, a whole text in which it wins if its guard holds, where one can be found.
pub fn examples(spec: &Spec) -> Vec<Option<Vec<u8>>> {
    let reached = Sampler::new(spec, Tolerance::Rust).reached;
    reached.into_iter().map(|reached| Some(reached?.sample.text.clone())).collect()
}
