lexgen_macro::lexer! {
enum Token {
    A = "a" => self.emit(Token::Forgotten, self.span()),
    Forgotten,
}

#[deny(dead_code)]
mode Forgotten {
    Token::A = "b",
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
