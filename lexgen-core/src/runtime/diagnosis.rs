//! What went wrong in an error item of a run-time lexer.

use super::Program;
use lexgen_driver::diagnose::{self, message::Message};
use std::fmt;
use std::ops::Range;

/// What went wrong in an error item, from [`Tokens::diagnose`](super::Tokens::diagnose).
///
/// It displays as one line, for the author of the input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnosis<'a> {
    /// The span of the item.
    pub span: Range<usize>,
    /// The first character that could not be taken, or an empty range at the end of input. Where
    /// there is none, it is `span`.
    pub at: Range<usize>,
    /// The name of the token that was unfinished or invalid, if only one fits.
    pub kind: Option<&'a str>,
    message: Message,
}

impl<'a> Diagnosis<'a> {
    pub(super) fn new(program: &'a Program, found: diagnose::Diagnosis) -> Self {
        let diagnose::Diagnosis { span, at, kind, message, .. } = found;
        Self { span, at, kind: kind.map(|kind| program.names[usize::from(kind)].as_str()), message }
    }
}

impl fmt::Display for Diagnosis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message.as_str())
    }
}

impl std::error::Error for Diagnosis<'_> {}
