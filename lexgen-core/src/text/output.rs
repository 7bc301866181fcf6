//! Writing generated files, without ever leaving half of one.

use super::Spec;
use atomic_write_file::AtomicWriteFile;
use std::io::{self, Read, Write};
use std::{env, fs, path::Path, process};

/// For a build script: generates the lexer of the spec at `path`, and tells cargo when to run again.
///
/// `src/json.lex` becomes `$OUT_DIR/json.rs`. On a bad spec it prints the diagnostics and ends the
/// build script with a failure.
///
/// ```no_run
/// // In `main` of build.rs. The crate then has
/// // `include!(concat!(env!("OUT_DIR"), "/json.rs"));`
/// lexgen_core::build("src/json.lex");
/// ```
pub fn build(path: impl AsRef<Path>) {
    if let Err(message) = try_build(path.as_ref()) {
        eprintln!("{message}");
        process::exit(1);
    }
}

fn try_build(path: &Path) -> Result<(), String> {
    let name = path.display().to_string();
    println!("cargo:rerun-if-changed={name}");
    let out_dir = env::var_os("OUT_DIR")
        .ok_or("error: OUT_DIR is not set; `lexgen_core::build` is for build scripts")?;
    let mut bytes = Vec::new();
    let read = fs::File::open(path)
        .and_then(|file| file.take(Spec::MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let spec = Spec::parse(&name, bytes).map_err(|errors| errors.to_string())?;
    spec.warnings().to_string().lines().for_each(|line| println!("cargo:warning={line}"));
    let output =
        Path::new(&out_dir).join(path.with_extension("rs").file_name().unwrap_or_default());
    write_if_changed(&output, &spec.generate())
        .map_err(|error| format!("error: cannot write {}: {error}", output.display()))
}

/// Replaces the file at `path` in one step, unless it holds `text` already.
///
/// An unchanged file keeps its time stamp, so nothing that depends on it is rebuilt.
pub fn write_if_changed(path: impl AsRef<Path>, text: &str) -> io::Result<()> {
    // A link stays a link, and a device or a pipe is written to, not replaced.
    let path = fs::canonicalize(&path).unwrap_or_else(|_| path.as_ref().into());
    if fs::metadata(&path).is_ok_and(|file| !file.is_file()) {
        return fs::write(path, text);
    }
    if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let mut file = AtomicWriteFile::open(path)?;
    file.write_all(text.as_bytes())?;
    file.commit()
}
