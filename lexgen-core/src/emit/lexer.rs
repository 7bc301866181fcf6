//! The lexer type and its public methods, which hand on to the driver.

use super::Names;
use crate::spec::Definition;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    [constructors(names), lexer(names), mode_methods(names), checkpoint(names), lines(names)]
        .into_iter()
        .collect()
}

fn constructors(names: &Names<'_>) -> TokenStream {
    let Names {
        definition,
        life,
        kind,
        lexer,
        driver,
        token_type,
        token_generics,
        state,
        input,
        quiet,
        ..
    } = names;
    let generics = token_generics.is_none().then(|| quote!(<#life>));
    let (start, variants) =
        (names.start_mode(), definition.variants.iter().map(|variant| &variant.name));
    let edge = definition.stream.then(|| quote!(edge: #driver::host::Edge::End,));
    quote! {
        #quiet
        impl #token_generics #token_type {
            /// A lexer for `input`.
            #[inline]
            pub fn lexer #generics(input: &#life #input) -> #lexer<#life> where for<'__a> #state: ::core::default::Default {
                Self::lexer_with(input, ::core::default::Default::default())
            }

            /// A lexer for `input` that starts with this `state`.
            #[inline]
            pub fn lexer_with #generics(input: &#life #input, state: #state) -> #lexer<#life> {
                let cursor = #driver::cursor::Cursor::new(#start, input.len());
                #lexer { state, input, cursor, queue: #driver::List::new(), own_types: ::core::marker::PhantomData, #edge }
            }

            /// The variant without its payload.
            #[inline]
            pub fn kind(&self) -> #kind {
                match *self { #(Self::#variants { .. } => #kind::#variants,)* }
            }
        }
    }
}

fn lexer(names: &Names<'_>) -> TokenStream {
    let Names {
        definition: Definition { vis, stream, .. },
        life,
        kind,
        lexer,
        driver,
        mode_type,
        state,
        input,
        quiet,
        ..
    } = names;
    // An impl is only as visible as the types in its header. With the user's there, they may be private.
    let Definition { error: own_error, state: own_state, .. } = names.definition;
    let own: Vec<_> = own_error.iter().chain(own_state.iter().filter(|_| *stream)).collect();
    let (own_types, marker) = if own.is_empty() {
        (None, quote!(()))
    } else {
        (Some(quote!(, __Own = (#(#own,)*))), quote!(__Own))
    };
    let (item, prev, text) = (names.item(), names.prev(quote!(self.cursor)), lexer.to_string());
    let (edge, copy_edge) = (
        stream.then(|| quote!(edge: #driver::host::Edge,)),
        stream.then(|| quote!(edge: self.edge,)),
    );
    quote! {
        /// An iterator over tokens and errors, each with its span in bytes. Actions see it as `self`.
        #quiet
        #vis struct #lexer<#life #own_types> {
            /// The spec's own state.
            pub state: #state,
            input: &#life #input,
            cursor: #driver::cursor::Cursor<#mode_type>,
            queue: #driver::List<#item>,
            own_types: ::core::marker::PhantomData<fn() -> #marker>,
            #edge
        }

        #quiet
        impl<#life> #lexer<#life> {
            /// Gives the tokens marked `#[trivia]` too.
            #[must_use]
            pub fn with_trivia(mut self) -> Self {
                self.cursor.keep_trivia();
                self
            }

            /// The text of the last item. In an action, the token so far.
            #[inline]
            pub fn text(&self) -> &#life #input {
                self.input.get(self.cursor.extent()).unwrap_or_default()
            }

            /// Where `text` is in the input.
            #[inline]
            pub fn span(&self) -> ::core::ops::Range<usize> {
                self.cursor.span()
            }

            /// What the last rule matched, without the `more` text before it.
            #[inline]
            pub fn piece(&self) -> &#life #input {
                self.input.get(self.cursor.piece()).unwrap_or_default()
            }

            /// The input after `text`.
            #[inline]
            pub fn rest(&self) -> &#life #input {
                self.input.get(self.cursor.extent().end..).unwrap_or_default()
            }

            /// The whole input.
            #[inline]
            pub fn source(&self) -> &#life #input {
                self.input
            }

            #prev

            /// Adds the next `bytes` bytes to the text. Past the end or inside a character it takes
            /// nothing, and in an action the item is then an `Invalid` error.
            pub fn bump(&mut self, bytes: usize) {
                self.cursor.bump(#driver::Tables, self.input.as_ref(), bytes);
            }

            /// Writes the kinds and spans of the next items, with `None` for an error, and gives
            /// their number. That is less than both lengths only at the end of input.
            pub fn fill(&mut self, kinds: &mut [::core::option::Option<#kind>], spans: &mut [::core::ops::Range<usize>]) -> usize {
                #driver::host::fold(self, kinds.len().min(spans.len()), 0, |count, (token, span)| {
                    (kinds[count], spans[count]) = (token.ok().map(|token| token.kind()), span);
                    count + 1
                })
            }
        }

        #quiet
        impl<#life> ::core::iter::Iterator for #lexer<#life> {
            type Item = #item;

            #[inline(always)]
            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                #driver::host::next(self)
            }

            #[inline]
            fn fold<__B, __F: ::core::ops::FnMut(__B, Self::Item) -> __B>(mut self, init: __B, add: __F) -> __B {
                #driver::host::fold(&mut self, usize::MAX, init, add)
            }
        }

        #quiet
        impl<#life> ::core::iter::FusedIterator for #lexer<#life> {}

        #quiet
        impl<#life> ::core::clone::Clone for #lexer<#life> where for<'__a> #state: ::core::clone::Clone, for<'__a> #item: ::core::clone::Clone {
            fn clone(&self) -> Self {
                let (state, queue) = (::core::clone::Clone::clone(&self.state), self.queue.clone());
                Self { state, input: self.input, cursor: self.cursor.clone(), queue, own_types: self.own_types, #copy_edge }
            }
        }

        #quiet
        impl<#life> ::core::fmt::Debug for #lexer<#life> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#text).field("span", &self.span()).finish_non_exhaustive()
            }
        }
    }
}

