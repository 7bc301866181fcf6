//! From tokens to a checked spec. Reading goes on after a mistake, so one run finds them all.

mod actions;
mod advice;
mod attributes;
mod check;
pub mod code;
mod definition;
mod effects;
pub mod encoding;
mod errors;
mod expr;
mod fragments;
mod functions;
mod groups;
pub mod include;
mod items;
mod lifetimes;
mod lints;
mod literal;
mod lower;
mod macro_files;
mod methods;
mod mode_name;
mod modes;
pub mod nesting;
mod options;
mod payload;
mod rules;
mod stream;
mod suspects;
mod syntax;
mod variants;

pub use definition::{Definition, RuleSource, Variant};
pub use literal::raw_string_help;

pub(crate) use code::find_ident;
pub(crate) use definition::ModeSource;
pub(crate) use lifetimes::Lifetimes;
pub(crate) use macro_files::MacroFiles;
pub(crate) use payload::{Payload, inside_option};

use lexgen_diagnostic::Diagnostic;
use proc_macro2::TokenStream;

/// Reads a spec, and adds its mistakes to `diagnostics`. Even a spec with mistakes gives a definition,
/// unless no token enum can be found in it.
pub fn read(
    tokens: TokenStream,
    loader: &mut dyn include::Loader,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Definition> {
    // Without a file that it includes, the rest of a spec would seem full of mistakes.
    let mut of_includes = Vec::new();
    let items = nesting::check(&tokens).and_then(|()| {
        let tokens = include::splice(tokens, loader, &mut of_includes);
        nesting::check(&tokens)?;
        items::parse(fragments::parenthesize(&tokens).unwrap_or(tokens), diagnostics)
    });
    let items = items.map_err(|diagnostic| diagnostics.push(*diagnostic));
    let mut definition = items.ok().map(|items| check::check(items, diagnostics));
    if let Some(Definition { lexicon, rules, start, has_trace, .. }) = &mut definition {
        lexicon.traced_from = has_trace.then_some(*start);
        for (rule, source) in lexicon.rules.iter_mut().zip(rules) {
            rule.location = loader.locate(source.place.first);
        }
    }
    if !of_includes.is_empty() {
        *diagnostics = of_includes;
    }
    definition
}

/// The result of a step that stops at its first mistake.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

fn fail<T>(diagnostic: Diagnostic) -> Parsed<T> {
    Err(Box::new(diagnostic))
}
