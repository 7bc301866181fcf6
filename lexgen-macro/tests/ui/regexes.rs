lexgen_macro::lexer! {
pub enum Token {
    Lazy = re(r"/\*(?s:.)*?\*/"),
    Ungreedy = re("(?U)a+"),
    Anchors = re(r"^b$"),
    Lines = re(r"(?m)^c$"),
    Boundary = re("\\u{e9}\td\\b"),
    Ahead = re(r"e(?!\.)"),
    Behind = re(r"(?<=x)f"),
    Back = re(r"(g)\1"),
    Unclosed = re("é(h"),
    Range = re(b"\xFF[z-a]"),
    Class = re(r"\p{Klingon}"),
    Brace = re("{"),
    Count = re("i{100001}"),
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
