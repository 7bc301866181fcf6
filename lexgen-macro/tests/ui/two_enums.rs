lexgen_macro::lexer! {
enum Colour { Red }
pub enum Token { A = "a" }
}

fn main() {
}
