//! `lexgen generate`: writing a lexer as Rust source.

use crate::console::{Failure, Output, Replaces};
use crate::spec::SpecArgs;
use clap::Args;
use std::io::ErrorKind;

/// Write the lexer as Rust source
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen generate json.lex -o src/json.rs\n  lexgen generate json.lex -o src/json.rs --check"
)]
pub struct Generate {
    #[command(flatten)]
    spec: SpecArgs,
    #[command(flatten)]
    output: Output,
    /// Write nothing, and exit with 1 if FILE is stale or missing
    #[arg(long, requires = "output")]
    check: bool,
}

impl Generate {
    pub fn write_lexer(self) -> Result<(), Failure> {
        let spec = self.spec.load()?;
        let source = spec.generate();
        let Some(path) = self.output.path.as_ref().filter(|_| self.check) else {
            let inputs = self.spec.inputs(&spec, &self.output);
            return self.output.write(&source, Replaces::Generated, &inputs);
        };
        let problem = match std::fs::read(path) {
            // Git may have checked the file out with CRLF.
            Ok(old)
                if String::from_utf8_lossy(&old)
                    .trim_start_matches('\u{FEFF}')
                    .replace("\r\n", "\n")
                    == source =>
            {
                return Ok(());
            }
            Ok(_) => "is stale",
            Err(error) if error.kind() == ErrorKind::NotFound => "is missing",
            Err(error) => return Err(Failure::reading(path, &error)),
        };
        Err(Failure::Refused(format!(
            "{} {problem}; run the same command without --check to write it",
            path.display()
        )))
    }
}
