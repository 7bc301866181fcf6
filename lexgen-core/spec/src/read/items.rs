//! The items of a spec, as written.

use super::code;
use super::expr::{self, PatternExpr};
use super::nesting::check_rust;
use super::rules::{self, Entry};
use super::syntax::{attributes, enter, place_since};
use super::{Parsed, fail};
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, Token, Type, Visibility, token};

/// Reading ends after this many bad items. Each may have been read to the end of the spec, so more
/// would take quadratic time.
const BAD_ITEMS: usize = 100;

pub(super) struct Items {
    pub tokens: TokenEnum,
    pub others: Others,
}

pub(super) struct TokenEnum {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub entries: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Others {
    pub constants: Vec<ConstantItem>,
    /// `Input`, `Error` and `State`.
    pub types: Vec<(Ident, Type)>,
    pub modes: Vec<ModeItem>,
    pub passed: Vec<TokenStream>,
}

pub(super) struct ConstantItem {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    /// The value, unless it has a syntax error.
    pub pattern: Option<PatternExpr>,
}

pub(super) struct ModeItem {
    pub attrs: Vec<Attribute>,
    pub name: Ident,
    pub parameters: Vec<(Ident, Type)>,
    pub entries: Vec<Entry>,
}

pub(super) fn parse(tokens: TokenStream, diagnostics: &mut Vec<Diagnostic>) -> Parsed<Items> {
    let parser = |input: ParseStream<'_>| {
        let chosen = choose_enum(input.cursor());
        let mut reader = Reader {
            chosen: chosen.as_ref().ok(),
            tokens: None,
            others: Others::default(),
            diagnostics,
        };
        let mut bad_items = 0;
        while !input.is_empty() && bad_items < BAD_ITEMS {
            let fork = input.fork();
            match reader.item(&fork) {
                Ok(()) => input.advance_to(&fork),
                Err(diagnostic) => {
                    reader.diagnostics.push(*diagnostic);
                    bad_items += 1;
                    skip_item(input)?;
                }
            }
        }
        input.parse::<TokenStream>()?;
        let Reader { tokens, others, .. } = reader;
        Ok(chosen.and_then(|(name, _)| match tokens {
            Some(tokens) => Ok(Items { tokens, others }),
            None => fail(
                diagnostics
                    .pop()
                    .unwrap_or_else(|| Diagnostic::new(name.span(), "this enum cannot be read")),
            ),
        }))
    };
    parser.parse2(tokens)?
}

/// The name of the enum that is marked `#[lexer]`, or else of the only one, and the tokens after it.
fn choose_enum(mut cursor: Cursor<'_>) -> Parsed<(Ident, Cursor<'_>)> {
    let first = cursor.span();
    let mut enums = Vec::new();
    let mut marked = false;
    while let Some((token, rest)) = cursor.token_tree() {
        if let Some((inside, ..)) = cursor.group(Delimiter::Bracket) {
            marked |= inside.ident().is_some_and(|(word, _)| word == "lexer");
        } else if let (TokenTree::Ident(word), Some(name)) = (token, rest.ident())
            && word == "enum"
        {
            enums.push((std::mem::take(&mut marked), name));
        }
        cursor = rest;
    }
    let any_marked = enums.iter().any(|found| found.0);
    let mut enums = enums.into_iter().filter(|found| found.0 == any_marked).map(|found| found.1);
    match (enums.next(), enums.next()) {
        (Some(only), None) => Ok(only),
        (None, _) => fail(
            Diagnostic::new(first, "the spec has no token enum")
                .help("write one such as `pub enum Token { Word = re(\"[a-z]+\") }`"),
        ),
        (Some(first), Some(second)) => {
            let help = if any_marked {
                "a spec makes one lexer: give each its own"
            } else {
                "mark the token enum with `#[lexer]`"
            };
            let message = format!("both `{}` and `{}` could be the token enum", first.0, second.0);
            fail(
                Diagnostic::new(second.0.span(), message)
                    .related(first.0.span(), "the other one")
                    .help(help),
            )
        }
    }
}

