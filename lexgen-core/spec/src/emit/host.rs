//! The lexer as the driver sees it: its `Host` impl.

use super::Names;
use super::template::template;
use crate::read::{Payload, Variant};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Head, KindId, Rule};
use lexgen_diagnostic::as_lookup;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

/// `guards` and `acts` are the arms that match the number of a guard, and the accept id of a rule.
pub(super) fn all(names: &Names<'_>, guards: TokenStream, acts: TokenStream) -> TokenStream {
    let Names { definition, driver, error, fault, .. } = names;
    let (host, plain) = (quote!(#driver::lexer::host), plain(names));
    let convert = quote_spanned!(error.span()=> <#error as ::core::convert::From<#fault>>::from);
    let bytes =
        if definition.lexicon.utf8 { quote!(self.input.as_bytes()) } else { quote!(self.input) };
    template! { names, plain, host, bytes, guards, acts, convert =>
        #quiet
        impl<#lives> #lexer<#lives> {
            #[inline(always)]
            fn __plain(kind: u32, _input: &#life #input, _range: ::core::ops::Range<usize>) -> #token_type {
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
            fn queue(&mut self) -> &mut #driver::store::Queue<#item> { &mut self.queue }

            #[inline(always)]
            fn plain(&self, kind: #driver::table::AcceptId, range: ::core::ops::Range<usize>) -> #token_type {
                Self::__plain(kind.0, self.input, range)
            }

            fn guard(&mut self, number: u32) -> bool {
                match number { #guards _ => false }
            }

            #[inline(always)]
            fn act(&mut self, accept: #driver::table::AcceptId) -> #host::Outcome<#token_type, #error> {
                match accept.0 { #acts _ => #host::Outcome::Skip }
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

/// Makes the plain token of `kind`.
///
/// A `match` over variants that are all alike compiles to a lookup, but one over a mix compiles to
/// a jump that the processor mispredicts. So the token is made both as a bare variant and as one
/// that holds its text, and a conditional move picks one. The other owns nothing, and is forgotten.
/// The second use of the discriminant keeps the optimizer from turning that move into a branch.
fn plain(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let plain_kind = |rule: &Rule| {
        if let (Head::Token(kind), true) = (rule.head, rule.is_plain) { Some(kind) } else { None }
    };
    let kinds = definition.lexicon.rules.iter().filter_map(plain_kind).sorted_set();
    let is_bare = |kind: &KindId| definition.variants[kind.0].payload == Payload::None;
    let bare = kinds.iter().copied().filter(is_bare).collect_vec();
    let with_text = kinds.iter().copied().filter(|kind| !is_bare(kind)).collect_vec();
    let arms = |kinds: &[KindId]| {
        let arm = |&kind: &KindId| {
            let (token, Variant { name, payload, .. }) =
                (&definition.name, &definition.variants[kind.0]);
            let number = if Some(&kind) == kinds.last() {
                quote!(_)
            } else {
                Literal::usize_unsuffixed(kind.0).to_token_stream()
            };
            match payload {
                Payload::None => quote!(#number => #token::#name,),
                Payload::Bytes if definition.lexicon.utf8 => {
                    quote!(#number => #token::#name(text.as_bytes()),)
                }
                _ => quote!(#number => #token::#name(text),),
            }
        };
        let arms = kinds.iter().map(arm);
        quote!(#(#arms)*)
    };
    let (bare_arms, text_arms) = (arms(&bare), arms(&with_text));
    let from_kind = as_lookup(&quote!(match kind { #bare_arms }));
    // A `match` that names every kind needs no branch to check that the lookup is within its table.
    let padding = bare.iter().map(|kind| Literal::usize_unsuffixed(kind.0));
    let padding = if with_text.len() > 2 { quote!(#(#padding |)*) } else { quote!() };
    let from_text = quote! {
        let text = &_input[_range];
        match kind { #padding #text_arms }
    };
    match (bare.is_empty(), with_text.is_empty()) {
        (true, true) => quote!(let _ = kind; ::core::unreachable!()),
        (true, false) => from_text,
        (false, true) => from_kind,
        (false, false) => {
            let mask = |near: &[KindId]| {
                let first = near[0].0 as u32;
                let bits: u64 = near.iter().map(|kind| 1 << (kind.0 as u32 - first)).sum();
                quote!(#bits.unbounded_shr(kind.wrapping_sub(#first)))
            };
            let masks = with_text.chunk_by(|a, b| a.0 / 64 == b.0 / 64).map(mask);
            let masks = quote!(#(#masks)|*);
            let kept = quote!(::core::mem::ManuallyDrop);
            template! { names, masks, kept, from_kind, from_text =>
                let (holds_text, bare) = ((#masks) & 1 == 1, #kept::new(#from_kind));
                // Where direct-coded states are inlined, each of them knows its kind anyway.
                if <#driver::Tables as #driver::scanner::Shortcuts>::INLINE && !holds_text {
                    return #kept::into_inner(bare);
                }
                let with_text = #kept::new({ #from_text });
                let token = #kept::into_inner(if holds_text { with_text } else { bare });
                ::core::hint::black_box(::core::mem::discriminant(&token));
                token
            }
        }
    }
}
