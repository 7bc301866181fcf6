//! The one file that the playground reads and writes: the one on the command line.

use super::limits;
use crate::console::{self, Failure, Replaces};
use serde::{Deserialize, Serialize};
use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::path::PathBuf;

/// No request names a path, so none can reach another file.
pub struct NamedFile {
    path: PathBuf,
    /// Tells this file from all others, among the documents that a browser keeps.
    id: String,
}

/// The file as the page gets it.
#[derive(Serialize)]
pub struct Content {
    name: String,
    id: String,
    /// A job decodes them, as it does those of a file that the page opens.
    bytes: Vec<u8>,
    version: String,
}

/// What the page wants the file to hold.
#[derive(Deserialize)]
pub struct Save {
    text: String,
    /// The file that the page means.
    id: String,
    /// The content that was edited.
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
        Ok(Self { id: digest(&fs::canonicalize(&path).ok()), path })
    }

    pub fn read(&self) -> Result<Content, String> {
        let bytes = console::read(&self.path, limits::TEXT_BYTES).map_err(|it| self.message(it))?;
        limits::check_length(&console::name(&self.path), bytes.len())?;
        Ok(Content {
            name: self.path.file_name().unwrap_or_default().to_string_lossy().into(),
            id: self.id.clone(),
            version: digest(&bytes),
            bytes,
        })
    }

    /// Replaces the file, unless the page means another or has not seen what it holds now. Gives the
    /// new version.
    pub fn save(&self, Save { text, id, version }: &Save) -> Result<String, String> {
        let name = self.path.display();
        limits::check_length("the text", text.len())?;
        if *id != self.id {
            return Err(format!("this playground writes only {name}, so nothing was saved"));
        }
        let saved = digest(text.as_bytes());
        if self.path.exists() && ![version, &saved].contains(&&self.read()?.version) {
            return Err(format!(
                "{name} has changed since this document read it, so it was not replaced"
            ));
        }
        console::write_file(&self.path, text.as_bytes(), Replaces::Anything, &[])
            .map_err(|it| self.message(it))?;
        Ok(saved)
    }

    fn message(&self, failure: Failure) -> String {
        match failure {
            Failure::Usage(message) => message,
            _ => format!("cannot use {}", self.path.display()),
        }
    }
}

fn digest(value: &(impl Hash + ?Sized)) -> String {
    format!("{:x}", BuildHasherDefault::<DefaultHasher>::new().hash_one(value))
}
