//! From the bytes of a file to a spec that has no error, while its tokens are still at hand.

use super::Diagnostics;
use super::blocks::{Block, blocks};
use super::source::Files;
use lexgen_compile::machine::Machine;
use lexgen_diagnostic::Diagnostic;
use lexgen_spec::{pipeline, read};
use lexgen_tables::table::Tables;
use std::path::Path;

/// Where a spec comes from.
#[derive(Clone, Copy)]
pub struct Origin<'o> {
    /// What diagnostics call the file.
    pub name: &'o str,
    /// Where includes start. Without a path the spec can include nothing.
    pub path: Option<&'o Path>,
    /// The content of the file.
    pub bytes: &'o [u8],
    /// Which of the file's calls of `lexer!` is meant, if it has several.
    pub block: Option<usize>,
}

/// A spec up to its tables. It holds spans, so it lives and ends within [`apart`].
pub struct Checked {
    /// What it was read from.
    pub files: Files,
    /// The call of `lexer!` that holds it, unless it is a whole file.
    pub block: Option<Block>,
    /// What it says.
    pub definition: read::Definition,
    /// Its automata.
    pub machine: Machine,
    /// Those as arrays.
    pub tables: Tables,
    /// Only warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl Checked {
    /// Reads and compiles the spec.
    ///
    /// # Errors
    ///
    /// Its mistakes, with its warnings.
    pub fn new(origin: Origin<'_>) -> Result<Self, Diagnostics> {
        let mut files = Files::new(origin.path);
        let whole = files.add(origin.name, origin.bytes)?;
        let block = blocks(&whole, origin.name)
            .and_then(|blocks| choose(blocks, origin.block))
            .map_err(|diagnostic| Diagnostics::new(&files, vec![*diagnostic]))?;
        let tokens = block.as_ref().map_or(whole, |block| block.body.stream());
        let mut diagnostics = Vec::new();
        let mut definition = read::read(tokens, &mut files, &mut diagnostics);
        if let Some(failure) = files.failure {
            return Err(failure);
        }
        let machine = definition.as_mut().and_then(|definition| {
            super::syntax::check(definition, &mut diagnostics);
            pipeline::build(definition, &mut diagnostics)
        });
        let (Some(definition), Some(machine)) = (definition, machine) else {
            // A span of no token says that the spec ended too soon, and a block ends before its file.
            let unplaced =
                diagnostics.iter_mut().filter(|it| it.place.last.byte_range().is_empty());
            for (diagnostic, block) in unplaced.zip(block.iter().cycle()) {
                diagnostic.place = block.body.span_close().into();
            }
            return Err(Diagnostics::new(&files, diagnostics));
        };
        let tables = Tables::new(&definition.lexicon, &machine);
        Ok(Self { files, block, definition, machine, tables, diagnostics })
    }
}

fn choose(blocks: Vec<Block>, chosen: Option<usize>) -> Result<Option<Block>, Box<Diagnostic>> {
    if let ([first, second, ..], None) = (&blocks[..], chosen) {
        let diagnostic = Diagnostic::new(second.name, "the file holds more than one `lexer!`");
        let help = "keep only one; the `lexgen` command can also choose, with `--enum NAME`";
        return Err(Box::new(diagnostic.related(first.name, "the first").help(help)));
    }
    Ok(blocks.into_iter().nth(chosen.unwrap_or(0)))
}

/// Spans keep their text alive as long as their thread, so the work gets one of its own.
pub fn apart<T: Send>(work: impl Fn() -> T + Sync) -> T {
    /// Enough for the deepest nesting that the limits allow, in a debug build.
    const STACK: usize = 64 << 20;
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
