//! `lexgen import`. The tests in which real flex is the judge are ignored, and `.ci/flex` runs them.

mod guide;
mod import;
mod judge;
mod random;
mod real;
mod reduce;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A new, empty folder.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("flex").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The command, to be run in `folder` and with its cache there.
fn lexgen(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.current_dir(folder).env("XDG_CACHE_HOME", folder);
    command
}

/// `usual`, times `LEXGEN_EFFORT` for a longer search.
fn rounds(usual: u64) -> u64 {
    usual * std::env::var("LEXGEN_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}
