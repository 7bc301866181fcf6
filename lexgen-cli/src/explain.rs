//! `lexgen explain`: findings about a spec, or the reasons for the tokens of a text.

use crate::console::{self, Failure};
use crate::run::Tracer;
use crate::spec::SpecArgs;
use clap::Args;
use lexgen_core::inspect::winner;

/// Show overlaps, gaps and back-up, or why each token of a text won
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen explain c.lex\n  lexgen explain c.lex 'x+++1e'\n  \
    lexgen explain python.lex 'f(1_0j)' --compile")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecArgs,
    /// The text itself, not the name of a file
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
    /// Build the spec with rustc and run its code, so that every action and guard counts
    #[arg(long, requires = "text")]
    compile: bool,
}

impl Explain {
    pub fn explain(self) -> Result<(), Failure> {
        let Some(text) = self.text else { return console::print(&self.spec.load()?.explain()) };
        let file = self.spec.read()?;
        let tracer = Tracer::new(&file, self.compile)?;
        let (spec, input) = (tracer.inspector.spec(), text.as_bytes());
        let mut needs_rust = false;
        tracer.each_match(input, false, |found| {
            needs_rust = winner(found).is_ok_and(|rule| spec.needs_rust_after(rule));
            console::print(spec.explain_match(found, input, self.compile))
        })?;
        if needs_rust && !self.compile {
            console::note("note: --compile runs that code, and goes on");
        }
        Ok(())
    }
}
