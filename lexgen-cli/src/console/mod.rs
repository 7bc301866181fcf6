//! Reading, writing and exit codes, the same for every command.

mod failure;

pub use failure::{Failure, is_standard, name, note, open};

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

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
