//! The lexer that all four parsers share.

use std::{fmt, ops::Range};

/// How deep brackets may nest. With the limit in the lexer, no parser can overflow the stack.
pub const MAX_DEPTH: usize = 64;

/// What the lexer gives.
pub type Item<'s> = (Result<Token<'s>, LexError>, Range<usize>);

lexgen_macro::lexer! {
    type Error = LexError;
    // The number of open brackets.
    type State = usize;

    /// A token of the settings language.
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub enum Token<'s> {
        #[trivia]
        Space = re(r"[\s\u{FEFF}]+"),
        #[trivia]
        Comment = re(r"#[^\r\n]*"),

        #[display("a boolean")]
        Bool(bool) = "true" | "false",
        #[display("a name")]
        Name(&'s str) = re(r"[_\p{XID_Start}]\p{XID_Continue}*"),
        #[display("a number")]
        Int(i64) = re("-?[0-9]+") => self.text().parse().map_err(|_| LexError::OutOfRange)?,
        #[display("a string")]
        Str(&'s str) = re(r#""[^"\r\n]*""#) => self.text().trim_matches('"'),
        error = re(r#""[^"\r\n]*"#) => LexError::UnclosedString,

        Eq = '=',
        Comma = ',',
        Semicolon = ';',
        LBracket = '[' => self.open()?,
        RBracket = ']' => self.close(),
        LBrace = '{' => self.open()?,
        RBrace = '}' => self.close(),
    }
}

impl TokenLexer<'_> {
    fn open(&mut self) -> Result<(), LexError> {
        self.state += 1;
        if self.state > MAX_DEPTH {
            // Taking the rest makes it one error, not one for each further bracket.
            self.bump(self.rest().len());
            return Err(LexError::TooDeep);
        }
        Ok(())
    }

    fn close(&mut self) {
        self.state = self.state.saturating_sub(1);
    }
}

/// Why some text is no token.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LexError {
    /// What any lexer can find, such as text that no rule matches.
    Token(TokenError),
    /// A number does not fit in an `i64`.
    OutOfRange,
    /// The line ends inside a string.
    UnclosedString,
    /// A bracket passes [`MAX_DEPTH`].
    TooDeep,
}

impl From<TokenError> for LexError {
    fn from(error: TokenError) -> Self {
        Self::Token(error)
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(error) => error.fmt(f),
            Self::OutOfRange => f.write_str("this number does not fit in 64 bits"),
            Self::UnclosedString => f.write_str("this string has no closing `\"` on its line"),
            Self::TooDeep => write!(f, "brackets nest more than {MAX_DEPTH} deep"),
        }
    }
}
