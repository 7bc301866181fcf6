//! A spec after it has been read and checked.

use super::effects::Effects;
use super::methods::Effect;
use super::{
    Lifetimes, Payload, actions, attributes, find_ident, groups, inside_option, mode_name, stream,
};
use lexgen_compile::collections::Interner;
use lexgen_compile::lexicon::{Head, Lexicon, ModeChange, ModeId};
use lexgen_diagnostic::Place;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Fields, Type, Visibility};

/// A spec's meaning, and the Rust that goes with it.
pub struct Definition {
    /// The patterns and modes, as the compiler of automata takes them.
    pub lexicon: Lexicon,
    /// The variants of the token enum, by `KindId`.
    pub variants: Vec<Variant>,
    /// The Rust of each rule, by `RuleId`.
    pub rules: Vec<RuleSource>,
    /// The Rust of each mode, by `ModeId`.
    pub(crate) modes: Vec<ModeSource>,
    /// Numbers their names, without `r#`.
    pub(super) mode_ids: Interner<String>,
    /// The mode in which lexing starts.
    pub start: ModeId,
    /// The attributes of the token enum that are for rustc.
    pub(crate) attrs: Vec<Attribute>,
    /// The visibility of the token enum itself.
    pub(crate) token_vis: Visibility,
    /// The visibility of all that is generated beside the enum.
    pub(crate) vis: Visibility,
    /// The name of the token enum.
    pub name: Ident,
    /// The name in `#[lexer(kind = Name)]`.
    pub(crate) kind_name: Option<Ident>,
    pub(crate) lifetimes: Lifetimes,
    /// The types `Error` and `State`, where the spec sets them.
    pub(crate) error: Option<Type>,
    pub(crate) state: Option<Type>,
    /// The lexer can lex a stream.
    pub stream: bool,
    /// The lexer has a list of tokens that follows edits.
    pub(crate) incremental: bool,
    /// The spec has `#[lexer(trace)]`.
    pub(crate) has_trace: bool,
    /// The spec has `#[lexer(heap)]`, or its Rust calls a method that allocates.
    pub(super) asks_for_heap: bool,
    /// The output is the expansion of `lexer!`, and no file.
    pub(crate) in_macro: bool,
    /// The spec has `#[lexer(nocase)]`.
    pub(super) folds_literals: bool,
    /// `#[display]` is left on the variants, for a derive.
    pub(crate) forwards_display: bool,
    /// The spec's plain Rust items, which are passed through to the output.
    pub items: Vec<TokenStream>,
}

impl Definition {
    /// A spec with no variants, rules or options yet.
    pub(super) fn new(vis: Visibility, name: Ident, items: Vec<TokenStream>) -> Self {
        Self {
            lexicon: Lexicon::default(),
            variants: Vec::new(),
            rules: Vec::new(),
            modes: Vec::new(),
            mode_ids: Interner::default(),
            start: ModeId(0),
            attrs: Vec::new(),
            token_vis: vis.clone(),
            vis,
            name,
            kind_name: None,
            lifetimes: Lifetimes::new(Vec::new(), TokenStream::new(), TokenStream::new()),
            error: None,
            state: None,
            stream: false,
            incremental: false,
            has_trace: false,
            asks_for_heap: false,
            in_macro: false,
            folds_literals: false,
            forwards_display: false,
            items,
        }
    }

