lexgen_macro::lexer! {
pub enum Token {
    Space = ' ',
    Page = re(r"(\w{100}){100}"),
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
