//! The `lexgen` command: arguments, reading and printing.

mod automaton;
mod console;

use clap::Parser;
use std::process::ExitCode;

/// Generate, check, run and draw lexers and finite automata
#[derive(Parser)]
#[command(name = "lexgen", version)]
enum Command {
    Automaton(automaton::Arguments),
}

fn main() -> ExitCode {
    let Command::Automaton(arguments) = Command::parse();
    automaton::run(arguments).map_or_else(console::Failure::report, |()| ExitCode::SUCCESS)
}
