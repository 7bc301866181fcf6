//! From a definition and its tables to Rust.
//!
//! The output has two parts. The API names the user's types and holds their code, so it is made of
//! tokens with the user's spans. The private module with the driver and the tables is plain text.

mod actions;
mod clashes;
mod diagnosis;
pub(crate) mod editor;
mod enums;
mod groups;
mod host;
mod lexer;
mod list;
mod parking;
mod payloads;
mod stream;
mod template;
mod trace;

pub use clashes::refuse_clashes;

use crate::read::code::{stream, trees};
use crate::read::{Definition, Lifetimes};
use lexgen_compile::output::{Action, Module};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Lifetime, Visibility};
use template::template;

/// The lints that a file allows in its API. None may be one that users commonly forbid.
const ALLOWED: &str = "dead_code, deprecated, private_interfaces, single_use_lifetimes, unreachable_code, \
    unit_bindings, unused_lifetimes, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery, \
    clippy::as_conversions, clippy::indexing_slicing, clippy::unreachable";

/// The generated items that users see. The spec's own items and the private module are not among
/// them.
pub fn api(definition: &Definition, actions: &[Action]) -> TokenStream {
    let names = Names::new(definition, actions);
    let (enums, lexer) = (enums::all(&names), lexer::all(&names));
    let (actions, diagnosis) = (actions::all(&names), diagnosis::all(&names));
    let stream = definition.stream.then(|| stream::all(&names));
    let list = definition.incremental.then(|| list::all(&names));
    let trace = definition.has_trace.then(|| trace::all(&names));
    quote!(#enums #lexer #actions #diagnosis #stream #list #trace)
}

/// The private module that the API needs.
pub fn module(definition: &Definition) -> Module {
    // Its name has that of the token enum in snake case.
    let mut name = String::new();
    for part in definition.name.unraw().to_string().split('_') {
        for (index, letter) in part.char_indices() {
            name += if index == 0 || letter.is_uppercase() { "_" } else { "" };
            name += &letter.to_lowercase().to_string();
        }
    }
    Module {
        name: format!("_{name}_driver"),
        is_public: matches!(definition.vis, Visibility::Public(_)),
        groups: definition
            .rules
            .iter()
            .any(|rule| rule.reads.finder.is_some() || rule.reads.is_held()),
        heap: definition.has_heap(),
        stream: definition.stream,
        list: definition.incremental,
    }
}

fn joined(parts: &[TokenStream]) -> TokenStream {
    quote!(#(#parts)*)
}

/// In a file, an attribute that allows `lints`. rustc and clippy pass over what a macro of another
/// crate makes, and there the attribute would only be an error under `#![forbid]`.
fn allow(definition: &Definition, lints: &str) -> TokenStream {
    let attribute = (!definition.in_macro).then(|| format!("#[allow({lints})]"));
    attribute.unwrap_or_default().parse().expect("an attribute is Rust")
}

/// Tokens of the user's, marked as the macro's own so that lints pass over what they are part of.
fn generated(tokens: &dyn ToTokens) -> TokenStream {
    let mut tokens = trees(tokens.to_token_stream());
    for token in &mut tokens {
        token.set_span(token.span().resolved_at(Span::call_site()));
    }
    stream(&tokens)
}

/// The tokens of `source`, with an empty span. llvm-cov would otherwise count each function of the
/// driver as the user's own, at the call of the macro.
pub(crate) fn uncounted(source: &str) -> TokenStream {
    use proc_macro::{Group, Span, TokenStream, TokenTree};

    fn at(span: Span, tokens: TokenStream) -> TokenStream {
        let each = tokens.into_iter().map(|mut token| {
            if let TokenTree::Group(group) = &token {
                token = Group::new(group.delimiter(), at(span, group.stream())).into();
            }
            token.set_span(span);
            token
        });
        each.collect()
    }
    at(Span::call_site().start(), source.parse().expect("the driver and the tables are Rust"))
        .into()
}

/// The names and types by which the templates refer to each other's items.
struct Names<'d> {
    definition: &'d Definition,
    actions: &'d [Action],
    kind: Ident,
    lexer: Ident,
    mode: Ident,
    fault: Ident,
    driver: Ident,
    /// The token enum with its lifetimes.
    token_type: TokenStream,
    /// The user's type of errors, or else `fault`.
    error: TokenStream,
    /// How many offsets of groups the lexer holds for guards and actions, if any may ask for them.
    held_tags: Option<usize>,
}

/// `lifetimes` in angle brackets, if there are any.
fn generics(lifetimes: &[Lifetime]) -> Option<TokenStream> {
    (!lifetimes.is_empty()).then(|| generated(&quote!(<#(#lifetimes),*>)))
}

impl<'d> Names<'d> {
    fn new(definition: &'d Definition, actions: &'d [Action]) -> Self {
        let Definition { name, error, .. } = definition;
        let (fault, generics) =
            (format_ident!("{name}Error"), generics(&definition.lifetimes.of_token));
        let held = definition.rules.iter().map(|rule| &rule.reads).filter(|reads| reads.is_held());
        Self {
            definition,
            actions,
            kind: definition.kind_name.clone().unwrap_or(format_ident!("{name}Kind")),
            lexer: format_ident!("{name}Lexer"),
            mode: format_ident!("{name}Mode"),
            driver: Ident::new(&module(definition).name, Span::call_site()),
            token_type: quote!(#name #generics),
            error: error.as_ref().map_or(fault.to_token_stream(), ToTokens::to_token_stream),
            held_tags: held.map(|reads| 2 * reads.names.len()).max(),
            fault,
        }
    }

    /// What `#name` stands for in a template.
    fn hole(&self, name: &str) -> TokenStream {
        let Self { definition, mode, .. } = self;
        let Lifetimes { input: life, further, of_token, of_modes } = &definition.lifetimes;
        if let Some(method) = name.strip_prefix("not_in_stream_") {
            return self.not_in_stream(method).to_token_stream();
        }
        match name {
            "token" => definition.name.to_token_stream(),
            "kind" => self.kind.to_token_stream(),
            "fault" => self.fault.to_token_stream(),
            "lexer" => self.lexer.to_token_stream(),
            "driver" => self.driver.to_token_stream(),
            _ if name.starts_with(char::is_uppercase) => self.with(name).to_token_stream(),
            // The visibility of every generated type and method but the token enum.
            "vis" => generated(&definition.vis),
            // The input's lifetime, and all lifetimes of the lexer.
            "life" => generated(life),
            "lives" => generated(&quote!(#life #(, #further)*)),
            "token_generics" => generics(of_token).to_token_stream(),
            "mode_generics" => generics(of_modes).to_token_stream(),
            "token_type" => self.token_type.clone(),
            "mode_type" => template!(self, mode => #mode #mode_generics),
            "error" => self.error.clone(),
            "state" => definition.state.as_ref().map_or(quote!(()), ToTokens::to_token_stream),
            "input" if definition.lexicon.utf8 => quote!(str),
            "input" => quote!([u8]),
            "item" => template!(self => (::core::result::Result<#token_type, #error>, #range)),
            "start" => {
                let start = &definition.modes[definition.start.0].name;
                quote!(#mode::#start)
            }
            // In a file, these allow the lints that generated code cannot avoid.
            "quiet" => allow(definition, ALLOWED),
            "unused" => allow(definition, "unused_imports"),
            "option" => quote!(::core::option::Option),
            "range" => quote!(::core::ops::Range<usize>),
            "default" => quote!(::core::default::Default::default()),
            _ => unreachable!("a template has the unknown hole `#{name}`"),
        }
    }

    /// The name of the token enum with a suffix, which is `#Suffix` in a template.
    fn with(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.definition.name, span = Span::call_site())
    }

    /// Whether the lexer has the field `in_stream`. A spec's own calls that a stream cannot serve
    /// are refused while it is read, so the field is needed only if a rule hands the lexer to other
    /// code.
    fn knows_of_stream(&self) -> bool {
        self.definition.stream && self.definition.may_read_ahead()
    }

    /// A statement that panics if a stream has lent the lexer, for a method that reads beyond the token.
    fn not_in_stream(&self, method: &str) -> Option<TokenStream> {
        let message = format!(
            "a guard or an action called `{method}` in a stream, where it can see only its own token"
        );
        self.knows_of_stream().then(|| quote!(::core::assert!(!self.in_stream, #message);))
    }

    /// The method `prev`, for a type in which the expression `cursor` is the driver's cursor.
    fn prev(&self, cursor: TokenStream) -> TokenStream {
        template! { self, cursor =>
            /// The kind of the last token given. Trivia and errors do not count.
            #[inline]
            #vis fn prev(&self) -> ::core::option::Option<#kind> {
                #cursor.prev().and_then(#kind::from_u16)
            }
        }
    }
}
