//! The steps of Thompson's construction, which `patterns::thompson` records as it goes.

use serde::Serialize;

/// The part of Thompson's NFA that matches one part of a pattern, and the step that made it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Fragment {
    /// That part of the pattern.
    pub text: String,
    /// The rule of the construction that the step applies.
    pub operator: Operator,
    /// The earlier fragments that it is made of, as places in the list of all fragments.
    pub parts: Vec<usize>,
    /// The one state by which it is entered.
    pub start: String,
    /// The one state by which it is left.
    pub end: String,
    /// All its states, those of its parts too.
    pub states: Vec<String>,
    /// The arrows that this step adds. Each arrow of the NFA is added by exactly one step.
    pub added: Vec<Arrow>,
}

/// An arrow of a state diagram, without its label.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Arrow {
    /// The state that is left.
    pub from: String,
    /// The state that is entered.
    pub to: String,
}

/// What a [`Fragment`] is at its top level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Operator {
    /// One symbol, or any one of a class.
    Symbol,
    /// `ε`.
    EmptyWord,
    /// `∅`.
    EmptyLanguage,
    /// Any one of the parts.
    Union,
    /// The parts, one after the other.
    Concatenation,
    /// The part, any number of times.
    Star,
    /// The part, at least once.
    Plus,
    /// The part, at most once.
    Optional,
    /// Any other repetition. The parts are copies of its operand.
    Count,
}
