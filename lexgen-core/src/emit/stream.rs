//! The two forms of a stream: one that reads, and one that is fed.

use super::Names;
use crate::spec::{Definition, Payload, Variant};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let Names {
        definition: Definition { vis, .. },
        lexer,
        driver,
        token_type,
        token_generics,
        error,
        state,
        quiet,
        ..
    } = names;
    let (reader, feed, start) = (names.with("Reader"), names.with("Feed"), names.start_mode());
    let (spec, default) = (spec(names), quote!(::core::default::Default::default()));
    let reading = quote!(::core::option::Option::Some(&mut self.reader));
    let of_reader = methods(
        names,
        &reading,
        quote! {
            /// The next item, or `None` at the end of input. It reads only when it has to.
        },
    );
    let of_feed = methods(
        names,
        &quote!(::core::option::Option::None),
        quote! {
            /// The next item, or `None` if that takes more input or there is none after `finish`.
        },
    );
    let (reader_name, feed_name) = (reader.to_string(), feed.to_string());
    quote! {
        /// Lexes what a reader gives, in memory bounded by the longest token and its look-ahead.
        #quiet
        #vis struct #reader<__R> {
            /// The spec's own state.
            pub state: #state,
            feed: #driver::stream::feed::Feed<#lexer<'static>>,
            reader: __R,
        }

        /// Lexes chunks that the caller hands it, which may end anywhere.
        #quiet
        #vis struct #feed {
            /// The spec's own state.
            pub state: #state,
            feed: #driver::stream::feed::Feed<#lexer<'static>>,
        }

        #quiet
        impl #token_generics #token_type {
            /// A lexer for the bytes of `reader`, which need not be buffered.
            pub fn stream<__R: #driver::std::io::Read>(reader: __R) -> #reader<__R> {
                #reader { state: #default, feed: #driver::stream::feed::Feed::new(#start), reader }
            }

            /// A lexer for input that is handed to it in chunks.
            pub fn feed() -> #feed {
                #feed { state: #default, feed: #driver::stream::feed::Feed::new(#start) }
            }
        }

        #quiet
        impl<__R: #driver::std::io::Read> #reader<__R> {
            #of_reader

            /// The next `count` bytes, unlexed. The error is `Unterminated` if the input ends
            /// before them, and `TooLong` if they pass the limit. Then nothing is taken.
            pub fn take_bytes(&mut self, count: usize) -> ::core::result::Result<&[u8], #error> {
                self.feed.take_bytes(count, #reading)
            }
        }

        #quiet
        impl #feed {
            /// Adds a chunk of input. Call `next` until it gives `None` before adding another.
            pub fn extend(&mut self, chunk: &[u8]) {
                self.feed.window.backlog.extend(chunk);
            }

            /// Says that the input has ended, so that `next` can give the last items.
            pub fn finish(&mut self) {
                self.feed.window.backlog.closed = true;
            }

            #of_feed

            /// The next `count` bytes, unlexed. The error is `Unterminated` if they have not all
            /// arrived yet, and `TooLong` if they pass the limit. Then nothing is taken.
            pub fn take_bytes(&mut self, count: usize) -> ::core::result::Result<&[u8], #error> {
                self.feed.take_bytes(count, ::core::option::Option::None)
            }
        }

        #quiet
        impl<__R> ::core::fmt::Debug for #reader<__R> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#reader_name).field("span", &self.feed.window.cursor.span()).finish_non_exhaustive()
            }
        }

        #quiet
        impl ::core::fmt::Debug for #feed {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#feed_name).field("span", &self.feed.window.cursor.span()).finish_non_exhaustive()
            }
        }

        // Through a glob, so that the user's own item of this name wins.
        #[allow(unused_imports, unreachable_pub, clippy::wildcard_imports)]
        #vis use #driver::names::*;

        #quiet
        impl<__R> #driver::stream::Remains for #reader<__R> {
            fn take_io_error(&mut self) -> ::core::option::Option<#driver::std::io::Error> {
                self.feed.window.backlog.error.take().map(|error| error.0)
            }

            fn unlexed(&self) -> #driver::std::vec::Vec<u8> {
                self.feed.window.unlexed()
            }
        }

        #spec
    }
}

