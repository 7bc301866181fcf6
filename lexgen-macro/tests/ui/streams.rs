lexgen_macro::lexer! {
type State = Vec<&'s str>;

#[lexer(stream)]
pub enum Token<'s> {
    A = "a" if self.rest().is_empty(),
    B(Vec<&'s str>) = "b" => { self.emit(Token::A, self.span()); Vec::new() },
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
