//! The language in chumsky.

use crate::ast::{Setting, Value};
use crate::error::Error;
use crate::token::{LexError, Token};
use chumsky::input::{Stream, ValueInput};
use chumsky::{error::RichPattern, prelude::*};
use std::ops::Range;

/// An error of the lexer is a token that no rule of the parser accepts.
type Lexed<'s> = Result<Token<'s>, LexError>;
type Mismatch<'s> = Rich<'s, Lexed<'s>, Range<usize>>;

/// chumsky reads pairs of token and span, which is what the lexer gives.
fn tokens(source: &str) -> impl ValueInput<'_, Token = Lexed<'_>, Span = Range<usize>> {
    Stream::from_iter(Token::lexer(source)).map(source.len()..source.len(), |item| item)
}

/// The settings in `source`, or its first error.
pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    file().parse(tokens(source)).into_result().map_err(|errors| explain(&errors[0], source))
}

fn file<'s, I>() -> impl Parser<'s, I, Vec<Setting<'s>>, extra::Err<Mismatch<'s>>>
where
    I: ValueInput<'s, Token = Lexed<'s>, Span = Range<usize>>,
{
    let token = |token| just(Ok(token));
    recursive(|settings| {
        let value = recursive(|value| {
            let scalar = select! {
                Ok(Token::Int(number)) => Value::Int(number),
                Ok(Token::Str(text)) => Value::Str(text),
                Ok(Token::Bool(truth)) => Value::Bool(truth),
            };
            let values = value.separated_by(token(Token::Comma)).allow_trailing().collect();
            let list = values.delimited_by(token(Token::LBracket), token(Token::RBracket));
            let table = settings.delimited_by(token(Token::LBrace), token(Token::RBrace));
            choice((scalar, list.map(Value::List), table.map(Value::Table))).labelled("a value")
        });
        let name = select! { Ok(Token::Name(name)) => name }.labelled("a name");
        let setting = name.then(value.delimited_by(token(Token::Eq), token(Token::Semicolon)));
        setting.repeated().collect()
    })
}

fn explain(error: &Mismatch<'_>, source: &str) -> Error {
    let expected = error.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(token) => token.ok().map(|token| token.kind().to_string()),
        RichPattern::Label(label) => Some(label.to_string()),
        _ => None,
    });
    Error::expected(expected, error.found().map(|token| (*token, error.span().clone())), source)
}
