//! The parameters of the enum, and which lifetime is the source's.

use super::arguments::{is_punct, set_once};
use lexgen_compile::collections::Collect;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, LifetimeParam};

/// What the header of the `impl` needs.
#[derive(Default)]
pub(super) struct Generics {
    lifetimes: Vec<LifetimeParam>,
    types: Vec<TypeParameter>,
    /// With no `lifetime = …`, the source's lifetime is called `'s`, and so is the enum's own.
    source: Option<SourceLifetime>,
}

struct TypeParameter {
    name: Ident,
    /// The one type for which the trait is implemented.
    concrete: Option<TokenStream>,
}

enum SourceLifetime {
    /// `lifetime = none`: it is none of the enum's.
    Unrelated,
    Named(Lifetime),
}

impl Generics {
    pub fn new(generics: &syn::Generics, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut all = Self::default();
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(lifetime) => all.lifetimes.push(lifetime.clone()),
                GenericParam::Type(parameter) => {
                    all.types.push(TypeParameter { name: parameter.ident.clone(), concrete: None })
                }
                GenericParam::Const(_) => diagnostics.push(Diagnostic::new(
                    Place::of(parameter),
                    "an enum that derives `Logos` cannot have a const parameter",
                )),
            }
        }
        all
    }

    /// `type name = concrete`
    pub fn set_type(&mut self, name: &Ident, concrete: TokenStream) -> Result<(), Diagnostic> {
        let concrete = if self.source.is_none() { borrow_from_source(concrete) } else { concrete };
        match self.types.iter_mut().find(|parameter| parameter.name == *name) {
            Some(parameter) => set_once(&mut parameter.concrete, concrete, name),
            None => {
                Err(Diagnostic::new(name.span(), format!("the enum has no parameter `{name}`")))
            }
        }
    }

    /// `lifetime = value`
    pub fn set_source(&mut self, name: &Ident, value: TokenStream) -> Result<(), Diagnostic> {
        let named = syn::parse2::<Lifetime>(value.clone())
            .ok()
            .filter(|named| self.lifetimes.iter().any(|own| own.lifetime.ident == named.ident));
        let is_valid = named.is_some() || value.to_string() == "none";
        // After a mistake too, so that no second error asks for the setting.
        let source = named.map_or(SourceLifetime::Unrelated, SourceLifetime::Named);
        set_once(&mut self.source, source, name)?;
        if is_valid {
            return Ok(());
        }
        let message = format!("the enum has no lifetime `{value}`");
        Err(Diagnostic::new(Place::of(quote!(#name #value)), message).help(self.choices()))
    }

    fn choices(&self) -> String {
        let own = self.lifetimes.iter().map(|own| format!("`{}`, ", own.lifetime));
        let own = own.join("");
        format!("write `#[logos(lifetime = …)]` with one of: {own}`none`")
    }

    /// Reports what the settings have left open.
    pub fn check(&self, diagnostics: &mut Vec<Diagnostic>) {
        if let (None, [_, second, ..]) = (&self.source, &self.lifetimes[..]) {
            let message = "the enum has several lifetimes, and does not say which is the source's";
            diagnostics.push(Diagnostic::new(Place::of(second), message).help(self.choices()));
        }
        for TypeParameter { name, .. } in self.types.iter().filter(|ty| ty.concrete.is_none()) {
            let message = format!("the parameter `{name}` needs a concrete type");
            let help = format!("write for example `#[logos(type {name} = &str)]`");
            diagnostics.push(Diagnostic::new(name.span(), message).help(help));
        }
    }

    /// The lifetime of the source.
    pub fn source(&self) -> Lifetime {
        let mut name = String::from("'s");
        match &self.source {
            Some(SourceLifetime::Named(named)) => return named.clone(),
            Some(SourceLifetime::Unrelated) => {
                while self.lifetimes.iter().any(|own| own.lifetime.ident == name[1..]) {
                    name.push('_');
                }
            }
            None => {}
        }
        Lifetime::new(&name, Span::call_site())
    }

    /// What follows `impl`.
    pub fn parameters(&self) -> TokenStream {
        let source = self.source();
        let own = &self.lifetimes;
        match &self.source {
            Some(SourceLifetime::Named(_)) => quote!(<#(#own),*>),
            Some(SourceLifetime::Unrelated) => quote!(<#source, #(#own),*>),
            None => quote!(<#source>),
        }
    }

    /// What follows the name of the enum. A type parameter stays open only after an error.
    pub fn arguments(&self) -> Option<TokenStream> {
        let lifetimes = self.lifetimes.iter().map(|own| match self.source {
            Some(_) => own.lifetime.clone(),
            None => self.source(),
        });
        let types = self.types.iter().map(|ty| &ty.concrete);
        types.clone().all(Option::is_some).then(|| quote!(<#(#lifetimes,)* #(#types),*>))
    }
}

/// The type with `'s` for each lifetime, written or left out of a reference. A bound after `+` stays,
/// and so do the list after `for` and the length of an array.
fn borrow_from_source(ty: TokenStream) -> TokenStream {
    let source = Lifetime::new("'s", Span::call_site());
    let mut output = TokenStream::new();
    let mut tokens = ty.into_iter().peekable();
    let mut is_bound = false;
    while let Some(token) = tokens.next() {
        match &token {
            semicolon if is_punct(semicolon, ';') => {
                output.extend(quote!(#token #(#tokens)*));
                break;
            }
            TokenTree::Ident(word) if word == "for" => {
                word.to_tokens(&mut output);
                while let Some(bound) = tokens.next_if(|next| !is_punct(next, '>')) {
                    bound.to_tokens(&mut output);
                }
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), borrow_from_source(group.stream()));
                inner.set_span(group.span());
                inner.to_tokens(&mut output);
            }
            quote if is_punct(quote, '\'') && !is_bound => {
                tokens.next();
                source.to_tokens(&mut output);
            }
            _ => token.to_tokens(&mut output),
        }
        if is_punct(&token, '&') && !tokens.peek().is_some_and(|next| is_punct(next, '\'')) {
            source.to_tokens(&mut output);
        }
        is_bound = is_punct(&token, '+');
    }
    output
}
