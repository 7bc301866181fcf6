lexgen_macro::lexer! {
pub enum Token {
    Word = re("[a-z]+"),
    Int = re("[0-9]+"),
    While = "while",
    Either = "x" | "7",
    Nothing = re("[A-C]") - re("[A-Z]"),
    Never = "!".not_before(re("a*")),
    End = eof,
    Token::End = eof,
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
