//! Parses a file of settings with the library of your choice, and prints the result or the errors.

use example_parsers::{error::Error, report, with_chumsky, with_lalrpop, with_rowan, with_winnow};
use std::io::{self, BufWriter, Write};
use std::{env, fmt::Debug, fs, path::Path, process::ExitCode};

const USAGE: &str = "usage: example-parsers lalrpop|chumsky|winnow|rowan FILE";
const MAX_SHOWN: usize = 20;

fn main() -> ExitCode {
    run().unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, String> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [library, path] = &arguments[..] else { return Err(USAGE.into()) };
    let name = Path::new(path).display().to_string();
    let source =
        fs::read_to_string(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;

    let errors = match library.to_str() {
        Some("lalrpop") => print_or_errors(with_lalrpop::parse(&source))?,
        Some("chumsky") => print_or_errors(with_chumsky::parse(&source))?,
        Some("winnow") => print_or_errors(with_winnow::parse(&source))?,
        Some("rowan") => {
            let (tree, errors) = with_rowan::parse(&source);
            print(tree)?;
            errors
        }
        _ => return Err(USAGE.into()),
    };
    for error in errors.iter().take(MAX_SHOWN) {
        eprintln!("{}", report::render(error, &name, &source));
    }
    if errors.len() > MAX_SHOWN {
        eprintln!("and {} more", errors.len() - MAX_SHOWN);
    }
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn print_or_errors(parsed: Result<impl Debug, Error>) -> Result<Vec<Error>, String> {
    match parsed {
        Ok(settings) => print(settings).map(|()| Vec::new()),
        Err(error) => Ok(vec![error]),
    }
}

fn print(tree: impl Debug) -> Result<(), String> {
    let mut output = BufWriter::new(io::stdout().lock());
    match writeln!(output, "{tree:#?}").and_then(|()| output.flush()) {
        // A reader such as `head` may leave early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
