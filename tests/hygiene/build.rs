//! Generates the lexers that `lib.rs` includes.

fn main() {
    for spec in ["../awkward.lex", "../small.lex", "../parts.lex"] {
        lexgen_core::build(spec);
    }
}