/// What both forms have.
fn methods(names: &Names<'_>, reader: &TokenStream, next_doc: TokenStream) -> TokenStream {
    let Names { life, mode_type, input, .. } = names;
    let (item, prev) = (names.item(), names.prev(quote!(self.feed.window.cursor)));
    quote! {
        /// Gives the tokens marked `#[trivia]` too.
        #[must_use]
        pub fn with_trivia(mut self) -> Self {
            self.feed.window.cursor.with_trivia = true;
            self
        }

        /// Sets how many bytes a token and its look-ahead may take. The default is 64 MiB.
        #[must_use]
        pub fn with_limit(mut self, bytes: usize) -> Self {
            self.feed.window.set_limit(bytes);
            self
        }

        #next_doc
        #[inline(always)]
        pub fn next<#life>(&#life mut self) -> ::core::option::Option<#item> {
            self.feed.next(&mut self.state, #reader)
        }

        /// The text of the last item, as far as it is still in memory.
        pub fn text(&self) -> &#input {
            self.feed.window.item_text()
        }

        /// The span of the last item, from the start of the stream.
        pub fn span(&self) -> ::core::ops::Range<usize> {
            self.feed.window.cursor.span()
        }

        #prev

        /// The current mode.
        pub fn mode(&self) -> #mode_type {
            self.feed.window.cursor.place.modes.current()
        }

        /// Enters `mode`, until a `pop`.
        pub fn push(&mut self, mode: #mode_type) {
            self.feed.window.steer().push(mode);
        }

        /// Goes back to the mode before the last `push`. With none, it does nothing.
        pub fn pop(&mut self) {
            self.feed.window.steer().place.modes.pop();
        }

        /// Replaces the current mode.
        pub fn set(&mut self, mode: #mode_type) {
            self.feed.window.steer().place.modes.set(mode);
        }
    }
}

fn spec(names: &Names<'_>) -> TokenStream {
    let Names {
        definition,
        life,
        lexer,
        driver,
        token_type,
        mode_type,
        fault,
        error,
        state,
        input,
        quiet,
        ..
    } = names;
    let (token, result) = (&definition.name, quote!(::core::result::Result));
    let (mut parks, mut unparks) = (Vec::new(), Vec::new());
    for variant @ Variant { name, fields, payload, .. } in
        definition.lifetime.iter().flat_map(|_| &definition.variants)
    {
        let members: Vec<_> = fields.members().collect();
        let values: Vec<_> =
            (0..members.len()).map(|index| quote::format_ident!("field{index}")).collect();
        let (whole, copy) = (
            quote!(#token::#name { #(#members: #values),* }),
            quote!(_text.extend_from_slice(field0.as_ref());),
        );
        parks.push(match payload {
            Payload::Str | Payload::Bytes => quote!(#whole => { #copy #token::#name(::core::default::Default::default()) }),
            Payload::Cow => quote!(#whole => #token::#name(#driver::std::borrow::Cow::Owned(field0.into_owned()))),
// Only an item that is queued behind a parser's back can get here.
            _ if variant.borrows_indirectly() => quote!(#token::#name { .. } => return #result::Err(::core::convert::From::from(#fault::Invalid))),
            _ => quote!(#whole => #whole),
        });
        unparks.extend(match payload {
            Payload::Str => Some(quote!(#token::#name(_) => #token::#name(::core::str::from_utf8(_text).unwrap_or_default()))),
            Payload::Bytes => Some(quote!(#token::#name(_) => #token::#name(_text))),
            _ => None,
        });
    }
    let park = if parks.is_empty() { quote!(token) } else { quote!(match token { #(#parks,)* }) };
    quote! {
        #quiet
        #[allow(unreachable_patterns, unreachable_code)]
        impl #driver::stream::feed::Spec for #lexer<'static> {
            type Input = #input;
            type Table = #driver::Tables;
            type Mode = #mode_type;
            type State = #state;
            type Error = #error;
            type Token<#life> = #token_type;
            type Lexer<#life> = #lexer<#life>;

            #[inline(always)]
            fn table(_: &Self::State) -> Self::Table { #driver::Tables }

            #[inline(always)]
            fn plain(kind: #driver::table::Code, text: &#input, extent: ::core::ops::Range<usize>) -> Self::Token<'_> { #lexer::__plain(kind.0, text, extent) }

            #[inline(always)]
            fn lend<#life>(input: &#life #input, edge: #driver::lexer::host::Edge, cursor: #driver::lexer::cursor::Cursor<#mode_type>, state: &mut Self::State) -> Self::Lexer<#life> {
                #lexer { edge, cursor, ..#token::lexer_with(input, ::core::mem::take(state)) }
            }

            #[inline(always)]
            fn recall(lexer: Self::Lexer<'_>, state: &mut Self::State) -> #driver::lexer::cursor::Cursor<#mode_type> {
                *state = lexer.state;
                lexer.cursor
            }

            fn park(token: Self::Token<'_>, _text: &mut #driver::std::vec::Vec<u8>) -> #result<Self::Token<'static>, Self::Error> {
                #result::Ok(#park)
            }

            fn unpark<#life>(token: Self::Token<'static>, _text: &#life [u8]) -> Self::Token<#life> {
                match token { #(#unparks,)* token => token }
            }

            fn io_error(kind: #driver::std::io::ErrorKind) -> Self::Error { ::core::convert::From::from(#fault::Io(kind)) }
        }
    }
}
