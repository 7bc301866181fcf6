//! `lexgen check`: the errors and warnings of a spec.

use crate::console::{self, Failure, json_line};
use crate::spec::{Format, SpecArgs};
use clap::Args;
use lexgen_core::{Diagnostic, Diagnostics, Location, Severity, Spec};
use serde_json::{Value, json};
use std::ops::Range;

/// Report the errors and warnings of a spec
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen check json.lex --format json\n  lexgen check src/lexer.rs --deny-warnings"
)]
pub struct Check {
    #[command(flatten)]
    spec: SpecArgs,
    /// Text goes to standard error, and JSON to standard output
    #[arg(long, default_value = "text")]
    format: Format,
    /// Exit with 1 on a warning too
    #[arg(long)]
    deny_warnings: bool,
}

impl Check {
    pub fn report(self) -> Result<(), Failure> {
        let file = self.spec.read()?;
        let (spec, printed) = match self.format {
            Format::Text => (file.load()?, Ok(())),
            Format::Json => {
                let parsed = Spec::from_origin(file.origin());
                let all = parsed.as_ref().map_or_else(|errors| errors, Spec::warnings);
                let lines = all.iter().map(|diagnostic| json_line(&to_json(all, diagnostic)));
                let printed = console::print(&lines.collect::<String>());
                (parsed.map_err(|_| Failure::No)?, printed)
            }
        };
        if self.deny_warnings && !spec.warnings().is_empty() {
            let message = format!("{} has warnings, and --deny-warnings is set", file.name);
            return Err(Failure::Refused(message));
        }
        printed
    }
}

fn to_json(all: &Diagnostics, diagnostic: &Diagnostic) -> Value {
    let placed = |Range { start, end }: &Range<Location>, message: &str| {
        json!({
            "message": message,
            "file": all.file(start),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        })
    };
    let mut object = placed(&diagnostic.place, &diagnostic.message);
    object["lint"] = diagnostic.lint().into();
    object["severity"] =
        if diagnostic.severity == Severity::Error { "error" } else { "warning" }.into();
    object["help"] = diagnostic.help.clone().into();
    object["example"] = diagnostic.example.as_deref().map(String::from_utf8_lossy).into();
    object["related"] =
        diagnostic.related.iter().map(|(place, label)| placed(place, label)).collect();
    object
}
