lexgen_macro::lexer! {
const DIGIT = re("[0-9]");
const DIGIT = "0";
const LIST = re(r"\({ITEM}*\)");
const ITEM = DIGIT | LIST;
const CALL = "f".before("(");

pub enum Token {
    Typo = re("{DIGITS}+"),
    Bare = while_,
    Empty = re("-?[0-9]*"),
    Operand = "a" | "b".before("c"),
    End = "d".before(eof),
    Half = re(r"(?-u)\xC3"),
    Call = regex("e"),
    Condition = "f".behind("g"),
    Range = 'h'..='i',
    Star = DIGIT*,
    Number = 1.5,
}
}

fn main() {
    let _ = Token::lexer("").map(|(token, _)| token.map(|token| token.kind()));
}
