//! A spec as the root of a crate of its own, with the way back from rustc's messages to the spec.

use super::{neighbours, rustc};
use lexgen_core::Diagnostics;
use lexgen_core::internals::{Checked, Files, Origin, apart};
use lexgen_diagnostic::{Diagnostic, Place};
use lexgen_spec::emit;
use lexgen_spec::read::{Definition, Variant};
use lexgen_tables::codegen;
use lexgen_tables::table::Tables;
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use syn::Fields;

/// Items that need only a `main`.
pub struct Standalone {
    /// The Rust source.
    pub source: String,
    /// The items by which a harness knows the lexer, for a module beside the source.
    pub interface: String,
    /// The flags of rustc that tell a harness if there is a `Token::stream`, and if the input is `str`.
    pub switches: Vec<&'static str>,
}

/// How to make a [`Standalone`] of a spec. The same recipe gives the same lines.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Recipe {
    /// Make it a stream if nothing in the spec speaks against that.
    pub prefers_stream: bool,
    /// Add the items beside its `lexer!` that it seems to need.
    pub with_neighbours: bool,
    /// Give it the tables and the part of the driver that a trace needs.
    pub is_traced: bool,
}

impl Recipe {
    /// The lexer and the spec's other items, or the mistakes in the spec.
    pub fn standalone(self, origin: Origin<'_>) -> Result<Standalone, Diagnostics> {
        apart(|| {
            let checked = self.check(origin)?;
            let Checked { definition, tables, .. } = &checked;
            let module = codegen::module::source(&emit::module(definition), tables, false);
            let stream = definition.stream.then_some("--cfg=lexgen_stream");
            let text = definition.lexicon.utf8.then_some("--cfg=lexgen_text");
            Ok(Standalone {
                source: format!("{}\n{module}\n", Listing::new(&checked).text),
                interface: self.interface(definition),
                switches: stream.into_iter().chain(text).collect(),
            })
        })
    }

    /// rustc's errors as errors in the spec. One about code of ours is put at the token enum.
    pub fn diagnostics(self, origin: Origin<'_>, errors: &[rustc::Diagnostic]) -> Diagnostics {
        apart(|| {
            let checked = match self.check(origin) {
                Ok(checked) => checked,
                Err(mistakes) => return mistakes,
            };
            let listing = Listing::new(&checked);
            let diagnostic = |rustc::Diagnostic { message, lines, labels, help }: &_| {
                let place = listing.place(lines).unwrap_or(checked.definition.name.span().into());
                let labels = labels.iter();
                let related =
                    labels.filter_map(|(at, label)| Some((listing.place(at)?, label.clone())));
                Diagnostic {
                    related: related.collect(),
                    help: help.clone(),
                    ..Diagnostic::new(place, message)
                }
            };
            Diagnostics::new(&checked.files, errors.iter().map(diagnostic).collect())
        })
    }

    fn interface(self, definition: &Definition) -> String {
        let (token, driver) = (&definition.name, emit::module(definition).name);
        let names = format!("use super::{{{token} as Token, {driver} as driver}};");
        if self.is_traced { format!("{names}\n{}", payload_function(definition)) } else { names }
    }

    fn check(self, origin: Origin<'_>) -> Result<Checked, Diagnostics> {
        let mut checked = Checked::new(origin)?;
        let definition = &mut checked.definition;
        if let Some(block) = checked.block.as_ref().filter(|_| self.with_neighbours) {
            definition.items.splice(..0, neighbours::needed(block));
        }
        // A spec may be a whole program, but the `main` that runs is not its own.
        definition.items.retain(|item| !is_main(item.clone()));
        if self.is_traced {
            definition.lexicon.traced_from = Some(definition.start);
            checked.tables = Tables::new(&definition.lexicon, &checked.machine);
        } else if self.prefers_stream && !definition.stream {
            definition.stream = definition.can_stream();
        }
        Ok(checked)
    }
}

