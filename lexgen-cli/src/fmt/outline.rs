//! Where the items of a spec and the parts of its rules end.
//!
//! Like rustfmt, this checks syntax and no meaning. So it takes any name for a pattern, a condition
//! or an attribute, and a file with no token enum, which another may include.

use lexgen_spec::read::Parsed;
use lexgen_spec::read::nesting::{self, check_rust};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::buffer::TokenBuffer;
use syn::ext::IdentExt;
use syn::parse::discouraged::{AnyDelimiter, Speculative};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Field, Token, token};

/// The offset at which a part of the spec ends. The part starts after the one before it.
#[derive(Clone, Copy)]
pub struct End(pub usize);

/// An item, with its attributes.
pub struct Item {
    pub form: Form,
    pub end: End,
}

/// How an item is laid out.
pub enum Form {
    /// By rustfmt.
    Rust,
    /// A `type` or an `include!`, which need no more than spacing.
    Plain,
    Constant {
        name: End,
        pattern: End,
    },
    /// An enum or a mode.
    Rules {
        header: End,
        rules: Vec<Rule>,
    },
}

/// A rule or a declaration, without its comma.
pub struct Rule {
    pub head: End,
    pub pattern: Option<End>,
    pub guard: Option<End>,
    /// The Rust after `=>`, or a discriminant after `=`.
    pub value: Option<End>,
}

impl Rule {
    pub fn end(&self) -> End {
        self.value.or(self.guard).or(self.pattern).unwrap_or(self.head)
    }
}

/// The items of a spec, or its first mistake.
pub fn parse(tokens: TokenStream) -> Parsed<Vec<Item>> {
    nesting::check(&tokens)?;
    let is_enum = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "enum");
    let has_other_enums = tokens.clone().into_iter().filter(is_enum).count() > 1;
    let parser = |input: ParseStream<'_>| {
        // On a fork, syn has no complaint of its own about what a mistake leaves unread.
        let fork = input.fork();
        let next = || (!fork.is_empty()).then(|| item(&fork, has_other_enums));
        let items = std::iter::from_fn(next).collect();
        input.parse::<TokenStream>().map(|_| items)
    };
    parser.parse2(tokens)?
}

fn end(input: ParseStream<'_>) -> End {
    End(input.cursor().prev_span().byte_range().end)
}

fn item(input: ParseStream<'_>, has_other_enums: bool) -> Parsed<Item> {
    let own = input.fork();
    skip_attributes(&own)?;
    own.parse::<syn::Visibility>()?;
    let keyword = own.cursor().ident().map(|(word, _)| word.to_string()).unwrap_or_default();
    let form = match keyword.as_str() {
        "enum" if has_other_enums || is_numbered(&own) => match rules(&own) {
            Err(_) if rust::<syn::Item>(&input.fork()).is_ok() => Form::Rust,
            result => result?,
        },
        "enum" | "mode" if own.peek2(Ident::peek_any) => rules(&own)?,
        "const" if own.peek3(Token![=]) => constant(&own)?,
        "type" => rust::<syn::Item>(&own).map(|_| Form::Plain)?,
        "include" if own.peek2(Token![!]) => {
            own.parse::<syn::Macro>()?;
            own.parse::<Option<Token![;]>>().map(|_| Form::Plain)?
        }
        _ => Form::Rust,
    };
    match form {
        Form::Rust => drop(rust::<syn::Item>(input)?),
        _ => input.advance_to(&own),
    }
    Ok(Item { form, end: end(input) })
}

/// Whether an enum of Rust's comes next, with no text in its discriminants.
fn is_numbered(input: ParseStream<'_>) -> bool {
    let has_text = |(_, value): &(_, Expr)| {
        let written = syn::spanned::Spanned::span(value).source_text();
        written.is_some_and(|text| text.contains(['"', '\'']))
    };
    rust::<syn::ItemEnum>(&input.fork()).is_ok_and(|parsed| {
        !parsed.variants.iter().filter_map(|variant| variant.discriminant.as_ref()).any(has_text)
    })
}

/// Parses Rust, unless it nests deeply enough to overflow the stack.
fn rust<T: Parse>(input: ParseStream<'_>) -> Parsed<T> {
    check_rust(input.cursor())?;
    Ok(input.parse()?)
}

