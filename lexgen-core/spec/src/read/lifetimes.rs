//! The lifetimes of a spec: the input's, and those of what it borrows from elsewhere.

use lexgen_compile::collections::Collect;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::Lifetime;

/// The lifetime parameters of the generated types, each list in the order of its type's
/// declaration.
pub(crate) struct Lifetimes {
    pub input: Lifetime,
    /// The lexer's other lifetimes, which follow that of the input.
    pub further: Vec<Lifetime>,
    pub of_token: Vec<Lifetime>,
    pub of_modes: Vec<Lifetime>,
}

impl Lifetimes {
    /// `types` are `Error` and `State`, and `parameters` the types in modes. The first lifetime
    /// anywhere is the input's.
    pub(super) fn new(
        of_token: Vec<Lifetime>,
        types: TokenStream,
        parameters: TokenStream,
    ) -> Self {
        let in_modes = lifetimes_in(parameters);
        let mut all = of_token.clone();
        for lifetime in lifetimes_in(types).iter().chain(&in_modes) {
            if !all.contains(lifetime) {
                all.push(lifetime.clone());
            }
        }
        let of_modes =
            all.iter().filter(|lifetime| in_modes.contains(lifetime)).cloned().collect_vec();
        let input =
            if all.is_empty() { Lifetime::new("'s", Span::call_site()) } else { all.remove(0) };
        Self { input, further: all, of_token, of_modes }
    }

    /// Where a type names the input's lifetime, if it does.
    pub fn input_in(&self, kind: TokenStream) -> Option<Lifetime> {
        lifetimes_in(kind).into_iter().find(|lifetime| *lifetime == self.input)
    }
}

/// The lifetimes that types name, but for `'static`, `'_` and those that a `for<…>` declares.
pub(super) fn lifetimes_in(types: TokenStream) -> Vec<Lifetime> {
    let mut found = Vec::new();
    gather(types, &mut vec!["static".into(), "_".into()], &mut found);
    found
}

fn gather(tokens: TokenStream, bound: &mut Vec<String>, found: &mut Vec<Lifetime>) {
    let mut after_tick = false;
    let mut in_binder = false;
    for token in tokens {
        let is_lifetime = std::mem::take(&mut after_tick);
        match token {
            TokenTree::Group(group) => gather(group.stream(), bound, found),
            TokenTree::Punct(sign) => {
                after_tick = sign.as_char() == '\'';
                in_binder &= sign.as_char() != '>';
            }
            TokenTree::Ident(name) if !is_lifetime => in_binder = name == "for",
            TokenTree::Ident(name) if in_binder => bound.push(name.to_string()),
            TokenTree::Ident(ident) if !bound.contains(&ident.to_string()) => {
                found.push(Lifetime { apostrophe: ident.span(), ident })
            }
            _ => {}
        }
    }
}
