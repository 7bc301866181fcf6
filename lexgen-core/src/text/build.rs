//! Generating lexers from a build script.

use super::{Spec, write_if_changed};
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;
use std::{env, fs, io, process};

const WATCH: &str = "cargo:rerun-if-changed=";

/// For a build script: generates the lexer of the spec at `path`, and tells cargo when to run again.
///
/// `src/json.lex` becomes `$OUT_DIR/json.rs`. On a bad spec it prints the diagnostics and ends the
/// build script with a failure. So it does for a second spec of the same file name: see [`build_as`].
///
/// Cargo runs the script again after a change to the spec, to a file that it includes, or to anything
/// in `src`, where other tools in the script may have their inputs. An unchanged spec is not compiled again.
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
    let out_dir = env::var_os("OUT_DIR")
        .ok_or("error: OUT_DIR is not set; `lexgen_core::build` is for build scripts")?;
    let output = Path::new(&out_dir).join(output);
    claim(&output, path)?;
    // Cargo watches the whole package only until a script names one path. Other tools in the
    // script, such as LALRPOP, rely on that default.
    if Path::new("src").is_dir() {
        println!("{WATCH}src");
    }
    let record = Record { spec: path, output: &output };
    let directives = match record.replay() {
        Some(directives) => directives,
        None => generate(&record)?,
    };
    print!("{directives}");
    Ok(())
}

/// Writes the lexer, and gives the lines for cargo. After a failure cargo runs the script again
/// whatever has changed, so there are none then.
fn generate(record: &Record<'_>) -> Result<String, String> {
    let &Record { spec, output } = record;
    let start = SystemTime::now();
    let spec = Spec::read(spec).map_err(|errors| errors.to_string())?;
    let written = output.parent().map_or(Ok(()), fs::create_dir_all);
    written
        .and_then(|()| write_if_changed(output, &spec.generate()))
        .map_err(|error| format!("error: cannot write {}: {error}", output.display()))?;

    let warnings = spec.warnings().to_string();
    let watched = spec.files().map(|file| format!("{WATCH}{}\n", file.display()));
    let directives: String =
        watched.chain(warnings.lines().map(|line| format!("cargo:warning={line}\n"))).collect();
    // A file that was saved in the meantime may not hold what was read from it.
    let is_settled = |file: &Path| modified(file).is_ok_and(|time| time <= start);
    if spec.files().all(is_settled) {
        // Without a record, the next run only takes longer.
        let _ = record.save(&directives);
    }
    Ok(directives)
}

/// A file beside an output, which lets the next run pass over a spec that has not changed.
///
/// Its first line is a hash of all that the output depends on. The others are the lines for cargo,
/// which also name the files of the spec.
struct Record<'p> {
    spec: &'p Path,
    output: &'p Path,
}

impl Record<'_> {
    fn path(&self) -> PathBuf {
        let mut name = self.output.as_os_str().to_owned();
        name.push(".lexgen");
        name.into()
    }

    /// The lines for cargo, if the output is up to date.
    fn replay(&self) -> Option<String> {
        let text = fs::read_to_string(self.path()).ok()?;
        let (hash, directives) = text.split_once('\n')?;
        (self.hash(directives).ok()? == hash).then(|| directives.into())
    }

    fn save(&self, directives: &str) -> io::Result<()> {
        fs::write(self.path(), format!("{}\n{directives}", self.hash(directives)?))
    }

    fn hash(&self, directives: &str) -> io::Result<String> {
        let mut hasher = DefaultHasher::new();
        // Another version of lexgen or of its dependencies makes a new build script.
        (modified(&env::current_exe()?)?, self.spec, directives).hash(&mut hasher);
        let inputs = directives.lines().filter_map(|line| line.strip_prefix(WATCH));
        for file in inputs.map(Path::new).chain([self.output]) {
            fs::read(file)?.hash(&mut hasher);
        }
        Ok(format!("{:016x}", hasher.finish()))
    }
}

fn modified(file: &Path) -> io::Result<SystemTime> {
    fs::metadata(file)?.modified()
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
