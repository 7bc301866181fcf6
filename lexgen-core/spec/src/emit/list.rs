//! `TokenList`, for a spec with `#[lexer(incremental)]`.

use super::lexer::if_parts_have;
use super::{Names, allow};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let Names {
        vis,
        definition,
        lexer,
        kind,
        driver,
        token_type,
        token_generics,
        fault,
        error,
        state,
        input,
        quiet,
        ..
    } = names;
    let [list, change, chunks, unit] =
        ["List", "Change", "Chunks", "Unit"].map(|suffix| names.with(suffix));
    let (start, name, spec) = (names.start_mode(), list.to_string(), spec(names));
    let unused = allow(definition, "unused_imports");
    let has_default = if_parts_have(names, quote!(::core::default::Default), false);
    let default = quote!(::core::default::Default::default());
    let source = quote!(#driver::list::text::Source);
    let range = quote!(::core::ops::Range<usize>);
    let item = quote!((::core::result::Result<#kind, #error>, #range));
    let diagnose = super::diagnosis::of_list(names);
    let edited = quote!(::core::result::Result<#change, #fault>);
    quote! {
        #unused
        #vis use #driver::{lines::Unit as #unit, list::change::Change as #change, list::text::Chunks as #chunks};

        /// The kinds and spans of a text, trivia and errors too, kept right through edits.
        #quiet
        #[derive(Clone)]
        #vis struct #list(#driver::list::List<#lexer<'static>>);

        #quiet
        impl #token_generics #token_type {
            /// The items of `text`, as a list that can follow its edits.
            #vis fn list(text: &#input) -> #list #has_default {
                Self::list_with(text, #default)
            }

            /// The same, lexed from this `state`.
            #vis fn list_with(text: &#input, state: #state) -> #list {
                #list(#driver::list::List::new(#source::Whole(text), #start, state))
            }

            /// The items of a text in chunks, as a list that can follow its edits.
            #vis fn list_chunks(text: &impl #chunks) -> #list #has_default {
                Self::list_chunks_with(text, #default)
            }

            /// The same, lexed from this `state`.
            #vis fn list_chunks_with(text: &impl #chunks, state: #state) -> #list {
                #list(#driver::list::List::new(#source::chunked(text), #start, state))
            }
        }

        #quiet
        impl #list {
            /// The number of items.
            #vis fn len(&self) -> usize {
                self.0.len()
            }

            /// Whether there are no items.
            #vis fn is_empty(&self) -> bool {
                self.0.len() == 0
            }

            /// The item at `index`.
            #vis fn get(&self, index: usize) -> ::core::option::Option<#item> {
                ::core::iter::Iterator::next(&mut self.range(index..index.saturating_add(1)))
            }

            /// All items, in the lexer's order.
            #vis fn iter(&self) -> impl ::core::iter::Iterator<Item = #item> + '_ {
                self.range(0..usize::MAX)
            }

            /// The items at `indices`, as far as there are any.
            #vis fn range(&self, indices: #range) -> impl ::core::iter::Iterator<Item = #item> + '_ {
                ::core::iter::Iterator::map(self.0.range(indices), |item| Self::__with_kind(item).1)
            }

            /// The items that share a byte with `bytes`, and their indices. An empty span or range
            /// counts if it lies within the other or at an end of it.
            #vis fn overlapping(&self, bytes: #range) -> impl ::core::iter::Iterator<Item = (usize, #item)> + '_ {
                ::core::iter::Iterator::map(self.0.overlapping(bytes), Self::__with_kind)
            }

            /// The errors, and their indices.
            #vis fn errors(&self) -> impl ::core::iter::Iterator<Item = (usize, #item)> + '_ {
                ::core::iter::Iterator::map(self.0.errors(), Self::__with_kind)
            }

            #diagnose

            /// Follows an edit. `text` is the new text, in which `inserted` bytes stand where
            /// `removed` was. If that does not fit the text, it gives `Invalid` and changes nothing.
            #vis fn edit(&mut self, text: &#input, removed: #range, inserted: usize) -> #edited {
                self.0.edit(#source::Whole(text), removed, inserted).ok_or(#fault::Invalid)
            }

            /// The same for a text in chunks, of which it reads only what it lexes again.
            #vis fn edit_chunks(&mut self, text: &impl #chunks, removed: #range, inserted: usize) -> #edited {
                self.0.edit(#source::chunked(text), removed, inserted).ok_or(#fault::Invalid)
            }

            fn __with_kind((index, (number, span)): (usize, #driver::list::Item<#error>)) -> (usize, #item) {
                (index, (number.map(|number| #kind::all()[number as usize]), span))
            }
        }

        #quiet
        impl ::core::fmt::Debug for #list {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#name).field("len", &self.len()).finish_non_exhaustive()
            }
        }

        #spec
    }
}

fn spec(names: &Names<'_>) -> TokenStream {
    let Names { definition, life, lexer, driver, mode_type, error, state, input, quiet, .. } =
        names;
    let (token, unused) = (&definition.name, allow(definition, "unused_imports"));
    quote! {
        #quiet
        impl #driver::list::Spec for #lexer<'static> {
            type Input = #input;
            type Mode = #mode_type;
            type State = #state;
            type Error = #error;
            type Lexer<#life> = #lexer<#life>;

            fn lexer(text: &#input, state: Self::State) -> Self::Lexer<'_> { #token::lexer_with(text, state) }

            fn state<'__l>(lexer: &'__l mut Self::Lexer<'_>) -> &'__l mut Self::State { &mut lexer.state }

            #[inline(always)]
            fn same_error() -> ::core::option::Option<fn(&Self::Error, &Self::Error) -> bool> {
                #unused
                use #driver::list::equality::Fallback as _;
                #driver::list::equality::Of::<Self::Error>::SAME
            }
        }
    }
}
