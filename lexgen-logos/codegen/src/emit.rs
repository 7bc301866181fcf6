//! The `impl` of the trait: the tables, and a `match` from their codes to tokens and callbacks.

use super::lower::{Action, Lowered};
use super::read::Derive;
use super::rule::{Callback, Rule};
use lexgen_diagnostic::Place;
use lexgen_diagnostic::as_lookup;
use lexgen_tables::codegen;
use lexgen_tables::table::Tables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

/// With more actions than this that do work, a copy of `lex` in each caller would be too much code.
const INLINED_ACTIONS: usize = 16;

/// The `impl` for an enum with no error.
pub(super) fn implementation(lowered: &Lowered<'_>, tables: &Tables) -> TokenStream {
    let writer = Writer::new(lowered.derive);
    let Writer { lexer, code, internal, .. } = &writer;
    let crate_path = &lowered.derive.crate_path;
    let plain =
        writer.plain(&lowered.actions, tables.shortcuts.iter().any(|it| it.segments.is_some()));
    let tables = handle(tables, internal);
    let calls = writer.calls(lowered);
    let refusal = writer.refusal();
    let working = lowered.actions.iter().filter(|action| !matches!(action, Action::Unit(_)));
    let inline = (working.count() <= INLINED_ACTIONS).then(|| quote!(#[inline(always)]));
    writer.wrap(
        inline,
        quote! {
            // With logos, callbacks have these in scope.
            use #crate_path::{Logos, internal::LexerInternal};
            #internal::lex(
                #lexer,
                #tables,
                #[inline(always)] |#lexer, #code| #plain,
                #[inline(always)] |#lexer, #code| #calls,
                |#lexer| #refusal,
            )
        },
    )
}

/// An expression for the handle on `tables`, given the path of the module `internal`.
fn handle(tables: &Tables, internal: &TokenStream) -> TokenStream {
    let mut out = codegen::writer::Writer::new(false);
    codegen::tables::write(tables, &mut out);
    let items: TokenStream = out.text.parse().expect("the tables are Rust");
    quote!(#internal::tables!({
        use super::{scanner, table};
        // For `no_implicit_prelude`. With an import of `Copy` too, any other macro that rustc cannot
        // find would add errors here.
        use ::core::{matches, option::Option::{self, None, Some}};
        #items
    }))
}

/// An `impl` that lexes nothing.
pub(super) fn stub(derive: &Derive) -> TokenStream {
    Writer::new(derive).wrap(None, quote!(::core::option::Option::None))
}

fn numbered<T>(items: &[T]) -> impl Iterator<Item = (Literal, &T)> {
    (0..).map(Literal::usize_unsuffixed).zip(items)
}

/// Shows a type error at `place`, and yet marks the code as a macro's, which lints leave alone.
fn near(place: Place) -> Span {
    Span::call_site().located_at(place.first)
}

struct Writer<'d> {
    derive: &'d Derive,
    /// Callbacks can name it, as they can with logos.
    lexer: Ident,
    /// The code of a match, which is the number of its action.
    code: Ident,
    /// The path of the module that lexgen-logos keeps for generated code.
    internal: TokenStream,
}

impl<'d> Writer<'d> {
    fn new(derive: &'d Derive) -> Self {
        let crate_path = &derive.crate_path;
        let internal = quote!(#crate_path::internal);
        let lexer = Ident::new("lex", Span::call_site());
        // Hygiene does not keep a pattern from meaning a constant or a variant of the user's.
        let code = Ident::new("__code", Span::mixed_site());
        Self { derive, lexer, code, internal }
    }

    /// The `impl` whose `lex` has this attribute and this body.
    fn wrap(&self, attribute: Option<TokenStream>, body: TokenStream) -> TokenStream {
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

                #attribute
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

    /// The token for a code that takes no callback, as an `Option`.
    ///
    /// Unit variants come first, and by themselves compile to a lookup. After a bitmask scan a branch
    /// between them and those with a slice would be mispredicted, so both are made and one is picked.
    fn plain(&self, actions: &[Action], has_bitmask: bool) -> TokenStream {
        let (code, option) = (&self.code, quote!(::core::option::Option));
        let (mut units, mut slices) = (Vec::new(), Vec::new());
        for &action in actions {
            match action {
                Action::Unit(index) => units.push(self.variant(index)),
                Action::Slice(index) => slices.push(self.with_slice(index)),
                Action::Call(_) => {}
            }
        }
        let by_code = |tokens: &[TokenStream], first: usize| {
            let (last, others) = tokens.split_last()?;
            let numbers = (first..).map(Literal::usize_unsuffixed).take(others.len());
            Some(quote!(match #code { #(#numbers => #others,)* _ => #last }))
        };
        let [unit_count, count] =
            [units.len(), units.len() + slices.len()].map(Literal::usize_unsuffixed);
        let kept = quote!(::core::mem::ManuallyDrop);
        let token = match (
            by_code(&units, 0).map(|unit| as_lookup(&unit)),
            by_code(&slices, units.len()),
        ) {
            (None, None) => return quote!(#option::None),
            (Some(only), None) | (None, Some(only)) => only,
            (Some(unit), Some(slice)) if !has_bitmask => {
                quote!(if #code < #unit_count #unit else { #slice })
            }
            (Some(unit), Some(slice)) => quote!({
                let __both = (#kept::new(#unit), #kept::new(#slice));
                let __token = #kept::into_inner(if #code < #unit_count { __both.0 } else { __both.1 });
                ::core::hint::black_box(::core::mem::discriminant(&__token));
                __token
            }),
        };
        quote!(if #code < #count { #option::Some(#token) } else { #option::None })
    }

    /// The variant at `index`, with the text of the match. A payload of another type is shown there.
    fn with_slice(&self, index: usize) -> TokenStream {
        let variant = self.variant(index);
        let span = near(self.derive.variants[index].name.span().into());
        let mut lexer = self.lexer.clone();
        lexer.set_span(lexer.span().located_at(span));
        quote_spanned!(span=> #variant(#lexer.slice()))
    }

    /// The `Outcome` for any other code.
    fn calls(&self, lowered: &Lowered<'_>) -> TokenStream {
        let Self { code, internal, .. } = self;
        let mut arms = TokenStream::new();
        for (number, &action) in numbered(&lowered.actions) {
            if let Action::Call(rule) = action {
                let outcome = self.call_rule(&self.derive.rules[rule]);
                arms.extend(quote!(#number => #outcome,));
            }
        }
        // These never run. They are compiled so that their variants and imports count as used.
        let idle = lowered.idle_rules().map(|rule| self.call_rule(rule));
        quote! {
            match #code {
                #arms
                #(_ if false => #idle,)*
                _ => #internal::Outcome::Refused,
            }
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
                let parameter = if parameter == "_" { lexer } else { parameter };
                quote_spanned!(span=> #internal::call(#lexer, |#parameter| { #body }))
            }
        }
    }
}
