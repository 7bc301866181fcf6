lexgen_macro::lexer! {
#![allow(unused)]
type Input = String;
type State = u8;
type State = u16;

#[lexer(max_states = 0)]
#[lexer(fast)]
pub enum Token<T> {
    A = "a"
    B = "b",
    A = "c",
    Token::Bb = "d",
    Tokens::B = "e",
    #[cfg(unix)]
    C = "f",
    #[trivia]
    _ = " ",
    #[display(D)]
    D = "g" => 1 +,
    Pair(u8, u8) = "h",
    E => 1,
    "i",
    F = ,
    #[token("j")]
    G,
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
