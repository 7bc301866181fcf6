//! `run --compile`: building a spec into a program, and running that.

use super::cache::{self, Entry};
use super::progress;
use super::report::Request;
use super::rustc::{self, Built, Diagnostic, Outcome};
use super::standalone::{Recipe, Standalone};
use crate::console::{self, Failure};
use crate::spec::{self, SpecFile};
use lexgen_core::Spec;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::{fs, io};

/// The files of ours that each program holds, by the names of their modules.
const MODULES: [(&str, &str); 4] = [
    ("console", include_str!("../console/failure.rs")),
    ("excerpt", include_str!("excerpt.rs")),
    ("report", include_str!("report.rs")),
    ("harness", include_str!("harness.rs")),
];
/// The module that a program for traces has too.
const TRACE_HARNESS: (&str, &str) = ("trace_harness", include_str!("trace_harness.rs"));

/// Prints the items of an input, with all of the spec's Rust.
pub fn build_and_lex(file: &SpecFile, request: &Request) -> Result<(), Failure> {
    if !console::is_standard(&request.input) {
        // Nobody should wait for a build to hear of this.
        fs::metadata(&request.input).map_err(|error| Failure::reading(&request.input, &error))?;
    }
    let program = Job::new(file, false)?.program(None)?;
    let flags = [('j', request.json), ('c', request.count), ('t', request.trivia)];
    let flags: String = flags.into_iter().filter_map(|(flag, on)| on.then_some(flag)).collect();
    program.conclude(program.command(&request.input, &flags).status())
}

/// A spec that has been built.
pub struct Program<'f> {
    job: Job<'f>,
    entry: Entry,
}

impl<'f> Program<'f> {
    /// The program of `trace_harness.rs`, for the `spec` that was loaded from `file`.
    pub fn for_traces(file: &'f SpecFile, spec: &Spec) -> Result<Self, Failure> {
        Job::new(file, true)?.program(Some(spec))
    }

    /// Shows `visit` each record of the report that is `wanted`. What else the program prints is
    /// from the spec's own code, and goes to standard error.
    pub fn trace(
        &self,
        input: &[u8],
        wanted: &str,
        mut visit: impl FnMut(&[u8]) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let path = self.job.scratch.path().join("input");
        fs::write(&path, input).map_err(cannot_build)?;
        let mut child = match self.command(&path, wanted).stdout(Stdio::piped()).spawn() {
            Ok(child) => child,
            Err(error) => return self.conclude(Err(error)),
        };
        let lines = BufReader::new(child.stdout.take().expect("it is piped")).split(b'\n');
        let visited = lines.map_while(Result::ok).try_for_each(|line| {
            let mark = line.iter().rposition(|&byte| byte == 0x1E);
            if mark != Some(0) {
                console::note(&String::from_utf8_lossy(&line[..mark.unwrap_or(line.len())]));
            }
            mark.map_or(Ok(()), |mark| visit(&line[mark + 1..]))
        });
        if visited.is_err() {
            let _ = child.kill();
        }
        let status = child.wait();
        visited.and_then(|()| self.conclude(status))
    }

    fn command(&self, input: &Path, options: &str) -> Command {
        let mut command = Command::new(&self.entry.program);
        command.arg(input).arg(options).arg(self.panic_file());
        command
    }

    fn panic_file(&self) -> PathBuf {
        self.job.scratch.path().join("panic")
    }

    /// What it means that the program has ended in this way.
    fn conclude(&self, status: io::Result<ExitStatus>) -> Result<(), Failure> {
        let status = status.map_err(|error| {
            Failure::Usage(format!("cannot start {}: {error}", self.entry.program.display()))
        })?;
        match status.code() {
            Some(0) => Ok(()),
            Some(code @ (1 | 2)) => Err(Failure::Reported(code as u8)),
            _ => Err(self.panic().unwrap_or_else(|| {
                Failure::Refused(format!("the spec's code ended the program, with {status}"))
            })),
        }
    }

    /// Shows where in the spec the program has panicked, if it has.
    fn panic(&self) -> Option<Failure> {
        let description = fs::read_to_string(self.panic_file()).ok()?;
        let (line, message) = description.split_once(' ')?;
        let line = line.parse().ok()?;
        let message = format!("the spec's code panicked: {message}");
        let error = Diagnostic { message, lines: line..=line, labels: Vec::new(), help: None };
        Some(self.job.refuse(self.entry.recipe, &[error]))
    }
}

