lexgen_macro::lexer! {
type State = Vec<&'s str>;

#[lexer(stream)]
pub enum Token<'s> {
    A = "a" if self.rest().is_empty(),
    B(Option<&'s str>) = "b" => { self.emit(Token::A, self.span()); None },
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
