//! An enum and its attributes, as they are written.

use super::arguments::{self, Argument, Syntax, Value, set_once};
use super::generics::Generics;
use super::rule::{Callback, Case, Rule, Text};
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DataEnum, DeriveInput, Fields, LitBool, LitStr};

const SETTINGS: &[&str] = &[
    "skip \"regex\"",
    "skip(\"regex\", callback)",
    "error = Type",
    "error(Type, callback)",
    "extras = Type",
    "subpattern name = \"regex\"",
    "utf8 = false",
    "source = [u8]",
    "type T = Type",
    "lifetime = 'a",
    "crate = path",
    "export_dir = \"path\"",
];

/// An enum that derives `Logos`.
pub(super) struct Derive {
    pub name: Ident,
    pub generics: Generics,
    pub variants: Vec<Variant>,
    /// In the order of the source.
    pub rules: Vec<Rule>,
    pub subpatterns: Vec<Subpattern>,
    pub error: Option<TokenStream>,
    /// Makes the error where no rule matches, or a callback refuses with no error of its own.
    pub error_callback: Option<Callback>,
    pub extras: Option<TokenStream>,
    /// Where the user's crate finds lexgen-logos.
    pub crate_path: TokenStream,
    source: Option<Source>,
    /// logos draws its graph there. We only check the setting.
    export_dir: Option<LitStr>,
}

pub(super) struct Variant {
    pub name: Ident,
    pub has_payload: bool,
}

/// A regex that others paste in as `(?&name)`.
pub(super) struct Subpattern {
    pub name: Ident,
    pub text: Text,
}

/// The type of the input.
enum Source {
    Str,
    /// `[u8]` or a type of the user's, whose bytes need not be UTF-8.
    Other(TokenStream),
}

impl Derive {
    /// Reads all that it can. Gives nothing only if `item` is no enum.
    pub fn read(item: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let item = syn::parse2::<DeriveInput>(item)
            .map_err(|error| diagnostics.push(error.into()))
            .ok()?;
        let Data::Enum(DataEnum { variants, .. }) = &item.data else {
            diagnostics.push(Diagnostic::new(Place::of(item), "only an enum can derive `Logos`"));
            return None;
        };
        let mut derive = Self {
            generics: Generics::new(&item.generics, diagnostics),
            name: item.ident.clone(),
            variants: Vec::new(),
            rules: Vec::new(),
            subpatterns: Vec::new(),
            error: None,
            error_callback: None,
            extras: None,
            crate_path: quote!(::logos),
            source: None,
            export_dir: None,
        };
        for attribute in item.attrs.iter().filter(|attribute| attribute.path().is_ident("logos")) {
            derive.read_settings(attribute, diagnostics);
        }
        derive.generics.check(diagnostics);
        for variant in variants {
            derive.read_variant(variant, diagnostics);
        }
        Some(derive)
    }

    pub fn is_utf8(&self) -> bool {
        matches!(self.source, None | Some(Source::Str))
    }

    pub fn source_type(&self) -> TokenStream {
        match &self.source {
            None | Some(Source::Str) => quote!(::core::primitive::str),
            Some(Source::Other(ty)) => ty.clone(),
        }
    }

    /// What messages call `rule`.
    pub fn name_of(&self, rule: &Rule) -> String {
        rule.variant.map_or("skip".into(), |variant| self.variants[variant].name.to_string())
    }

    fn read_settings(&mut self, attribute: &Attribute, diagnostics: &mut Vec<Diagnostic>) {
        // `#[logos()]` is legal, and sets nothing.
        let syn::Meta::List(list) = &attribute.meta else {
            return diagnostics.push(arguments::expected(Place::of(attribute), "#[logos(…)]"));
        };
        for argument in arguments::split(list.tokens.clone(), Syntax::Types) {
            diagnostics.extend(self.set(&argument).err());
        }
    }

