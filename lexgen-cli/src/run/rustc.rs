//! Calling rustc, and reading what it says.

use crate::console::Failure;
use lexgen_core::standalone::Complaint;
use serde::Deserialize;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

/// Light optimization builds in half the time, and printing is slower than the lexer anyway.
const FLAGS: [&str; 7] = [
    "--edition=2024",
    "--cap-lints=allow",
    "--error-format=json",
    "--emit=link,dep-info",
    "-Copt-level=1",
    "-Coverflow-checks",
    "-Cstrip=symbols",
];

pub struct Built {
    pub program: PathBuf,
    /// The files that the source includes.
    pub included: Vec<PathBuf>,
}

/// All that rustc says of its version.
pub fn version() -> Result<Vec<u8>, Failure> {
    let output = call(|rustc| rustc.arg("-vV"))?;
    if output.status.success() { Ok(output.stdout) } else { Err(broken(&output)) }
}

/// Builds `file` into a program beside it, with these `cfg` names set.
pub fn compile<'s>(
    file: &Path,
    switches: impl Iterator<Item = &'s str>,
) -> Result<Result<Built, Vec<Complaint>>, Failure> {
    let switches = switches.map(|name| format!("--cfg={name}"));
    let folder = file.parent().unwrap_or(file);
    let output =
        call(|rustc| rustc.args(FLAGS).args(switches).arg("--out-dir").arg(folder).arg(file))?;
    if output.status.success() {
        // Each file that was read has a rule of its own there, with nothing after the colon.
        let rules = fs::read_to_string(file.with_extension("d")).unwrap_or_default();
        let read = rules.lines().filter_map(|line| line.strip_suffix(':'));
        let read = read.map(|path| PathBuf::from(path.replace("\\ ", " ")));
        let included = read.filter(|path| path != file).collect();
        return Ok(Ok(Built {
            program: file.with_extension(env::consts::EXE_EXTENSION),
            included,
        }));
    }
    let errors = messages(&output).filter(|it| it.level == "error" && !it.spans.is_empty());
    let complaints: Vec<_> = errors.map(|message| message.complaint(file)).collect();
    if complaints.is_empty() { Err(broken(&output)) } else { Ok(Err(complaints)) }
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
    fn complaint(&self, file: &Path) -> Complaint {
        let primary = self.spans.iter().find(|span| span.is_primary).unwrap_or(&self.spans[0]);
        let lines = primary.lines(file);
        let mut message = self.message.clone();
        if lines.is_none() {
            message += &format!(", in {}:{}", primary.file_name.display(), primary.line_start);
        }
        let label = |span: &Span| Some((span.lines(file)?, span.label.clone()?));
        let labels = self.spans.iter().filter_map(label).collect();
        Complaint { message, lines: lines.unwrap_or(0..=0), labels, help: self.help() }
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
