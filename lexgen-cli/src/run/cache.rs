//! The programs that `run --compile` has built, in the user's cache.
//!
//! A folder is named for all that is known before the spec is parsed. In it a record lists the
//! other files that went in, and the program is named for their contents. So a program is found
//! only if nothing that went into it has changed, whatever other processes write meanwhile.

use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// How many folders are kept. The oldest go first.
const KEPT: usize = 100;
const RECORD: &str = "record.json";

/// A program, and what is needed to run it without its spec.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    #[serde(skip)]
    pub program: PathBuf,
    pub has_warnings: bool,
    pub prefers_stream: bool,
}

#[derive(Serialize, Deserialize)]
struct Record {
    entry: Entry,
    inputs: Vec<PathBuf>,
}

/// Files as they were when they were added.
#[derive(Default)]
pub struct Inputs {
    paths: Vec<PathBuf>,
    contents: DefaultHasher,
}

impl Inputs {
    pub fn add(&mut self, path: PathBuf) {
        let path = std::path::absolute(&path).unwrap_or(path);
        (&path, fs::read(&path).ok()).hash(&mut self.contents);
        self.paths.push(path);
    }

    fn program_name(&self) -> String {
        format!("{:016x}{}", self.contents.finish(), env::consts::EXE_SUFFIX)
    }
}

/// The place for the programs of one key. There is none if the user has no cache.
pub struct Slot(Option<PathBuf>);

impl Slot {
    /// The key is joined by this very build of lexgen.
    pub fn new(key: impl Hash) -> Self {
        let lexgen = env::current_exe().and_then(fs::metadata).ok();
        let build = lexgen.map(|file| (file.len(), file.modified().ok()));
        let mut hasher = DefaultHasher::new();
        (key, env!("CARGO_PKG_VERSION"), build).hash(&mut hasher);
        Self(user_cache().map(|cache| cache.join(format!("lexgen/{:016x}", hasher.finish()))))
    }

    pub fn find(&self) -> Option<Entry> {
        let folder = self.0.as_ref()?;
        let record: Record = serde_json::from_slice(&fs::read(folder.join(RECORD)).ok()?).ok()?;
        let mut inputs = Inputs::default();
        record.inputs.into_iter().for_each(|path| inputs.add(path));
        let program = folder.join(inputs.program_name());
        program.is_file().then_some(Entry { program, ..record.entry })
    }

    /// Keeps a copy of the entry's program.
    pub fn store(&self, entry: &Entry, inputs: &Inputs) -> io::Result<()> {
        let folder = self.0.as_ref().ok_or(io::Error::other("there is no home folder"))?;
        fs::create_dir_all(folder)?;
        let copy = tempfile::NamedTempFile::new_in(folder)?.into_temp_path();
        fs::copy(&entry.program, &copy)?;
        copy.persist(folder.join(inputs.program_name()))?;
        let record = Record { entry: entry.clone(), inputs: inputs.paths.clone() };
        lexgen_core::write_if_changed(folder.join(RECORD), &serde_json::to_string(&record)?)?;
        // Each edit of an included file adds a program, and each edit of a spec a folder.
        prune(folder, KEPT / 10);
        folder.parent().into_iter().for_each(|all| prune(all, KEPT));
        Ok(())
    }
}

fn user_cache() -> Option<PathBuf> {
    let named = |variable| env::var_os(variable).map(PathBuf::from).filter(|it| it.is_absolute());
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let on_windows = || named("LOCALAPPDATA").filter(|_| cfg!(windows));
    named("XDG_CACHE_HOME").or_else(on_windows).or_else(|| Some(env::home_dir()?.join(in_home)))
}

/// Removes all but the newest of our entries in `folder`. If that fails, the next run tries again.
fn prune(folder: &Path, kept: usize) {
    let is_ours = |path: &PathBuf| {
        let stem = path.file_stem().unwrap_or_default().as_encoded_bytes();
        stem.len() == 16 && stem.iter().all(u8::is_ascii_hexdigit)
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).filter(is_ours).collect();
    paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
    for path in paths.iter().rev().skip(kept) {
        let _ = fs::remove_dir_all(path).or_else(|_| fs::remove_file(path));
    }
}
