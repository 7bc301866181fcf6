//! The two forms of a stream: one that reads, and one that is fed.

use super::template::template;
use super::{Names, diagnosis, generated, parking};
use crate::read::{Definition, Lifetimes};

use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let Names {
        definition: Definition { lifetimes: Lifetimes { further, of_token, .. }, .. }, ..
    } = names;

    let spec = spec(names);

    let resting = resting_lexer(names);
    let not_in_token = further.iter().filter(|own| !of_token.contains(own));
    let (not_in_token, further) =
        (generated(&quote!(#(#not_in_token),*)), generated(&quote!(#(#further),*)));
    let comma = |lifetimes: &TokenStream| (!lifetimes.is_empty()).then(|| quote!(#lifetimes,));
    let (not_in_token_and, further_and) = (comma(&not_in_token), comma(&further));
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
    let (reader_name, feed_name) =
        (names.with("Reader").to_string(), names.with("Feed").to_string());
    template! { names, further_and, resting, further, not_in_token_and, not_in_token, of_reader, reading, of_feed, reader_name, feed_name, spec =>
        /// Lexes what a reader gives, in memory bounded by the longest token and its look-ahead.
        #quiet
        #vis struct #Reader<#further_and __R> {
            /// The spec's own state.
            #vis state: #state,
            feed: #driver::stream::feed::Feed<#resting>,
            reader: __R,
        }

        /// Lexes chunks that the caller hands it, which may end anywhere.
        #quiet
        #vis struct #Feed<#further> {
            /// The spec's own state.
            #vis state: #state,
            feed: #driver::stream::feed::Feed<#resting>,
        }

        #quiet
        impl #token_generics #token_type {
            /// A lexer for the bytes of `reader`, which need not be buffered.
            #vis fn stream<#not_in_token_and __R: #driver::std::io::Read>(reader: __R) -> #Reader<#further_and __R> {
                #Reader { state: #default, feed: #driver::stream::feed::Feed::new(#start), reader }
            }

            /// A lexer for input that is handed to it in chunks.
            #vis fn feed<#not_in_token>() -> #Feed<#further> {
                #Feed { state: #default, feed: #driver::stream::feed::Feed::new(#start) }
            }
        }

        #quiet
        impl<#further_and __R: #driver::std::io::Read> #Reader<#further_and __R> {
            #of_reader

            /// The next `count` bytes, unlexed. The error is `Unterminated` if the input ends
            /// before them, and `TooLong` if they pass the limit. Then nothing is taken.
            #vis fn take_bytes(&mut self, count: usize) -> ::core::result::Result<&[u8], #error> {
                self.feed.take_bytes(count, #reading)
            }

            /// The error behind the last `Io` item, with its message and its source.
            #vis fn take_io_error(&mut self) -> ::core::option::Option<#driver::std::io::Error> {
                self.feed.window.take_io_error()
            }

            /// The bytes that have been read and are part of no item so far.
            #vis fn unlexed(&self) -> #driver::std::vec::Vec<u8> {
                self.feed.window.unlexed()
            }
        }

        #quiet
        impl<#further> #Feed<#further> {
            /// Adds a chunk of input. Call `next` until it gives `None` before adding another.
            #vis fn extend(&mut self, chunk: &[u8]) {
                self.feed.window.extend(chunk);
            }

            /// Says that the input has ended, so that `next` can give the last items.
            #vis fn finish(&mut self) {
                self.feed.window.finish();
            }

            #of_feed

            /// The next `count` bytes, unlexed. The error is `Unterminated` if they have not all
            /// arrived yet, and `TooLong` if they pass the limit. Then nothing is taken.
            #vis fn take_bytes(&mut self, count: usize) -> ::core::result::Result<&[u8], #error> {
                self.feed.take_bytes(count, ::core::option::Option::None)
            }
        }

        #quiet
        impl<#further_and __R> ::core::fmt::Debug for #Reader<#further_and __R> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#reader_name).field("span", &self.feed.window.cursor().span()).finish_non_exhaustive()
            }
        }

        #quiet
        impl<#further> ::core::fmt::Debug for #Feed<#further> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#feed_name).field("span", &self.feed.window.cursor().span()).finish_non_exhaustive()
            }
        }

        #spec
    }
}