fn skip_attributes(input: ParseStream<'_>) -> syn::Result<()> {
    while input.peek(Token![#]) && input.peek2(token::Bracket) {
        input.parse::<TokenTree>()?;
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

fn constant(input: ParseStream<'_>) -> Parsed<Form> {
    input.parse::<Token![const]>()?;
    input.parse::<Ident>()?;
    let name = end(input);
    input.parse::<Token![=]>()?;
    let pattern = pattern(input)?;
    input.parse::<Token![;]>()?;
    Ok(Form::Constant { name, pattern })
}

fn rules(input: ParseStream<'_>) -> Parsed<Form> {
    input.parse::<TokenTree>()?;
    input.parse::<Ident>()?;
    if input.peek(token::Paren) {
        fields(input, Field::parse_named)?;
    } else if input.peek(Token![<]) {
        let fork = input.fork();
        let next = || fork.parse::<TokenTree>().ok().filter(|_| !fork.peek(token::Brace));
        check_rust(TokenBuffer::new2(std::iter::from_fn(next).collect()).begin())?;
        input.parse::<syn::Generics>()?;
    }
    let header = end(input);
    if !input.peek(token::Brace) {
        return Err(input.error("expected `{` and the rules").into());
    }
    let (_, _, inside) = input.parse_any_delimiter()?;
    let mut rules = Vec::new();
    while !inside.is_empty() {
        rules.push(rule(&inside)?);
    }
    Ok(Form::Rules { header, rules })
}

fn fields(input: ParseStream<'_>, field: fn(ParseStream<'_>) -> syn::Result<Field>) -> Parsed<()> {
    check_rust(TokenBuffer::new2(input.fork().parse::<TokenTree>()?.into()).begin())?;
    input.parse_any_delimiter()?.2.parse_terminated(field, Token![,])?;
    Ok(())
}

fn rule(input: ParseStream<'_>) -> Parsed<Rule> {
    skip_attributes(input)?;
    input.parse::<Option<Token![use]>>()?;
    Ident::parse_any(input).map_err(|error| syn::Error::new(error.span(), "expected a rule"))?;
    if input.parse::<Option<Token![::]>>()?.is_some() {
        Ident::parse_any(input)?;
    } else if input.peek(token::Paren) {
        fields(input, Field::parse_unnamed)?;
    } else if input.peek(token::Brace) {
        fields(input, Field::parse_named)?;
    }
    let mut rule = Rule { head: end(input), pattern: None, guard: None, value: None };
    let mut ends_in_block = false;
    if !input.is_empty() && !input.peek(Token![,]) {
        if !input.peek(Token![=]) || input.peek(Token![=>]) {
            return Err(input.error("expected `=` and a pattern").into());
        }
        input.parse::<Token![=]>()?;
        if input.peek(syn::LitInt) || input.peek(Token![-]) {
            rule.value = Some(rust::<Expr>(input).map(|_| end(input))?);
        } else {
            ends_in_block = body(input, &mut rule)?;
        }
    }
    if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() && !ends_in_block {
        return Err(input.error("expected `,` between two rules").into());
    }
    Ok(rule)
}

/// Reads from the pattern on, and says whether the rule ends in a block, and so needs no comma.
fn body(input: ParseStream<'_>, rule: &mut Rule) -> Parsed<bool> {
    rule.pattern = Some(pattern(input)?);
    if input.parse::<Option<Token![if]>>()?.is_some() {
        rule.guard = Some(rust::<Expr>(input).map(|_| end(input))?);
    }
    if input.parse::<Option<Token![=>]>>()?.is_none() {
        return Ok(false);
    }
    check_rust(input.cursor())?;
    let action = Expr::parse_with_earlier_boundary_rule(input)?;
    rule.value = Some(end(input));
    Ok(matches!(action, Expr::Block(_) | Expr::If(_) | Expr::Match(_)))
}

fn pattern(input: ParseStream<'_>) -> syn::Result<End> {
    loop {
        if input.peek(syn::Lit) && !input.peek(Token![-]) {
            input.parse::<TokenTree>()?;
        } else if input.parse::<Option<Ident>>()?.is_some() {
            argument(input)?;
        } else if !argument(input)? {
            return Err(input.error("expected a pattern"));
        }
        while input.parse::<Option<Token![.]>>()?.is_some() {
            input.parse::<Ident>()?;
            if !argument(input)? {
                return Err(input.error("expected `(`"));
            }
        }
        if !input.cursor().punct().is_some_and(|(sign, _)| "|&+-".contains(sign.as_char())) {
            return Ok(end(input));
        }
        input.parse::<TokenTree>()?;
    }
}

/// Reads parentheses with at most one pattern in them, and says whether any came next.
fn argument(input: ParseStream<'_>) -> syn::Result<bool> {
    if !input.peek(token::Paren) {
        return Ok(false);
    }
    let (_, _, inside) = input.parse_any_delimiter()?;
    if !inside.is_empty() {
        pattern(&inside)?;
        inside.parse::<Option<Token![,]>>()?;
    }
    if inside.is_empty() { Ok(true) } else { Err(inside.error("expected `)`")) }
}
