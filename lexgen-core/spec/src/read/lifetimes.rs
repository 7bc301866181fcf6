//! The lifetimes of a spec: the input's, and those of what it borrows from elsewhere.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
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
        for lifetime in lifetimes_in(types).into_iter().chain(in_modes.clone()) {
            if !all.contains(&lifetime) {
                all.push(lifetime);
            }
        }
        let of_modes = all.iter().filter(|lifetime| in_modes.contains(lifetime)).cloned().collect();
        let mut all = all.into_iter();
        let input = all.next().unwrap_or_else(|| Lifetime::new("'s", Span::call_site()));
        Self { input, further: all.collect(), of_token, of_modes }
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
    found.into_iter().map(|ident| Lifetime { apostrophe: ident.span(), ident }).collect()
}

fn gather(tokens: TokenStream, bound: &mut Vec<String>, found: &mut Vec<Ident>) {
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
            TokenTree::Ident(name) if !bound.contains(&name.to_string()) => found.push(name),
            _ => {}
        }
    }
}
