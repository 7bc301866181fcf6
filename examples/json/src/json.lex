// JSON, as RFC 8259 has it.

/// A token of JSON. Its text is the lexer's `text()`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    _ = re(r"[ \t\r\n]+"),
    LBrace = '{',
    RBrace = '}',
    LBracket = '[',
    RBracket = ']',
    Colon = ':',
    Comma = ',',
    True = "true",
    False = "false",
    Null = "null",
    #[display("a number")]
    Number = re(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
    #[recover]
    #[display("a string")]
    String = re(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#),

    // Near misses, such as `01` and `NaN`, are one error each. Earlier rules win ties.
    error = re("[-+.0-9A-Za-z_]+"),
}