/// The type of a lexer that borrows no input, which stands for the spec between items.
fn resting_lexer(names: &Names<'_>) -> TokenStream {
    let lexer = &names.lexer;
    let further = &names.definition.lifetimes.further;
    quote!(#lexer<'static #(, #further)*>)
}

/// What both forms have.
fn methods(names: &Names<'_>, reading: &TokenStream, next_doc: TokenStream) -> TokenStream {
    let diagnose = diagnosis::of_stream(names);
    let prev = names.prev(quote!(self.feed.window.cursor()));
    template! { names, next_doc, reading, diagnose, prev =>
        /// Gives the tokens marked `#[trivia]` too.
        #[must_use]
        #vis fn with_trivia(mut self) -> Self {
            self.feed.window.steer().keep_trivia();
            self
        }

        /// Sets how many bytes a token and its look-ahead may take. The default is 64 MiB.
        #[must_use]
        #vis fn with_limit(mut self, bytes: usize) -> Self {
            self.feed.window.set_limit(bytes);
            self
        }

        #next_doc
        #[inline(always)]
        #vis fn next<#life>(&#life mut self) -> ::core::option::Option<#item> {
            self.feed.next(&mut self.state, #reading)
        }

        /// The text of the last item, as far as it is still in memory.
        #vis fn text(&self) -> &#input {
            self.feed.window.item_text()
        }

        /// The span of the last item, from the start of the stream.
        #vis fn span(&self) -> ::core::ops::Range<usize> {
            self.feed.window.cursor().span()
        }

        /// Where the last rule's own match is, without the `more` text before it.
        #vis fn piece_span(&self) -> ::core::ops::Range<usize> {
            self.feed.window.cursor().piece_span()
        }

        /// Keeps the first `bytes` bytes of the last item, and the rest is lexed again. Past the end or
        /// inside a character it changes nothing.
        #vis fn less(&mut self, bytes: usize) {
            self.feed.window.less(#driver::Tables, bytes);
        }

        #diagnose

        #prev

        /// The current mode.
        #vis fn mode(&self) -> #mode_type {
            self.feed.window.cursor().mode()
        }

        /// Enters `mode`, until a `pop`.
        #vis fn push(&mut self, mode: #mode_type) {
            self.feed.window.steer().push(mode);
        }

        /// Goes back to the mode before the last `push`. With none, it does nothing.
        #vis fn pop(&mut self) {
            self.feed.window.steer().pop();
        }

        /// Replaces the current mode.
        #vis fn set(&mut self, mode: #mode_type) {
            self.feed.window.steer().set(mode);
        }
    }
}

fn spec(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let further = &definition.lifetimes.further;
    let further = generated(&quote!(#(#further),*));
    let resting = resting_lexer(names);
    let in_stream = names.knows_of_stream().then(|| quote!(in_stream: true,));
    let parking = parking::methods(names);
    let simple = names.actions.iter().filter(|it| definition.rules[it.rule.0].sees_only_token());
    let simple = simple.map(|it| it.accept);
    let simple = quote!(#(#simple => true,)*);
    template! { names, further, resting, simple, in_stream, parking =>
        #quiet
        impl<#further> #driver::stream::feed::Spec for #resting {
            type Input = #input;
            type Table = #driver::Tables;
            type Mode = #mode_type;
            type State = #state;
            type Error = #error;
            type Token<#life> = #token_type;
            type Lexer<#life> = #lexer<#lives>;

            #[inline(always)]
            fn table(_: &Self::State) -> Self::Table { #driver::Tables }

            #[inline(always)]
            fn plain(kind: #driver::table::AcceptId, text: &#input, range: ::core::ops::Range<usize>) -> Self::Token<'_> { #lexer::__plain(kind.0, text, range) }

            #[inline(always)]
            fn sees_only_token(accept: #driver::table::AcceptId) -> bool { match accept.0 { #simple _ => false } }

            #[inline(always)]
            fn lend<#life>(input: &#life #input, cursor: #driver::lexer::cursor::Cursor<#mode_type>, state: &mut Self::State) -> Self::Lexer<#life> {
                #lexer { cursor, #in_stream ..#token::lexer_with(input, ::core::mem::take(state)) }
            }

            #[inline(always)]
            fn recall(lexer: Self::Lexer<'_>, state: &mut Self::State) -> #driver::lexer::cursor::Cursor<#mode_type> {
                *state = lexer.state;
                lexer.cursor
            }

            #parking

            fn io_error(kind: #driver::std::io::ErrorKind) -> Self::Error { ::core::convert::From::from(#fault::Io(kind)) }
        }
    }
}
