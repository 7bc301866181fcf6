//! Checks a JSON file and counts its values. The lexer comes from `json.lex`, through build.rs.

mod parser;
mod lexer {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

fn main() -> std::process::ExitCode {
    example_support::run(|_, source, out| {
        out.line(parser::check(source)?);
        Ok(())
    })
}
