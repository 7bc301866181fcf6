//! The enums of tokens, kinds, modes and errors.

use super::template::template;
use super::{Names, allow, editor, generated, joined};
use crate::read::{Definition, ModeSource, Variant, find_ident};
use lexgen_compile::collections::Collect;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Attribute, Fields, Visibility};

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    joined(&[tokens(names), kinds(names), modes(names), errors(names)])
}

fn tokens(names: &Names<'_>) -> TokenStream {
    let Definition { attrs, token_vis: vis, name, lifetimes, variants, .. } = names.definition;
    let lives = &lifetimes.of_token;
    let generics = (!lives.is_empty()).then(|| quote!(<#(#lives),*>));
    // A pattern says what its variant is as well as a comment would, unless the user says otherwise.
    // `missing_docs` may be forbidden, so a public item that has no docs gets some.
    let has_level = find_ident(quote!(#(#attrs)*), &mut |lint, _| lint == "missing_docs").is_some();
    let needs_docs = |attrs: &[Attribute]| {
        matches!(vis, Visibility::Public(_))
            && !has_level
            && !attrs.iter().any(|attr| attr.path().is_ident("doc"))
    };
    let docs =
        |attrs: &[Attribute], text: String| needs_docs(attrs).then(|| quote!(#[doc = #text]));
    let variants = variants.iter().map(|Variant { attrs, name, fields, discriminant, .. }| {
        let own = docs(attrs, format!(" The token `{name}`."));
        let named = fields.iter().filter_map(|field| {
            let own = docs(&field.attrs, format!(" Its part `{}`.", field.ident.as_ref()?));
            Some(quote!(#own #field))
        });
        let fields = match fields {
            Fields::Named(list) => quote_spanned!(list.brace_token.span=> { #(#named),* }),
            other => quote!(#other),
        };
        let discriminant = discriminant.iter();
        quote!(#own #(#attrs)* #name #fields #(= #discriminant)*)
    });
    let own = docs(attrs, " The tokens of the lexer.".into());
    quote! {
        #own
        #(#attrs)*
        #vis enum #name #generics { #(#variants,)* }
    }
}

fn kinds(names: &Names<'_>) -> TokenStream {
    let Names { definition: Definition { variants, lexicon, .. }, kind, .. } = names;
    // rust-analyzer renames a kind with its variant only if both have the very same span.
    let ident = |Variant { name, .. }: &Variant| {
        if editor::is_running() { quote!(#name) } else { generated(name) }
    };
    let idents = variants.iter().map(ident).collect_vec();
    let own_names = allow(names.definition, "non_camel_case_types");
    let count = Literal::usize_unsuffixed(variants.len());
    let docs = lexicon.kinds.iter().map(|kind| format!(" `{}`", kind.name));
    let spellings = lexicon.kinds.iter().map(|kind| &kind.name);
    let literals = variants.iter().map(|variant| variant.literal.as_deref().unwrap_or(""));
    let displays = variants.iter().filter_map(|Variant { name, display, .. }| {
        display.as_ref().map(|text| quote!((Self::#name, _) => f.pad(#text),))
    });
    let all_have_one =
        !variants.is_empty() && variants.iter().all(|variant| variant.display.is_some());
    let otherwise = (!all_have_one).then(|| {
        quote! {
            (_, ::core::option::Option::Some(text)) => ::core::write!(f, "`{}`", text),
            _ => f.pad(self.name()),
        }
    });
    let (declared, all) = (quote!(#(#[doc = #docs] #idents,)*), quote!(#(#kind::#idents),*));
    let (spellings, literals) = (quote!(#(#spellings),*), quote!(#(#literals),*));
    let displays = quote!(#(#displays)*);
    let repr = (!variants.is_empty()).then(|| quote!(#[repr(u16)]));
    template! { names, own_names, repr, declared, count, all, spellings, literals, displays, otherwise =>
        /// The kinds of tokens: the variants without their payloads, numbered from 0.
        #quiet
        #own_names
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #repr
        #vis enum #kind { #declared }

        #quiet
        impl #kind {
            /// Every kind, in the order of declaration.
            #vis const fn all() -> &'static [Self] {
                static ALL: [#kind; #count] = [#all];
                &ALL
            }

            /// The kind with this number.
            #[inline]
            #vis fn from_u16(number: u16) -> ::core::option::Option<Self> {
                Self::all().get(usize::from(number)).copied()
            }

            /// Whether the variant is marked `#[trivia]`.
            #vis fn is_trivia(self) -> bool {
                #driver::table::Table::is_trivia(#driver::Tables, self as u16)
            }

            /// The name of the variant.
            #vis fn name(self) -> &'static str {
                static NAMES: [&str; #count] = [#spellings];
                NAMES[self as usize]
            }

            /// The text of the token, where one string or character is its only pattern.
            #vis fn literal(self) -> ::core::option::Option<&'static str> {
                static LITERALS: [&str; #count] = [#literals];
                ::core::option::Option::Some(LITERALS[self as usize]).filter(|text| !text.is_empty())
            }
        }

        #quiet
        impl ::core::fmt::Debug for #kind {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.name())
            }
        }

        #quiet
        impl ::core::fmt::Display for #kind {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match (*self, self.literal()) {
                    #displays
                    #otherwise
                }
            }
        }
    }
}

fn modes(names: &Names<'_>) -> TokenStream {
    let Names { definition: Definition { modes, .. }, .. } = names;
    let variants = modes.iter().map(|ModeSource { attrs, name, parameters, .. }| {
        let types = parameters.iter().map(|parameter| &parameter.1);
        let fields = (!parameters.is_empty()).then(|| quote!((#(#types),*)));
        let doc = format!(" The mode `{name}`.");
        quote!(#[doc = #doc] #(#attrs)* #name #fields)
    });
    let idents = modes.iter().map(|mode| &mode.name);
    let entered = modes.iter().filter(|mode| mode.is_entered).map(|mode| &mode.name);
    let lints = allow(names.definition, "private_interfaces, clippy::all, clippy::pedantic");
    let indexes = (0..modes.len()).map(Literal::usize_unsuffixed);
    let is_plain = modes.iter().all(|mode| mode.parameters.is_empty());
    let (derives, impls) = if is_plain {
        (quote!(, Debug, PartialEq, Eq, Hash), quote!())
    } else {
        (quote!(), mode_traits(names))
    };
    let (variants, entered) = (quote!(#(#variants,)*), quote!(#(let _ = Self::#entered;)*));
    let arms = quote!(#(Self::#idents { .. } => #indexes,)*);
    // A variant has the user's span, so rustc reports one that nothing makes. A mode that others only
    // `use` is never made either, so `index` names every mode that is entered.
    template! { names, lints, derives, variants, impls, entered, arms =>
        /// The modes of the lexer. Rules call this enum `Mode`.
        #lints
        #[derive(Clone, Copy #derives)]
        #vis enum #mode_type { #variants }

        #impls

        #quiet
        impl #mode_generics #driver::lexer::modes::Mode for #mode_type {
            #[inline(always)]
            fn index(self) -> usize {
                #entered
                match self { #arms }
            }
        }
    }
}

/// `Debug`, `PartialEq` and `Eq` for modes with parameters. A parameter need only be `Copy`, so a
/// derive could fail to compile. Each of these impls just does not apply if a parameter lacks its
/// trait.
fn mode_traits(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let types = definition.parameter_types().collect_vec();
    let mut shown = Vec::new();
    let mut compared = Vec::new();
    for (ModeSource { name, parameters, .. }, mode) in
        definition.modes.iter().zip(&definition.lexicon.modes)
    {
        let text = &mode.name;
        let fields = (0..parameters.len()).map(syn::Index::from).collect_vec();
        let bind = |side: &str| {
            fields
                .iter()
                .map(|field| format_ident!("{side}{}", field.index, span = Span::call_site()))
                .collect_vec()
        };
        let left = bind("left");
        let right = bind("right");
        shown.push(quote!(Self::#name { #(#fields: #left),* } => f.debug_tuple(#text)#(.field(#left))*.finish()));
        compared.push(quote!((Self::#name { #(#fields: #left),* }, Self::#name { #(#fields: #right),* }) => #(#left == #right &&)* true));
    }
    let (shown, compared) = (quote!(#(#shown,)*), quote!(#(#compared,)*));
    let all_have = |bound: TokenStream| quote!(where #(for<'__a> #types: ::core::#bound),*);
    let (debug, partial_eq, eq) =
        (all_have(quote!(fmt::Debug)), all_have(quote!(cmp::PartialEq)), all_have(quote!(cmp::Eq)));
    template! { names, debug, shown, partial_eq, compared, eq =>
        #quiet
        impl #mode_generics ::core::fmt::Debug for #mode_type #debug {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self { #shown }
            }
        }

        #quiet
        impl #mode_generics ::core::cmp::PartialEq for #mode_type #partial_eq {
            fn eq(&self, other: &Self) -> bool {
                match (self, other) { #compared _ => false }
            }
        }

        #quiet
        impl #mode_generics ::core::cmp::Eq for #mode_type #eq {}
    }
}

fn errors(names: &Names<'_>) -> TokenStream {
    let Names { definition: Definition { stream, .. }, driver, .. } = names;
    let io = stream.then(|| {
        quote! {
            /// The reader failed. Lexing ends.
            Io(#driver::std::io::ErrorKind),
        }
    });
    let show_io = stream.then(
        || quote!(Self::Io(kind) => return ::core::write!(f, "cannot read the input: {}", kind),),
    );
    let unterminated = names.definition.lexicon.unterminated();

    template! { names, io, unterminated, show_io =>
        /// What the lexer itself can find wrong with its input.
        #quiet
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #vis enum #fault {
            /// No rule matches this text.
            Unexpected,
            /// The input ends inside what starts here, or the line ends inside a token that recovers.
            Unterminated,
            /// A rule matches this text or has begun it, but it makes no valid token.
            Invalid,
            /// Rules go round without consuming anything. Lexing ends.
            Stuck,
            /// A token and its look-ahead do not fit in the buffer.
            TooLong,
            #io
        }

        #quiet
        impl ::core::fmt::Display for #fault {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(match self {
                    Self::Unexpected => "unexpected text",
                    Self::Unterminated => #unterminated,
                    Self::Invalid => "invalid token",
                    Self::Stuck => "the lexer's rules go round without consuming input",
                    Self::TooLong => "token too long",
                    #show_io
                })
            }
        }

        #quiet
        impl ::core::error::Error for #fault {}

        #quiet
        const _: () = {
            macro_rules! invalid {
                ($($from:ty),*) => {$(
                    impl ::core::convert::From<$from> for #fault { fn from(_: $from) -> Self { Self::Invalid } }
                )*};
            }
            invalid!(
                ::core::num::ParseIntError, ::core::num::ParseFloatError, ::core::num::TryFromIntError,
                ::core::str::ParseBoolError, ::core::str::Utf8Error, ::core::char::ParseCharError,
                ::core::char::CharTryFromError, ::core::net::AddrParseError, ::core::convert::Infallible
            );
        };
    }
}
