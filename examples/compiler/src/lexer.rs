//! The tokens of the language.

lexgen_macro::lexer! {
    const OPEN_STRING = re(r#""[^"\r\n]*"#);

    type Error = Error;

    /// A token, which may borrow from the source.
    #[derive(Debug, Clone, Copy, PartialEq)]
    pub enum Token<'s> {
        _ = re(r"\s+") | re("//.*"),
        _ = "/*" => self.push(Mode::Comment),

        Fn = "fn",
        Let = "let",
        If = "if",
        Else = "else",
        While = "while",
        Return = "return",
        #[display("a name")]
        Name(&'s str) = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),

        #[display("a number")]
        Number(i64) = re("[0-9][0-9_]*") =>
            self.text().replace('_', "").parse().map_err(|_| Error("the number is too large"))?,
        error = re("[0-9][0-9A-Za-z_]*") => Error("a number has only digits"),

        #[display("a string")]
        Text(&'s str) = OPEN_STRING + '"' => self.text().trim_matches('"'),
        error = OPEN_STRING => Error("the string is not closed"),

        LParen = '(',
        RParen = ')',
        LBrace = '{',
        RBrace = '}',
        Comma = ',',
        Semi = ';',
        Assign = '=',
        Plus = '+',
        Minus = '-',
        Star = '*',
        Slash = '/',
        Percent = '%',
        Eq = "==",
        NotEq = "!=",
        Lt = '<',
        LtEq = "<=",
        Gt = '>',
        GtEq = ">=",
        Not = '!',
        And = "&&",
        Or = "||",
    }

    mode Comment {
        _ = "/*" => self.push(Mode::Comment),
        _ = "*/" => self.pop(),
        _ = re("[^*/]+|[*/]"),
    }
}

/// Why some text is no token.
#[derive(Debug, Clone, Copy)]
pub struct Error(pub &'static str);

impl From<TokenError> for Error {
    fn from(error: TokenError) -> Self {
        match error {
            TokenError::Unterminated => Self("the comment is not closed"),
            _ => Self("unexpected character"),
        }
    }
}
