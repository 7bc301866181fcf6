//! The lexer type and its public methods, which hand on to the driver.

use super::template::template;
use super::{Names, generated, groups, joined};
use crate::read::{Definition, Lifetimes};
use lexgen_compile::collections::Collect;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    joined(&[constructors(names), lexer(names), checkpoint(names), line_types(names)])
}

/// A `where` clause that asks the state, and with `also_items` the items, to have a trait. It binds
/// a lifetime, so that a type without the trait takes away the method and is no error.
pub(super) fn if_parts_have(
    names: &Names<'_>,
    bound: TokenStream,
    also_items: bool,
) -> TokenStream {
    let state = names.definition.state.iter().map(ToTokens::to_token_stream);
    let types = state.chain(also_items.then(|| names.hole("item"))).collect_vec();
    if types.is_empty() { quote!() } else { quote!(where #(for<'__a> #types: #bound),*) }
}

fn if_cloneable(names: &Names<'_>) -> TokenStream {
    if_parts_have(names, quote!(::core::clone::Clone), true)
}

fn constructors(names: &Names<'_>) -> TokenStream {
    let Names { definition, kind, driver, .. } = names;
    let Lifetimes { input: of_input, further, of_token, .. } = &definition.lifetimes;
    let not_in_token = [of_input].into_iter().chain(further).filter(|own| !of_token.contains(own));
    let generics = generated(&quote!(<#(#not_in_token),*>));
    let has_default = if_parts_have(names, quote!(::core::default::Default), false);
    let groups = names.held_tags.map(|_| quote!(groups: #driver::groups::Held::NONE,));
    let in_stream = names.knows_of_stream().then(|| quote!(in_stream: false,));

    let variants = definition.variants.iter().map(|variant| &variant.name);
    let kinds = quote!(#(Self::#variants { .. } => #kind::#variants,)*);
    template! { names, generics, has_default, groups, in_stream, kinds =>
        #quiet
        impl #token_generics #token_type {
            /// A lexer for `input`.
            #[inline(always)]
            #vis fn lexer #generics(input: &#life #input) -> #lexer<#lives> #has_default {
                Self::lexer_with(input, ::core::default::Default::default())
            }

            /// A lexer for `input` that starts with this `state`.
            #[inline(always)]
            #vis fn lexer_with #generics(input: &#life #input, state: #state) -> #lexer<#lives> {
                let cursor = #driver::lexer::cursor::Cursor::new(#start);
                #lexer { state, input, cursor, queue: #driver::store::Queue::new(), own_types: ::core::marker::PhantomData, #groups #in_stream }
            }

            /// The variant without its payload.
            #[inline]
            #vis fn kind(&self) -> #kind {
                match *self { #kinds }
            }
        }
    }
}

fn lexer(names: &Names<'_>) -> TokenStream {
    let Names { definition: Definition { stream, incremental, .. }, lexer, driver, .. } = names;
    // An impl is only as visible as the types in its header. With the user's there, they may be private.
    let Definition { error: own_error, state: own_state, .. } = names.definition;
    let own =
        own_error.iter().chain(own_state.iter().filter(|_| *stream || *incremental)).collect_vec();
    let (own_types, marker) = if own.is_empty() {
        (None, quote!(()))
    } else {
        (Some(quote!(, __Own = (#(#own,)*))), quote!(__Own))
    };

    let prev = names.prev(quote!(self.cursor));
    let text = lexer.to_string();
    let cloneable = if_cloneable(names);
    let more_methods = joined(&[
        groups::methods(names),
        mode_methods(names),
        checkpoint_methods(names),
        lines(names),
    ]);
    let tags = names.held_tags.map(Literal::usize_unsuffixed);
    let groups = tags.map(|tags| quote!(groups: #driver::groups::Held<#tags>,));
    let in_stream = names.knows_of_stream().then(|| quote!(in_stream: bool,));

    template! { names, own_types, marker, groups, in_stream, prev, more_methods, cloneable, text =>
        /// An iterator over tokens and errors, each with its span in bytes. Actions see it as `self`.
        #quiet
        #vis struct #lexer<#lives #own_types> {
            /// The spec's own state.
            #vis state: #state,
            input: &#life #input,
            cursor: #driver::lexer::cursor::Cursor<#mode_type>,
            queue: #driver::store::Queue<#item>,
            own_types: ::core::marker::PhantomData<fn() -> #marker>,
            #groups
            #in_stream
        }

        #quiet
        impl<#lives> #lexer<#lives> {
            /// Gives the tokens marked `#[trivia]` too.
            #[must_use]
            #vis fn with_trivia(mut self) -> Self {
                self.cursor.keep_trivia();
                self
            }

            /// The text of the last item. In an action, the token so far.
            #[inline]
            #vis fn text(&self) -> &#life #input {
                self.input.get(self.cursor.range()).unwrap_or_default()
            }

            /// Where `text` is in the input.
            #[inline]
            #vis fn span(&self) -> ::core::ops::Range<usize> {
                self.cursor.span()
            }

            /// What the last rule matched, without the `more` text before it.
            #[inline]
            #vis fn piece(&self) -> &#life #input {
                self.input.get(self.cursor.piece()).unwrap_or_default()
            }

            /// Where `piece` is in the input.
            #[inline]
            #vis fn piece_span(&self) -> ::core::ops::Range<usize> {
                self.cursor.piece_span()
            }

            /// The input after `text`.
            #[inline]
            #vis fn rest(&self) -> &#life #input {
                #not_in_stream_rest
                self.cursor.show_rest();
                self.input.get(self.cursor.range().end..).unwrap_or_default()
            }

            /// The whole input.
            #[inline]
            #vis fn source(&self) -> &#life #input {
                #not_in_stream_source
                self.cursor.show_all();
                self.input
            }

            #prev

            /// Adds the next `bytes` bytes to the text. Past the end or inside a character it takes
            /// nothing, and in an action the item is then an `Invalid` error.
            #[inline]
            #vis fn bump(&mut self, bytes: usize) {
                #not_in_stream_bump
                self.cursor.bump(#driver::Tables, self.input.as_ref(), bytes);
            }

            /// Keeps the first `bytes` bytes of the text, and the rest is lexed again. Past the end or
            /// inside a character it changes nothing, and in an action the item is then `Invalid`.
            #[inline]
            #vis fn less(&mut self, bytes: usize) {
                self.cursor.less(#driver::Tables, self.input.as_ref(), bytes);
            }

            /// Writes the kinds and spans of the next items, with `None` for an error, and gives
            /// their number. That is less than both lengths only at the end of input.
            #vis fn fill(&mut self, kinds: &mut [::core::option::Option<#kind>], spans: &mut [::core::ops::Range<usize>]) -> usize {
                let slots = ::core::iter::zip(kinds, spans);
                let filled = ::core::iter::Iterator::map(::core::iter::zip(slots, self), |((kind, place), (token, span))| {
                    (*kind, *place) = (token.ok().map(|token| token.kind()), span);
                });
                ::core::iter::Iterator::count(filled)
            }

            #more_methods
        }

        #quiet
        impl<#lives> ::core::iter::Iterator for #lexer<#lives> {
            type Item = #item;

            #[inline(always)]
            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                #not_in_stream_next
                #driver::lexer::items::next(self)
            }
        }

        #quiet
        impl<#lives> ::core::iter::FusedIterator for #lexer<#lives> {}

        #quiet
        impl<#lives> ::core::clone::Clone for #lexer<#lives> #cloneable {
            #[inline]
            fn clone(&self) -> Self {
                #not_in_stream_clone
                let queue = #driver::lexer::items::clone_queue(&self.cursor, &self.queue);
                Self { state: ::core::clone::Clone::clone(&self.state), cursor: self.cursor.clone(), queue, ..*self }
            }
        }

        #quiet
        impl<#lives> ::core::fmt::Debug for #lexer<#lives> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#text).field("span", &self.span()).finish_non_exhaustive()
            }
        }
    }
}

