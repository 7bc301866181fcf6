//! JSON's grammar. Open brackets are kept in a list and not on the call stack, so any depth is safe.

use crate::lexer::{Token, TokenLexer};
use example_support::Mistake;
use std::fmt;

/// How many values of each sort a document has. Keys do not count.
#[derive(Debug, Default)]
pub struct Summary {
    objects: usize,
    arrays: usize,
    strings: usize,
    numbers: usize,
    booleans: usize,
    nulls: usize,
    depth: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { objects, arrays, strings, numbers, booleans, nulls, depth } = self;
        write!(f, "objects {objects}, arrays {arrays}, strings {strings}, numbers {numbers}, ")?;
        write!(f, "booleans {booleans}, nulls {nulls}, depth {depth}")
    }
}

/// Summarizes the document in `source`, or gives its first mistake.
pub fn check(source: &str) -> Result<Summary, Mistake> {
    let mut parser = Parser { lexer: Token::lexer(source), token: None };
    let (mut summary, mut closers) = (Summary::default(), Vec::new());
    parser.advance()?;
    loop {
        if closers.last() == Some(&Token::RBrace) {
            parser.expect(Token::String)?;
            parser.expect(Token::Colon)?;
        }
        let (count, closer) = match parser.token {
            Some(Token::LBrace) => (&mut summary.objects, Some(Token::RBrace)),
            Some(Token::LBracket) => (&mut summary.arrays, Some(Token::RBracket)),
            Some(Token::String) => (&mut summary.strings, None),
            Some(Token::Number) => (&mut summary.numbers, None),
            Some(Token::True | Token::False) => (&mut summary.booleans, None),
            Some(Token::Null) => (&mut summary.nulls, None),
            _ => return Err(parser.expected("a value")),
        };
        *count += 1;
        parser.advance()?;
        if let Some(closer) = closer {
            closers.push(closer);
            summary.depth = summary.depth.max(closers.len());
            if parser.token != Some(closer) {
                continue;
            }
        }
        while closers.pop_if(|closer| parser.token == Some(*closer)).is_some() {
            parser.advance()?;
        }
        match (closers.last(), parser.token) {
            (None, None) => return Ok(summary),
            (None, Some(_)) => return Err(parser.expected("the end of input")),
            (Some(_), Some(Token::Comma)) => parser.advance()?,
            (Some(closer), _) => return Err(parser.expected(format!("`,` or {}", closer.kind()))),
        }
    }
}

struct Parser<'s> {
    lexer: TokenLexer<'s>,
    /// The next token to parse, or `None` at the end of input.
    token: Option<Token>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Mistake> {
        self.token = self.lexer.next().and_then(|(token, _)| token.ok());
        match self.lexer.diagnose() {
            Some(diagnosis) => Err(self.mistake(diagnosis.at.start, diagnosis.to_string())),
            None => Ok(()),
        }
    }

    fn expect(&mut self, token: Token) -> Result<(), Mistake> {
        if self.token == Some(token) { self.advance() } else { Err(self.expected(token.kind())) }
    }

    fn expected(&self, what: impl fmt::Display) -> Mistake {
        let found = self.token.map_or("the end of input".into(), |token| token.kind().to_string());
        self.mistake(self.lexer.span().start, format!("expected {what}, found {found}"))
    }

    fn mistake(&self, offset: usize, message: String) -> Mistake {
        let at = self.lexer.lines().position(offset);
        Mistake { line: at.line, column: at.char, message }
    }
}