    fn set(&mut self, argument: &Argument) -> Result<(), Diagnostic> {
        let (name, value) = argument.setting().ok_or_else(|| argument.misfit(SETTINGS))?;
        match (name.to_string().as_str(), value) {
            (_, Value::Assigned(value) | Value::Keyed(_, value)) if value.is_empty() => {
                return Err(argument.misfit(SETTINGS));
            }
            ("skip", Value::Bare(list) | Value::List(list)) => {
                let rule = Rule::read(list, false, argument.place())?;
                // logos accepts `ignore(case)` here, and pays no heed to it.
                self.rules.push(Rule { case: Case::Exact, ..rule });
            }
            ("error", Value::Assigned(ty)) => set_once(&mut self.error, ty, name)?,
            ("error", Value::List(list)) if !list.is_empty() => self.set_error(name, list)?,
            ("extras", Value::Assigned(ty)) => set_once(&mut self.extras, ty, name)?,
            ("subpattern", Value::Keyed(name, value)) => {
                let text = Text::read(value, argument.place())?;
                self.subpatterns.push(Subpattern { name, text });
            }
            ("utf8", Value::Assigned(value)) => {
                let source = match arguments::parse(value, argument, "utf8 = false")? {
                    LitBool { value: true, .. } => Source::Str,
                    LitBool { value: false, .. } => Source::Other(quote!([::core::primitive::u8])),
                };
                set_once(&mut self.source, source, name)?;
            }
            ("source", Value::Assigned(ty)) => set_once(&mut self.source, Source::new(ty), name)?,
            ("type", Value::Keyed(parameter, ty)) => self.generics.set_type(&parameter, ty)?,
            ("lifetime", Value::Assigned(value)) => self.generics.set_source(name, value)?,
            ("crate", Value::Assigned(path)) => self.crate_path = path,
            ("export_dir", Value::Assigned(value)) => {
                let path = arguments::parse(value, argument, "export_dir = \"path\"")?;
                set_once(&mut self.export_dir, path, name)?;
            }
            _ => return Err(argument.misfit(SETTINGS)),
        }
        Ok(())
    }

    /// `error(Type)`, `error(Type, callback)` or `error(Type, callback = …)`
    fn set_error(&mut self, name: &Ident, list: TokenStream) -> Result<(), Diagnostic> {
        let arguments = arguments::split(list, Syntax::Types);
        for (position, argument) in arguments.iter().enumerate() {
            let callback = match (position, argument.setting()) {
                (0, _) => {
                    set_once(&mut self.error, argument.tokens(), name)?;
                    continue;
                }
                (1, None) => argument.tokens(),
                (1, Some((name, Value::Assigned(callback)))) if name == "callback" => callback,
                _ => return Err(arguments::expected(argument.place(), "error(Type, callback)")),
            };
            self.error_callback = Some(Callback::read(callback)?);
        }
        Ok(())
    }

    fn read_variant(&mut self, variant: &syn::Variant, diagnostics: &mut Vec<Diagnostic>) {
        let has_payload = !matches!(variant.fields, Fields::Unit);
        if has_payload
            && !matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1)
        {
            let name = &variant.ident;
            let message = "a variant has no fields, or one field with no name";
            let help = format!("put the values in a tuple or a struct, as in `{name}((u8, u8))`");
            diagnostics.push(Diagnostic::new(Place::of(&variant.fields), message).help(help));
        }
        let index = Some(self.variants.len());
        self.variants.push(Variant { name: variant.ident.clone(), has_payload });
        for attribute in &variant.attrs {
            match read_rule(attribute) {
                Ok(rule) => self.rules.extend(rule.map(|rule| Rule { variant: index, ..rule })),
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
    }
}

/// The rule in an attribute of a variant, if it holds one.
fn read_rule(attribute: &Attribute) -> Result<Option<Rule>, Diagnostic> {
    let Some(name) = attribute.path().get_ident() else { return Ok(None) };
    if name == "error" {
        let diagnostic = Diagnostic::new(Place::of(attribute), "no variant stands for errors");
        return Err(diagnostic.help("take it out: where no rule matches, the lexer gives an `Err`"));
    }
    if name != "token" && name != "regex" {
        return Ok(None);
    }
    let list = arguments::list(attribute, &format!("#[{name}(\"…\")]"))?;
    Rule::read(list, name == "token", Place::of(attribute)).map(Some)
}

impl Source {
    fn new(ty: TokenStream) -> Self {
        // Older versions of logos want brackets around a type with a comma.
        let ty = match &arguments::ungrouped(ty.clone())[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                group.stream()
            }
            _ => ty,
        };
        if ty.to_string() == "str" { Self::Str } else { Self::Other(ty) }
    }
}
