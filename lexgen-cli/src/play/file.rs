//! The one file that the playground reads and writes: the one on the command line.

use super::limits;
use crate::console::{self, Failure};
use serde::{Deserialize, Serialize};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

/// No request names a path, so none can reach another file.
pub struct NamedFile(PathBuf);

/// The file as the page gets it.
#[derive(Serialize)]
pub struct Content {
    name: String,
    /// Tells this file from others of its name, among the drafts that a browser keeps.
    id: String,
    /// The page decodes them, as it does those of a file that is opened there.
    bytes: Vec<u8>,
    version: String,
}

/// What the page wants the file to hold.
#[derive(Deserialize)]
pub struct Save {
    text: String,
    /// Of the content that was edited.
    version: String,
}

impl NamedFile {
    /// Fails unless the file can be read.
    pub fn new(path: PathBuf) -> Result<Self, Failure> {
        if console::is_standard(&path) || fs::metadata(&path).is_ok_and(|file| !file.is_file()) {
            let name = console::name(&path);
            return Err(Failure::Usage(format!("{name} is not a file that can be saved again")));
        }
        let bytes = console::read(&path, limits::TEXT_BYTES)?;
        limits::check_length(&console::name(&path), bytes.len()).map_err(Failure::Refused)?;
        Ok(Self(path))
    }

    pub fn read(&self) -> Result<Content, String> {
        let bytes =
            console::read(&self.0, limits::TEXT_BYTES).map_err(|failure| match failure {
                Failure::Usage(message) => message,
                _ => format!("cannot read {}", self.0.display()),
            })?;
        limits::check_length(&console::name(&self.0), bytes.len())?;
        Ok(Content {
            name: self.0.file_name().unwrap_or_default().to_string_lossy().into(),
            id: digest(&fs::canonicalize(&self.0).ok()),
            version: digest(&bytes),
            bytes,
        })
    }

    /// Replaces the file, unless another program has changed it. Gives the new version.
    pub fn save(&self, Save { text, version }: &Save) -> Result<String, String> {
        let name = self.0.display();
        limits::check_length("the text", text.len())?;
        if self.0.exists() && self.read()?.version != *version {
            return Err(format!("{name} was changed by another program, so it was not replaced"));
        }
        lexgen_core::write_if_changed(&self.0, text)
            .map_err(|error| format!("cannot write {name}: {error}"))?;
        Ok(digest(text.as_bytes()))
    }
}

fn digest(value: &(impl Hash + ?Sized)) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:x}", hasher.finish())
}
