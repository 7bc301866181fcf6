//! The `lexgen` command: arguments, reading and printing.

mod automaton;
mod check;
mod console;
mod coverage;
mod explain;
mod fmt;
mod generate;
mod graph;
mod import;
mod play;
mod run;
mod sample;
mod spec;

use clap::{CommandFactory, Parser};
use console::Failure;
use std::process::ExitCode;

const AFTER_HELP: &str = "\
Examples:
  lexgen run json.lex data.json             Lex a file at once
  lexgen generate json.lex -o src/json.rs   Write a lexer that needs no dependency
  lexgen fmt src/lexer.rs                   Format the spec in a lexer! block
  lexgen explain json.lex '1.e'             Say why each token won
  lexgen coverage json.lex tests/data       Find the rules that never win there
  lexgen automaton minimize 're:(a|b)*abb'  Print a minimal DFA

`-` is standard input. The exit code is 0 for done or yes; 1 for no: a bad spec, errors in the
input, stale output; and 2 for wrong usage or a file that cannot be read or written.";

/// Generates fast table-driven lexers in safe Rust, and shows the automata behind them.
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = AFTER_HELP)]
enum Command {
    Generate(generate::Generate),
    Check(check::Check),
    Fmt(fmt::Fmt),
    Run(run::Run),
    Explain(explain::Explain),
    Coverage(coverage::Coverage),
    Sample(sample::Samples),
    /// Count rules, states at each stage, classes and table bytes
    #[command(after_help = "Example:\n  lexgen stats c.lex")]
    Stats(spec::SpecArgs),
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
        Command::Generate(command) => command.write_lexer(),
        Command::Check(command) => command.report(),
        Command::Fmt(command) => command.format_all(),
        Command::Run(command) => command.lex(),
        Command::Explain(command) => command.explain(),
        Command::Coverage(command) => command.measure(),
        Command::Sample(command) => command.make(),
        Command::Stats(spec) => spec.load().and_then(|it| console::print(&it.stats().to_string())),
        Command::Graph(command) => command.draw(),
        Command::Import(command) => command.translate(),
        Command::Automaton(arguments) => automaton::answer(arguments),
        Command::Play(command) => command.serve(),
        Command::Completions { shell } => completions(shell),
    };
    console::exit_code(result)
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "lexgen", &mut script);
    console::print(&script)
}
