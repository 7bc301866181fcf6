//! `lexgen fmt`: laying out specs as rustfmt lays out Rust.
//!
//! [`outline`] finds the parts of a spec. A [`printer`] then writes its [`tokens`] in their order
//! and chooses only the gaps between them, so no token or comment has a way to get lost.

mod file;
mod items;
mod lists;
mod outline;
mod patterns;
mod printer;
mod rust;
mod rustfmt;
mod style;
mod tokens;

use crate::console::{self, Failure, Replaces};
use crate::spec;
use clap::Args;
use lexgen_core::Spec;
use lexgen_core::internals::apart;
use rustfmt::Rustfmt;
use similar::TextDiff;
use std::path::{Path, PathBuf};

/// Format specs, or the lexer! blocks of Rust files
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen fmt src/json.lex src/lexer.rs\n  \
    lexgen fmt --check src/*.lex\n  lexgen fmt - < json.lex")]
pub struct Fmt {
    /// The .lex and .rs files. What comes from `-` is printed
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write nothing, show what would change, and exit with 1 if anything would
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// A file that fails does not keep the others from being formatted.
    pub fn format_all(self) -> Result<(), Failure> {
        let mut trouble = None;
        let results = self.files.iter().map(|path| self.format(path, &mut trouble));
        let worst = results.filter_map(Result::err).map(Failure::tell).max();
        if let Some(cause) = trouble {
            let what = "guards, actions and other Rust keep their layout";
            console::note(&format!("note: {what}, since rustfmt did not run: {cause}"));
        }
        worst.map_or(Ok(()), |code| Err(Failure::Reported(code)))
    }

    fn format(&self, path: &Path, trouble: &mut Option<String>) -> Result<(), Failure> {
        let (name, bytes) = (console::name(path), console::read(path, Spec::MAX_BYTES)?);
        let whole = std::path::absolute(path).map_err(|error| Failure::reading(path, &error))?;
        let folder = whole.parent().unwrap_or(&whole);
        let (text, cause) = apart(|| {
            let mut rustfmt = Rustfmt::new(folder);
            (file::format(&name, &bytes, &mut rustfmt), rustfmt.trouble)
        });
        *trouble = cause.or(trouble.take());
        let text = text.map_err(|errors| spec::refuse(&errors))?;
        match (self.check, text.as_bytes() == bytes) {
            (true, true) => Ok(()),
            (true, false) => {
                let old = String::from_utf8_lossy(&bytes);
                let diff = TextDiff::from_lines(&*old, &*text);
                // The answer is "no" even if nobody reads all of this.
                let _ = console::print(&diff.unified_diff().header(&name, &name).to_string());
                Err(Failure::Refused(format!("{name} is not formatted")))
            }
            (false, _) if console::is_standard(path) => console::print(&text),
            (false, _) => console::write_file(path, text.as_bytes(), Replaces::Anything, &[]),
        }
    }
}
