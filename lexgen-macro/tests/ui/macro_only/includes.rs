lexgen_macro::lexer! {
    include!("absent.lex");

    pub enum Token {
        Number = DIGITS,
    }
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
