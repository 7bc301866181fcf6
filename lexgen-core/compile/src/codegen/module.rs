//! The private module of the output: the driver, and the tables that it reads.

use super::driver::Build;
use super::tables;
use super::writer::Writer;
use crate::table::Tables;

/// Users' lints are for their own code. What is left of the driver may have unused parts.
const ALLOW: &str = "\
#[allow(missing_copy_implementations, missing_debug_implementations, non_snake_case, single_use_lifetimes, trivial_casts)]
#[allow(trivial_numeric_casts, unreachable_pub, unused, unused_extern_crates, unused_qualifications, unused_results)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

/// What the module needs to know beyond the tables.
pub struct Module {
    /// The name of the token enum.
    pub token: String,
    /// The lexer may allocate.
    pub heap: bool,
    /// It can lex a stream.
    pub stream: bool,
    /// It has a token list.
    pub list: bool,
}

impl Module {
    /// The name of the module.
    pub fn name(&self) -> String {
        format!("__{}_driver", self.token)
    }

    /// The copy of the driver that a lexer with these `tables` needs.
    pub fn build(&self, tables: &Tables) -> Build {
        let features = [
            ("lexer", true),
            ("alloc", self.heap),
            ("lines", self.heap),
            ("stream", self.stream),
            ("list", self.list),
            ("packed", tables.is_small),
            ("dense", !tables.is_small),
            ("characters", !tables.trie.is_empty()),
            ("direct", tables.shortcuts.iter().any(|it| it.direct.is_some())),
            ("bitmask", tables.shortcuts.iter().any(|it| it.segments.is_some())),
            ("memo", tables.metadata.needs_memo),
            ("guards", tables.candidates.iter().any(|candidate| candidate.guard.is_some())),
        ];
        let features = features.into_iter().filter_map(|(name, is_on)| is_on.then_some(name));
        Build { features: features.collect(), threads: tables.threads() }
    }

    /// The whole module. For people to read, it has indentation and short lines.
    pub fn source(&self, tables: &Tables, readable: bool) -> String {
        let mut out = Writer::new(readable);
        out.line(ALLOW);
        out.open(&format!("mod {} {{", self.name()));
        tables::write(tables, &mut out);
        out.line("");
        self.build(tables).write(&mut out);
        out.close("}");
        out.text
    }
}
