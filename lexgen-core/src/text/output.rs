//! Writing generated files, without ever leaving half of one.

use super::Spec;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, process};

/// For a build script: generates the lexer of the spec at `path`, and tells cargo when to run again.
///
/// `src/json.lex` becomes `$OUT_DIR/json.rs`. On a bad spec it prints the diagnostics and ends the
/// build script with a failure. So it does for a second spec of the same file name: see [`build_as`].
///
/// ```no_run
/// // In `main` of build.rs. The crate then has
/// // `include!(concat!(env!("OUT_DIR"), "/json.rs"));`
/// lexgen_core::build("src/json.lex");
/// ```
pub fn build(path: impl AsRef<Path>) {
    let path = path.as_ref();
    build_as(path, path.with_extension("rs").file_name().unwrap_or_default());
}

/// The same as [`build`], but it writes `$OUT_DIR/output`.
///
/// ```no_run
/// lexgen_core::build_as("src/sql/lexer.lex", "sql.rs");
/// lexgen_core::build_as("src/shell/lexer.lex", "shell.rs");
/// ```
pub fn build_as(path: impl AsRef<Path>, output: impl AsRef<Path>) {
    if let Err(message) = try_build(path.as_ref(), output.as_ref()) {
        eprintln!("{message}");
        process::exit(1);
    }
}

fn try_build(path: &Path, output: &Path) -> Result<(), String> {
    println!("cargo:rerun-if-changed={}", path.display());
    let out_dir = env::var_os("OUT_DIR")
        .ok_or("error: OUT_DIR is not set; `lexgen_core::build` is for build scripts")?;
    let output = Path::new(&out_dir).join(output);
    // After a failure cargo runs the script again, whatever has changed.
    let spec = Spec::read(path).map_err(|errors| errors.to_string())?;
    spec.files().skip(1).for_each(|file| println!("cargo:rerun-if-changed={}", file.display()));
    claim(&output, path)?;
    spec.warnings().to_string().lines().for_each(|line| println!("cargo:warning={line}"));
    let written = output.parent().map_or(Ok(()), fs::create_dir_all);
    written
        .and_then(|()| write_if_changed(&output, &spec.generate()))
        .map_err(|error| format!("error: cannot write {}: {error}", output.display()))
}

/// Refuses to let this build script write `output` from two specs.
fn claim(output: &Path, spec: &Path) -> Result<(), String> {
    static SPECS_BY_OUTPUT: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut specs = SPECS_BY_OUTPUT.lock().unwrap_or_else(PoisonError::into_inner);
    let first = specs.entry(output.into()).or_insert_with(|| spec.into());
    if fs::canonicalize(&first).ok() == fs::canonicalize(spec).ok() {
        return Ok(());
    }
    Err(format!(
        "error: {} and {} would both be written to {}\n\
         help: name the output of one, as in `lexgen_core::build_as({spec:?}, \"other.rs\")`",
        first.display(),
        spec.display(),
        output.display(),
    ))
}

/// Replaces the file at `path` in one step, unless it holds `text` already.
///
/// An unchanged file keeps its time stamp, so nothing that depends on it is rebuilt. A file keeps
/// its permissions, a link stays a link, and a device or a pipe is written to.
pub fn write_if_changed(path: impl AsRef<Path>, text: &str) -> io::Result<()> {
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let path = behind_links(path.as_ref())?;
    // `Path` overlooks a `/` or a `/.` at the end.
    let ends_in = |name: &std::ffi::OsStr| {
        path.as_os_str().as_encoded_bytes().ends_with(name.as_encoded_bytes())
    };
    let (Some(folder), true) = (path.parent(), path.file_name().is_some_and(ends_in)) else {
        return Err(io::Error::new(ErrorKind::IsADirectory, "that names a folder, not a file"));
    };
    if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    // Its name is short whatever that of `path` is, and `create_new` gives it an ordinary mode.
    let folder = if folder == Path::new("") { Path::new(".") } else { folder };
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(text.as_bytes())?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|error| error.error)
}

/// Where the links at `path` lead, whether or not a file is there.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    /// As many as Linux follows.
    const LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}
