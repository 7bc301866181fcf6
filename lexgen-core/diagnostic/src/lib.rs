//! What is wrong with a spec, as data. Each front end shows it in its own way.
//! This crate is internal to lexgen.

extern crate proc_macro;

mod flaw;

use lexgen_compile::collections::Collect;
use lexgen_compile::lint::Lint;
use lexgen_compile::{limits, quoted};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use std::ops::Range;

/// A stretch of a spec, from its first token to its last.
#[derive(Clone, Debug)]
pub struct Place {
    /// The first token.
    pub first: Span,
    /// The last token.
    pub last: Span,
    /// For a part of one literal, which a span cannot name: the literal's source, and a range of
    /// it.
    pub within: Option<(String, Range<usize>)>,
}

impl Place {
    /// The tokens from `first` to `last`.
    pub fn new(first: Span, last: Span) -> Self {
        Self { first, last, within: None }
    }

    /// The tokens of `node`, or the whole macro call if it has none.
    pub fn of(node: impl ToTokens) -> Self {
        Self::of_tokens(node.into_token_stream())
    }

    fn of_tokens(tokens: TokenStream) -> Self {
        let spans = tokens.into_iter().map(|token| token.span()).collect_vec();
        let first = spans.first().copied().unwrap_or_else(Span::call_site);
        Self::new(first, spans.last().copied().unwrap_or(first))
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self::new(span, span)
    }
}

/// An error or a warning about a spec. It is the one diagnostic type of all that reads Rust tokens.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The spec is accepted in spite of this problem.
    pub is_warning: bool,
    /// The lint that `#[allow(lexgen::NAME)]` silences. A warning with none is left out of a
    /// macro's output, since rustc gives its own.
    pub lint: Option<Lint>,
    /// What is wrong.
    pub message: String,
    /// Where it is wrong.
    pub place: Place,
    /// Other places that have a part in the problem, each with a label.
    pub related: Vec<(Place, String)>,
    /// An input that shows the problem.
    pub example: Option<Vec<u8>>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error.
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            is_warning: false,
            lint: None,
            message: message.into(),
            place: place.into(),
            related: Vec::new(),
            example: None,
            help: None,
        }
    }

    /// A finding of `lint`, which is a warning unless that lint is an error by default.
    pub fn warning(lint: Lint, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self::new(place, message).suspected(lint)
    }

    /// Makes this a finding of `lint`, which decides whether it is an error or a warning.
    pub fn suspected(self, lint: Lint) -> Self {
        Self { is_warning: !lint.is_error(), lint: Some(lint), ..self }
    }

    /// Adds what to do about the problem.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Adds an input that shows the problem.
    pub fn example(self, example: Vec<u8>) -> Self {
        Self { example: Some(example), ..self }
    }

    /// Adds another place that has a part in the problem.
    pub fn related(mut self, place: impl Into<Place>, label: impl Into<String>) -> Self {
        self.related.push((place.into(), label.into()));
        self
    }

    /// A `compile_error!` at the place.
    pub fn to_compile_error(&self) -> TokenStream {
        let text = self.text();
        let path = quote::quote_spanned!(self.place.first=> ::core::compile_error!);
        quote::quote_spanned!(self.place.last=> #path { #text })
    }

    /// An item that makes rustc report the problem.
    ///
    /// A macro cannot warn, but it can use something that is deprecated. The user's lint levels
    /// then reach it as they reach any other warning.
    pub fn to_item(&self) -> TokenStream {
        if !self.is_warning {
            return self.to_compile_error();
        } else if self.lint.is_none() {
            return TokenStream::new();
        }
        let text = self.text();
        let name = Ident::new("LEXGEN_WARNING", self.place.first);
        quote::quote! {
            const _: () = {
                #[deprecated(note = #text)]
                const #name: () = ();
                #name
            };
        }
    }

    /// The whole problem as one message, since a macro can give rustc only one text and one span.
    fn text(&self) -> String {
        let mut text = self.message.clone();
        if let Some((source, range)) = &self.place.within {
            text += &excerpt(source, range.clone());
        }
        // Only rustc's own spans know their files and lines.
        for (place, label) in self.related.iter().filter(|_| proc_macro::is_available()) {
            let at = place.first.unwrap();
            text += &format!("\n{}:{}:{}: {label}", at.file(), at.line(), at.column());
        }
        if let Some(example) = &self.example {
            text += &format!("\nexample: {}", quoted(example));
        }
        if let Some(help) = &self.help {
            text += &format!("\nhelp: {help}");
        }
        if let Some(lint) = self.lint {
            text += &format!("\nnote: {}", lint.note());
        }
        text
    }
}

