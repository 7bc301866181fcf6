lexgen_macro::lexer! {
type Error = Mine;

pub struct Mine;
pub struct Colour;

pub enum Token {
    Int(u32) = re("[0-9]+") => self.text().len() > 1,
    Paint(Colour) = re("#[0-9a-f]+"),
    Guarded = "a" if self.text(),
    Enter = "(" => self.push(Mode::Missing),
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
