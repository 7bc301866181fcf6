//! Keeping a queued token of a stream while the text that it borrows is dropped.
//!
//! A token's slices are copied to one buffer, each after its length. The parked token holds empty
//! slices in their place, and gets the copies back when the stream gives it.

use super::template::template;
use super::{Names, allow};
use crate::read::{Payload, Variant, inside_option};
use lexgen_compile::collections::Collect;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;

/// `park` and `unpark` of the driver's `Spec`.
pub(super) fn methods(names: &Names<'_>) -> TokenStream {
    let Names { definition, driver, fault, .. } = names;
    let result = quote!(::core::result::Result);
    let vec = quote!(#driver::std::vec::Vec<u8>);
    let park = template!(names, vec, result => fn park(token: Self::Token<'_>, _text: &mut #vec) -> #result<Self::Token<'static>, Self::Error>);
    let unpark = template!(names => fn unpark<#life>(token: Self::Token<'static>, _text: &#life [u8]) -> Self::Token<#life>);
    if definition.lifetimes.of_token.is_empty() {
        return quote!(#park { #result::Ok(token) } #unpark { token });
    }
    let token = &definition.name;
    let mut parks = Vec::new();
    let mut unparks = Vec::new();
    for variant @ Variant { name, .. } in &definition.variants {
        if definition.borrows_indirectly(variant) {
            // Only an item that is queued behind a parser's back can get here.
            parks.push(quote!(#token::#name { .. } => return #result::Err(::core::convert::From::from(#fault::Invalid))));
            continue;
        }
        parks.push(arm(names, variant, |payload| match payload {
            Payload::Cow => Some(quote!(#driver::std::borrow::Cow::Owned(part.into_owned()))),
            Payload::Value => None,
            _ => Some(quote!({
                _put(part.as_ref());
                ::core::default::Default::default()
            })),
        }));
        unparks.push(arm(names, variant, |payload| match payload {
            Payload::Str => Some(quote!(::core::str::from_utf8(_take()).unwrap_or_default())),
            Payload::Bytes => Some(quote!(_take())),
            _ => None,
        }));
    }
    let (parks, unparks) = (quote!(#(#parks,)*), quote!(#(#unparks,)*));
    let lints = allow(definition, "unreachable_patterns, unused_mut, unused_variables");
    template! { names, lints, park, result, parks, unpark, unparks =>
        #lints
        #park {
            let mut _put = |part: &[u8]| {
                _text.extend_from_slice(&part.len().to_le_bytes());
                _text.extend_from_slice(part);
            };
            #result::Ok(match token { #parks })
        }

        #lints
        #unpark {
            let mut rest = _text;
            let mut _take = || {
                let (length, after) = rest.split_at(::core::mem::size_of::<usize>());
                let part;
                (part, rest) = after.split_at(usize::from_le_bytes(::core::array::from_fn(|index| length[index])));
                part
            };
            match token { #unparks token => token }
        }
    }
}

/// A `match` arm that takes `variant` apart and makes it again. For a field that borrows the input,
/// `change` may give an expression for the new value, in which `part` is the old one.
fn arm(
    names: &Names<'_>,
    variant: &Variant,
    change: impl Fn(Payload) -> Option<TokenStream>,
) -> TokenStream {
    let token = &names.definition.name;
    let name = &variant.name;
    let members = variant.fields.members().collect_vec();
    let fields = (0..members.len()).map(|index| format_ident!("field{index}")).collect_vec();
    let value = |(field, kind): (&Ident, &Type)| {
        let inner = inside_option(kind);
        let borrows = names.definition.lifetimes.input_in(kind.to_token_stream());
        match (borrows.and_then(|_| change(Payload::of(inner.unwrap_or(kind)))), inner) {
            (None, _) => quote!(#field),
            (Some(new), None) => quote!({ let part = #field; #new }),
            (Some(new), Some(_)) => quote!(#field.map(|part| #new)),
        }
    };
    let values = fields.iter().zip(variant.fields.iter().map(|field| &field.ty)).map(value);
    quote!(#token::#name { #(#members: #fields),* } => #token::#name { #(#members: #values),* })
}
