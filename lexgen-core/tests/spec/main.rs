//! What reading a spec accepts, refuses and warns of.
#![cfg(feature = "text")]

mod advice;
mod build;
mod conditions;
mod groups;
mod includes;
mod mangled;
mod nocase;
mod refusals;
mod rust;
mod unreachable;
mod warnings;

use lexgen_core::{Diagnostic, Diagnostics, Spec};

/// A spec with these rules, and these items before them.
fn spec(items: &str, rules: &str) -> String {
    format!("{items}\nenum Token {{ {rules} }}")
}

#[track_caller]
fn accepted(text: &str) -> Spec {
    Spec::parse("spec.lex", text).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The errors of a spec, or else its warnings.
fn diagnostics(text: &str) -> Diagnostics {
    Spec::parse("spec.lex", text).map_or_else(|errors| errors, |spec| spec.warnings().clone())
}

/// The one error of a spec, with its help.
#[track_caller]
fn refusal(text: &str) -> String {
    let Err(errors) = Spec::parse("spec.lex", text) else { panic!("accepted: {text}") };
    let [Diagnostic { message, help, .. }] = errors.iter().collect::<Vec<_>>()[..] else {
        panic!("{errors}")
    };
    format!("{message}; {}", help.as_deref().unwrap_or_default())
}

/// The names of the items of `input`, with their texts.
#[track_caller]
fn lex(spec: &Spec, input: &str) -> Vec<String> {
    let lexer = spec.lexer().unwrap();
    lexer
        .lex(input)
        .map(|(item, span)| format!("{} {}", item.unwrap_or("!"), &input[span]))
        .collect()
}
