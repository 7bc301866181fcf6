//! Refusing an item of a spec that has the name of a generated one, with an error that names both.
//!
//! The generated names are read from the output itself, so no list of them can go stale.

use crate::read::Definition;
use crate::read::code::{ends_item, find_ident, is_word, outer_words, stream, trees};
use lexgen_compile::collections::Collect;
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// A type, or a method of one.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Name {
    owner: Option<Ident>,
    own: Ident,
}

/// Reports each item of the spec that clashes with one in `api`. A type that clashes is removed
/// from the spec, since rustc would otherwise report each use of its name too.
pub fn refuse_clashes(
    definition: &mut Definition,
    api: &TokenStream,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if definition.items.is_empty() {
        return;
    }
    let generated = names(api.clone()).into_iter().interned();
    let token = &definition.name;
    definition.items.retain(|item| {
        let clashes =
            names(item.clone()).into_iter().filter(|name| generated.contains(name)).collect_vec();
        clashes.iter().map(|name| clash(name, token)).append_to(diagnostics);
        clashes.iter().all(|name| name.owner.is_some())
    });
}

fn clash(Name { owner, own }: &Name, token: &Ident) -> Diagnostic {
    let path = owner.as_ref().map_or(own.to_string(), |owner| format!("{owner}::{own}"));
    let message =
        format!("your `{path}` clashes with the `{path}` that is generated for `{token}`");
    let help = match owner.is_none() && *own == format!("{token}Kind") {
        true => "rename yours, or the generated one with `#[lexer(kind = Name)]`",
        false => "rename yours",
    };
    Diagnostic::new(own.span(), message).related(token.span(), "the token enum").help(help)
}

/// The types and the inherent methods that `items` define for certain.
fn names(items: TokenStream) -> Vec<Name> {
    let mut found = Vec::new();
    for item in split(items) {
        let words: Vec<_> = outer_words(&item);

        let keyword = words.iter().find(|word| **word != "pub").map(ToString::to_string);
        match (keyword.as_deref(), item.last()) {
            (Some(keyword @ ("struct" | "enum" | "union" | "trait" | "type" | "mod")), _) => {
                found.extend(
                    after(&words, keyword).map(|own| Name { owner: None, own: own.clone() }),
                );
            }
            (Some("use"), _) => {
                // Each name after an `as`.
                find_ident(stream(&item), &mut |word, after| {
                    if let ([TokenTree::Ident(own), ..], true) = (after, word == "as") {
                        found.extend((own != "_").then(|| Name { owner: None, own: own.clone() }));
                    }
                    false
                });
            }
            (Some("impl"), Some(TokenTree::Group(body)))
                if !words.iter().any(|word| *word == "for") =>
            {
                let Some(owner) = after(&words, "impl") else { continue };
                for member in split(body.stream()) {
                    let own = after(&outer_words(&member), "fn").cloned();
                    found.extend(own.map(|own| Name { owner: Some(owner.clone()), own }));
                }
            }
            _ => {}
        }
    }
    found
}

/// Splits `tokens` into items. An item under `#[cfg]` is left out, since it may not exist.
fn split(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let is_cfg = |token: &TokenTree| {
        matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket
            && group.stream().into_iter().next().is_some_and(|word| is_word(&word, "cfg")))
    };
    trees(tokens)
        .split_inclusive(ends_item)
        .filter(|item| !item.iter().any(is_cfg))
        .map(<[_]>::to_vec)
        .collect_vec()
}

fn after<'w>(words: &[&'w Ident], keyword: &str) -> Option<&'w Ident> {
    words.get(words.iter().position(|word| *word == keyword)? + 1).copied()
}
