//! `lexgen stats`: the sizes of a spec's automata and tables.

use crate::console::{self, Failure};
use crate::spec::SpecArgs;
use clap::Args;

/// Count rules, states at each stage, classes and table bytes
#[derive(Args)]
#[command(after_help = "Example:\n  lexgen stats c.lex")]
pub struct Stats {
    #[command(flatten)]
    spec: SpecArgs,
}

impl Stats {
    pub fn count(self) -> Result<(), Failure> {
        console::print(&self.spec.load()?.stats().to_string())
    }
}
