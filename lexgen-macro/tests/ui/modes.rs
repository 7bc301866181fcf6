lexgen_macro::lexer! {
pub enum Token {
    A = "a" => self.push(Mode::Raw(1)),
    use Rows,
}

#[start]
mode Raw(hashes: usize) {
    B = "b",
    Token::A = "c" if hashes > 0 => self.set(Mode::Plain),
}

mode Plain {
    use Raw,
    use Plain,
}

mode Main {}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
