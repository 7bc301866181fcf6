lexgen_macro::lexer! {
const A = "a";
}

fn main() {
}
