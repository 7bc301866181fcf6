//! `lexgen coverage`: how often each rule wins in some files.

use crate::console::{self, Failure};
use crate::run::Tracer;
use crate::sample;
use crate::spec::SpecArgs;
use clap::{Args, ValueEnum};
use lexgen_driver::trace::Rule;
use lexgen_driver::trace::coverage::{self, beside};
use serde::Serialize;
use std::borrow::Cow;
use std::path::PathBuf;
use walkdir::WalkDir;

/// Count how often each rule wins, and give a text for each that never does
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen coverage json.lex tests/data\n  \
    lexgen coverage python.lex tests/*.py --compile --format lcov > lexer.info")]
pub struct Coverage {
    #[command(flatten)]
    spec: SpecArgs,
    /// The files to lex. A folder stands for all files in it, at any depth
    #[arg(required = true, value_name = "FILE")]
    inputs: Vec<PathBuf>,
    /// Build the spec with rustc and run its code, so that every action and guard counts
    #[arg(long)]
    compile: bool,
    /// How to print the counts
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One object a rule
    Json,
    /// For genhtml, editors and coverage services
    Lcov,
}

/// A rule in JSON.
#[derive(Serialize)]
struct Line<'r> {
    rule: &'r str,
    file: String,
    line: usize,
    wins: u64,
    example: Option<Cow<'r, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    example_mode: Option<&'r str>,
}

impl Coverage {
    pub fn measure(self) -> Result<(), Failure> {
        let inputs = self.files()?;
        let file = self.spec.read()?;
        let tracer = Tracer::new(&file, self.compile)?.whole()?;
        let rules = tracer.spec.lexicon().rule_ids();
        let mut rules: Vec<_> = rules.map(|rule| tracer.spec.traced_rule(rule)).collect();
        let mut counted = coverage::Coverage::new(&rules);
        for path in &inputs {
            tracer.count(&tracer.read(path)?, &mut counted).inspect_err(|_| {
                console::note(&format!("note: the input was {}", console::name(path)));
            })?;
        }
        let shows_examples = match self.format {
            Format::Text => !counted.is_complete(),
            Format::Json => true,
            Format::Lcov => false,
        };
        let wins = counted.wins;
        // A whole text from the start of the input is of more use than one for some mode.
        let examples = if shows_examples { sample::examples(&tracer.spec) } else { Vec::new() };
        for (rule, example) in rules.iter_mut().zip(&examples).filter(|it| it.1.is_some()) {
            (rule.example, rule.example_mode) = (example.as_deref(), None);
        }
        let mut coverage = coverage::Coverage::new(&rules);
        coverage.wins = wins;
        let printed = console::print(&match self.format {
            Format::Text => format!("{coverage}\n"),
            Format::Json => coverage.rules().map(|it| json_line(it.0, it.1, &file.name)).collect(),
            Format::Lcov => coverage.lcov(&file.name),
        });
        match coverage.missed().count() {
            0 => printed,
            1 => Err(Failure::Refused("1 rule never won".into())),
            missed => Err(Failure::Refused(format!("{missed} rules never won"))),
        }
    }

    fn files(&self) -> Result<Vec<PathBuf>, Failure> {
        let mut files = Vec::new();
        for input in &self.inputs {
            self.spec.differs_from(input)?;
            if console::is_standard(input) || !input.is_dir() {
                files.push(input.clone());
                continue;
            }
            for entry in WalkDir::new(input).sort_by_file_name() {
                let entry = entry.map_err(|error| Failure::reading(input, &error.into()))?;
                files.extend(Some(entry.into_path()).filter(|path| path.is_file()));
            }
        }
        Ok(files)
    }
}

fn json_line(rule: Rule<'_>, wins: u64, spec: &str) -> String {
    let Rule { name, line, example_mode, .. } = rule;
    let (file, example) = (beside(spec, rule.file), rule.example.map(String::from_utf8_lossy));
    console::json_line(&Line { rule: name, file, line, wins, example, example_mode })
}
