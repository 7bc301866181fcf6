//! From automata to the tables of a lexer, and from those to Rust. This crate is internal to lexgen.
//!
//! [`table`] lays the automata out as arrays, and [`codegen`] writes those beside a copy of the driver.
// A graph is never empty, so `is_empty` would only mislead.
#![allow(clippy::len_without_is_empty)]

pub mod codegen;
pub mod table;

use lexgen_compile::lexicon::Lexicon;
use lexgen_compile::machine::Machine;
use lexgen_compile::output::{Module, Output};

/// Does both, for a macro: the source is not meant to be read.
pub fn back_end(lexicon: &Lexicon, machine: &Machine, module: &Module) -> Output {
    let tables = table::Tables::new(lexicon, machine);
    Output { source: codegen::module::source(module, &tables, false), actions: tables.actions() }
}
