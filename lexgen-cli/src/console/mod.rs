//! Reading, writing and exit codes, the same for every command.

mod failure;
mod output;

pub use failure::{Failure, exit_code, is_standard, name, note, open};
pub use output::{Output, Replaces, write_file};

use serde::Serialize;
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
pub fn print(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref()).and_then(|()| out.flush()).map_err(Failure::printing)
}

/// `facts` as one line of JSON.
pub fn json_line(facts: &impl Serialize) -> String {
    serde_json::to_string(facts).expect("all keys are strings") + "\n"
}
