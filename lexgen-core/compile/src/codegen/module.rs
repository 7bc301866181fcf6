//! The private module of the output: the driver, and the tables that it reads.

use super::driver::Parts;
use super::tables;
use super::writer::Writer;
use crate::lexicon::Lexicon;
use crate::table::Tables;

/// Users' lints are for their own code. What is left of the driver may have unused parts.
pub const ALLOW: &str = "\
#[allow(missing_copy_implementations, missing_debug_implementations, non_snake_case, single_use_lifetimes, trivial_casts)]
#[allow(trivial_numeric_casts, unreachable_pub, unused, unused_extern_crates, unused_qualifications, unused_results)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

/// What the module needs to know beyond the lexicon.
pub struct Module {
    /// The name of the token enum.
    pub token: String,
    pub heap: bool,
    pub stream: bool,
    pub list: bool,
}

impl Module {
    pub fn name(&self) -> String {
        format!("__{}_driver", self.token)
    }

    pub fn parts(&self, lexicon: &Lexicon, tables: &Tables) -> Parts {
        let inline_threads = (!self.heap).then(|| tables.threads());
        Parts { inline_threads, stream: self.stream, list: self.list, ..Parts::of(lexicon, tables) }
    }

    /// The whole module. For people to read, it has indentation and short lines.
    pub fn source(&self, lexicon: &Lexicon, tables: &Tables, readable: bool) -> String {
        let (mut out, parts) = (Writer::new(readable), self.parts(lexicon, tables));
        out.line(ALLOW);
        out.open(&format!("mod {} {{", self.name()));
        if self.stream {
            out.line(&format!(
                "pub mod names {{ pub use super::stream::Remains as {}Remains; }}",
                self.token
            ));
        }
        tables::write(tables, parts, &mut out);
        out.line("");
        parts.write(&mut out);
        out.close("}");
        out.text
    }
}
