//! What reading a spec accepts, refuses and warns of.
#![cfg(feature = "text")]

mod build;
mod groups;
mod includes;
mod mangled;
mod refusals;
mod rust;
mod warnings;

use lexgen_core::{Diagnostic, Spec};

/// A spec with these rules, and these items before them.
fn spec(items: &str, rules: &str) -> String {
    format!("{items}\nenum Token {{ {rules} }}")
}

#[track_caller]
fn accepted(text: &str) -> Spec {
    Spec::parse("spec.lex", text).unwrap_or_else(|errors| panic!("{errors}"))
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
