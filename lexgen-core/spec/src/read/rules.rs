//! The rules of the token enum or of a mode, as written.

use super::code;
use super::expr::{self, PatternExpr};
use super::nesting::check_rust;
use super::syntax::{attributes, enter, place_since};
use super::{Parsed, fail};
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Attribute, Fields, Token, token};

pub(super) struct Entry {
    pub attrs: Vec<Attribute>,
    pub place: Place,
    pub head: HeadSyntax,
    pub body: Body,
}

pub(super) enum HeadSyntax {
    Declare(Ident, Fields),
    /// `Token::Name`, with the name of the enum and that of the variant.
    Refer(Ident, Ident),
    /// `Token::_`, with the enum's name.
    Any(Ident),
    Skip,
    Error,
    More,
    Use(Ident),
}

#[derive(Default)]
pub(super) struct Body {
    /// The entry has an `=` and so is a rule, even if its pattern has a syntax error.
    pub is_rule: bool,
    pub pattern: Option<PatternExpr>,
    /// The number in `Name = 258`. Such an entry only declares its variant.
    pub discriminant: Option<TokenStream>,
    pub guard: Option<TokenStream>,
    pub action: Option<TokenStream>,
    pub is_broken: bool,
}

/// Reads a list in braces. A rule with a mistake keeps what was read of it.
pub(super) fn parse(
    input: ParseStream<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Vec<Entry>> {
    if !input.peek(token::Brace) {
        return Err(input.error("expected `{` and the rules").into());
    }
    let input = enter(input)?;
    let mut entries = Vec::new();
    while !input.is_empty() {
        let fork = input.fork();
        let Err(diagnostic) = entry(&fork, &mut entries, diagnostics) else {
            input.advance_to(&fork);
            continue;
        };
        diagnostics.push(*diagnostic);
        loop {
            let comma = matches!(input.parse()?, TokenTree::Punct(sign) if sign.as_char() == ',');
            if input.is_empty()
                || comma
                    && input.cursor() >= fork.cursor()
                    && (starts_rule(&input) || is_bare(&input))
            {
                break;
            }
        }
    }
    Ok(entries)
}

fn starts_rule(input: ParseStream<'_>) -> bool {
    let fork = input.fork();
    let named = fork.peek(Token![_]) || fork.peek(Ident::peek_any);
    let assigns = |fork: ParseStream<'_>| {
        fork.cursor()
            .punct()
            .is_some_and(|(s, _)| s.as_char() == '=' && s.spacing() == Spacing::Alone)
    };
    fork.peek(Token![#]) || named && head(&fork).is_ok() && assigns(&fork)
}

/// Whether a declaration or a `use` comes next. After a syntax error, this tells a comma between
/// entries from one inside a closure or a type.
fn is_bare(input: ParseStream<'_>) -> bool {
    let fork = input.fork();
    !fork.peek(Ident::peek_any)
        || head(&fork).is_ok() && (fork.is_empty() || fork.peek(Token![,]) || fork.peek(Token![=>]))
}

fn entry(
    input: ParseStream<'_>,
    entries: &mut Vec<Entry>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<()> {
    let attrs = attributes(input)?;
    let first = input.span();
    let head = head(input)?;
    let mut entry = Entry { attrs, place: place_since(first, input), head, body: Body::default() };
    let result = body(input, &mut entry);
    entry.body.is_broken = result.is_err();
    let last = entry.body.action.clone().and_then(|action| code::trees(action).pop());
    let ends_in_block = last.as_ref().is_some_and(code::is_block);
    let has_action = entry.body.action.is_some();
    entries.push(entry);
    result?;
    if has_action && input.peek(Token![;]) {
        let diagnostic =
            Diagnostic::new(input.span(), "an action is an expression, and ends with `,`");
        return fail(diagnostic.help("to drop its value, write `=> { …; }`"));
    }
    if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() && !ends_in_block {
        let error = input.error("expected `,` between two rules");
        if !starts_rule(input) {
            return Err(error.into());
        }
        diagnostics.push(error.into());
    }
    Ok(())
}

fn head(input: ParseStream<'_>) -> Parsed<HeadSyntax> {
    if input.parse::<Option<Token![_]>>()?.is_some() {
        return Ok(HeadSyntax::Skip);
    }
    if input.parse::<Option<Token![use]>>()?.is_some() {
        return Ok(HeadSyntax::Use(input.parse()?));
    }
    if input.peek(Ident::peek_any) && input.peek2(Token![::]) {
        let owner = Ident::parse_any(input)?;
        input.parse::<Token![::]>()?;
        if input.parse::<Option<Token![_]>>()?.is_some() {
            return Ok(HeadSyntax::Any(owner));
        }
        let variant = input.parse()?;
        if input.peek(token::Paren) || input.peek(token::Brace) {
            return Err(input
                .error("the payload's type is written only where the variant is declared")
                .into());
        }
        return Ok(HeadSyntax::Refer(owner, variant));
    }
    if !input.peek(Ident::peek_any) {
        let diagnostic = Diagnostic::from(input.error("expected a rule"));
        return fail(
            diagnostic.help(
                "a rule looks like `Name = \"text\"`, `Name = re(\"regex\")` or `_ = pattern`",
            ),
        );
    }
    let name: Ident = input.parse()?;
    if name == "error" || name == "more" {
        return Ok(if name == "error" { HeadSyntax::Error } else { HeadSyntax::More });
    }
    if name == "include" && input.peek(Token![!]) {
        let diagnostic =
            Diagnostic::new(name.span(), "`include!` brings items, so it cannot stand among rules");
        return fail(
            diagnostic.help("move it out; to share rules, put a mode in the file and `use` that"),
        );
    }
    if !input.peek(token::Paren) && !input.peek(token::Brace) {
        return Ok(HeadSyntax::Declare(name, Fields::Unit));
    }
    check_rust(syn::buffer::TokenBuffer::new2(input.fork().parse::<TokenTree>()?.into()).begin())?;
    let fields = if input.peek(token::Paren) {
        Fields::Unnamed(input.parse()?)
    } else {
        Fields::Named(input.parse()?)
    };
    Ok(HeadSyntax::Declare(name, fields))
}

fn is_number(input: ParseStream<'_>) -> bool {
    input.peek(syn::LitInt) || input.peek(Token![-]) && input.peek2(syn::LitInt)
}

fn body(input: ParseStream<'_>, entry: &mut Entry) -> Parsed<()> {
    let stands_alone = input.is_empty() || input.peek(Token![,]);
    if matches!(entry.head, HeadSyntax::Use(_))
        || matches!(entry.head, HeadSyntax::Declare(..)) && stands_alone
    {
        return Ok(());
    }
    if !input.peek(Token![=]) || input.peek(Token![=>]) {
        return Err(input.error("expected `=` and a pattern").into());
    }
    input.parse::<Token![=]>()?;
    if matches!(entry.head, HeadSyntax::Declare(..)) && is_number(input) {
        entry.body.discriminant = Some(code::expression(input)?);
        if input.peek(Token![if]) || input.peek(Token![=>]) {
            let diagnostic = Diagnostic::new(
                input.span(),
                "a number only declares the variant, with that discriminant",
            );
            return fail(diagnostic.help("to match digits put them in quotes"));
        }
        return Ok(());
    }
    entry.body.is_rule = true;
    entry.body.pattern = Some(expr::parse(input)?);
    entry.place = place_since(entry.place.first, input);
    if input.parse::<Option<Token![if]>>()?.is_some() {
        entry.body.guard = Some(code::expression(input)?);
    }
    if input.parse::<Option<Token![=>]>>()?.is_some() {
        entry.body.action = Some(code::expression(input)?);
    }
    Ok(())
}
