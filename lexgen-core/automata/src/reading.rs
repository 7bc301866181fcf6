//! An automaton as it was read, with whatever in its text may not mean what it seems to.

use super::{Automaton, Fragment};
use serde::Serialize;
use std::fmt;

/// One slip is often repeated on every line, and the first few say it all.
const MAX_WARNINGS: usize = 8;

/// An automaton, and the warnings that came up while reading it.
///
/// ```
/// use lexgen_core::automata::{Limits, Reading};
///
/// let read = |pattern| Reading::of_pattern(pattern, &[], Limits::default()).unwrap();
/// assert!(read("math:(0+1)*01")?.automaton.accepts("1101"));
///
/// let regex = read("re:(0+1)*01")?;
/// assert!(!regex.automaton.accepts("1101"));
/// assert!(regex.warnings[0].message.contains("math:"));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What the text says.
    pub automaton: Automaton,
    /// Where its writer may have meant something else.
    pub warnings: Vec<Warning>,
    /// For a pattern of up to 200 states, the steps of Thompson's construction, each part before
    /// those that hold it. For anything else, none.
    pub fragments: Vec<Fragment>,
}

/// Something that was read in one way, and may have been meant in another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// The line that it is on, counted from 1. Patterns and JSON name their place in the message.
    pub line: Option<usize>,
    /// How it was read, and how to write each meaning.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// The first few warnings of a reader, each once.
#[derive(Default)]
pub(super) struct Warnings {
    kept: Vec<Warning>,
    left_out: usize,
}

impl Warnings {
    pub fn add(&mut self, line: impl Into<Option<usize>>, message: impl Into<String>) {
        self.add_lazily(|| line.into(), message.into());
    }

    /// For a reader that has to search for the `line`.
    pub fn add_lazily(&mut self, line: impl FnOnce() -> Option<usize>, message: String) {
        if self.kept.iter().any(|known| known.message == message) {
            return;
        }
        if self.kept.len() < MAX_WARNINGS {
            self.kept.push(Warning { line: line(), message });
        } else {
            self.left_out += 1;
        }
    }

    pub fn about(self, automaton: Automaton) -> Reading {
        let mut warnings = self.kept;
        if self.left_out > 0 {
            warnings.push(Warning { line: None, message: format!("and {} more", self.left_out) });
        }
        Reading { automaton, warnings, fragments: Vec::new() }
    }
}
