//! Compiles a small language to the code of a stack machine, and prints it. The lexer comes from
//! the `lexer!` macro. `sample.toy` shows the language.

mod code;
mod lexer;
mod parser;
mod report;
mod tokens;

use example_support::Failure;

fn main() -> std::process::ExitCode {
    example_support::run(|path, source, out| {
        report::check_tokens(&path.to_string_lossy(), source).map_err(Failure::Report)?;
        for (address, instruction) in parser::compile(source)?.iter().enumerate() {
            out.line(format_args!("{address:4}  {instruction}"));
        }
        Ok(())
    })
}
