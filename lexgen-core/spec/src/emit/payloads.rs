//! Making what a variant holds: from the text, from its groups, or from the value of an action.

use super::template::template;
use super::{Names, groups};
use crate::read::code::{is_word, map_trees};
use crate::read::{Payload, Variant, inside_option};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::RuleId;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

/// The type that an action gives for `variant`, unless it holds nothing.
pub(super) fn of_action(names: &Names<'_>, variant: &Variant) -> Option<TokenStream> {
    let types = variant.fields.iter().map(|field| outside(names, &field.ty));
    match variant.payload {
        Payload::None => None,
        Payload::Fields => Some(quote!((#(#types),*))),
        _ => Some(quote!(#(#types)*)),
    }
}

/// A function from the value of an action to the token.
pub(super) fn constructor(names: &Names<'_>, variant: &Variant) -> TokenStream {
    let token = &names.definition.name;
    let name = &variant.name;
    let parts = (0..variant.fields.len()).map(|index| format_ident!("field{index}")).collect_vec();
    match variant.payload {
        Payload::None => quote!(|()| #token::#name),
        Payload::Fields => quote!(|(#(#parts),*)| #token::#name(#(#parts),*)),
        _ => quote!(#token::#name),
    }
}

/// The name of the function below, if the rule has one.
pub(super) fn method_name(names: &Names<'_>, id: RuleId) -> Option<Ident> {
    let variant = names.definition.variant(names.definition.lexicon.rule(id).head)?;
    let has_one = variant.payload != Payload::None && names.definition.rules[id.0].action.is_none();
    has_one.then(|| format_ident!("__payload_{}", id.0))
}

/// A function that gives the token of a rule with no action, unless a part is invalid.
///
/// A diagnosis calls it again with `__WHY`, and gets the reason added to its message. As that is a
/// constant, the lexer's own copy has no code to display an error, whatever the profile.
pub(super) fn method(names: &Names<'_>, id: RuleId, variant: &Variant) -> TokenStream {
    let Names { definition, driver, .. } = names;
    let name = method_name(names, id);
    let option = quote!(::core::option::Option);
    let token = &definition.name;
    let own = &variant.name;
    let members = variant.fields.members();
    let types = variant.fields.iter().map(|field| &field.ty);
    let body = if variant.payload != Payload::Fields || variant.fields.is_empty() {
        let values = types.map(|kind| converted(names, kind, quote!(_text)));
        quote!(#option::Some(#token::#own { #(#members: #values),* }))
    } else if let Some(find) = groups::finder(names, id) {
        let values = types.enumerate().map(|(group, kind)| {
            let group = Literal::usize_unsuffixed(group);
            let extent = quote!(#driver::groups::extent(&tags, #group));
            let Some(inner) = inside_option(kind) else {
                return converted(names, kind, quote!(_piece.get(#extent?)?));
            };
            let value = converted(names, inner, quote!(_piece.get(extent)?));
            quote!(match #extent { #option::Some(extent) => #option::Some(#value), #option::None => #option::None })
        });
        quote! {
            let tags = Self::#find(_piece.as_ref());
            #option::Some(#token::#own { #(#members: #values),* })
        }
    } else {
        // The spec has an error, so this body only has to compile.
        quote!(#option::None)
    };
    template! { names, name, body =>
        #[inline]
        fn #name<const __WHY: bool>(_text: &#life #input, _piece: &#life #input, mut _message: #option<&mut #driver::diagnose::message::Message>) -> #option<#token_type> {
            let _message = &mut _message;
            #body
        }
    }
}

/// An expression that converts `text` to the type `kind`. If that fails, it returns `None` from the
/// enclosing function.
fn converted(names: &Names<'_>, kind: &Type, text: TokenStream) -> TokenStream {
    let or_none = template! { names =>
        .map_err(|error| if __WHY {
            #driver::diagnose::message::Reason(&error).add_to(_message);
        }).ok()?
    };
    let as_str = match names.definition.lexicon.utf8 {
        true => text.clone(),
        false => quote!(::core::str::from_utf8(#text)#or_none),
    };
    match Payload::of(kind) {
        Payload::Str => as_str,
        Payload::Bytes => quote!(#text.as_ref()),
        Payload::Cow => quote!(::core::convert::From::from(#text)),
        _ => {
            let kind = outside(names, kind);
            let parse = quote_spanned!(kind.span()=> <#kind as ::core::str::FromStr>::from_str);
            quote!(#parse(#as_str)#or_none)
        }
    }
}

/// A field's type with the token enum in place of `Self`, for use in the lexer's methods.
fn outside(names: &Names<'_>, kind: &Type) -> TokenStream {
    map_trees(kind.to_token_stream(), &|token| match is_word(&token, "Self") {
        true => names.token_type.clone(),
        false => token.into(),
    })
}
