//! Compiles a small language to the code of a stack machine, and prints it. The lexer comes from
//! the `lexer!` macro. `sample.toy` shows the language.

mod code;
mod lexer;
mod parser;
mod tokens;

fn main() -> std::process::ExitCode {
    example_support::run(|_, source, out| {
        for (address, instruction) in parser::compile(source)?.iter().enumerate() {
            out.line(format_args!("{address:4}  {instruction}"));
        }
        Ok(())
    })
}
