//! Patterns as written: literals, calls, operators and conditions.

use super::literal::Literal;
use super::syntax::{enter, place_since};
use super::{Parsed, fail};
use lexgen_compile::limits;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Delimiter, Ident, Span};
use syn::parse::ParseStream;
use syn::{Token, token};

pub(super) struct PatternExpr {
    pub form: Form,
    pub place: Place,
    pub conditions: Vec<(Ident, Condition)>,
    depth: usize,
}

pub(super) enum Form {
    Literal(Literal),
    Nocase(Box<PatternExpr>),
    Regex(Literal),
    Name(Ident),
    Until(Box<PatternExpr>),
    /// Two or more operands with one of `|`, `&`, `+` and `-` between them.
    Operator(char, Vec<PatternExpr>),
}

pub(super) enum Condition {
    Before(PatternExpr),
    NotBefore(PatternExpr),
    After(PatternExpr),
    NotAfter(PatternExpr),
    AtStart,
    AtLineStart,
    AtLineEnd,
    Longest,
}

impl PatternExpr {
    fn new(form: Form, place: Place) -> Parsed<Self> {
        let depth = 1 + match &form {
            Form::Until(operand) | Form::Nocase(operand) => operand.depth,
            Form::Operator(_, operands) => {
                operands.iter().map(|operand| operand.depth).max().unwrap_or(0)
            }
            _ => 0,
        };
        if depth > limits::PATTERN_DEPTH {
            return fail(too_deep(place));
        }
        Ok(Self { form, place, conditions: Vec::new(), depth })
    }
}

pub(super) fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::new(
        place,
        format!("this pattern nests deeper than the limit of {}", limits::PATTERN_DEPTH),
    )
    .help("write it with fewer levels of groups and constants")
}

pub(super) fn parse(input: ParseStream<'_>) -> Parsed<PatternExpr> {
    operators(input, &["|", "&", "+-"])
}

/// `levels` lists the operators from the loosest to the tightest.
fn operators(input: ParseStream<'_>, levels: &[&str]) -> Parsed<PatternExpr> {
    let [signs, tighter @ ..] = levels else { return conditioned(input) };
    let next_sign = || {
        input.cursor().punct().map(|(sign, _)| sign.as_char()).filter(|&sign| signs.contains(sign))
    };
    let first = input.span();
    let mut left = operators(input, tighter)?;
    while let Some(sign) = next_sign() {
        let mut operands = vec![left];
        while next_sign() == Some(sign) {
            let place = input.parse::<proc_macro2::Punct>()?.span();
            let ends = input.is_empty() || input.peek(Token![,]) || input.peek(Token![;]);
            if sign == '+' && (ends || input.peek(Token![=>]) || input.peek(Token![if])) {
                return fail(no_repetition(place));
            } else if sign != '-' && next_sign() == Some(sign) {
                let message = format!("patterns are joined by a single `{sign}`");
                return fail(Diagnostic::new(place, message).help("leave one out"));
            }
            operands.push(operators(input, tighter)?);
        }
        left = PatternExpr::new(Form::Operator(sign, operands), place_since(first, input))?;
    }
    Ok(left)
}

fn no_repetition(sign: Span) -> Diagnostic {
    Diagnostic::new(sign, "only a regex can repeat a pattern")
        .help("write `re(\"a*\")`, or `re(\"{NAME}*\")` for a constant")
}

fn conditioned(input: ParseStream<'_>) -> Parsed<PatternExpr> {
    let mut pattern = atom(input)?;
    if input.peek(Token![..]) {
        return fail(
            Diagnostic::new(input.span(), "a pattern has no ranges")
                .help("write a class, such as `re(\"[a-z]\")`"),
        );
    }
    if input.peek(Token![*]) || input.peek(Token![?]) {
        return fail(no_repetition(input.span()));
    }
    while input.parse::<Option<Token![.]>>()?.is_some() {
        let name: Ident = input.parse()?;
        let condition = match name.to_string().as_str() {
            "before" => Condition::Before(argument(input, parse)?),
            "not_before" => Condition::NotBefore(argument(input, parse)?),
            "after" => Condition::After(argument(input, parse)?),
            "not_after" => Condition::NotAfter(argument(input, parse)?),
            "longest" => argument(input, |_| Ok(Condition::Longest))?,
            "at_start" => argument(input, |_| Ok(Condition::AtStart))?,
            "at_line_start" => argument(input, |_| Ok(Condition::AtLineStart))?,
            "at_line_end" => argument(input, |_| Ok(Condition::AtLineEnd))?,
            _ => {
                let diagnostic =
                    Diagnostic::new(name.span(), format!("there is no condition called `{name}`"));
                return fail(diagnostic.help(
                    "the conditions are `before`, `not_before`, `after`, `not_after`, `at_start`, `at_line_start`, `at_line_end` and `longest`",
                ));
            }
        };
        pattern.conditions.push((name, condition));
    }
    Ok(pattern)
}

fn atom(input: ParseStream<'_>) -> Parsed<PatternExpr> {
    // A pattern that a `macro_rules!` hands on is in a group with no brackets.
    if input.cursor().group(Delimiter::None).is_some() || input.peek(token::Paren) {
        return enclosed(input, parse);
    }
    let first = input.span();
    let form = if input.peek(syn::Lit) {
        Form::Literal(Literal::parse(input)?)
    } else if !input.peek(syn::Ident) {
        let diagnostic = Diagnostic::from(input.error("expected a pattern"));
        return fail(
            diagnostic
                .help("a pattern is a literal, `re(…)`, `nocase(…)`, `until(…)` or a constant"),
        );
    } else {
        let name: Ident = input.parse()?;
        match name.to_string().as_str() {
            _ if !input.peek(token::Paren) => Form::Name(name),
            "re" => Form::Regex(argument(input, regex)?),
            "nocase" => Form::Nocase(Box::new(argument(input, parse)?)),
            "until" => Form::Until(Box::new(argument(input, parse)?)),
            _ => {
                let diagnostic =
                    Diagnostic::new(name.span(), format!("there is no pattern called `{name}(…)`"));
                return fail(diagnostic.help("there are `re(…)`, `nocase(…)` and `until(…)`"));
            }
        }
    };
    PatternExpr::new(form, place_since(first, input))
}

/// What `re` takes. Those who know the regex crate may give it a Rust constant or `concat!`.
fn regex(input: ParseStream<'_>) -> Parsed<Literal> {
    if input.peek(syn::Lit) || input.is_empty() {
        return Literal::parse(input);
    }
    let diagnostic = Diagnostic::new(
        input.span(),
        "`re` takes a literal, since a spec is read before its Rust is compiled",
    );
    fail(diagnostic.help(
        "name the pattern in the spec, with no type: `const NAME = re(\"…\");`. Then write `NAME` with no `re`, or `{NAME}` inside a regex",
    ))
}

fn argument<T>(input: ParseStream<'_>, read: fn(ParseStream<'_>) -> Parsed<T>) -> Parsed<T> {
    if !input.peek(token::Paren) {
        return Err(input.error("expected `(`").into());
    }
    enclosed(input, read)
}

fn enclosed<T>(input: ParseStream<'_>, read: fn(ParseStream<'_>) -> Parsed<T>) -> Parsed<T> {
    let inside = enter(input)?;
    let value = read(&inside)?;
    inside.parse::<Option<Token![,]>>()?;
    if !inside.is_empty() {
        return Err(inside.error("expected `)`").into());
    }
    Ok(value)
}
