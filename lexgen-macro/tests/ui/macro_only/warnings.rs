#![deny(warnings)]

lexgen_macro::lexer! {
const EOL = re(r"[\r\n]");

fn fits(text: &str) -> bool {
    text.len() < 3
}

pub enum Token {
    Byte = re("[0-9]+") => self::fits(self.text()),
    #[allow(lexgen::dropped_value)]
    Word = re("[x-z]+") => fits(self.text()),
    Unit = ',' => drop(String::new()),
    Never = ';' => unreachable!(),
    Short = re("-+") => self.text().len() < 3,
    Comment = re("#[^{EOL}]*"),
    Name = "[a-z]+",
}
}

// This is the only error.
fn main() {
    let unused = ();
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
