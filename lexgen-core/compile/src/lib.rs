//! From patterns to automata, and what those tell about a spec. This crate is internal to lexgen.
//!
//! A reader fills in a [`Lexicon`], and [`compile`] makes a [`Machine`] of that. lexgen-tables goes
//! on from there.
// An automaton is never empty, so `is_empty` would only mislead.
#![allow(clippy::len_without_is_empty)]

pub mod analysis;
pub mod automata;

pub mod collections;
pub mod lexicon;
pub mod limits;
pub mod lint;
pub mod machine;
pub mod output;
pub mod pattern;
mod quote;

pub use quote::quoted;

use analysis::Flaw;
use lexicon::Lexicon;
use machine::Machine;
use pattern::Compiler;

/// The automata of a lexicon, from whichever reader, or all that is wrong with it.
pub fn compile(lexicon: &mut Lexicon, compiler: &mut Compiler) -> Result<Machine, Vec<Flaw>> {
    let mut flaws = Vec::new();
    match check_and_build(lexicon, compiler, &mut flaws) {
        Ok(machine) if flaws.is_empty() => return Ok(machine),
        Ok(_) => {}
        Err(too_big) => flaws.push(too_big),
    }
    Err(flaws)
}

/// Goes on after any flaw but a limit that is passed.
fn check_and_build(
    lexicon: &mut Lexicon,
    compiler: &mut Compiler,
    flaws: &mut Vec<Flaw>,
) -> Result<Machine, Flaw> {
    analysis::check_characters(lexicon, compiler, flaws)?;
    let machine = Machine::build(lexicon, compiler)?;
    compiler.for_analysis(|compiler| {
        analysis::check_reachable(lexicon, &machine, &mut compiler.budget, flaws);
    });
    Ok(machine)
}
