//! Writing files without ever leaving half of one.

use atomic_write_file::AtomicWriteFile;
use std::io::{self, Write};
use std::{fs, path::Path};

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
