//! Finds real source files for tests and the benchmark, in crates that cargo fetches.

use std::path::{Path, PathBuf};
use std::process::Command;

/// SQLite's amalgamation, 9 MB of C.
pub fn sqlite() -> PathBuf {
    folder("libsqlite3-sys").join("sqlite3/sqlite3.c")
}

/// Every `.rs` file under `src` in syn and tokio, in path order.
pub fn rust_files() -> Vec<PathBuf> {
    let (mut open, mut files) =
        (vec![folder("syn").join("src"), folder("tokio").join("src")], Vec::new());
    while let Some(path) = open.pop() {
        if path.is_dir() {
            open.extend(
                path.read_dir()
                    .expect("a readable folder")
                    .map(|entry| entry.expect("an entry").path()),
            );
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files.sort();
    files
}

fn folder(name: &str) -> PathBuf {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/crates/Cargo.toml");
    let arguments = ["metadata", "--format-version=1", "--locked", "--manifest-path", manifest];
    let output = Command::new(env!("CARGO")).args(arguments).output().expect("cargo runs");
    assert!(
        output.status.success(),
        "cannot fetch the corpus: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata: serde_json::Value =
        serde_json::from_slice(&output.stdout).expect("cargo prints JSON");
    let package = metadata["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .find(|package| package["name"] == name);
    let manifest = package
        .and_then(|package| package["manifest_path"].as_str())
        .expect("the crate is named in the manifest");
    Path::new(manifest).with_file_name("")
}
