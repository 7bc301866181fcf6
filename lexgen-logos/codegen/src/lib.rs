//! A reader for enums that are written for logos, and the code that `#[derive(Logos)]` gives them.
//!
//! The attributes become a `Derive`, its rules a lexicon, and from there the
//! stages are those of any spec. The generated code calls the crate lexgen-logos.

// A `Result` is made a few times for each attribute, so its size does not matter.
#![allow(clippy::result_large_err)]

mod arguments;
mod emit;
mod generics;
mod look;
mod lower;
mod read;
mod regex;
mod rule;
mod ties;

use lexgen_compile::analysis::{Cause, Flaw};
use lexgen_compile::collections::Collect;
use lexgen_compile::machine::Machine;
use lexgen_compile::pattern::Compiler;
use lexgen_diagnostic::{Diagnostic, abridge};
use lexgen_tables::table::Tables;
use lower::Lowered;
use proc_macro2::TokenStream;
use read::Derive;

/// What `#[derive(Logos)]` expands to. Only lexgen-macro may call this.
///
/// After an error the trait is still implemented, so that one mistake is one error.
#[doc(hidden)]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    let mut diagnostics = Vec::new();
    let mut output = TokenStream::new();
    if let Some(derive) = Derive::read(item, &mut diagnostics) {
        let mut lowered = Lowered::new(&derive, &mut diagnostics);
        output = match build(&mut lowered, &mut diagnostics) {
            Some(machine) => {
                emit::implementation(&lowered, &Tables::new(&lowered.lexicon, &machine))
            }
            None => emit::stub(&derive),
        };
    }
    let errors = abridge(diagnostics).into_iter().map(|error| error.to_compile_error());
    quote::quote!(#output #(#errors)*)
}

/// Gives automata only if the enum has no error.
fn build(lowered: &mut Lowered<'_>, diagnostics: &mut Vec<Diagnostic>) -> Option<Machine> {
    let mut compiler = Compiler::new(lowered.lexicon.max_states);
    match lexgen_compile::compile(&mut lowered.lexicon, &mut compiler) {
        Ok(machine) => {
            ties::check(lowered, &machine, diagnostics);
            diagnostics.is_empty().then_some(machine)
        }
        Err(flaws) => {
            flaws.iter().map(|flaw| explain(lowered, flaw)).append_to(diagnostics);
            None
        }
    }
}

/// The error for `flaw`, with help in the syntax of logos. Its rules may all lose, so they have
/// only two kinds of flaw.
fn explain(lowered: &Lowered<'_>, flaw: &Flaw) -> Diagnostic {
    let help = match flaw.cause {
        Cause::BrokenCharacter { .. } => {
            "write it with characters, without `b` or `(?-u)`; or lex bytes, with `#[logos(utf8 = false)]`"
        }
        _ => "match more loosely, with `+` or `*` for a count, and check the text in a callback",
    };
    Diagnostic::of_flaw(flaw, &lowered.lexicon, |rule| lowered.origin(rule).rule.text.place())
        .help(help)
}