fn mode_methods(names: &Names<'_>) -> TokenStream {
    let Names { definition, life, lexer, driver, token_type, mode_type, error, quiet, .. } = names;
    let with_heap = definition.has_heap().then(|| {
        quote! {
            /// Enters `mode`, until a `pop`.
            #[inline]
            pub fn push(&mut self, mode: #mode_type) {
                self.cursor.push(mode);
            }

            /// Queues a token, which comes before the running rule's own item.
            pub fn emit(&mut self, token: #token_type, span: ::core::ops::Range<usize>) {
                self.cursor.disturb();
                self.queue.push_back((::core::result::Result::Ok(token), span));
            }

            /// Queues an error, which comes before the running rule's own item.
            pub fn report(&mut self, error: #error, span: ::core::ops::Range<usize>) {
                self.cursor.disturb();
                self.queue.push_back((::core::result::Result::Err(error), span));
            }
        }
    });
    quote! {
        #quiet
        impl<#life> #lexer<#life> {
            /// The current mode.
            #[inline]
            pub fn mode(&self) -> #mode_type {
                self.cursor.place.modes.current()
            }

            #with_heap

            /// Goes back to the mode before the last `push`. With none, it does nothing.
            #[inline]
            pub fn pop(&mut self) {
                self.cursor.change_mode(|modes| modes.pop());
            }

            /// Replaces the current mode.
            #[inline]
            pub fn set(&mut self, mode: #mode_type) {
                self.cursor.change_mode(|modes| modes.set(mode));
            }

            /// Goes back to the start of the last item, and lexes the next one, only, in `mode`.
            /// What actions have done stays done.
            pub fn relex(&mut self, mode: #mode_type) {
                self.queue.clear();
                self.cursor.relex(#driver::Tables, self.input.as_ref(), mode);
            }
        }
    }
}

fn checkpoint(names: &Names<'_>) -> TokenStream {
    let Names {
        definition: Definition { vis, .. },
        life,
        lexer,
        driver,
        mode_type,
        state,
        quiet,
        ..
    } = names;
    let (checkpoint, item) = (names.with("Checkpoint"), names.item());
    let (cloneable, text) = (
        quote!(where for<'__a> #state: ::core::clone::Clone, for<'__a> #item: ::core::clone::Clone),
        checkpoint.to_string(),
    );
    quote! {
        /// A point that the lexer can go back to.
        #quiet
        #vis struct #checkpoint<#life> {
            state: #state,
            place: #driver::cursor::Place<#mode_type>,
            queue: #driver::List<#item>,
            input: ::core::marker::PhantomData<&#life ()>,
        }

        #quiet
        impl<#life> #lexer<#life> {
            /// Saves the place, the modes, the state, `prev` and the queue.
            pub fn checkpoint(&self) -> #checkpoint<#life> #cloneable {
                let (state, queue) = (::core::clone::Clone::clone(&self.state), self.queue.clone());
                #checkpoint { state, place: self.cursor.place.clone(), queue, input: ::core::marker::PhantomData }
            }

            /// Goes back, or forward, to `checkpoint`.
            pub fn restore(&mut self, checkpoint: #checkpoint<#life>) {
                (self.state, self.queue) = (checkpoint.state, checkpoint.queue);
                self.cursor.restore(#driver::Tables, self.input.as_ref(), checkpoint.place);
            }
        }

        #quiet
        impl<#life> ::core::clone::Clone for #checkpoint<#life> #cloneable {
            fn clone(&self) -> Self {
                let (state, queue) = (::core::clone::Clone::clone(&self.state), self.queue.clone());
                Self { state, place: self.place.clone(), queue, input: self.input }
            }
        }

        #quiet
        impl<#life> ::core::fmt::Debug for #checkpoint<#life> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#text).field("offset", &self.place.end).finish_non_exhaustive()
            }
        }
    }
}

fn lines(names: &Names<'_>) -> TokenStream {
    let Names { definition, life, lexer, driver, quiet, .. } = names;
    if !definition.has_heap() {
        return TokenStream::new();
    }
    let (vis, lines, position) = (&definition.vis, names.with("Lines"), names.with("Position"));
    quote! {
        #[allow(unused_imports, unreachable_pub)]
        #vis use #driver::lines::{Lines as #lines, Position as #position};

        #quiet
        impl<#life> #lexer<#life> {
            /// Builds an index that gives the line and column of any offset in the input.
            pub fn lines(&self) -> #lines<#life> {
                #lines::new(self.input)
            }
        }
    }
}
