//! What the importer has to say about a flex file.

use std::fmt;

/// An error or a warning about one line of a flex file. It displays as `FILE:LINE: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The name that was given for the file.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// What is wrong, or what is left to do.
    pub message: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.message)
    }
}

impl std::error::Error for Remark {}

/// A remark that does not know the file's name yet.
#[derive(Debug)]
pub struct Finding {
    pub line: usize,
    pub message: String,
}

impl Finding {
    pub fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    pub fn in_file(self, file: &str) -> Remark {
        Remark { file: file.into(), line: self.line, message: self.message }
    }
}