    /// All of the spec's plain Rust items.
    pub(crate) fn own_items(&self) -> TokenStream {
        let items = &self.items;
        quote!(#(#items)*)
    }

    /// The mode called `name`.
    pub(super) fn mode_called(&self, name: &Ident) -> Option<ModeId> {
        self.mode_ids.get(&name.unraw().to_string()).map(ModeId)
    }

    /// The variant that a rule with this head always gives.
    pub(crate) fn variant(&self, head: Head) -> Option<&Variant> {
        match head {
            Head::Token(kind) => Some(&self.variants[kind.0]),
            _ => None,
        }
    }

    /// The name of the variant of each rule whose payload may fail to be made.
    pub fn fallible_payloads(&self) -> impl Iterator<Item = &str> {
        let rules = self.lexicon.rules.iter().zip(&self.rules);
        let fallible =
            rules.filter(|(rule, source)| match (self.variant(rule.head), &source.action) {
                (None, _) => false,
                (Some(_), Some(action)) => actions::can_fail(action.clone()),
                (Some(variant), None) => !rule.is_plain && variant.payload != Payload::Cow,
            });
        fallible.map(|(rule, _)| rule.name.as_str())
    }

    /// Whether a stream is known to give the items of the whole text.
    pub fn can_stream(&self) -> bool {
        !self.may_read_ahead() && stream::check(self, &mut Vec::new())
    }

    /// Whether a guard or an action may read input that a stream does not have yet.
    pub(crate) fn may_read_ahead(&self) -> bool {
        self.effects().any(|effects| effects.may(Effect::ReadsAhead))
    }

    /// The types of the parameters of all modes.
    pub(crate) fn parameter_types(&self) -> impl Iterator<Item = &Type> {
        self.modes.iter().flat_map(|mode| &mode.parameters).map(|parameter| &parameter.1)
    }

    /// Whether `variant` borrows from the input other than in plain or optional slices and `Cow`s.
    pub(crate) fn borrows_indirectly(&self, variant: &Variant) -> bool {
        let borrows = |kind: &Type| {
            let names_self =
                find_ident(kind.to_token_stream(), &mut |name, _| name == "Self").is_some();
            names_self || self.lifetimes.input_in(kind.to_token_stream()).is_some()
        };
        let is_opaque =
            |kind: &Type| Payload::of(inside_option(kind).unwrap_or(kind)) == Payload::Value;
        !self.lifetimes.of_token.is_empty()
            && variant.fields.iter().any(|field| is_opaque(&field.ty) && borrows(&field.ty))
    }

    /// The effects of all guards and actions.
    pub(super) fn effects(&self) -> impl Iterator<Item = &Effects> {
        self.rules.iter().flat_map(|rule| [&rule.guard_effects, &rule.action_effects])
    }

    /// Whether the lexer may allocate. A small one does only if it asks to, if it has a stream or a
    /// list, or if it has a mode that only a parser can enter.
    pub(crate) fn has_heap(&self) -> bool {
        !self.lexicon.small
            || self.asks_for_heap
            || self.stream
            || self.incremental
            || self.modes.iter().any(|mode| !mode.is_entered)
    }
}

/// A variant of the token enum.
pub struct Variant {
    pub(crate) attrs: Vec<Attribute>,
    /// Its name.
    pub name: Ident,
    /// What it holds, as written.
    pub fields: Fields,
    pub(crate) payload: Payload,
    /// The number in `Name = 258`.
    pub discriminant: Option<TokenStream>,
    pub(crate) display: Option<String>,
    /// The one string or character that is its only pattern.
    pub(crate) literal: Option<String>,
}

/// The Rust of a rule, and where it was written.
pub struct RuleSource {
    /// The rule from its head to the end of its pattern.
    pub place: Place,
    /// The mode in whose braces the rule stands.
    pub(crate) mode: ModeId,
    /// Its lint attributes: those for rustc, and then ours that it allows.
    pub(crate) lints: Vec<Attribute>,
    pub(super) allowed: attributes::Allowed,
    /// The expression after `if`.
    pub guard: Option<TokenStream>,
    /// The expression after `=>`.
    pub action: Option<TokenStream>,
    /// The changes of mode that the rule makes. If its items depend on Rust in any other way, this is
    /// the place of that code, and only a compiled lexer can run the rule.
    pub changes: Result<Vec<ModeChange>, Place>,
    pub(crate) reads: groups::Reads,
    pub(super) guard_effects: Effects,
    pub(super) action_effects: Effects,
    pub(crate) mode_names: mode_name::ModeNames,
}

impl RuleSource {
    pub(super) fn code(&self) -> TokenStream {
        let Self { guard, action, .. } = self;
        quote!(#guard #action)
    }

    /// Whether its action, if it has one, asks the lexer only for the token and the user's state.
    pub(crate) fn sees_only_token(&self) -> bool {
        self.action_effects.sees_only_token()
    }
}

/// The Rust of a mode.
pub(crate) struct ModeSource {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) parameters: Vec<(Ident, Type)>,
    /// Something in the spec enters this mode or uses its rules.
    pub(crate) is_entered: bool,
}
