#![deny(warnings)]

lexgen_macro::lexer! {
pub enum Token {
    Name = "[a-z]+",
    #[allow(lexgen::regex_in_literal)]
    Number = "[0-9]+",
    Never = ';' => unreachable!(),
    Refused(u8) = '!' => return Err(TokenError::Invalid),
}
}

#[allow(warnings)]
mod quiet {
    lexgen_macro::lexer! { enum Token { Name = "[a-z]+" } }
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
