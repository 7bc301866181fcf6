//! Runs an example's binary from its tests.

use std::process::{self, Command};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

/// Runs `command` on a temporary file of this `name` and `content`. Gives the exit code, and
/// standard output followed by standard error.
///
/// # Panics
///
/// If the file cannot be written, or the program does not start or is ended by a signal.
pub fn run_on(command: &mut Command, name: &str, content: impl AsRef<[u8]>) -> (i32, String) {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    let run = RUNS.fetch_add(1, Ordering::Relaxed);
    let folder = env::temp_dir().join(format!("lexgen-example-{}-{run}", process::id()));
    fs::create_dir_all(&folder).expect("a temporary folder");
    fs::write(folder.join(name), content).expect("a temporary file");
    let output = command.arg(name).current_dir(&folder).output().expect("the program starts");
    fs::remove_dir_all(folder).expect("the folder can be removed");
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    (output.status.code().expect("an exit code"), printed)
}
