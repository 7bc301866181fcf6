//! What the importer has to say about a flex file.

use std::fmt;

/// An error or a warning about one line of a flex file. It displays as `FILE:LINE: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The name that was given for the file.
    pub file: String,
    /// The line of the flex file, counted from 1.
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

impl Remark {
    /// Makes a remark whose `file` is still to be filled in.
    #[doc(hidden)]
    pub fn new(line: usize, message: impl Into<String>) -> Self {
        Self { file: String::new(), line, message: message.into() }
    }
}
