//! The language in winnow.

use crate::ast::{Setting, Value};
use crate::error::Error;
use crate::token::{Item, Token, TokenKind};
use winnow::combinator::{alt, cut_err, delimited, eof, fail, opt, repeat, separated, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::{Parser, stream::TokenSlice, token::any};

/// The context of an error is what was expected.
type Failure = ErrMode<ContextError<String>>;
type Input<'t, 's> = TokenSlice<'t, Item<'s>>;

/// A parser for one token of this kind.
fn token<'t, 's: 't>(kind: TokenKind) -> impl Parser<Input<'t, 's>, Token<'s>, Failure> {
    any.verify_map(move |item: &Item<'s>| item.0.ok().filter(|token| token.kind() == kind))
}

/// The settings in `source`, or its first error.
pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let items: Vec<_> = Token::lexer(source).collect();
    let mut file = terminated(repeat(0.., setting), eof.context(TokenKind::Name.to_string()));
    file.parse(TokenSlice::new(&items)).map_err(|error| {
        Error::expected(error.inner().context(), items.get(error.offset()).cloned(), source)
    })
}

/// A token that must come next, so that no other alternative is tried.
fn expect<'t, 's: 't>(kind: TokenKind) -> impl Parser<Input<'t, 's>, Token<'s>, Failure> {
    move |input: &mut Input<'t, 's>| {
        let missing = |input: &mut _| cut_err(fail).context(kind.to_string()).parse_next(input);
        alt((token(kind), missing)).parse_next(input)
    }
}

fn setting<'s>(input: &mut Input<'_, 's>) -> Result<Setting<'s>, Failure> {
    let name = any.verify_map(|item: &Item<'s>| match item.0 {
        Ok(Token::Name(name)) => Some(name),
        _ => None,
    });
    let value = alt((value, cut_err(fail).context("a value".to_string())));
    (name, delimited(expect(TokenKind::Eq), value, expect(TokenKind::Semicolon))).parse_next(input)
}

fn value<'s>(input: &mut Input<'_, 's>) -> Result<Value<'s>, Failure> {
    let scalar = any.verify_map(|item: &Item<'s>| match item.0 {
        Ok(Token::Int(number)) => Some(Value::Int(number)),
        Ok(Token::Str(text)) => Some(Value::Str(text)),
        Ok(Token::Bool(truth)) => Some(Value::Bool(truth)),
        _ => None,
    });
    let comma = || token(TokenKind::Comma);
    let values = opt(terminated(separated(1.., value, comma()), opt(comma())));
    let list = delimited(token(TokenKind::LBracket), values, expect(TokenKind::RBracket));
    let list = list.map(|values| Value::List(values.unwrap_or_default()));
    let table =
        delimited(token(TokenKind::LBrace), repeat(0.., setting), expect(TokenKind::RBrace));
    alt((scalar, list, table.map(Value::Table))).parse_next(input)
}
