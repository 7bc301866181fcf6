//! Lists the tokens of a C file. `lexer.rs` is what `lexgen generate` makes of `c.lex`, so the
//! build needs no part of lexgen.

mod lexer;

fn main() -> std::process::ExitCode {
    example_support::run(|_, source, out| {
        example_support::list_tokens!(lexer::Token::lexer(source), out)
    })
}
