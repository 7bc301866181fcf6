//! From tokens to a checked spec. Reading goes on after a mistake, so one run finds them all.

mod actions;
mod advice;
mod attributes;
mod check;
pub(crate) mod code;
mod effects;
pub mod encoding;
mod expr;
mod fragments;
mod functions;
mod groups;
pub mod include;
mod items;
mod lifetimes;
mod lints;
mod literal;
mod lower;
mod macro_files;
mod methods;
mod mode_name;
mod modes;
pub mod nesting;
mod options;
mod payload;
mod rules;
mod stream;
mod suspects;
mod syntax;
mod variants;

pub use code::find_ident;
pub use lifetimes::Lifetimes;
pub use literal::raw_string_help;
pub use macro_files::MacroFiles;
pub use payload::{Payload, inside_option};

use effects::Effects;
use lexgen_compile::lexicon::{Head, Lexicon, ModeChange, ModeId};
use lexgen_diagnostic::{Place, Problem};
use methods::Effect;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Fields, Type, Visibility};

/// A spec's meaning, and the Rust that goes with it. The lists match those of the lexicon.
pub struct Definition {
    pub lexicon: Lexicon,
    pub variants: Vec<Variant>,
    pub rules: Vec<RuleSource>,
    pub modes: Vec<ModeSource>,
    pub start: ModeId,
    pub attrs: Vec<Attribute>,
    /// The visibility of the token enum itself.
    pub token_vis: Visibility,
    /// The visibility of all that is generated beside the enum.
    pub vis: Visibility,
    pub name: Ident,
    pub kind_name: Option<Ident>,
    pub lifetimes: Lifetimes,
    pub error: Option<Type>,
    pub state: Option<Type>,
    pub stream: bool,
    /// It has a list of tokens that is kept right through edits.
    pub incremental: bool,
    /// It has `#[lexer(trace)]`.
    pub(crate) has_trace: bool,
    asks_for_heap: bool,
    /// The output is the expansion of `lexer!`, and no file.
    pub(crate) in_macro: bool,
    /// It has `#[lexer(nocase)]`.
    folds_literals: bool,
    /// `#[display]` is left on the variants, for a derive.
    pub forwards_display: bool,
    /// The items that are passed through.
    pub items: Vec<TokenStream>,
}

impl Definition {
    /// A spec with no variants, rules or options yet.
    fn new(vis: Visibility, name: Ident, items: Vec<TokenStream>) -> Self {
        Self {
            lexicon: Lexicon::default(),
            variants: Vec::new(),
            rules: Vec::new(),
            modes: Vec::new(),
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

    /// The variant that a rule with this head always gives.
    pub fn variant(&self, head: Head) -> Option<&Variant> {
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
    pub fn parameter_types(&self) -> impl Iterator<Item = &Type> {
        self.modes.iter().flat_map(|mode| &mode.parameters).map(|parameter| &parameter.1)
    }

    /// Whether `variant` borrows from the input other than in plain or optional slices and `Cow`s.
    pub fn borrows_indirectly(&self, variant: &Variant) -> bool {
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
    fn effects(&self) -> impl Iterator<Item = &Effects> {
        self.rules.iter().flat_map(|rule| [&rule.guard_effects, &rule.action_effects])
    }

    /// A small lexer has a heap only if it asks for one, if it streams, if its Rust pushes a mode or
    /// queues an item, or if it has a mode that only a parser can enter.
    pub fn has_heap(&self) -> bool {
        !self.lexicon.small
            || self.asks_for_heap
            || self.stream
            || self.incremental
            || self.modes.iter().any(|mode| !mode.is_entered)
    }
}

/// A variant of the token enum.
pub struct Variant {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub fields: Fields,
    pub payload: Payload,
    pub discriminant: Option<TokenStream>,
    pub display: Option<String>,
    /// The one string or character that is its only pattern.
    pub literal: Option<String>,
}

/// The Rust of a rule, and where it was written.
pub struct RuleSource {
    /// From the head to the end of the pattern.
    pub place: Place,
    pub mode: ModeId,
    pub lints: Vec<Attribute>,
    allowed: attributes::Allowed,
    pub guard: Option<TokenStream>,
    pub action: Option<TokenStream>,
    /// What the action does to the lexer, or the code whose effect only running it would tell.
    pub changes: Result<Vec<ModeChange>, Place>,
    pub reads: groups::Reads,
    guard_effects: Effects,
    action_effects: Effects,
    pub mode_names: mode_name::ModeNames,
}

impl RuleSource {
    fn code(&self) -> TokenStream {
        let Self { guard, action, .. } = self;
        quote!(#guard #action)
    }

    /// Whether its action, if it has one, asks the lexer only for the token and the user's state.
    pub fn sees_only_token(&self) -> bool {
        self.action_effects.sees_only_token()
    }
}

/// The Rust of a mode.
pub struct ModeSource {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub parameters: Vec<(Ident, Type)>,
    /// Something in the spec enters it or uses its rules.
    pub is_entered: bool,
}

/// Reads a spec. There is no definition only when there is no token enum to be found.
pub fn read(
    tokens: TokenStream,
    loader: &mut dyn include::Loader,
    problems: &mut Vec<Problem>,
) -> Option<Definition> {
    // Without a file that it includes, the rest of a spec would seem full of mistakes.
    let mut of_includes = Vec::new();
    let items = nesting::check(&tokens).and_then(|()| {
        let tokens = include::splice(tokens, loader, &mut of_includes);
        nesting::check(&tokens)?;
        items::parse(fragments::parenthesize(&tokens).unwrap_or(tokens), problems)
    });
    let items = items.map_err(|problem| problems.push(*problem));
    let mut definition = items.ok().map(|items| check::check(items, problems));
    if let Some(Definition { lexicon, rules, start, has_trace, .. }) = &mut definition {
        lexicon.traced_from = has_trace.then_some(*start);
        for (rule, source) in lexicon.rules.iter_mut().zip(rules) {
            rule.location = loader.locate(source.place.first);
        }
    }
    if !of_includes.is_empty() {
        *problems = of_includes;
    }
    definition
}

/// The result of a step that stops at its first mistake.
pub type Parsed<T> = Result<T, Box<Problem>>;

fn fail<T>(problem: Problem) -> Parsed<T> {
    Err(Box::new(problem))
}