/// Keeps the first few errors and warnings, and adds one of each that counts the rest.
pub fn abridge(diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut shown = Vec::new();
    for (is_warning, noun) in [(false, "errors"), (true, "warnings")] {
        let all = diagnostics.iter().filter(|it| it.is_warning == is_warning).collect_vec();
        let hidden = all.len().saturating_sub(limits::DIAGNOSTICS_SHOWN);
        let (kept, rest) =
            all.split_at(if hidden > 1 { limits::DIAGNOSTICS_SHOWN } else { all.len() });
        kept.iter().map(|&diagnostic| diagnostic.clone()).append_to(&mut shown);
        if let [first, ..] = rest {
            let message = format!("{hidden} more {noun} are not shown, and one is here");
            shown.push(Diagnostic {
                is_warning,
                lint: first.lint,
                ..Diagnostic::new(first.place.clone(), message)
            });
        }
    }
    shown
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(Place::of(error.to_compile_error()), error.to_string())
    }
}

impl From<syn::Error> for Box<Diagnostic> {
    fn from(error: syn::Error) -> Self {
        Box::new(error.into())
    }
}

/// The line of `source` around `range`, with carets under it.
fn excerpt(source: &str, range: Range<usize>) -> String {
    let near = |text: &mut dyn Iterator<Item = char>| -> Vec<char> {
        text.take_while(|&c| c != '\n')
            .take(40)
            .map(|c| if c == '\t' { ' ' } else { c })
            .collect_vec()
    };
    let before = near(&mut source[..range.start].chars().rev());
    let carets = near(&mut source[range.clone()].chars()).len().max(1);
    let after = near(&mut source[range.start..].chars());
    let line = before.iter().rev().chain(&after).join("");
    format!("\n    {line}\n    {}{}", " ".repeat(before.len()), "^".repeat(carets))
}

/// Help that suggests the `known` name that is nearest to a mistyped `name`, if any is near.
pub fn did_you_mean(name: &str, known: &[String]) -> Option<String> {
    // The cap keeps thousands of mistakes among thousands of names from taking minutes.
    if known.len() > 1_000 {
        return None;
    }
    let distance = |other: &str| {
        let (a, b) = (name.as_bytes(), other.as_bytes());
        let (mut front, mut back, most) = (0, 0, a.len().min(b.len()));
        while front < most && a[front].eq_ignore_ascii_case(&b[front]) {
            front += 1;
        }
        while back < most && a[a.len() - 1 - back].eq_ignore_ascii_case(&b[b.len() - 1 - back]) {
            back += 1;
        }
        a.len().max(b.len()).saturating_sub(front + back)
    };
    let (distance, nearest) = known.iter().map(|other| (distance(other), other)).min()?;
    (distance <= 2.min(name.len() / 2)).then(|| format!("did you mean `{nearest}`?"))
}

/// Wraps a `match` whose arms are constants. The optimizer turns such a `match` into a table lookup
/// only if its arms join at once, so a barrier keeps the caller's code from being copied into them.
pub fn as_lookup(constants: &TokenStream) -> TokenStream {
    quote::quote!({
        let token = #constants;
        ::core::hint::black_box(());
        token
    })
}
