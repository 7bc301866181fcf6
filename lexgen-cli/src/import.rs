//! `lexgen import`: from a flex file to a spec.

use crate::console::{self, Failure, Output, Replaces};
use clap::Args;
use lexgen_core::{Spec, flex};
use std::path::PathBuf;

/// Turn a flex specification into a spec that cuts the same tokens
#[derive(Args)]
#[command(after_help = "Example:\n  lexgen import scan.l -o scan.lex\n\n\
    C that is not translated stands beside its rule, in a comment marked TODO.")]
pub struct Import {
    /// The flex file
    file: PathBuf,
    #[command(flatten)]
    output: Output,
}

impl Import {
    pub fn translate(self) -> Result<(), Failure> {
        let bytes = console::read(&self.file, Spec::MAX_BYTES)?;
        let import = flex::import(&console::name(&self.file), bytes)
            .map_err(|error| Failure::Refused(error.to_string()))?;
        for warning in &import.warnings {
            console::note(&format!("warning: {warning}"));
        }
        self.output.write(&import.spec, Replaces::Nothing, &[self.file])
    }
}
