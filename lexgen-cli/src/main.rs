//! The `lexgen` command: arguments, reading and printing.

mod automaton;
mod console;
mod graph;
mod import;
mod play;
mod run;
mod spec;

use clap::{CommandFactory, Parser};
use console::Failure;
use std::process::ExitCode;

const AFTER_HELP: &str = "\
Examples:
  lexgen run json.lex data.json             Lex a file at once
  lexgen generate json.lex -o src/json.rs   Write a lexer that needs no dependency
  lexgen explain json.lex '1.e'             Say why each token won
  lexgen automaton minimize 're:(a|b)*abb'  Print a minimal DFA

`-` is standard input. The exit code is 0 for done or yes; 1 for no: a bad spec, errors in the
input, stale output; and 2 for wrong usage or a file that cannot be read or written.";

/// Generates fast table-driven lexers in safe Rust, and shows the automata behind them.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
enum Command {
    Generate(spec::Generate),
    Check(spec::Check),
    Run(run::Run),
    Explain(spec::Explain),
    Stats(spec::Stats),
    Graph(graph::Graph),
    Import(import::Import),
    Automaton(automaton::Arguments),
    Play(play::Play),
    /// Print the completion script for a shell
    #[command(
        after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Generate(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Stats(command) => command.run(),
        Command::Graph(command) => command.run(),
        Command::Import(command) => command.run(),
        Command::Automaton(arguments) => automaton::run(arguments),
        Command::Play(command) => command.run(),
        Command::Completions { shell } => completions(shell),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "lexgen", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