/// The building of one program.
struct Job<'f> {
    file: &'f SpecFile,
    is_traced: bool,
    scratch: tempfile::TempDir,
}

impl<'f> Job<'f> {
    fn new(file: &'f SpecFile, is_traced: bool) -> Result<Self, Failure> {
        Ok(Self { file, is_traced, scratch: cache::scratch().map_err(cannot_build)? })
    }

    /// Takes the program from the cache, or builds it. Unless the spec is `loaded` already, that is
    /// done only for a build, or to show its warnings.
    fn program(self, loaded: Option<&Spec>) -> Result<Program<'f>, Failure> {
        let whole_path = std::path::absolute(&self.file.path);
        let whole_path = whole_path.map_err(|error| Failure::reading(&self.file.path, &error))?;
        let key = (&whole_path, self.file, self.is_traced, rustc::version()?);
        let slot = cache::Slot::new(key, self.scratch.path()).map_err(cannot_build)?;
        let entry = match (slot.find(), loaded) {
            (Some(entry), None) if entry.has_warnings => self.file.load().map(|_| entry)?,
            (Some(entry), _) => entry,
            (None, Some(spec)) => self.build(spec, &slot)?,
            (None, None) => self.build(&self.file.load()?, &slot)?,
        };
        Ok(Program { job: self, entry })
    }

    fn build(&self, spec: &Spec, slot: &cache::Slot) -> Result<Entry, Failure> {
        let spinner = progress::spinner(format!("compiling {}", self.file.name));
        let attempt = self.attempt();
        spinner.finish_and_clear();
        let (recipe, result) = attempt?;
        let Built { program, mut inputs } =
            result.map_err(|errors| self.refuse(recipe, &errors))?;
        inputs.files.extend(spec.files().skip(1).map(PathBuf::from));
        let entry = Entry { program, has_warnings: !spec.warnings().is_empty(), recipe };
        if let Err(error) = slot.store(&entry, inputs) {
            console::note(&format!("note: the program cannot be kept for the next run: {error}"));
        }
        Ok(entry)
    }

    /// The first recipe that builds, or else the one whose errors are the spec's own.
    ///
    /// As a stream the program gives what plain `run` does, also for input that is endless or not
    /// UTF-8. Only rustc can tell for sure whether the spec allows that, and what else it needs.
    fn attempt(&self) -> Result<(Recipe, Outcome), Failure> {
        let (mut tried, mut failure) = (Vec::new(), None);
        for (with_neighbours, prefers_stream) in
            [(true, true), (true, false), (false, true), (false, false)]
        {
            let recipe = Recipe { prefers_stream, with_neighbours, is_traced: self.is_traced };
            let standalone = recipe.standalone(self.file.origin());
            let standalone = standalone.map_err(|errors| spec::refuse(&errors))?;
            if tried.contains(&standalone.source) {
                continue;
            }
            match self.compile(&standalone)? {
                Ok(built) => return Ok((recipe, Ok(built))),
                errors if with_neighbours => failure = Some((recipe, errors)),
                Err(_) => {}
            }
            tried.push(standalone.source);
        }
        Ok(failure.expect("the first recipe is always tried"))
    }

    fn refuse(&self, recipe: Recipe, errors: &[Diagnostic]) -> Failure {
        spec::refuse(&recipe.diagnostics(self.file.origin(), errors))
    }

    fn compile(&self, standalone: &Standalone) -> Result<Outcome, Failure> {
        let Standalone { source, interface, switches } = standalone;
        let modules =
            [&MODULES[..], Some(TRACE_HARNESS).filter(|_| self.is_traced).as_slice()].concat();
        let (main, _) = modules[modules.len() - 1];
        let modules = modules.iter().map(|(name, text)| format!("pub mod {name} {{\n{text}}}\n"));
        let source = format!(
            "{source}mod __lexgen {{\n{interface}\n{}}}\n\
             fn main() -> ::std::process::ExitCode {{ __lexgen::{main}::main() }}\n",
            modules.collect::<String>()
        );
        let file = self.scratch.path().join("lexer.rs");
        fs::write(&file, source).map_err(cannot_build)?;
        rustc::compile(&file, switches)
    }
}

fn cannot_build(error: io::Error) -> Failure {
    Failure::Usage(format!("cannot write to the folder for temporary files: {error}"))
}
