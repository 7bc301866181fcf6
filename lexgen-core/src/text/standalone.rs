//! A spec as the root of a crate of its own, with the way back from rustc's messages to the spec.
//!
//! It is here for `lexgen run --compile`, and no part of the stable API.

use super::source::Files;
use super::{Checked, Diagnostics, Origin, apart};
use lexgen_compile::table::Tables;
use lexgen_diagnostic::{Place, Problem};
use lexgen_spec::emit;
use lexgen_spec::read::Definition;
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use std::ops::RangeInclusive;
use std::path::Path;

/// Items that need only a `main`.
#[non_exhaustive]
pub struct Standalone {
    /// The Rust source.
    pub source: String,
    /// The name of the token enum.
    pub token: String,
    /// The input is `str`.
    pub is_text: bool,
    /// It has `Token::stream`.
    pub is_stream: bool,
    /// It has that although the spec does not ask for it.
    pub is_stream_added: bool,
}

/// What rustc, or a panic, says of some lines of [`Standalone::source`].
pub struct Complaint {
    /// What is wrong.
    pub message: String,
    /// From 1.
    pub lines: RangeInclusive<usize>,
    /// Words on these or other lines.
    pub labels: Vec<(RangeInclusive<usize>, String)>,
    /// What to do about it.
    pub help: Option<String>,
}

/// How to make a [`Standalone`]. The same recipe gives the same lines.
#[derive(Clone, Copy)]
pub struct Recipe<'r> {
    /// As for [`Spec::parse_at`](super::Spec::parse_at).
    pub path: &'r Path,
    /// The content of that file.
    pub bytes: &'r [u8],
    /// Make it a stream if nothing in the spec speaks against that.
    pub prefers_stream: bool,
}

impl Recipe<'_> {
    /// The lexer and the spec's other items.
    ///
    /// # Errors
    ///
    /// The mistakes in the spec.
    pub fn standalone(self) -> Result<Standalone, Diagnostics> {
        apart(|| {
            let Checked { files, mut definition, tables, .. } = self.check()?;
            let was_stream = definition.stream;
            let Listing { text, .. } = self.listing(&files, &mut definition, &tables);
            let module = emit::module(&definition).source(&definition.lexicon, &tables, false);
            Ok(Standalone {
                source: format!("{text}\n{module}\n"),
                token: definition.name.to_string(),
                is_text: definition.lexicon.utf8,
                is_stream: definition.stream,
                is_stream_added: definition.stream && !was_stream,
            })
        })
    }

    /// The complaints as errors in the spec. One about code of ours is put at the token enum.
    pub fn diagnostics(self, complaints: &[Complaint]) -> Diagnostics {
        apart(|| {
            let Checked { files, mut definition, tables, .. } = match self.check() {
                Ok(checked) => checked,
                Err(mistakes) => return mistakes,
            };
            let listing = self.listing(&files, &mut definition, &tables);
            let problem = |Complaint { message, lines, labels, help }: &Complaint| {
                let place = listing.place(lines).unwrap_or(definition.name.span().into());
                let labels = labels.iter();
                let related =
                    labels.filter_map(|(at, label)| Some((listing.place(at)?, label.clone())));
                Problem {
                    related: related.collect(),
                    help: help.clone(),
                    ..Problem::new(place, message)
                }
            };
            Diagnostics::new(&files, complaints.iter().map(problem).collect())
        })
    }

    fn check(self) -> Result<Checked, Diagnostics> {
        let name = &self.path.display().to_string();
        Checked::new(Origin { name, path: Some(self.path), bytes: self.bytes, block: None })
    }

    fn listing<'f>(
        self,
        files: &'f Files,
        definition: &mut Definition,
        tables: &Tables,
    ) -> Listing<'f> {
        // A spec may be a whole program, but the `main` that runs is not its own.
        definition.items.retain(|item| !is_main(item.clone()));
        if self.prefers_stream && !definition.stream {
            definition.stream = definition.can_stream();
        }
        let mut listing = Listing { text: String::new(), spans: vec![None], files };
        definition.items.iter().for_each(|item| listing.write(item.clone()));
        listing.write(emit::api(definition, tables));
        listing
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

impl Listing<'_> {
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
