lexgen_macro::lexer! {
pub enum Token {
    Int(u32) = re("[0-9]+") => self.text().len() > 1,
    Guarded = "a" if self.text(),
    Byte = re("#[0-9]+") => self.text()[1..].parse::<u8>(),
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
