//! What the two halves of a generated lexer know of each other.
//!
//! lexgen-spec writes the API, and lexgen-tables the private module below it. Neither crate depends
//! on the other, so cargo builds them side by side.

use crate::lexicon::{Lexicon, RuleId};
use crate::machine::Machine;

/// Makes the private module of a lexer.
pub type BackEnd = fn(&Lexicon, &Machine, &Module) -> Output;

/// What the API needs of the private module.
pub struct Module {
    /// What it is called.
    pub name: String,
    /// The types that users see are `pub`. Otherwise nothing of the module is.
    pub is_public: bool,
    /// A rule reads named groups.
    pub groups: bool,
    /// The lexer may allocate.
    pub heap: bool,
    /// It can lex a stream.
    pub stream: bool,
    /// It has a token list.
    pub list: bool,
}

/// The private module.
pub struct Output {
    /// Its text, with the tables and a copy of the driver.
    pub source: String,
    /// What the driver calls the API for.
    pub actions: Vec<Action>,
}

/// A rule that runs code.
#[derive(Clone, Copy)]
pub struct Action {
    /// Which rule it is.
    pub rule: RuleId,
    /// The accept id by which the driver asks for it.
    pub accept: u32,
}
