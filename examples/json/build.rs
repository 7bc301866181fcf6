//! Generates the lexer, as `json.rs` in `OUT_DIR`.

fn main() {
    lexgen_core::build("src/json.lex");
}
