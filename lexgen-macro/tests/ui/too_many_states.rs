lexgen_macro::lexer! {
#[lexer(max_states = 1_000)]
pub enum Token {
    Word = re("[a-z]+"),
    Bits = re("[01]*1[01]{24}"),
    Space = ' ',
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
