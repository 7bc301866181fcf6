//! Specs as text: what build scripts, the command line and run-time lexers start from.

mod diagnostics;
mod explain;
mod format;
#[cfg(feature = "automata")]
mod graph;
pub mod inspect;
mod output;
mod source;
mod stats;

pub use diagnostics::{Diagnostic, Diagnostics, Location, Severity};
#[cfg(feature = "automata")]
pub use graph::{Graph, GraphError, Stage};
pub use output::{build, build_as, write_if_changed};
pub use stats::Stats;

use crate::emit::Module;
use crate::lexicon::{Lexicon, ModeChange, ModeId};
use crate::machine::Machine;
use crate::problem::Problem;
use crate::runtime::{Lexer, Program};
use crate::spec;
use crate::table::Tables;
use crate::{limits, pipeline};
use source::Source;
use std::sync::Arc;

/// A spec that has been checked and compiled to automata.
///
/// ```
/// let mistake = r#"enum Token { Name = re("[a-z]+"), If = "if" }"#;
/// let errors = lexgen_core::Spec::parse("demo.lex", mistake).unwrap_err();
/// assert!(errors.to_string().contains("the rule `If` can never win"));
/// ```
pub struct Spec {
    lexicon: Lexicon,
    machine: Machine,
    tables: Arc<Tables>,
    start: ModeId,
    /// For each rule, its line, and what it does to the modes unless only Rust can tell.
    rules: Vec<(usize, Option<Vec<ModeChange>>)>,
    /// Why it cannot run without Rust, if so.
    needs_rust: Diagnostics,
    warnings: Diagnostics,
    /// The generated file up to its private module.
    api: String,
    module: Module,
}

impl Spec {
    /// The most bytes that a spec may have.
    pub const MAX_BYTES: usize = limits::SPEC_BYTES;

    /// Reads a spec from the bytes of a file. Diagnostics call it `name`.
    ///
    /// # Errors
    ///
    /// All mistakes in the spec, with its warnings.
    pub fn parse(name: &str, bytes: impl AsRef<[u8]>) -> Result<Self, Diagnostics> {
        /// Enough for the deepest nesting that the limits allow, in a debug build.
        const STACK: usize = 64 << 20;
        let source = Source::decode(name, bytes.as_ref())?;
        // Spans keep their text alive as long as their thread, so the work gets one of its own.
        std::thread::scope(|scope| {
            match std::thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, || Self::compile(&source))
            {
                Ok(thread) => {
                    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                }
                Err(_) => Self::compile(&source),
            }
        })
    }

    fn compile(source: &Arc<Source>) -> Result<Self, Diagnostics> {
        let mut problems = Vec::new();
        let mut definition = spec::read(source.tokens()?, &mut problems);
        let machine =
            definition.as_mut().and_then(|definition| pipeline::build(definition, &mut problems));
        let warnings = Diagnostics::new(source, problems);
        let (Some(definition), Some(machine)) = (definition, machine) else { return Err(warnings) };

        let tables = Tables::new(&definition.lexicon, &machine);
        let needs_rust = definition.rules.iter().filter_map(|rule| {
            let what = if rule.guard.is_some() { "guard" } else { "action" };
            let problem = Problem::new(rule.changes.clone().err()?, format!("the tokens depend on this {what}, which only compiled Rust can run"));
            Some(problem.help("without Rust, an action can make a payload, and `push`, `pop` or `set` a mode that has no parameters; generate the lexer to run this spec"))
        });
        Ok(Self {
            needs_rust: Diagnostics::new(source, needs_rust.collect()),
            rules: definition
                .rules
                .iter()
                .map(|rule| (rule.place.first.start().line, rule.changes.clone().ok()))
                .collect(),
            api: format::api(source, &definition, &tables),
            module: Module::new(&definition),
            start: definition.start,
            lexicon: definition.lexicon,
            tables: Arc::new(tables),
            machine,
            warnings,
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
            self.module.source(&self.lexicon, &self.tables, true)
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
        Ok(Lexer(self.program(&self.lexicon, self.tables.clone())))
    }

    fn program(&self, lexicon: &Lexicon, tables: Arc<Tables>) -> Program {
        let changes: Vec<_> =
            self.rules.iter().map(|rule| rule.1.clone().unwrap_or_default()).collect();
        Program::new(lexicon, tables, &changes, self.start)
    }
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Spec").finish_non_exhaustive()
    }
}
