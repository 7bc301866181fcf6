//! What `#[lexer(trace)]` adds: the trace of a lexer's matches, and the coverage of its rules.

use super::{Names, allow};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let Names { vis, life, lives, lexer, driver, token_type, mode_type, error, quiet, .. } = names;
    let (generics, unused) = (&names.token_generics, allow(names.definition, "unused_imports"));
    let [trace, found, rule, failed, coverage] =
        ["Trace", "Match", "Rule", "FailedCondition", "Coverage"].map(|suffix| names.with(suffix));
    quote! {
        #unused
        #vis use #driver::trace::{
            FailedCondition as #failed, Match as #found, Rule as #rule, Trace as #trace,
            coverage::Coverage as #coverage,
        };

        #quiet
        impl #generics #token_type {
            /// A count in which no rule has won yet. Add the trace of each text to it.
            #vis fn coverage() -> #coverage<'static> {
                #coverage::new(#driver::RULES)
            }
        }

        #quiet
        impl<#lives> #lexer<#lives> {
            /// Gives each match in place of each item: skipped text and `more` pieces too.
            #vis fn trace(self) -> #trace<#life, Self> {
                #trace::new(self, #driver::RULES)
            }
        }

        #quiet
        impl<#lives> ::core::iter::Iterator for #trace<#life, #lexer<#lives>> {
            type Item = #found<#life, #mode_type, #token_type, #error>;

            fn next(&mut self) -> ::core::option::Option<Self::Item> {
                #driver::trace::next(self)
            }
        }
    }
}
