//! Calling rustc, and reading what it says.

use super::cache::Inputs;
use crate::console::Failure;
use serde::Deserialize;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

/// Light optimization builds in half the time, and printing is slower than the lexer anyway.
const FLAGS: [&str; 6] = [
    "--cap-lints=allow",
    "--error-format=json",
    "--emit=link,dep-info",
    "-Copt-level=1",
    "-Coverflow-checks",
    "-Cstrip=symbols",
];

/// A program, or the mistakes in its source.
pub type Outcome = Result<Built, Vec<Diagnostic>>;

pub struct Built {
    pub program: PathBuf,
    pub inputs: Inputs,
}

/// What rustc, or a panic, says of some lines of the source.
pub struct Diagnostic {
    pub message: String,
    /// From 1.
    pub lines: RangeInclusive<usize>,
    /// Words on these or other lines.
    pub labels: Vec<(RangeInclusive<usize>, String)>,
    pub help: Option<String>,
}

/// All that rustc says of its version.
pub fn version() -> Result<Vec<u8>, Failure> {
    let output = call(|rustc| rustc.arg("-vV"))?;
    if output.status.success() { Ok(output.stdout) } else { Err(broken(&output)) }
}

/// Builds `file` into a program beside it, with these flags besides our own.
///
/// A spec does not name its edition, so one that is no Rust 2024 is tried as Rust 2021.
pub fn compile(file: &Path, switches: &[&str]) -> Result<Outcome, Failure> {
    let newer = match compile_as("2024", file, switches)? {
        Ok(built) => return Ok(Ok(built)),
        Err(errors) => errors,
    };
    Ok(compile_as("2021", file, switches)?.map_err(|older| {
        let needs_newer = older.iter().any(|error| error.message.contains("Rust 2024"));
        if needs_newer || newer.len() < older.len() { newer } else { older }
    }))
}

fn compile_as(edition: &str, file: &Path, switches: &[&str]) -> Result<Outcome, Failure> {
    let folder = file.parent().unwrap_or(file);
    let output = call(|rustc| {
        rustc.args(FLAGS).args(["--edition", edition]).args(switches);
        rustc.arg("--out-dir").arg(folder).arg(file)
    })?;
    if output.status.success() {
        let program = file.with_extension(env::consts::EXE_EXTENSION);
        return Ok(Ok(Built { program, inputs: inputs(file) }));
    }
    let errors = messages(&output).filter(|it| it.level == "error" && !it.spans.is_empty());
    let errors: Vec<_> = errors.map(|message| message.diagnostic(file)).collect();
    if errors.is_empty() { Err(broken(&output)) } else { Ok(Err(errors)) }
}

/// What the build of `file` has read, from the rules for `make` that rustc wrote beside it.
fn inputs(file: &Path) -> Inputs {
    let rules = fs::read_to_string(file.with_extension("d")).unwrap_or_default();
    let mut inputs = Inputs::default();
    for line in rules.lines() {
        if let Some(variable) = line.strip_prefix("# env-dep:") {
            inputs.variables.extend(variable.split('=').next().map(String::from));
        } else if let Some(path) = line.strip_suffix(':') {
            inputs.files.push(path.replace("\\ ", " ").into());
        }
    }
    inputs.files.retain(|path| path != file);
    inputs
}

fn call(arguments: impl FnOnce(&mut Command) -> &mut Command) -> Result<Output, Failure> {
    let name = env::var_os("RUSTC").unwrap_or("rustc".into());
    arguments(&mut Command::new(&name)).stdin(Stdio::null()).output().map_err(|error| {
        Failure::Usage(format!(
            "--compile needs the Rust compiler, and `{}` cannot be started: {error}\n\
             help: install Rust and put `rustc` on the PATH, or set RUSTC to it",
            name.display()
        ))
    })
}

/// A failure that is not about the source, such as a missing linker.
fn broken(output: &Output) -> Failure {
    let mut said: String = messages(output).filter_map(|message| message.rendered).collect();
    if said.is_empty() {
        said = String::from_utf8_lossy(&output.stderr).into();
    }
    Failure::Usage(format!("rustc failed, with {}\n{}", output.status, said.trim_end()))
}

fn messages(output: &Output) -> impl Iterator<Item = Message> {
    output.stderr.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

#[derive(Deserialize)]
struct Message {
    message: String,
    level: String,
    code: Option<Code>,
    spans: Vec<Span>,
    children: Vec<Message>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct Code {
    code: String,
}

#[derive(Deserialize)]
struct Span {
    file_name: PathBuf,
    line_start: usize,
    line_end: usize,
    is_primary: bool,
    label: Option<String>,
    suggested_replacement: Option<String>,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}

impl Span {
    /// Its lines in `file`, or those of the macro call there that it comes from.
    fn lines(&self, file: &Path) -> Option<RangeInclusive<usize>> {
        if self.file_name == file {
            return Some(self.line_start..=self.line_end);
        }
        self.expansion.as_ref()?.span.lines(file)
    }
}

impl Message {
    fn diagnostic(&self, file: &Path) -> Diagnostic {
        let primary = self.spans.iter().find(|span| span.is_primary).unwrap_or(&self.spans[0]);
        let lines = primary.lines(file);
        let mut message = self.message.clone();
        if lines.is_none() {
            message += &format!(", in {}:{}", primary.file_name.display(), primary.line_start);
        }
        let label = |span: &Span| Some((span.lines(file)?, span.label.clone()?));
        let labels = self.spans.iter().filter_map(label).collect();
        Diagnostic { message, lines: lines.unwrap_or(0..=0), labels, help: self.help() }
    }

    fn help(&self) -> Option<String> {
        let code = self.code.as_ref().map_or("", |code| &code.code);
        // Not `rendered`, which also quotes our own source.
        let labels = self.spans.iter().filter_map(|span| span.label.as_ref());
        let said: Vec<_> = labels.chain([&self.message]).collect();
        let says = |words| said.iter().any(|text| text.contains(words));
        if matches!(code, "E0412" | "E0425" | "E0433") && says("`Mode`") {
            let help = "only rules can call it `Mode`; elsewhere it has the name of the token enum \
                        before it, as in `TokenMode`";
            return Some(help.into());
        }
        if matches!(code, "E0432" | "E0463")
            || code == "E0433" && says("crate")
            || says("cannot find derive macro")
        {
            let help = "--compile builds the spec alone, with no crate but `std`; if it needs \
                        another, or other code of yours, generate the lexer and build it with cargo";
            return Some(help.into());
        }
        if code == "E0277" && says(": Default") {
            return Some("--compile makes the lexer's `State` with `Default`".into());
        }
        let advice = self.children.iter().find(|child| child.level == "help")?;
        let suggestions =
            advice.spans.iter().filter_map(|span| span.suggested_replacement.as_ref());
        let words = suggestions.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
        let code: Vec<_> =
            words.filter(|text| !text.is_empty()).map(|it| format!("`{it}`")).collect();
        let separator = if code.is_empty() { "" } else { ": " };
        Some(format!("{}{separator}{}", advice.message, code.join(" … ")))
    }
}