fn skip_item(input: ParseStream<'_>) -> syn::Result<()> {
    // All attributes are passed first, or reading would resume at the second and report the same
    // mistake.
    while input.peek(Token![#]) && input.peek2(token::Bracket) {
        input.parse::<TokenTree>()?;
        input.parse::<TokenTree>()?;
    }
    while !input.is_empty() {
        let last = input.peek(Token![;]) || input.peek(token::Brace) && !input.peek2(Token![;]);
        input.parse::<TokenTree>()?;
        if last || input.peek(Token![#]) && !input.peek2(Token![!]) || input.peek(Token![pub]) {
            break;
        }
    }
    Ok(())
}

struct Reader<'a, 'c> {
    chosen: Option<&'a (Ident, Cursor<'c>)>,
    tokens: Option<TokenEnum>,
    others: Others,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_, '_> {
    fn item(&mut self, input: ParseStream<'_>) -> Parsed<()> {
        if input.peek(Token![#]) && input.peek2(Token![!]) {
            let first = input.parse::<Token![#]>()?.span;
            input.parse::<Token![!]>()?;
            input.parse::<Option<TokenTree>>()?;
            let place = place_since(first, input);
            let diagnostic = Diagnostic::new(
                place,
                "a spec cannot have inner attributes or `//!` comments, since `include!` refuses them",
            );
            self.diagnostics
                .push(diagnostic.help("write a `//` comment, or put the attribute on an item"));
            return Ok(());
        }
        let whole = input.fork();
        let attrs = attributes(input)?;
        let vis = input.parse::<Visibility>()?;
        let second = input.cursor().token_tree().and_then(|(_, rest)| rest.ident());
        let is_type = |name: &Ident| name == "Input" || name == "Error" || name == "State";
        match (input.cursor().ident(), second) {
            (Some((word, _)), Some((_, rest)))
                if word == "enum" && self.chosen.is_some_and(|chosen| chosen.1 == rest) =>
            {
                self.refuse_cfg(&attrs);
                let name = name_after_keyword(input)?;
                check_rust_before_braces(input)?;
                let generics = input.parse()?;
                let entries = rules::parse(input, self.diagnostics)?;
                self.tokens = Some(TokenEnum { attrs, vis, name, generics, entries });
            }
            (Some((word, _)), Some(_)) if word == "enum" && self.chosen.is_none() => {
                skip_item(input)?
            }
            (Some((word, _)), Some(_)) if word == "mode" => {
                self.refuse_cfg(&attrs);
                let name = name_after_keyword(input)?;
                let parameters = parameters(input)?;
                let entries = rules::parse(input, self.diagnostics)?;
                self.others.modes.push(ModeItem { attrs, name, parameters, entries });
            }
            (Some((word, _)), Some(_)) if word == "const" && input.peek3(Token![=]) => {
                self.refuse_cfg(&attrs);
                self.doubt_options(&attrs);
                let name = name_after_keyword(input)?;
                let pattern = constant_value(input);
                let (pattern, outcome) = match pattern {
                    Ok(pattern) => (Some(pattern), Ok(())),
                    Err(diagnostic) => (None, Err(diagnostic)),
                };
                self.others.constants.push(ConstantItem { attrs, name, pattern });
                outcome?;
            }
            (Some((word, _)), Some((name, _))) if word == "type" && is_type(&name) => {
                self.refuse_cfg(&attrs);
                self.doubt_options(&attrs);
                check_rust(input.cursor())?;
                // `type State<'a> = …` means the same as without the parameter.
                let name = name_after_keyword(input)?;
                input.parse::<Generics>()?;
                input.parse::<Token![=]>()?;
                let value = input.parse()?;
                input.parse::<Token![;]>()?;
                self.others.types.push((name, value));
            }
            _ => {
                self.others.passed.push(code::item(&whole, input)?);
                input.advance_to(&whole);
            }
        }
        Ok(())
    }

    /// Warns of `#[lexer(…)]` on a constant or a type. At the top of a spec it seems to apply to
    /// all of it.
    fn doubt_options(&mut self, attrs: &[Attribute]) {
        let lists = attrs.iter().filter(|attr| attr.meta.require_list().is_ok());
        for attr in lists.filter(|attr| attr.path().is_ident("lexer")) {
            let message = "options have no effect on this item";
            let diagnostic = Diagnostic::warning(Lint::NoEffect, Place::of(attr), message);
            self.diagnostics.push(diagnostic.help("put them on the token enum"));
        }
    }

    fn refuse_cfg(&mut self, attrs: &[Attribute]) {
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("cfg")) {
            let diagnostic =
                Diagnostic::new(Place::of(attr), "`#[cfg]` cannot turn off a part of a spec");
            self.diagnostics.push(
                diagnostic.help("put it on the whole lexer, or give rules the guard `if cfg!(…)`"),
            );
        }
    }
}

fn constant_value(input: ParseStream<'_>) -> Parsed<PatternExpr> {
    input.parse::<Token![=]>()?;
    let pattern = expr::parse(input)?;
    input.parse::<Token![;]>()?;
    Ok(pattern)
}

fn name_after_keyword(input: ParseStream<'_>) -> syn::Result<Ident> {
    input.parse::<TokenTree>()?;
    input.parse()
}

/// Checks the depth of the token enum's generics. Its braces hold rules, which are not Rust.
fn check_rust_before_braces(input: ParseStream<'_>) -> Parsed<()> {
    let fork = input.fork();
    let mut head = Vec::new();
    while !fork.is_empty() && !fork.peek(token::Brace) {
        head.push(fork.parse()?);
    }
    check_rust(syn::buffer::TokenBuffer::new2(code::stream(&head)).begin())
}

fn parameters(input: ParseStream<'_>) -> Parsed<Vec<(Ident, Type)>> {
    let mut parameters = Vec::new();
    if input.peek(token::Paren) {
        let inside = enter(input)?;
        while !inside.is_empty() {
            check_rust(inside.cursor())?;
            let name = inside.parse()?;
            inside.parse::<Token![:]>()?;
            parameters.push((name, inside.parse()?));
            if !inside.is_empty() {
                inside.parse::<Token![,]>()?;
            }
        }
    }
    Ok(parameters)
}
