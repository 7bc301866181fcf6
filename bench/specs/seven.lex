#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token {
    _ = re(r"[ \t\n]+"),
    Let = "let",
    Ident = re("[A-Za-z_][A-Za-z0-9_]*"),
    Int = re("[0-9]+"),
    Str = re(r#""[^"]*""#),
    Eq = "=",
    Semi = ";",
}
