//! The commands that read a spec and answer about it.

use crate::console::{self, Failure, Output, Replaces};
use clap::{Args, ValueEnum};
use lexgen_core::{Diagnostic, Diagnostics, Location, Severity, Spec};
use serde_json::{Value, json};
use std::io::{self, ErrorKind, IsTerminal};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// How an answer is printed.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// One object a line
    Json,
}

/// `path`, or for standard input a name in the current folder, where its includes then start.
pub fn shown_path(path: &Path) -> PathBuf {
    if console::is_standard(path) { console::name(path).into() } else { path.into() }
}

/// The spec whose bytes were read from `path`.
fn parse(path: &Path, bytes: &[u8]) -> Result<Spec, Diagnostics> {
    Spec::parse_at(shown_path(path), bytes)
}

/// Prints diagnostics for people, and gives the answer "no".
pub fn refuse(diagnostics: &Diagnostics) -> Failure {
    show(diagnostics);
    Failure::No
}

fn show(diagnostics: &Diagnostics) {
    let wants_plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if !diagnostics.is_empty() {
        console::note(&diagnostics.render(io::stderr().is_terminal() && !wants_plain));
    }
}

/// Reads a spec, and prints its errors and warnings.
pub fn load(path: &Path) -> Result<Spec, Failure> {
    load_bytes(path, &console::read(path, Spec::MAX_BYTES)?)
}

/// The same for bytes that were read from `path`.
pub fn load_bytes(path: &Path, bytes: &[u8]) -> Result<Spec, Failure> {
    let spec = parse(path, bytes).map_err(|errors| {
        let failure = refuse(&errors);
        if bytes.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_end() == b"%%") {
            console::note("note: this looks like a flex file; `lexgen import` makes a spec of it");
        }
        failure
    })?;
    show(spec.warnings());
    Ok(spec)
}

/// The files that `output` must not replace, for the `spec` that was loaded from `path`.
pub fn inputs(path: &Path, spec: &Spec, output: &Output) -> Vec<PathBuf> {
    [vec![path.into()], spec.inputs(output.file())].concat()
}

/// Write the lexer as Rust source
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen generate json.lex -o src/json.rs\n  lexgen generate json.lex -o src/json.rs --check"
)]
pub struct Generate {
    /// The .lex file
    spec: PathBuf,
    #[command(flatten)]
    output: Output,
    /// Write nothing, and exit with 1 if FILE is stale or missing
    #[arg(long, requires = "output")]
    check: bool,
}

impl Generate {
    pub fn run(self) -> Result<(), Failure> {
        let spec = load(&self.spec)?;
        let source = spec.generate();
        let Some(path) = self.output.path.as_ref().filter(|_| self.check) else {
            let inputs = inputs(&self.spec, &spec, &self.output);
            return self.output.write(&source, Replaces::Generated, &inputs);
        };
        let problem = match std::fs::read(path) {
            // Git may have checked the file out with CRLF.
            Ok(old)
                if String::from_utf8_lossy(&old)
                    .trim_start_matches('\u{FEFF}')
                    .replace("\r\n", "\n")
                    == source =>
            {
                return Ok(());
            }
            Ok(_) => "is stale",
            Err(error) if error.kind() == ErrorKind::NotFound => "is missing",
            Err(error) => return Err(Failure::reading(path, &error)),
        };
        Err(Failure::Refused(format!(
            "{} {problem}; run the same command without --check to write it",
            path.display()
        )))
    }
}

/// Report the errors and warnings of a spec
#[derive(Args)]
#[command(after_help = "Example:\n  lexgen check json.lex --format json")]
pub struct Check {
    /// The .lex file
    spec: PathBuf,
    /// Text goes to standard error, and JSON to standard output
    #[arg(long, default_value = "text")]
    format: Format,
}

impl Check {
    pub fn run(self) -> Result<(), Failure> {
        if self.format == Format::Text {
            return load(&self.spec).map(drop);
        }
        let parsed = parse(&self.spec, &console::read(&self.spec, Spec::MAX_BYTES)?);
        let diagnostics = parsed.as_ref().map_or_else(|errors| errors, Spec::warnings);
        let printed = console::print(
            &diagnostics
                .iter()
                .map(|diagnostic| format!("{}\n", to_json(diagnostics, diagnostic)))
                .collect::<String>(),
        );
        parsed.map_or(Err(Failure::No), |_| printed)
    }
}

fn to_json(all: &Diagnostics, diagnostic: &Diagnostic) -> Value {
    let placed = |Range { start, end }: &Range<Location>, message: &str| {
        json!({
            "message": message,
            "file": all.file(start),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        })
    };
    let mut object = placed(&diagnostic.place, &diagnostic.message);
    object["lint"] = diagnostic.lint().into();
    object["severity"] =
        if diagnostic.severity == Severity::Error { "error" } else { "warning" }.into();
    object["help"] = diagnostic.help.clone().into();
    object["example"] = diagnostic.example.as_deref().map(String::from_utf8_lossy).into();
    object["related"] =
        diagnostic.related.iter().map(|(place, label)| placed(place, label)).collect();
    object
}

/// Show overlaps, gaps and back-up, or why each token of a text won
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen explain c.lex\n  lexgen explain c.lex 'x+++1e'")]
pub struct Explain {
    /// The .lex file
    spec: PathBuf,
    /// The text itself, not the name of a file
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
}

impl Explain {
    pub fn run(self) -> Result<(), Failure> {
        let spec = load(&self.spec)?;
        console::print(&self.text.map_or_else(|| spec.explain(), |text| spec.explain_text(&text)))
    }
}

/// Count rules, states at each stage, classes and table bytes
#[derive(Args)]
#[command(after_help = "Example:\n  lexgen stats c.lex")]
pub struct Stats {
    /// The .lex file
    spec: PathBuf,
}

impl Stats {
    pub fn run(self) -> Result<(), Failure> {
        console::print(&load(&self.spec)?.stats().to_string())
    }
}
