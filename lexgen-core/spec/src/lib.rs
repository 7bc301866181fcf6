//! Reads a spec, and writes the API of its lexer. This crate is internal to lexgen.
//!
//! Start at [`pipeline`], which is the whole job in one page.

extern crate proc_macro;

pub mod emit;
pub mod pipeline;
pub mod read;
