//! Lists the tokens of a file, in the language that its extension names.

use example_languages::{javascript, python, rust, sql};
use example_support::{Failure, list_tokens};
use std::process::ExitCode;

fn main() -> ExitCode {
    example_support::run(|path, source, out| {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("js" | "mjs" | "cjs") => list_tokens!(javascript::Token::lexer(source), out),
            Some("py" | "pyi") => {
                list_tokens!(python::Token::lexer(source), out, python::Error::message)
            }
            Some("rs") => list_tokens!(rust::Token::lexer(source), out),
            Some("sql") => list_tokens!(sql::Token::lexer(source), out),
            _ => {
                Err(Failure::Usage("the name must end in .js, .mjs, .cjs, .py, .pyi, .rs or .sql"))
            }
        }
    })
}
