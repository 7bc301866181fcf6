//! What holds for a whole spec: `#[lexer(…)]`, the enum's parameters, and the three types.

use super::attributes::take;
use super::payload::text_type;
use super::{Definition, Payload};
use lexgen_compile::limits;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::Ident;
use quote::ToTokens;

use syn::meta::ParseNestedMeta;
use syn::{Attribute, GenericParam, Lifetime, Meta, Type, Visibility};

/// Reads the attributes of the token enum, and keeps those that are rustc's.
pub(super) fn attributes(
    definition: &mut Definition,
    mut attrs: Vec<Attribute>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for attr in take(&mut attrs, "lexer").iter().filter(|attr| !matches!(attr.meta, Meta::Path(_)))
    {
        let read = attr.parse_nested_meta(|written| option(definition, &written));
        diagnostics.extend(read.err().map(Diagnostic::from));
    }
    take(&mut attrs, "cfg");
    definition.attrs = attrs;
    if let Some(kind) = definition.kind_name.take_if(|kind| *kind == definition.name) {
        let message = "the kind enum needs another name than the token enum";
        diagnostics.push(Diagnostic::new(kind.span(), message));
    }
}

fn option(definition: &mut Definition, written: &ParseNestedMeta<'_>) -> syn::Result<()> {
    match written.path.to_token_stream().to_string().as_str() {
        "small" => definition.lexicon.small = true,
        "nocase" => definition.folds_literals = true,
        "heap" => definition.asks_for_heap = true,
        "stream" => definition.stream = true,
        "incremental" => definition.incremental = true,
        "trace" => definition.has_trace = true,
        "forward_display" => definition.forwards_display = true,
        "kind" => definition.kind_name = Some(written.value()?.parse()?),
        "vis" => match written.value()?.parse()? {
            Visibility::Inherited => {
                return Err(written.error("`vis` takes a visibility: `pub`, `pub(crate)`, `pub(super)`, `pub(in path)`, or `pub(self)` for private"));
            }
            vis => definition.vis = vis,
        },
        "max_states" => {
            let number: syn::LitInt = written.value()?.parse()?;
            let states =
                number.base10_parse().ok().filter(|states| (1..=limits::STATES).contains(states));
            let message = format!("`max_states` must be from 1 to {}", limits::STATES);
            definition.lexicon.max_states =
                states.ok_or(syn::Error::new(number.span(), message))?;
        }
        _ => {
            return Err(written.error(
                "the options are `max_states = N`, `kind = Name`, `vis = pub(crate)`, `nocase`, `small`, `heap`, `stream`, `incremental`, `trace` and `forward_display`",
            ));
        }
    }
    Ok(())
}

/// The lifetimes of the token enum, which are all the parameters that it can have.
pub(super) fn lifetimes(
    generics: &syn::Generics,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Lifetime> {
    let has_several = generics.lifetimes().count() > 1;
    let mut lifetimes = Vec::new();
    for parameter in &generics.params {
        let GenericParam::Lifetime(own) = parameter else {
            let message = "the token enum can have lifetimes, and no other parameter";
            diagnostics.push(Diagnostic::new(Place::of(parameter), message));
            continue;
        };
        if has_several && !own.bounds.is_empty() {
            let diagnostic =
                Diagnostic::new(Place::of(own), "a lifetime of the token enum cannot have bounds");
            diagnostics
                .push(diagnostic.help("leave them out; rustc infers those that the fields need"));
        }
        lifetimes.push(own.lifetime.clone());
    }
    lifetimes
}

/// Reads `Input`, `Error` and `State`.
pub(super) fn types(
    definition: &mut Definition,
    types: Vec<(Ident, Type)>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (index, (name, value)) in types.iter().enumerate() {
        if let Some((first, _)) = types[..index].iter().rfind(|other| other.0 == *name) {
            let diagnostic = Diagnostic::new(name.span(), format!("`{name}` is set twice"));
            diagnostics.push(diagnostic.related(first.span(), "first set here"));
        } else if name == "Error" {
            definition.error = Some(value.clone());
        } else if name == "State" {
            definition.state = Some(value.clone());
        } else if let Some(text) = text_type(value) {
            definition.lexicon.utf8 = text == Payload::Str;
        } else {
            diagnostics
                .push(Diagnostic::new(Place::of(value), "the input is either `str` or `[u8]`"));
        }
    }
}
