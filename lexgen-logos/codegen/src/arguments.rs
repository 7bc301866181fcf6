//! The lists inside attributes, as in `#[regex("a+", callback, priority = 3, ignore(case))]`.

use lexgen_compile::collections::Collect;
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::{Attribute, Meta};

/// The tokens between two commas. There is at least one.
pub(super) struct Argument(Vec<TokenTree>);

/// What follows the name of a setting.
pub(super) enum Value {
    /// `name = …`
    Assigned(TokenStream),
    /// `name(…)`
    List(TokenStream),
    /// `name key = …`
    Keyed(Ident, TokenStream),
    /// `name "…"`
    Bare(TokenStream),
}

/// What a list holds, which decides whether a `<` opens brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Types,
    Expressions,
}

/// The list of an attribute, which should look like `form`.
pub(super) fn list(attribute: &Attribute, form: &str) -> Result<TokenStream, Diagnostic> {
    match &attribute.meta {
        Meta::List(list) if !list.tokens.is_empty() => Ok(list.tokens.clone()),
        _ => Err(expected(Place::of(attribute), form)),
    }
}

pub(super) fn expected(place: impl Into<Place>, form: &str) -> Diagnostic {
    Diagnostic::new(place, format!("expected `{form}`"))
}

/// Cuts `list` at each comma outside angle brackets.
pub(super) fn split(list: TokenStream, mut syntax: Syntax) -> Vec<Argument> {
    let mut arguments = Vec::new();
    let mut current = Vec::new();
    let mut open_angles = 0;
    for token in list {
        // A closure can follow a type.
        if is_punct(&token, '|') {
            syntax = Syntax::Expressions;
        }
        let follows = |symbol| current.last().is_some_and(|last| is_punct(last, symbol));
        if is_punct(&token, '<') && (syntax == Syntax::Types || open_angles > 0 || follows(':')) {
            open_angles += 1;
        } else if is_punct(&token, '>') && open_angles > 0 && !follows('-') {
            open_angles -= 1;
        }
        // A list in brackets is whole, so logos lets the comma after it be missing.
        let is_whole = matches!(&current[..], [TokenTree::Ident(_), TokenTree::Group(_)])
            && matches!(token, TokenTree::Ident(_));
        let is_comma = is_punct(&token, ',') && open_angles == 0;
        if (is_comma || is_whole) && !current.is_empty() {
            arguments.push(Argument(std::mem::take(&mut current)));
        }
        if !is_comma {
            current.push(token);
        }
    }
    if !current.is_empty() {
        arguments.push(Argument(current));
    }
    arguments
}

pub(super) fn joined(tokens: &[TokenTree]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}

pub(super) fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

/// The tokens, out of the invisible group in which `macro_rules!` passes a fragment.
pub(super) fn ungrouped(tokens: TokenStream) -> Vec<TokenTree> {
    let tokens = tokens.into_iter().collect_vec();
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(group.stream())
        }
        _ => tokens,
    }
}

impl Argument {
    pub fn tokens(&self) -> TokenStream {
        joined(&self.0)
    }

    pub fn place(&self) -> Place {
        Place::of(self.tokens())
    }

    /// Its name and its value, if it has the form of a setting.
    pub fn setting(&self) -> Option<(&Ident, Value)> {
        let [TokenTree::Ident(name), rest @ ..] = &self.0[..] else { return None };

        let value = match rest {
            [equals, value @ ..] if is_punct(equals, '=') => Value::Assigned(joined(value)),
            [TokenTree::Ident(key), equals, value @ ..] if is_punct(equals, '=') => {
                Value::Keyed(key.clone(), joined(value))
            }
            [TokenTree::Group(group)] if group.delimiter() != Delimiter::None => {
                Value::List(group.stream())
            }
            // logos drops whatever stands between this and the next comma.
            [first @ (TokenTree::Literal(_) | TokenTree::Group(_)), ..] => {
                Value::Bare(first.clone().into())
            }
            _ => return None,
        };
        Some((name, value))
    }

    /// The error for an argument that has none of the `forms`, each of which starts with its name.
    pub fn misfit(&self, forms: &[&str]) -> Diagnostic {
        let name_of = |form: &str| form.split([' ', '(']).next().unwrap_or(form).to_owned();
        let name = self.0[0].to_string();
        let meant = forms.iter().copied().filter(|form| name_of(form) == name).collect_vec();
        if !meant.is_empty() {
            return expected(self.place(), &meant.join("` or `"));
        }
        let mut names = forms.iter().map(|form| name_of(form)).collect_vec();
        names.dedup();
        let help = did_you_mean(&name, &names)
            .unwrap_or_else(|| format!("the settings here are `{}`", names.join("`, `")));
        let message = match &self.0[0] {
            TokenTree::Ident(_) => format!("there is no setting `{name}`"),
            _ => "expected the name of a setting".into(),
        };
        Diagnostic::new(self.place(), message).help(help)
    }
}

/// Fills the slot of a setting that may be given once.
pub(super) fn set_once<T>(slot: &mut Option<T>, value: T, name: &Ident) -> Result<(), Diagnostic> {
    if slot.is_some() {
        return Err(Diagnostic::new(name.span(), format!("`{name}` is set twice")));
    }
    *slot = Some(value);
    Ok(())
}

/// Reads the value of a setting that should look like `form`.
pub(super) fn parse<T: syn::parse::Parse>(
    value: TokenStream,
    argument: &Argument,
    form: &str,
) -> Result<T, Diagnostic> {
    syn::parse2(value).map_err(|_| expected(argument.place(), form))
}
