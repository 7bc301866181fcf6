//! Writing generated files, without ever leaving half of one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Replaces the file at `path` in one step, unless it holds `text` already.
///
/// An unchanged file keeps its time stamp, so nothing that depends on it is rebuilt. A file keeps
/// its permissions, a link stays a link, and a device or a pipe is written to.
pub fn write_if_changed(path: impl AsRef<Path>, text: &str) -> io::Result<()> {
    write_bytes_if_changed(path, text.as_bytes())
}

/// The same as [`write_if_changed`], for any bytes.
pub fn write_bytes_if_changed(path: impl AsRef<Path>, text: &[u8]) -> io::Result<()> {
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let path = links(path.as_ref()).last().filter(|last| !last.is_symlink());
    let path = path.ok_or(io::Error::other("its links go round in a circle"))?;
    // `Path` overlooks a `/` or a `/.` at the end.
    let ends_in = |name: &std::ffi::OsStr| {
        path.as_os_str().as_encoded_bytes().ends_with(name.as_encoded_bytes())
    };
    let (Some(folder), true) = (path.parent(), path.file_name().is_some_and(ends_in)) else {
        return Err(io::Error::new(ErrorKind::IsADirectory, "that names a folder, not a file"));
    };
    if fs::read(&path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    // Its name is short whatever that of `path` is, and `create_new` gives it an ordinary mode.
    let folder = if folder == Path::new("") { Path::new(".") } else { folder };
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(text)?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|error| error.error)
}

/// `path`, and each name that its links lead through, whether or not a file is at the last.
pub fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    /// As many as Linux follows. The limit ends a circle of links.
    const LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(LINKS)
}
