//! Specs as text: what build scripts, the command line and run-time lexers start from.

mod blocks;
mod build;
mod checked;
mod diagnostics;
mod explain;
mod format;
#[cfg(feature = "automata")]
mod graph;
mod inputs;
pub mod inspect;
mod output;
mod source;
mod stats;
mod syntax;
#[cfg(test)]
mod table_tests;

pub use build::{build, build_as};
pub use diagnostics::{Diagnostic, Diagnostics, Location, Severity};
#[cfg(feature = "automata")]
pub use graph::{Graph, GraphError, Stage};
pub use output::write_if_changed;
pub use stats::Stats;

/// What lexgen-cli builds its tools on. It is no part of the stable API.
pub mod internals {
    pub use super::blocks::{Block, blocks};
    pub use super::checked::{Checked, Origin, apart};
    pub use super::output::{links, write_bytes_if_changed};
    pub use super::source::{Files, Source};
}

use crate::runtime::{Lexer, Program};
use checked::{Checked, Origin, apart};
use lexgen_compile::lexicon::{Lexicon, ModeChange, ModeId};
use lexgen_compile::limits;
use lexgen_compile::machine::Machine;
use lexgen_compile::output::Module;
use lexgen_spec::emit;
use lexgen_spec::read;
use lexgen_tables::codegen::module;
use lexgen_tables::table::Tables;
use source::Source;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A spec that has been checked and compiled to automata.
///
/// ```
/// let mistake = r#"enum Token { Name = re("[a-z]+"), If = "if" }"#;
/// let errors = lexgen_core::Spec::parse("demo.lex", mistake).unwrap_err();
/// assert!(errors.to_string().contains("the rule `If` can never win"));
/// ```
pub struct Spec {
    pub(crate) lexicon: Lexicon,
    pub(crate) machine: Machine,
    tables: Arc<Tables>,
    /// Only a trace needs it.
    traced: OnceLock<Program>,
    start: ModeId,
    /// For each rule, what it does to the modes, unless only Rust can tell.
    changes: Vec<Option<Vec<ModeChange>>>,
    /// Why it cannot run without Rust, if so.
    needs_rust: Diagnostics,
    fallible_payloads: BTreeSet<String>,
    warnings: Diagnostics,
    files: Vec<PathBuf>,
    /// The generated file up to its private module.
    api: String,
    module: Module,
}

impl Spec {
    /// The most bytes that a spec may have.
    pub const MAX_BYTES: usize = limits::SPEC_BYTES;

    /// Reads a spec that is only text, and so cannot `include!` a file. Diagnostics call it `name`.
    ///
    /// # Errors
    ///
    /// The mistakes in the spec, with its warnings.
    pub fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Result<Self, Diagnostics> {
        Self::from_origin(Origin { name, path: None, bytes: bytes.as_ref(), block: None })
    }

    /// Reads the spec at `path`, with the files that it includes. The file may also be Rust source
    /// that holds one `lexer! { }`.
    ///
    /// # Errors
    ///
    /// The mistakes in the spec, with its warnings, or why a file cannot be read.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        let path = path.as_ref();
        let bytes = read::include::read_file(path).map_err(|error| {
            let source = Arc::new(Source { name: path.display().to_string(), text: String::new() });
            let message = format!("cannot read {}: {error}", source.name);
            Diagnostics::one(&source, 0..0, message, "a relative path starts at the current folder")
        })?;
        Self::parse_at(path, bytes)
    }

    /// The same as [`Spec::read`], with `bytes` for the content of the file at `path`, which need
    /// not exist.
    ///
    /// # Errors
    ///
    /// As for [`Spec::read`].
    pub fn parse_at(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<Self, Diagnostics> {
        let (name, path) = (&path.as_ref().display().to_string(), Some(path.as_ref()));
        Self::from_origin(Origin { name, path, bytes: bytes.as_ref(), block: None })
    }

    /// What the other ways to read a spec come to.
    #[doc(hidden)]
    pub fn from_origin(origin: Origin<'_>) -> Result<Self, Diagnostics> {
        apart(|| Self::compile(origin))
    }

    /// The files that it was read from: its own, and then each that it includes.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    fn compile(origin: Origin<'_>) -> Result<Self, Diagnostics> {
        let Checked { files, mut definition, machine, tables, mut diagnostics, .. } =
            Checked::new(origin)?;
        let api = emit::api(&definition, &tables.actions());
        emit::refuse_clashes(&mut definition, &api, &mut diagnostics);
        let warnings = Diagnostics::new(&files, diagnostics);
        if warnings.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            return Err(warnings);
        }

        // One help serves all the refusals, so only the first has it.
        let mut help = Some(
            "without Rust, an action can make a payload, and `push`, `pop` or `set` a mode that has no \
             parameters; `lexgen run --compile` runs all of it, as the generated lexer does",
        );
        let needs_rust = definition.rules.iter().filter_map(|rule| {
            let what = if rule.guard.is_some() { "guard" } else { "action" };
            let message =
                format!("the tokens depend on this {what}, which only compiled Rust can run");
            let mut refusal =
                lexgen_diagnostic::Diagnostic::new(rule.changes.clone().err()?, message);
            refusal.help = help.take().map(String::from);
            Some(refusal)
        });
        Ok(Self {
            needs_rust: Diagnostics::new(&files, needs_rust.collect()),
            fallible_payloads: definition.fallible_payloads().map(String::from).collect(),
            changes: definition.rules.iter().map(|rule| rule.changes.clone().ok()).collect(),
            api: format::api(&files, &definition, api),
            module: emit::module(&definition),
            start: definition.start,
            lexicon: definition.lexicon,
            tables: Arc::new(tables),
            traced: OnceLock::new(),
            machine,
            warnings,
            files: files.paths,
        })
    }

    /// What is suspect in the spec but allowed.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The lexer as Rust source, for `mod` or `include!`. The same spec gives the same bytes.
    pub fn generate(&self) -> String {
        format!(
            "{}#[rustfmt::skip]\n{}",
            self.api,
            module::source(&self.module, &self.tables, true)
        )
    }

    /// A lexer that runs at once. It ignores payloads, and follows actions that `push`, `pop` or
    /// `set` a mode with no parameters.
    ///
    /// # Errors
    ///
    /// Each guard and action on which the tokens depend in another way.
    pub fn lexer(&self) -> Result<Lexer, Diagnostics> {
        if !self.needs_rust.is_empty() {
            return Err(self.needs_rust.clone());
        }
        Ok(Lexer(Program::new(&self.lexicon, self.tables.clone(), &self.changes, self.start)))
    }

    /// Its kinds, rules and modes.
    #[doc(hidden)]
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// Its automata, which still know the rules that lose.
    #[doc(hidden)]
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The mode in which lexing starts.
    #[doc(hidden)]
    pub fn start(&self) -> ModeId {
        self.start
    }

    /// The variants that a [`Lexer`] gives where making the payload may give an error instead.
    #[doc(hidden)]
    pub fn fallible_payloads(&self) -> &BTreeSet<String> {
        &self.fallible_payloads
    }
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Spec").finish_non_exhaustive()
    }
}
