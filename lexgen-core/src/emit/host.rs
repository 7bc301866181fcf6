//! The lexer as the driver sees it: its `Host` impl.

use super::Names;
use crate::lexicon::{Head, Rule};
use crate::spec::{Payload, Variant};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

/// `guards` and `acts` are the arms that match the number of a guard, and the code of a rule.
pub(super) fn all(names: &Names<'_>, guards: &[TokenStream], acts: &[TokenStream]) -> TokenStream {
    let Names {
        definition,
        life,
        lives,
        lexer,
        driver,
        token_type,
        mode_type,
        error,
        fault,
        input,
        quiet,
        ..
    } = names;
    let (host, item, plain) = (quote!(#driver::lexer::host), names.item(), plain(names));
    let edge = definition
        .stream
        .then(|| quote!(#[inline(always)] fn edge(&self) -> #host::Edge { self.edge }));
    let convert = quote_spanned!(error.span()=> <#error as ::core::convert::From<#fault>>::from);
    let bytes =
        if definition.lexicon.utf8 { quote!(self.input.as_bytes()) } else { quote!(self.input) };
    quote! {
        #quiet
        impl<#lives> #lexer<#lives> {
            #[inline(always)]
            fn __plain(kind: u32, _input: &#life #input, _extent: ::core::ops::Range<usize>) -> #token_type {
                #plain
            }
        }

        #quiet
        impl<#lives> #host::Host<#life> for #lexer<#lives> {
            type Table = #driver::Tables;
            type Mode = #mode_type;
            type Token = #token_type;
            type Error = #error;

            #[inline(always)]
            fn table(&self) -> Self::Table { #driver::Tables }

            #[inline(always)]
            fn bytes(&self) -> &#life [u8] { #bytes }

            #[inline(always)]
            fn cursor(&mut self) -> &mut #driver::lexer::cursor::Cursor<#mode_type> { &mut self.cursor }

            #[inline(always)]
            fn queue(&mut self) -> &mut #driver::Queue<#item> { &mut self.queue }

            #edge

            #[inline(always)]
            fn plain(&self, kind: #driver::table::Code, extent: ::core::ops::Range<usize>) -> #token_type {
                Self::__plain(kind.0, self.input, extent)
            }

            fn guard(&mut self, number: u32) -> bool {
                match number { #(#guards,)* _ => false }
            }

            #[inline(always)]
            fn act(&mut self, code: #driver::table::Code) -> #host::Outcome<#token_type, #error> {
                match code.0 { #(#acts,)* _ => #host::Outcome::Skip }
            }

            #[inline(always)]
            fn kind(token: &#token_type) -> u16 { token.kind() as u16 }

            fn error(fault: #host::Fault) -> #error {
                #convert(match fault {
                    #host::Fault::Unexpected => #fault::Unexpected,
                    #host::Fault::Unterminated => #fault::Unterminated,
                    #host::Fault::Invalid => #fault::Invalid,
                    #host::Fault::Stuck => #fault::Stuck,
                    #host::Fault::TooLong => #fault::TooLong,
                })
            }
        }
    }
}

/// Makes the plain token of `kind`. Its numbers are the enum's own, so the `match` compiles to
/// next to nothing.
fn plain(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let plain_kind = |rule: &Rule| {
        if let (Head::Token(kind), true) = (rule.head, rule.is_plain) { Some(kind) } else { None }
    };
    let mut is_plain = vec![false; definition.variants.len()];
    definition.lexicon.rules.iter().filter_map(plain_kind).for_each(|kind| is_plain[kind.0] = true);
    let kinds: Vec<_> = (0..is_plain.len()).filter(|&kind| is_plain[kind]).collect();
    let (token, last, text) = (&definition.name, kinds.last(), quote!(text));
    let arms = kinds.iter().map(|kind| {
        let Variant { name, payload, .. } = &definition.variants[*kind];
        let number = if Some(kind) == last {
            quote!(_)
        } else {
            Literal::usize_unsuffixed(*kind).to_token_stream()
        };
        match payload {
            Payload::None => quote!(#number => #token::#name),
            Payload::Bytes if definition.lexicon.utf8 => {
                quote!(#number => #token::#name(#text.as_bytes()))
            }
            _ => quote!(#number => #token::#name(#text)),
        }
    });
    let none = last.is_none().then(|| quote!(_ => ::core::unreachable!()));
    let has_text = |&&kind: &&usize| definition.variants[kind].payload != Payload::None;
    let with_text: Vec<_> =
        kinds.iter().filter(has_text).map(|&kind| Literal::usize_unsuffixed(kind)).collect();
    // Cutting the text for every kind is cheaper than a branch, but only in an optimized build.
    let driver = &names.driver;
    let cut = (!with_text.is_empty()).then(|| quote! {
        let is_needless = <#driver::Tables as #driver::scanner::Front>::UNOPTIMIZED && !::core::matches!(kind, #(#with_text)|*);
        let text = if is_needless { _input } else { _input.get(_extent).unwrap_or_default() };
    });
    quote!(#cut match kind { #(#arms,)* #none })
}
