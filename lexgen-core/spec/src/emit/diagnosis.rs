//! `TokenDiagnosis`, and the methods that give one.
//!
//! All of these are `#[inline]`, so that no code is made for them until a program calls them.

use super::template::template;
use super::{Names, payloads};
use lexgen_compile::output::Action;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let driver = &names.driver;

    let (found, option) = (quote!(#driver::diagnose::Diagnosis), names.hole("option"));
    let reasons = names.actions.iter().filter_map(|&Action { rule, accept }| {
        let (id, payload) = (Literal::u32_unsuffixed(accept), payloads::method_name(names, rule)?);
        Some(quote!(#option::Some(#id) => _ = Self::#payload::<true>(_text, _piece, #option::Some(&mut found.message)),))
    });
    let reasons = quote!(#(#reasons)*);
    let with_reason = (!reasons.is_empty()).then(
        || quote!(let mut found = found; match found.rule.map(|rule| rule.0) { #reasons _ => {} }),
    );

    template! { names, found, with_reason =>
        /// What went wrong in an error item. It displays as one line, for the author of the input.
        #quiet
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #vis struct #Diagnosis {
            /// The span of the item.
            #vis span: #range,
            /// The first character that could not be taken, or an empty range at the end of input.
            /// Where there is none, it is `span`.
            #vis at: #range,
            /// The token that was unfinished or invalid, if only one fits.
            #vis kind: #option<#kind>,
            message: #driver::diagnose::message::Message,
        }

        #quiet
        impl #Diagnosis {
            #[inline]
            fn __new(#found { span, at, kind, message, .. }: #found) -> Self {
                Self { span, at, kind: kind.and_then(#kind::from_u16), message }
            }
        }

        #quiet
        impl ::core::fmt::Display for #Diagnosis {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.message.as_str())
            }
        }

        #quiet
        impl ::core::error::Error for #Diagnosis {}

        #quiet
        impl<#lives> #lexer<#lives> {
            /// What went wrong, if the last item is an error. The work is done only now.
            #[inline]
            #vis fn diagnose(&self) -> #option<#Diagnosis> {
                #not_in_stream_diagnose
                self.__diagnose().map(#Diagnosis::__new)
            }

            #[inline]
            fn __diagnose(&self) -> #option<#found> {
                let found = #driver::diagnose::diagnose(#driver::Tables, &#driver::SUBJECTS, &self.cursor, self.input.as_ref(), #option::None)?;
                #option::Some(Self::__with_reason(found, self.text(), self.piece()))
            }

            #[inline]
            fn __with_reason(found: #found, _text: &#life #input, _piece: &#life #input) -> #found {
                #with_reason
                found
            }
        }
    }
}

/// The method of both forms of a stream.
pub(super) fn of_stream(names: &Names<'_>) -> TokenStream {
    let further = &names.definition.lifetimes.further;
    let further = quote!(#(, #further)*);
    template! { names, further =>
        /// What went wrong, if the last item is an error. The work is done only now.
        #[inline]
        #vis fn diagnose(&self) -> #option<#Diagnosis> {
            let window = &self.feed.window;
            let found = window.diagnose(#driver::Tables, &#driver::SUBJECTS)?;
            #option::Some(#Diagnosis::__new(<#lexer<'_ #further>>::__with_reason(found, window.item_text(), window.piece())))
        }
    }
}

/// The methods of a list.
pub(super) fn of_list(names: &Names<'_>) -> TokenStream {
    let driver = &names.driver;

    let source = quote!(#driver::list::text::Source);
    template! { names, source =>
        /// What went wrong, if the item at `index` is an error. `text` is the list's present text,
        /// of which a few items are lexed again.
        #[inline]
        #vis fn diagnose(&self, text: &#input, index: usize) -> #option<#Diagnosis> {
            self.0.diagnose(#source::Whole(text), index, |lexer| lexer.__diagnose()).map(#Diagnosis::__new)
        }

        /// The same for a text in chunks.
        #[inline]
        #vis fn diagnose_chunks(&self, text: &impl #Chunks, index: usize) -> #option<#Diagnosis> {
            self.0.diagnose(#source::chunked(text), index, |lexer| lexer.__diagnose()).map(#Diagnosis::__new)
        }
    }
}
