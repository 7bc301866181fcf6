//! `run --compile`: building a spec into a program, and running that.

use super::cache::{self, Entry};
use super::progress;
use super::report::Request;
use super::rustc::{self, Built, Diagnostic};
use super::standalone::{Recipe, Standalone};
use crate::console::{self, Failure};
use crate::spec::{self, SpecFile};
use std::path::PathBuf;
use std::process::Command;
use std::{fs, io};

/// The files of ours that each program holds, by the names of their modules.
const MODULES: [(&str, &str); 3] = [
    ("console", include_str!("../console/failure.rs")),
    ("report", include_str!("report.rs")),
    ("harness", include_str!("harness.rs")),
];

pub fn build_and_lex(file: &SpecFile, request: &Request) -> Result<(), Failure> {
    if !console::is_standard(&request.input) {
        // Nobody should wait for a build to hear of this.
        fs::metadata(&request.input).map_err(|error| Failure::reading(&request.input, &error))?;
    }
    let whole_path = std::path::absolute(&file.path);
    let whole_path = whole_path.map_err(|error| Failure::reading(&file.path, &error))?;
    let job = Job { file, scratch: cache::scratch().map_err(cannot_build)? };
    let key = (&whole_path, file, rustc::version()?);
    let slot = cache::Slot::new(key, job.scratch.path()).map_err(cannot_build)?;
    let entry = match slot.find() {
        Some(entry) if entry.has_warnings => file.load().map(|_| entry)?,
        Some(entry) => entry,
        None => job.build(&slot)?,
    };
    job.execute(&entry, request)
}

struct Job<'j> {
    file: &'j SpecFile,
    scratch: tempfile::TempDir,
}

impl Job<'_> {
    fn build(&self, slot: &cache::Slot) -> Result<Entry, Failure> {
        let spec = self.file.load()?;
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
    fn attempt(&self) -> Result<(Recipe, Result<Built, Vec<Diagnostic>>), Failure> {
        let (mut tried, mut failure) = (Vec::new(), None);
        for (with_neighbours, prefers_stream) in
            [(true, true), (true, false), (false, true), (false, false)]
        {
            let recipe = Recipe { prefers_stream, with_neighbours };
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

    fn compile(&self, standalone: &Standalone) -> Result<Result<Built, Vec<Diagnostic>>, Failure> {
        let Standalone { source, token, .. } = standalone;
        let modules = MODULES.map(|(name, text)| format!("pub mod {name} {{\n{text}}}\n")).concat();
        let source = format!(
            "{source}mod __lexgen {{\nuse super::{token} as Token;\n{modules}}}\n\
             fn main() -> ::std::process::ExitCode {{ __lexgen::harness::main() }}\n"
        );
        let file = self.scratch.path().join("lexer.rs");
        fs::write(&file, source).map_err(cannot_build)?;
        let switches =
            [("lexgen_stream", standalone.is_stream), ("lexgen_text", standalone.is_text)];
        rustc::compile(&file, switches.into_iter().filter_map(|(name, on)| on.then_some(name)))
    }

    fn execute(&self, entry: &Entry, request: &Request) -> Result<(), Failure> {
        let flags = [('j', request.json), ('c', request.count), ('t', request.trivia)];
        let flags: String = flags.into_iter().filter_map(|(flag, on)| on.then_some(flag)).collect();
        let panic_file = self.scratch.path().join("panic");
        let mut command = Command::new(&entry.program);
        let status = command.arg(&request.input).arg(flags).arg(&panic_file).status();
        let status = status.map_err(|error| {
            Failure::Usage(format!("cannot start {}: {error}", entry.program.display()))
        })?;
        match status.code() {
            Some(0) => Ok(()),
            Some(code @ (1 | 2)) => Err(Failure::Reported(code as u8)),
            _ => Err(self.panic(entry, panic_file).unwrap_or_else(|| {
                Failure::Refused(format!("the spec's code ended the program, with {status}"))
            })),
        }
    }

    /// Shows where in the spec the program has panicked, if it has.
    fn panic(&self, entry: &Entry, panic_file: PathBuf) -> Option<Failure> {
        let description = fs::read_to_string(panic_file).ok()?;
        let (line, message) = description.split_once(' ')?;
        let line = line.parse().ok()?;
        let message = format!("the spec's code panicked: {message}");
        let error = Diagnostic { message, lines: line..=line, labels: Vec::new(), help: None };
        Some(self.refuse(entry.recipe, &[error]))
    }
}

fn cannot_build(error: io::Error) -> Failure {
    Failure::Usage(format!("cannot write to the folder for temporary files: {error}"))
}