fn mode_methods(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;

    let with_heap = definition.has_heap().then(|| {
        template! { names =>
            /// Enters `mode`, until a `pop`.
            #[inline]
            #vis fn push(&mut self, mode: #mode_type) {
                self.cursor.push(mode);
            }

            /// Queues a token, which comes before the running rule's own item.
            #vis fn emit(&mut self, token: #token_type, span: ::core::ops::Range<usize>) {
                #driver::lexer::items::enqueue(self, (::core::result::Result::Ok(token), span));
            }

            /// Queues an error, which comes before the running rule's own item.
            #vis fn report(&mut self, error: #error, span: ::core::ops::Range<usize>) {
                #driver::lexer::items::enqueue(self, (::core::result::Result::Err(error), span));
            }
        }
    });
    template! { names, with_heap =>
        /// The current mode.
        #[inline]
        #vis fn mode(&self) -> #mode_type {
            self.cursor.mode()
        }

        #with_heap

        /// Goes back to the mode before the last `push`. With none, it does nothing.
        #[inline]
        #vis fn pop(&mut self) {
            self.cursor.pop();
        }

        /// Replaces the current mode.
        #[inline]
        #vis fn set(&mut self, mode: #mode_type) {
            self.cursor.set(mode);
        }

        /// Goes back to the start of the last item, and lexes the next one, only, in `mode`.
        /// What actions have done stays done.
        #vis fn relex(&mut self, mode: #mode_type) {
            #not_in_stream_relex
            #driver::lexer::items::relex(self, mode);
        }
    }
}

