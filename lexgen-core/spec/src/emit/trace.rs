//! What `#[lexer(trace)]` adds: the trace of a lexer's matches, and the coverage of its rules.

use super::Names;
use super::template::template;
use proc_macro2::TokenStream;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    template! { names =>
        #unused
        #vis use #driver::trace::{
            FailedCondition as #FailedCondition, Match as #Match, Rule as #Rule, Trace as #Trace,
            coverage::Coverage as #Coverage,
        };

        #quiet
        impl #token_generics #token_type {
            /// A count in which no rule has won yet. Add the trace of each text to it.
            #vis fn coverage() -> #Coverage<'static> {
                #Coverage::new(#driver::RULES)
            }
        }

        #quiet
        impl<#lives> #lexer<#lives> {
            /// Gives each match in place of each item: skipped text and `more` pieces too.
            #vis fn trace(self) -> #Trace<#life, Self> {
                #Trace::new(self, #driver::RULES)
            }
        }

        #quiet
        impl<#lives> ::core::iter::Iterator for #Trace<#life, #lexer<#lives>> {
            type Item = #Match<#life, #mode_type, #token_type, #error>;

            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                #driver::trace::next(self)
            }
        }
    }
}
