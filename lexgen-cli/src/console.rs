//! Reading, writing and exit codes, the same for every command.

use std::fs::{self, File};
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
    /// Whoever read our output has seen enough.
    PipeClosed,
}

impl Failure {
    /// Prints the message, if there is one, and gives the exit code.
    pub fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::PipeClosed => (0, None),
            Self::No => (1, None),
            Self::Refused(message) => (1, Some(message)),
            Self::Usage(message) => (2, Some(message)),
        };
        if let Some(message) = message {
            note(&format!("error: {message}"));
        }
        ExitCode::from(code)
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

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, &error))?))
}

/// Reads at most one byte more than `limit`, so that an endless input is refused as too long.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let result = open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes);
    result.map_err(|error| Failure::reading(path, &error))?;
    Ok(bytes)
}

/// Prints a result.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(Failure::printing)
}

/// Refuses an `output` that is one of the files that were `read`, under whatever name.
pub fn protect(
    read: impl IntoIterator<Item = impl AsRef<Path>>,
    output: Option<&Path>,
) -> Result<(), Failure> {
    let real = |path: &Path| fs::canonicalize(path).ok().filter(|real| real.is_file());
    let Some(output) = output.filter(|path| !is_standard(path)).and_then(real) else {
        return Ok(());
    };
    for path in read {
        let path = path.as_ref();
        // Where the system has this name, it leads to the file behind `< FILE`.
        let source = if is_standard(path) { Path::new("/dev/stdin") } else { path };
        if real(source).as_ref() == Some(&output) {
            return Err(Failure::Usage(format!(
                "the output would replace the spec {}",
                name(path)
            )));
        }
    }
    Ok(())
}

/// Writes a result to the file of `-o`, or else prints it.
pub fn write(path: Option<&Path>, text: &str) -> Result<(), Failure> {
    match path.filter(|path| !is_standard(path)) {
        None => print(text),
        Some(path) => lexgen_core::write_if_changed(path, text)
            .map_err(|error| Failure::Usage(format!("cannot write {}: {error}", path.display()))),
    }
}

/// Prints a message. If even standard error is closed, nobody is left to tell.
pub fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