/// A function that shows the fields of a token, since the enum need not derive `Debug`.
fn payload_function(definition: &Definition) -> TokenStream {
    let arm = |Variant { name, fields, .. }: &Variant| {
        let members = fields.members();
        let values: Vec<_> = (0..fields.len()).map(|index| format_ident!("value{index}")).collect();
        let label = |name: &syn::Ident| format!("{name}: {{}}");
        let labels = fields.iter().map(|field| field.ident.as_ref().map_or("{}".into(), label));
        let list = labels.collect::<Vec<_>>().join(", ");
        let template = match fields {
            Fields::Named(_) => format!(" {{{{ {list} }}}}"),
            Fields::Unnamed(_) => format!("({list})"),
            Fields::Unit => String::new(),
        };
        quote! {
            Token::#name { #(#members: ref #values),* } => {
                format!(#template, #((&&&Shown(#values)).debug().unwrap_or("..".into())),*)
            }
        }
    };
    let arms = definition.variants.iter().map(arm);
    quote! {
        fn payload(token: &Token) -> String {
            use harness::{ByDebug, ByNothing, Shown};
            match *token { #(#arms)* }
        }
    }
}

fn is_main(item: TokenStream) -> bool {
    let words: Vec<_> = item.into_iter().map(|token| token.to_string()).collect();
    words.windows(2).any(|pair| pair == ["fn", "main"])
}

/// Source in which each token of the spec has a line to itself, so that a line names a token.
struct Listing<'f> {
    text: String,
    /// For each line, its token of the spec.
    spans: Vec<Option<Span>>,
    files: &'f Files,
}

impl<'f> Listing<'f> {
    fn new(Checked { files, definition, tables, .. }: &'f Checked) -> Self {
        let mut listing = Self { text: String::new(), spans: vec![None], files };
        definition.items.iter().for_each(|item| listing.write(item.clone()));
        listing.write(emit::api(definition, &tables.actions()));
        listing
    }

    fn write(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut is_joined = false;
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.group(group, &tokens[..index]),
                _ if is_joined => self.text += &token.to_string(),
                _ => self.token(&token.to_string(), token.span()),
            }
            is_joined = matches!(token, TokenTree::Punct(sign) if sign.spacing() == Spacing::Joint);
        }
    }

    fn group(&mut self, group: &Group, before: &[TokenTree]) {
        let [open, close] = match group.delimiter() {
            Delimiter::Parenthesis => ["(", ")"],
            Delimiter::Brace => ["{", "}"],
            Delimiter::Bracket => ["[", "]"],
            Delimiter::None => ["", ""],
        };
        self.token(open, group.span_open());
        match included_path(group, before) {
            Some(path) => {
                let holder = &self.files.paths[self.files.holding(path.span())];
                let beside = holder.with_file_name(path.value());
                let whole = std::path::absolute(&beside).unwrap_or(beside);
                self.token(&Literal::string(&whole.to_string_lossy()).to_string(), path.span());
            }
            None => self.write(group.stream()),
        }
        self.token(close, group.span_close());
    }

    fn token(&mut self, text: &str, span: Span) {
        // The tokens that we make have no text behind them.
        let span = Some(span).filter(|span| !span.byte_range().is_empty());
        if span.is_some() || self.spans.last().is_some_and(Option::is_some) {
            self.text.push('\n');
            self.spans.push(span);
        }
        self.text += &format!(" {text}");
        self.spans.extend(text.matches('\n').map(|_| span));
    }

    /// The part of the spec that stands in these lines.
    fn place(&self, lines: &RangeInclusive<usize>) -> Option<Place> {
        let mut spans = lines.clone().filter_map(|line| *self.spans.get(line.checked_sub(1)?)?);
        let first = spans.next()?;
        // Code of ours can join tokens that are in another order in the spec, or in two files.
        let follows = |last: &Span| {
            first.join(*last).is_some() && last.byte_range().end > first.byte_range().start
        };
        Some(Place::new(first, spans.next_back().filter(follows).unwrap_or(first)))
    }
}

/// The path in the arguments of `include!`, `include_str!` or `include_bytes!`. It is to
/// start at the spec, wherever the source is put.
fn included_path(arguments: &Group, before: &[TokenTree]) -> Option<syn::LitStr> {
    let [.., TokenTree::Ident(name), TokenTree::Punct(sign)] = before else { return None };
    let includes = ["include", "include_str", "include_bytes"].iter().any(|known| name == known);
    (includes && sign.as_char() == '!').then(|| syn::parse2(arguments.stream()).ok())?
}
