//! `TokenList`, for a spec with `#[lexer(incremental)]`.

use super::Names;
use super::lexer::if_parts_have;
use super::template::template;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let (name, spec) = (names.with("List").to_string(), spec(names));

    let has_default = if_parts_have(names, quote!(::core::default::Default), false);

    let source = template!(names => #driver::list::text::Source);

    let item = template!(names => (::core::result::Result<#kind, #error>, #range));
    let diagnose = super::diagnosis::of_list(names);
    let edited = template!(names => ::core::result::Result<#Change, #fault>);
    template! { names, has_default, source, item, diagnose, edited, name, spec =>
        #unused
        #vis use #driver::{lines::Unit as #Unit, list::change::Change as #Change, list::text::Chunks as #Chunks};

        /// The kinds and spans of a text, trivia and errors too, kept right through edits.
        #quiet
        #[derive(Clone)]
        #vis struct #List(#driver::list::List<#lexer<'static>>);

        #quiet
        impl #token_generics #token_type {
            /// The items of `text`, as a list that can follow its edits.
            #vis fn list(text: &#input) -> #List #has_default {
                Self::list_with(text, #default)
            }

            /// The same, lexed from this `state`.
            #vis fn list_with(text: &#input, state: #state) -> #List {
                #List(#driver::list::List::new(#source::Whole(text), #start, state))
            }

            /// The items of a text in chunks, as a list that can follow its edits.
            #vis fn list_chunks(text: &impl #Chunks) -> #List #has_default {
                Self::list_chunks_with(text, #default)
            }

            /// The same, lexed from this `state`.
            #vis fn list_chunks_with(text: &impl #Chunks, state: #state) -> #List {
                #List(#driver::list::List::new(#source::chunked(text), #start, state))
            }
        }

        #quiet
        impl #List {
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
            #vis fn edit_chunks(&mut self, text: &impl #Chunks, removed: #range, inserted: usize) -> #edited {
                self.0.edit(#source::chunked(text), removed, inserted).ok_or(#fault::Invalid)
            }

            fn __with_kind((index, (number, span)): (usize, #driver::list::Item<#error>)) -> (usize, #item) {
                (index, (number.map(|number| #kind::all()[number as usize]), span))
            }
        }

        #quiet
        impl ::core::fmt::Debug for #List {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#name).field("len", &self.len()).finish_non_exhaustive()
            }
        }

        #spec
    }
}

fn spec(names: &Names<'_>) -> TokenStream {
    template! { names =>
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
