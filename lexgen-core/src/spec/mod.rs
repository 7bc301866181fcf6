//! From tokens to a checked spec. Reading goes on after a mistake, so one run finds them all.

mod actions;
mod advice;
mod attributes;
mod check;
mod expr;
mod fragments;
mod items;
mod literal;
mod lower;
mod modes;
mod nesting;
mod rules;
mod stream;
mod syntax;

pub(crate) use actions::{find_ident, find_lifetime};

use crate::lexicon::{Lexicon, ModeChange, ModeId};
use crate::problem::{Place, Problem};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, Fields, Lifetime, Type, Visibility};

/// A spec's meaning, and the Rust that goes with it. The lists match those of the lexicon.
pub(crate) struct Definition {
    pub lexicon: Lexicon,
    pub variants: Vec<Variant>,
    pub rules: Vec<RuleSource>,
    pub modes: Vec<ModeSource>,
    pub start: ModeId,
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub kind_name: Option<Ident>,
    /// The token enum's lifetime, if it has one.
    pub lifetime: Option<Lifetime>,
    pub error: Option<Type>,
    pub state: Option<Type>,
    pub stream: bool,
    /// It has a list of tokens that is kept right through edits.
    pub incremental: bool,
    /// The items that are passed through.
    pub items: Vec<TokenStream>,
}

impl Definition {
    /// All guards and actions.
    fn rule_code(&self) -> TokenStream {
        self.rules.iter().map(RuleSource::code).collect()
    }

    /// A small lexer has a heap only if it streams, if its Rust pushes a mode or queues an item, or if
    /// it has a mode that only a parser can enter.
    pub fn has_heap(&self) -> bool {
        if !self.lexicon.small || self.stream || self.modes.iter().any(|mode| !mode.is_entered) {
            return true;
        }
        let code = self.items.iter().cloned().chain([self.rule_code()]).collect();
        find_ident(code, &mut |ident, after| match after {
            [TokenTree::Group(arguments), ..] if ident == "push" => {
                find_ident(arguments.stream(), &mut |name, _| name.to_string().ends_with("Mode"))
                    .is_some()
            }
            [TokenTree::Group(_), ..] => ident == "emit" || ident == "report",
            _ => actions::is_member(ident, after, &["push"]),
        })
        .is_some()
    }
}

pub(crate) struct Variant {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub fields: Fields,
    pub payload: Payload,
    pub display: Option<String>,
    /// The one string or character that is its only pattern.
    pub literal: Option<String>,
}

impl Variant {
    /// Whether it borrows from the input other than as a plain slice.
    pub fn borrows_indirectly(&self) -> bool {
        let names_self =
            find_ident(self.fields.to_token_stream(), &mut |name, _| name == "Self").is_some();
        names_self
            || !matches!(self.payload, Payload::Str | Payload::Bytes | Payload::Cow)
                && find_lifetime(self.fields.to_token_stream()).is_some()
    }
}

/// What a variant holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Payload {
    None,
    /// `&'s str`
    Str,
    /// `&'s [u8]`
    Bytes,
    /// A `Cow` of the input's type.
    Cow,
    /// One value of another type.
    Value,
    /// Fields that no rule can fill.
    Fields,
}

pub(crate) struct RuleSource {
    /// From the head to the end of the pattern.
    pub place: Place,
    pub mode: ModeId,
    pub lints: Vec<Attribute>,
    pub guard: Option<Expr>,
    pub action: Option<Expr>,
    /// What the action does to the lexer, or the code whose effect only running it would tell.
    pub changes: Result<Vec<ModeChange>, Place>,
}

impl RuleSource {
    fn code(&self) -> TokenStream {
        let Self { guard, action, .. } = self;
        quote!(#guard #action)
    }
}

pub(crate) struct ModeSource {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub parameters: Vec<(Ident, Type)>,
    /// Something in the spec enters it or uses its rules.
    pub is_entered: bool,
}

/// Reads a spec. There is no definition only when there is no token enum to be found.
pub(crate) fn read(tokens: TokenStream, problems: &mut Vec<Problem>) -> Option<Definition> {
    let items = nesting::check(&tokens)
        .and_then(|()| items::parse(fragments::parenthesize(&tokens).unwrap_or(tokens), problems));
    items.map_err(|problem| problems.push(*problem)).ok().map(|items| check::check(items, problems))
}

/// The result of a step that stops at its first mistake.
type Parsed<T> = Result<T, Box<Problem>>;

impl From<syn::Error> for Box<Problem> {
    fn from(error: syn::Error) -> Self {
        Box::new(error.into())
    }
}

fn fail<T>(problem: Problem) -> Parsed<T> {
    Err(Box::new(problem))
}
