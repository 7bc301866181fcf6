//! Generates a lexer from each spec.

fn main() {
    for language in ["javascript", "python", "rust", "sql"] {
        lexgen_core::build(format!("src/{language}.lex"));
    }
}
