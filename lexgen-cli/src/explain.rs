//! `lexgen explain`: findings about a spec, or the reasons for the tokens of a text.

use crate::console::{self, Failure};
use crate::spec::SpecArgs;
use clap::Args;

/// Show overlaps, gaps and back-up, or why each token of a text won
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen explain c.lex\n  lexgen explain c.lex 'x+++1e'")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecArgs,
    /// The text itself, not the name of a file
    #[arg(allow_hyphen_values = true)]
    text: Option<String>,
}

impl Explain {
    pub fn explain(self) -> Result<(), Failure> {
        let spec = self.spec.load()?;
        console::print(&self.text.map_or_else(|| spec.explain(), |text| spec.explain_text(&text)))
    }
}
