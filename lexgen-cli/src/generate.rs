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
            Ok(old) => {
                // Git may have checked the file out with CRLF.
                let old = String::from_utf8_lossy(&old).replace("\r\n", "\n");
                if old.trim_start_matches('\u{FEFF}') == source {
                    return Ok(());
                }
                match (unicode_version(&old), unicode_version(&source)) {
                    (Some(old), Some(new)) if old != new => {
                        format!("is stale: it has Unicode {old}, and this lexgen has {new}")
                    }
                    _ => "is stale".into(),
                }
            }
            Err(error) if error.kind() == ErrorKind::NotFound => "is missing".into(),
            Err(error) => return Err(Failure::reading(path, &error)),
        };
        Err(Failure::Refused(format!(
            "{} {problem}; run the same command without --check to write it",
            path.display()
        )))
    }
}

/// The version that the header of a generated file states.
fn unicode_version(source: &str) -> Option<&str> {
    let mut header = source.lines().take_while(|line| line.starts_with("//"));
    header.find_map(|line| line.split_once("those of Unicode ")?.1.strip_suffix('.'))
}
