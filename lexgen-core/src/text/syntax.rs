//! Syntax errors in a spec's Rust. The macro leaves them to rustc, but a file has no rustc at hand.

use lexgen_diagnostic::{Diagnostic, Place};
use lexgen_spec::read::Definition;
use proc_macro2::TokenStream;
use syn::parse::Parse;

pub(super) fn check(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) {
    let in_rules = definition.rules.iter().flat_map(|rule| [&rule.guard, &rule.action]);
    let discriminants = definition.variants.iter().map(|variant| &variant.discriminant);
    diagnostics.extend(in_rules.chain(discriminants).flatten().filter_map(error::<syn::Expr>));
    diagnostics.extend(definition.items.iter().filter_map(error::<syn::Item>));
}

fn error<T: Parse>(code: &TokenStream) -> Option<Diagnostic> {
    let error = syn::parse2::<T>(code.clone()).err()?;
    // An error at the end of the code has no token to point at.
    Some(match error.span().byte_range().is_empty() {
        true => Diagnostic::new(Place::of(code).last, error.to_string()),
        false => error.into(),
    })
}
