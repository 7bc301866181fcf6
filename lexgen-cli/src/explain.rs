//! `lexgen explain`: findings about a spec, or the reasons for the tokens of a text.

use crate::console::{self, Failure};
use crate::run::Tracer;
use crate::spec::SpecArgs;
use clap::Args;
use lexgen_core::inspect::winner;
use std::path::PathBuf;

/// Show overlaps, gaps and back-up, or why each token of a text won
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen explain c.lex\n  lexgen explain c.lex 'x+++1e'\n  \
    lexgen explain python.lex 'f(1_0j)' --compile")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecArgs,
    /// The text itself, not the name of a file
    #[arg(allow_hyphen_values = true, group = "input")]
    text: Option<String>,
    /// The file that holds the text, for one with line ends or with bytes that are hard to type
    #[arg(long, value_name = "FILE", group = "input")]
    file: Option<PathBuf>,
    /// Build the spec with rustc and run its code, so that every action and guard counts
    #[arg(long, requires = "input")]
    compile: bool,
}

impl Explain {
    pub fn explain(self) -> Result<(), Failure> {
        if self.text.is_none() && self.file.is_none() {
            return console::print(&self.spec.load()?.explain());
        }
        self.file.iter().try_for_each(|path| self.spec.differs_from(path))?;
        let file = self.spec.read()?;
        let tracer = Tracer::new(&file, self.compile)?;
        let from_file = self.file.map(|path| tracer.read(&path)).transpose()?;
        let input = &from_file.or(self.text.map(String::into_bytes)).unwrap_or_default();
        let mut needs_rust = false;
        tracer.each_match(input, false, |found| {
            needs_rust = winner(found).is_ok_and(|rule| tracer.spec.needs_rust_after(rule));
            console::print(&tracer.spec.explain_match(found, input, self.compile))
        })?;
        if needs_rust && !self.compile {
            console::note("note: --compile runs that code, and goes on");
        }
        Ok(())
    }
}
