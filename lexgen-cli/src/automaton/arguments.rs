//! The command line of `lexgen automaton`.

use crate::console::Output;
use clap::{Args, Subcommand, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: &str = "\
An automaton is a file with a table, a list of moves, JSON or JFLAP's XML; `-` for standard input;
re:PATTERN as programmers write it; or math:PATTERN as textbooks do, where + is union.
A table looks like this, with `->` for the start and `*` for accepting states:

          a      b  eps
  -> p    {p,q}  p  -
  *  q    -      -  p

Examples:
  lexgen automaton accepts nfa.txt abba '' --trace
  lexgen automaton determinize nfa.jff --steps
  lexgen automaton minimize 're:(a|b)*abb' -o dfa.svg
  lexgen automaton draw nfa.txt -o nfa.tex
  lexgen automaton equivalent homework.jff 'math:(0+1)*01'
  lexgen automaton complement 're:a*' --alphabet ab | lexgen automaton to-regex -

Exit codes: 0 done or yes; 1 no, a bad automaton or a limit passed; 2 wrong usage or a file error.";

/// Run, convert, compare and draw finite automata
#[derive(Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "VERB", subcommand_help_heading = "Verbs")]
pub struct Arguments {
    #[command(subcommand)]
    pub(super) verb: Verb,
    #[command(flatten)]
    pub(super) options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every verb")]
pub(super) struct Options {
    /// The format of the result [default: by the extension of FILE, or else table]
    #[arg(long, global = true)]
    pub format: Option<FormatName>,
    #[command(flatten)]
    pub output: Output,
    /// Show the dead state of a DFA, where all missing moves lead
    #[arg(long, global = true)]
    pub dead: bool,
    /// Refuse a construction that needs more states than this [default: 100000]
    #[arg(long, global = true, value_name = "N")]
    pub max_states: Option<usize>,
    /// Add these characters to the alphabet
    #[arg(long, global = true, value_name = "CHARS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum FormatName {
    #[value(alias = "text")]
    Table,
    Json,
    Jff,
    #[value(alias = "gv")]
    Dot,
    Svg,
    #[value(alias = "tex")]
    Tikz,
}

#[derive(Subcommand)]
pub(super) enum Verb {
    /// Run words, and exit with 0 if all are accepted
    #[command(after_help = "Examples:
  lexgen automaton accepts 're:(ab)*' abab '' --trace
  lexgen automaton accepts nfa.txt 0110 --tree -o tree.svg")]
    Accepts(Accepts),
    /// Show epsilon closures
    #[command(after_help = "Example:\n  lexgen automaton closure nfa.txt q0 q1")]
    Closure {
        #[command(flatten)]
        input: One,
        /// The states to close [default: all]
        #[arg(value_name = "STATE", allow_negative_numbers = true)]
        states: Vec<String>,
    },
    /// Show size and alphabet; whether it is deterministic, complete, empty, finite; a shortest word
    Info(One),
    /// Write the same machine in another format; for a pattern, Thompson's NFA
    #[command(after_help = "Example:\n  lexgen automaton convert 're:c*(a|b)' -o thompson.jff")]
    Convert(One),
    /// Draw the machine as it is: convert, with svg as the default format
    #[command(after_help = "Examples:
  lexgen automaton draw nfa.txt > nfa.svg
  lexgen automaton draw 'math:(a+b)*a' --format tikz")]
    Draw(One),
    /// Remove epsilon moves, and keep the states
    RemoveEpsilon(Stepped),
    /// Make a DFA by the subset construction
    #[command(after_help = "Example:\n  lexgen automaton determinize nfa.txt --steps --dead")]
    Determinize(Stepped),
    /// Make the smallest DFA
    #[command(after_help = "Example:\n  lexgen automaton minimize 're:(a|b)*abb' -o dfa.svg")]
    Minimize(Stepped),
    /// Remove the states that the start does not reach
    Trim(Stepped),
    /// Accept the words over the alphabet that A rejects
    #[command(after_help = "Example:\n  lexgen automaton complement 're:a*' --alphabet abc")]
    Complement(Stepped),
    /// Accept any number of A's words in a row
    Star(Stepped),
    /// Accept A's words backwards
    Reverse(Stepped),
    /// Accept what A or B accepts
    Union(Two),
    /// Accept what both A and B accept
    Intersect(Two),
    /// Accept what A accepts and B does not
    Difference(Two),
    /// Accept a word of A followed by a word of B
    Concat(Two),
    /// Exit with 0 if A and B accept the same words, or else show a shortest word that differs
    #[command(after_help = "Example:\n  lexgen automaton equivalent homework.jff 're:a*b*'")]
    Equivalent(Two),
    /// Make a regular expression by state elimination
    #[command(after_help = "Example:\n  lexgen automaton to-regex dfa.txt --math --steps")]
    ToRegex {
        #[command(flatten)]
        input: Stepped,
        /// Write it as textbooks do, which math:PATTERN reads back
        #[arg(long)]
        math: bool,
    },
}

#[derive(Args)]
pub(super) struct One {
    /// A file, `-`, re:PATTERN or math:PATTERN
    pub a: PathBuf,
}

#[derive(Args)]
pub(super) struct Two {
    #[command(flatten)]
    pub first: One,
    /// The second automaton, in any of the same forms
    pub b: PathBuf,
}

#[derive(Args)]
pub(super) struct Stepped {
    #[command(flatten)]
    pub input: One,
    /// Show the work
    #[arg(long)]
    pub steps: bool,
}

#[derive(Args)]
pub(super) struct Accepts {
    #[command(flatten)]
    pub input: One,
    /// The words; '' is the empty word. Put `--` before words that look like options
    #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
    pub words: Vec<String>,
    /// Show the set of states after each symbol, and one accepting path
    #[arg(long)]
    pub trace: bool,
    /// Show the computation tree, as text or with the format dot, svg or tikz as a picture
    #[arg(long)]
    pub tree: bool,
    /// Start in this state
    #[arg(long, value_name = "STATE")]
    pub from: Option<String>,
}
