//! The `impl` of the trait: the tables, and a `match` from their codes to tokens and callbacks.

use super::driver;
use super::lower::{Action, Lowered};
use super::read::Derive;
use super::rule::{Callback, Rule};
use crate::problem::Place;
use crate::table::Tables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// The `impl` for an enum with no error.
pub(super) fn implementation(lowered: &Lowered<'_>, tables: &Tables) -> TokenStream {
    let writer = Writer::new(lowered.derive);
    let Writer { lexer, internal, .. } = &writer;
    let [table, code, outcome, value] = ["table", "code", "outcome", "value"].map(local);
    let tables = driver::tables(tables, internal);
    let give_unit = writer.give_unit(&code, &lowered.actions);
    let arms = lowered.actions.iter().enumerate().filter_map(|(number, &action)| {
        let number = Literal::usize_unsuffixed(number);
        writer.outcome(action).map(|outcome| quote!(#number => #outcome,))
    });
    // They are compiled all the same, so that their variants and imports count as used.
    let idle = lowered.idle_rules().map(|rule| writer.call_rule(rule));
    let refusal = writer.refusal();
    let result = quote!(::core::result::Result);
    writer.wrap(quote! {
        let #table = #tables;
        loop {
            let #code = #internal::scan(#lexer, #table)?;
            #give_unit
            let #outcome: #internal::Outcome<Self, _> = match #code {
                #(#arms)*
                #(_ if false => #idle,)*
                _ => #internal::Outcome::Refused,
            };
            return ::core::option::Option::Some(match #outcome {
                #internal::Outcome::Token(#value) => #result::Ok(#value),
                #internal::Outcome::Error(#value) => #result::Err(#value),
                #internal::Outcome::Refused => #result::Err(#refusal),
                #internal::Outcome::Skip => {
                    #internal::skip(#lexer);
                    continue;
                }
            });
        }
    })
}

/// An `impl` that lexes nothing.
pub(super) fn stub(derive: &Derive) -> TokenStream {
    Writer::new(derive).wrap(quote!(::core::option::Option::None))
}

/// A variable that no callback can see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Shows a type error at `place`, and yet marks the code as a macro's, which lints leave alone.
fn near(place: Place) -> Span {
    Span::call_site().located_at(place.first)
}

struct Writer<'d> {
    derive: &'d Derive,
    lexer: Ident,
    /// The path of the module that lexgen-logos keeps for generated code.
    internal: TokenStream,
}

impl<'d> Writer<'d> {
    fn new(derive: &'d Derive) -> Self {
        let crate_path = &derive.crate_path;
        Self { derive, lexer: local("lexer"), internal: quote!(#crate_path::internal) }
    }

    /// The `impl` whose `lex` has this body.
    fn wrap(&self, body: TokenStream) -> TokenStream {
        let Self { derive, lexer, .. } = self;
        let Derive { name, generics, crate_path, .. } = derive;
        let Some(arguments) = generics.arguments() else { return TokenStream::new() };
        let parameters = generics.parameters();
        let lifetime = generics.source();
        let source = derive.source_type();
        let [error, extras] =
            [&derive.error, &derive.extras].map(|ty| ty.clone().unwrap_or_else(|| quote!(())));
        let this_trait = quote!(#crate_path::Logos<#lifetime>);
        quote! {
            #[automatically_derived]
            impl #parameters #this_trait for #name #arguments {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;

                #[inline]
                fn lex(
                    #lexer: &mut #crate_path::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<
                    ::core::result::Result<Self, <Self as #this_trait>::Error>,
                > {
                    #body
                }
            }
        }
    }

    fn variant(&self, index: usize) -> TokenStream {
        let variant = &self.derive.variants[index].name;
        quote!(Self::#variant)
    }

    /// Returns the token if `code` is that of a variant with no payload. Those codes come first,
    /// and have a `match` to themselves, which compiles to a lookup and not to a jump.
    fn give_unit(&self, code: &Ident, actions: &[Action]) -> Option<TokenStream> {
        let unit = |action: &Action| match *action {
            Action::Unit(variant) => Some(self.variant(variant)),
            _ => None,
        };
        let variants: Vec<_> = actions.iter().map_while(unit).collect();
        let (last, others) = variants.split_last()?;
        let numbers = (0..others.len()).map(Literal::usize_unsuffixed);
        let count = Literal::usize_unsuffixed(variants.len());
        Some(quote! {
            if #code < #count {
                return ::core::option::Option::Some(::core::result::Result::Ok(match #code {
                    #(#numbers => #others,)*
                    _ => #last,
                }));
            }
        })
    }

    /// An expression of the type `Outcome`, for the actions that [`Self::give_unit`] leaves.
    fn outcome(&self, action: Action) -> Option<TokenStream> {
        let Self { lexer, internal, .. } = self;
        match action {
            Action::Unit(_) => None,
            Action::Slice(index) => {
                let variant = self.variant(index);
                // A payload of another type than the slice is shown at its variant.
                let span = near(self.derive.variants[index].name.span().into());
                let lexer = Ident::new(&lexer.to_string(), lexer.span().located_at(span));
                Some(quote_spanned!(span=> #internal::Outcome::Token(#variant(#lexer.slice()))))
            }
            Action::Call(rule) => Some(self.call_rule(&self.derive.rules[rule])),
        }
    }

    /// The error where no rule matches, or a callback refuses with no error of its own.
    fn refusal(&self) -> TokenStream {
        let Some(callback) = &self.derive.error_callback else {
            return quote!(::core::default::Default::default());
        };
        let error = self.call(callback);
        quote_spanned!(near(callback.place())=> ::core::convert::Into::into(#error))
    }

    /// Runs the callback of `rule`, and makes an `Outcome` of its value.
    fn call_rule(&self, rule: &Rule) -> TokenStream {
        let internal = &self.internal;
        let callback = rule.callback.as_ref().expect("only a rule with a callback is called");
        let value = self.call(callback);
        let span = near(callback.place());
        let Some(index) = rule.variant else {
            return quote_spanned!(span=> #internal::skipped::<Self, _>(#value));
        };
        let variant = self.variant(index);
        let make = match self.derive.variants[index].has_payload {
            true => variant,
            false => quote!(|(): ()| #variant),
        };
        quote_spanned!(span=> #internal::made::<Self, _, _>(#make, #value))
    }

    fn call(&self, callback: &Callback) -> TokenStream {
        let Self { lexer, internal, .. } = self;
        let span = near(callback.place());
        match callback {
            Callback::Function(function) => quote_spanned!(span=> #function(&mut *#lexer)),
            // Through a function, which gives the parameter its type.
            Callback::Closure { parameter, body } => {
                quote_spanned!(span=> #internal::call(#lexer, |#parameter| { #body }))
            }
        }
    }
}
