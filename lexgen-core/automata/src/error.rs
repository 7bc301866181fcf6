//! Why an automaton cannot be read, built or written.

use std::fmt;

/// A refusal. Its text names the cause and, for an input, the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    line: Option<usize>,
    message: String,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is no finite automaton, or the format cannot hold this one.
    Invalid,
    /// The caller named a state that the automaton does not have.
    UnknownState,
    /// A construction passed its [`Limits`](super::Limits), which the caller may raise.
    Limit,
    /// Something passed a fixed limit.
    TooLarge,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the input that the message names, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(super) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, line: None, message: message.to_string() }
    }

    pub(super) fn invalid(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(super) fn too_large(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(super) fn on_line(line: usize, message: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::invalid(format!("line {line}: {message}")) }
    }

    /// At the character with this `index`, counted from 0.
    pub(super) fn in_pattern(index: usize, cause: impl fmt::Display) -> Self {
        Self::invalid(format!("character {} of the pattern: {cause}", index + 1))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
