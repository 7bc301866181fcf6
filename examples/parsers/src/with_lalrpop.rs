//! The language in LALRPOP. The rules are in `grammar.lalrpop`.

use crate::{ast::Setting, error::Error, token::Token};
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(grammar);

/// LALRPOP reads triples of start, token and end.
fn tokens(source: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), Error>> {
    Token::lexer(source).map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(error) => Err(Error::new(error, span)),
    })
}

/// The settings in `source`, or its first error.
pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    grammar::FileParser::new().parse(tokens(source)).map_err(|error| {
        let (expected, found) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, expected } => (expected, Some(token)),
            ParseError::UnrecognizedEof { expected, .. } => (expected, None),
            ParseError::ExtraToken { .. } | ParseError::InvalidToken { .. } => {
                unreachable!("any setting can follow a file, and LALRPOP's own lexer is off")
            }
        };
        let found = found.map(|(start, token, end)| (Ok(token), start..end));
        Error::expected(expected.iter().map(|name| unquote(name)), found, source)
    })
}

/// LALRPOP names a terminal as the grammar spells it, in double quotes.
fn unquote(terminal: &str) -> String {
    terminal.replace('"', if terminal.contains(' ') { "" } else { "`" })
}
