//! The programs that `run --compile` has built, in a folder that only the user can enter.
//!
//! Each program has one file, named for all that is known before the spec is parsed. Its first
//! line is a [`Record`] of what else went into the build, and the rest is the program. What runs
//! is a copy of the bytes that were checked, so nobody can swap the program after the check.

use serde::{Deserialize, Serialize};
use std::env;
use std::fs::{self, File, Metadata};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io::{self, Read, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use tempfile::TempDir;

/// How many programs are kept. The oldest go first.
const KEPT: usize = 100;

/// A program, and what is needed to run it without its spec.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    #[serde(skip)]
    pub program: PathBuf,
    pub has_warnings: bool,
    pub recipe: super::standalone::Recipe,
}

/// What a build has read, besides what is in its key.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// The names given to `env!` and `option_env!`.
    pub variables: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Record {
    entry: Entry,
    inputs: Inputs,
    /// Of the key, the program and the inputs' contents, as they were when it was stored.
    digest: u64,
}

/// The place in the cache for the program of one key.
pub struct Slot<'s> {
    key: u64,
    scratch: &'s Path,
    /// That of a file made just before the build. It tells who the user is, and when the build began.
    start: Metadata,
}

/// Makes a temporary folder that other users cannot look into.
pub fn scratch() -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(PermissionsExt::from_mode(0o700));
    builder.prefix("lexgen-").tempdir()
}

impl<'s> Slot<'s> {
    /// The key is joined by this very build of lexgen. The folder is a new one from [`scratch`].
    pub fn new(key: impl Hash, scratch: &'s Path) -> io::Result<Self> {
        let lexgen = env::current_exe().and_then(fs::metadata).ok();
        let build = lexgen.map(|file| (file.len(), file.modified().ok()));
        let key = hash((key, env!("CARGO_PKG_VERSION"), build));
        // A file's time comes from the clock that stamps the inputs too.
        Ok(Self { key, scratch, start: tempfile::tempfile_in(scratch)?.metadata()? })
    }

    /// The stored program, if it is whole and none of its inputs has changed.
    pub fn find(&self) -> Option<Entry> {
        let mut file = File::open(self.path().ok()?).ok()?;
        // Whoever can write a folder above ours can put another in its place at any time.
        if !self.is_own(&file.metadata().ok()?) {
            return None;
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).ok()?;
        let (line, code) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
        let Record { entry, inputs, digest } = serde_json::from_slice(line).ok()?;
        if digest != self.digest(code, &inputs) {
            return None;
        }
        let program = self.scratch.join("cached").with_extension(env::consts::EXE_EXTENSION);
        fs::write(&program, code).and_then(|()| make_private(&program)).ok()?;
        Some(Entry { program, ..entry })
    }

    /// Keeps a copy of the entry's program, unless an input may have changed during its build.
    pub fn store(&self, entry: &Entry, mut inputs: Inputs) -> io::Result<()> {
        inputs.files = inputs.files.iter().map(std::path::absolute).collect::<Result<_, _>>()?;
        let code = fs::read(&entry.program)?;
        // The digest comes first, so that any edit that it has seen also shows in the times.
        let digest = self.digest(&code, &inputs);
        let is_older = |file: io::Result<Metadata>| {
            file.is_ok_and(|file| last_change(&file) < last_change(&self.start))
        };
        if !inputs.files.iter().all(|it| is_older(it.metadata()) && is_older(it.symlink_metadata()))
        {
            return Ok(());
        }
        let path = self.path()?;
        let folder = path.with_file_name("");
        let record = serde_json::to_vec(&Record { entry: entry.clone(), inputs, digest })?;
        let mut file = tempfile::NamedTempFile::new_in(&folder)?;
        file.write_all(&[&record, &b"\n"[..], &code].concat())?;
        file.persist(path)?;
        prune(&folder, KEPT);
        Ok(())
    }

    fn digest(&self, code: &[u8], Inputs { files, variables }: &Inputs) -> u64 {
        let contents: Vec<_> = files.iter().map(|path| (path, fs::read(path).ok())).collect();
        let values: Vec<_> = variables.iter().map(|name| (name, env::var_os(name))).collect();
        hash((self.key, code, contents, values))
    }

    /// The slot's file, in a folder that is private by now.
    fn path(&self) -> io::Result<PathBuf> {
        let cache = user_cache().ok_or(io::Error::other("there is no home folder"))?;
        let folder = cache.join("lexgen");
        fs::create_dir_all(&folder)?;
        let metadata = folder.metadata()?;
        if !self.is_own(&metadata) || !self.is_own(&folder.symlink_metadata()?) {
            return Err(io::Error::other(format!("{} is another user's", folder.display())));
        }
        #[cfg(unix)]
        if metadata.mode() & 0o077 != 0 {
            make_private(&folder)?;
            prune(&folder, 0);
        }
        Ok(folder.join(format!("{:016x}", self.key)))
    }

    #[cfg(unix)]
    fn is_own(&self, file: &Metadata) -> bool {
        file.uid() == self.start.uid()
    }

    /// Windows keeps other users out of the whole of a user's profile.
    #[cfg(not(unix))]
    fn is_own(&self, _: &Metadata) -> bool {
        true
    }
}

/// Gives the owner every right to a folder or a program, and others none.
#[cfg_attr(not(unix), allow(unused_variables))]
fn make_private(path: &Path) -> io::Result<()> {
    #[cfg(unix)]
    fs::set_permissions(path, PermissionsExt::from_mode(0o700))?;
    Ok(())
}

/// Unlike the time of modification, this one is not carried over by `mv` or `cp -p`.
#[cfg(unix)]
fn last_change(file: &Metadata) -> Option<SystemTime> {
    let seconds = file.ctime().try_into().ok()?;
    let since_1970 = std::time::Duration::new(seconds, file.ctime_nsec().try_into().ok()?);
    SystemTime::UNIX_EPOCH.checked_add(since_1970)
}

#[cfg(not(unix))]
fn last_change(file: &Metadata) -> Option<SystemTime> {
    file.modified().ok()
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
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