fn checkpoint(names: &Names<'_>) -> TokenStream {
    let cloneable = if_cloneable(names);
    let text = names.with("Checkpoint").to_string();
    template! { names, cloneable, text =>
        /// A point that the lexer can go back to.
        #quiet
        #vis struct #Checkpoint<#lives> {
            state: #state,
            saved: #driver::lexer::items::Checkpoint<#mode_type, #item>,
            input: ::core::marker::PhantomData<&#life ()>,
        }

        #quiet
        impl<#lives> ::core::clone::Clone for #Checkpoint<#lives> #cloneable {
            fn clone(&self) -> Self {
                Self { state: ::core::clone::Clone::clone(&self.state), saved: self.saved.clone(), input: self.input }
            }
        }

        #quiet
        impl<#lives> ::core::fmt::Debug for #Checkpoint<#lives> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#text).field("offset", &self.saved.offset()).finish_non_exhaustive()
            }
        }
    }
}

fn checkpoint_methods(names: &Names<'_>) -> TokenStream {
    let cloneable = if_cloneable(names);

    template! { names, cloneable =>
        /// Saves the offset, the modes, the state, `prev` and the queue.
        #[inline]
        #vis fn checkpoint(&self) -> #Checkpoint<#lives> #cloneable {
            #not_in_stream_checkpoint
            let state = ::core::clone::Clone::clone(&self.state);
            let saved = #driver::lexer::items::Checkpoint::new(&self.cursor, &self.queue);
            #Checkpoint { state, saved, input: ::core::marker::PhantomData }
        }

        /// Goes back, or forward, to `checkpoint`.
        #[inline]
        #vis fn restore(&mut self, checkpoint: #Checkpoint<#lives>) {
            #not_in_stream_restore
            self.state = checkpoint.state;
            #driver::lexer::items::restore(self, checkpoint.saved);
        }
    }
}

fn line_types(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    if !definition.has_heap() {
        return TokenStream::new();
    }

    template! { names =>
        #unused
        #vis use #driver::lines::{Lines as #Lines, Position as #Position};
    }
}

fn lines(names: &Names<'_>) -> TokenStream {
    if !names.definition.has_heap() {
        return TokenStream::new();
    }

    template! { names =>
        /// Builds an index that gives the line and column of any offset in the input.
        #vis fn lines(&self) -> #Lines<#life> {
            #not_in_stream_lines
            #Lines::new(self.source())
        }
    }
}
