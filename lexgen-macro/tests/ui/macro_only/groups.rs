lexgen_macro::lexer! {
const NUMBER = re("(?<number>[0-9]+)");

pub struct TokenLexer;

pub enum Token<'s> {
    Length { value: u32, unit: &'s str } = re("(?<value>[0-9]+)(?<unit>px)?"),
    Range(u8, u8) = '[' + NUMBER + ".." + NUMBER,
    Var(&'s str) = re(r"\$(?<name>[a-z]+)") => self.group("nam"),
    Body(&'s str) = '<' + until(NUMBER) => self.group("number"),
    Token::_ = '?',
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
