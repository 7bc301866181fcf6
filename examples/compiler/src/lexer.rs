//! The tokens of the language.

lexgen_macro::lexer! {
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
        Number(i64) = re("[0-9]+"),
        Token::Number = re("[0-9][0-9_]*") => self.text().replace('_', "").parse()?,
        #[display("a number with letters in it")]
        error = re("[0-9][0-9A-Za-z_]*"),

        #[recover]
        #[display("a string")]
        Text(&'s str) = re(r#""[^"\r\n]*""#) => self.text().trim_matches('"'),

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

    #[display("a comment")]
    mode Comment {
        _ = "/*" => self.push(Mode::Comment),
        _ = "*/" => self.pop(),
        _ = re("[^*/]+|[*/]"),
    }
}
