//! Inputs, messages and exit codes.
//!
//! The programs of `run --compile` hold this file too, so it uses only `std`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

/// Why a command does not exit with 0.
#[derive(Debug)]
pub enum Failure {
    /// The answer is "no", and the command has said why.
    No,
    /// A bad spec or automaton, or a limit passed.
    Refused(String),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
    /// A program that we ran has said why, and exited with this code.
    Reported(u8),
    /// Whoever read our output has seen enough.
    PipeClosed,
}

/// Prints the message of a failure, and gives the exit code.
pub fn exit_code(result: Result<(), Failure>) -> ExitCode {
    ExitCode::from(result.map_or_else(Failure::tell, |()| 0))
}

impl Failure {
    /// Prints the message, if there is one, and gives the exit code.
    pub fn tell(self) -> u8 {
        if let Self::Refused(message) | Self::Usage(message) = &self {
            note(&format!("error: {message}"));
        }
        match self {
            Self::PipeClosed => 0,
            Self::No | Self::Refused(_) => 1,
            Self::Usage(_) => 2,
            Self::Reported(code) => code,
        }
    }

    /// A file that cannot be read.
    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Self::Usage(format!("cannot read {}: {error}", name(path)))
    }

    /// Standard output that cannot be written.
    pub fn printing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Usage(format!("cannot write to standard output: {error}")),
        }
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// Prints a message. If even standard error is closed, nobody is left to tell.
pub fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, &error))?))
}
