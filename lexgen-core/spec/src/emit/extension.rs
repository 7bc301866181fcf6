//! The methods that come through traits, so that a user's own method of the same name wins.

use super::{Names, support};
use lexgen_compile::lexicon::RuleId;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// One method of a trait.
struct Method {
    docs: TokenStream,
    signature: TokenStream,
    body: TokenStream,
}

/// A trait, as the lexer implements it.
struct Trait {
    name: Ident,
    docs: TokenStream,
    methods: Vec<Method>,
    /// It has the type `Text`.
    has_text: bool,
}

/// The traits themselves, for the module whose names are exported.
pub(super) fn declarations(names: &Names<'_>) -> TokenStream {
    let declare = |Trait { name, docs, methods, has_text }: Trait| {
        let methods =
            methods.iter().map(|Method { docs, signature, .. }| quote!(#docs #signature;));
        let text = has_text.then(|| {
            quote!(
                #[doc = " A part of the input."]
                type Text;
            )
        });
        quote!(#docs pub trait #name { #text #(#methods)* })
    };
    traits(names).into_iter().map(declare).collect()
}

/// Brings the traits into scope, and implements them for the lexer.
pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let Names { definition, life, lives, lexer, support, input, quiet, .. } = names;
    let vis = &definition.vis;
    let traits = traits(names);
    let trait_names = traits.iter().map(|own| &own.name);
    // The names come through a glob, to which the user's own items are preferred.
    let mut output = quote! {
        #[allow(unused_imports, unreachable_pub, clippy::wildcard_imports)]
        #vis use #support::names::{*, #(#trait_names as _),*};
    };
    for own in &traits {
        let text = own.has_text.then(|| quote!(type Text = &#life #input;));
        let name = &own.name;
        let methods = definitions(&own.methods);
        output.extend(quote!(#quiet impl<#lives> #support::names::#name for #lexer<#lives> { #text #methods }));
    }
    output
}

/// The first trait for a stream. `header` gives an `impl` up to its body, from the trait's path.
pub(super) fn of_stream(
    names: &Names<'_>,
    header: impl Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let Names { driver, support, quiet, .. } = names;
    let less = quote!(self.feed.window.less(#driver::Tables, bytes));
    let own = pieces(names, quote!(self.feed.window.cursor()), less);
    let name = &own.name;
    let methods = definitions(&own.methods);
    let header = header(quote!(#support::names::#name));
    quote!(#quiet #header { #methods })
}

fn definitions(methods: &[Method]) -> TokenStream {
    methods
        .iter()
        .map(|Method { signature, body, .. }| quote!(#[inline] #signature { #body }))
        .collect()
}

fn traits(names: &Names<'_>) -> Vec<Trait> {
    let driver = &names.driver;
    let less = quote!(self.cursor.less(#driver::Tables, self.input.as_ref(), bytes));
    let mut traits = vec![pieces(names, quote!(self.cursor), less)];
    traits.extend(names.held_tags.map(|_| groups(names)));
    traits
}

fn pieces(names: &Names<'_>, cursor: TokenStream, less: TokenStream) -> Trait {
    let methods = [
        Method {
            docs: quote! {
                /// Where the last rule's own match is, without the `more` text before it.
            },
            signature: quote!(fn piece_span(&self) -> ::core::ops::Range<usize>),
            body: quote!(#cursor.piece_span()),
        },
        Method {
            docs: quote! {
                /// Keeps the first `bytes` bytes of the text, and the rest is lexed again. Past the end or
                /// inside a character it changes nothing, and in an action the item is then `Invalid`.
            },
            signature: quote!(fn less(&mut self, bytes: usize)),
            body: less,
        },
    ];
    let docs = quote! {
        /// More methods of the lexer.
    };
    Trait { name: names.with("LexerExt"), docs, methods: methods.into(), has_text: false }
}

fn groups(names: &Names<'_>) -> Trait {
    let methods = [
        Method {
            docs: quote! {
                /// The text of a group. It is empty if the group took no part, or no rule is running.
            },
            signature: quote!(fn group(&self, name: &str) -> Self::Text),
            body: quote!(
                self.groups
                    .extent(name)
                    .and_then(|extent| self.input.get(extent))
                    .unwrap_or_default()
            ),
        },
        Method {
            docs: quote! {
                /// Where a group is in the input, if it took part.
            },
            signature: quote!(fn group_span(&self, name: &str) -> ::core::option::Option<::core::ops::Range<usize>>),
            body: quote!(self.groups.span(name)),
        },
    ];
    let docs = quote! {
        /// The named groups of the rule whose guard or action is running.
    };
    Trait { name: names.with("LexerGroups"), docs, methods: methods.into(), has_text: true }
}

/// `call`, while the lexer holds the groups of the rule, if that reads any.
pub(super) fn with_groups(names: &Names<'_>, id: RuleId, call: TokenStream) -> TokenStream {
    let Some(find) = support::finder(names, id) else { return call };
    let groups = names.definition.rules[id.0].reads.names.iter().map(|name| Literal::string(name));
    quote! {{
        let tags = #find(self.piece().as_ref());
        self.groups.hold(&[#(#groups),*], &tags, self.cursor.piece().start, self.cursor.piece_span().start);
        let outcome = #call;
        self.groups.release();
        outcome
    }}
}
