//! Copying the driver's source, less the parts that a spec does not need.
//!
//! A line `// Only with: A, B` keeps the item, statement or field after it only if the spec has all
//! those parts. `Parts::has` lists them. This works on lines and parses no Rust, which would slow
//! every macro call. So such an item must be laid out by rustfmt, with no lone bracket in a literal.

use super::writer::Writer;
use crate::lexicon::Lexicon;
use crate::table::Tables;
use crate::table::front::{Front, is_body, is_digits};
use lexgen_driver::source::FILES;

/// The files with types that users see.
const PUBLIC: [&str; 4] = ["lines", "list/change", "list/text", "stream/mod"];

/// The top of the driver, in the notation of its files.
const ROOT: &str = "\
// Only with: stream
pub extern crate std;
// Only with: heap
pub use self::store::heap::*;
// Only with: heap, lexer, no modes
pub type Stack<T> = store::heap::alloc::vec::Vec<T>;
// Only with: inline, lexer
pub use self::store::inline::{Empty as Queue, Empty as Stack};
// Only with: windows
pub mod input;
// Only with: lexer
pub mod lexer;
// Only with: heap, lexer
pub mod lines;
// Only with: list
pub mod list;
pub mod scanner;
pub mod store;
// Only with: stream
pub mod stream;
pub mod table;
";

/// Which optional parts of the driver are there. Its files name them in `// Only with:` lines.
#[derive(Clone, Copy)]
pub struct Parts {
    /// Without a heap, the memo has room for this many threads.
    pub inline_threads: Option<usize>,
    /// The layer above the scanner.
    pub lexer: bool,
    pub stream: bool,
    pub list: bool,
    pub packed: bool,
    pub characters: bool,
    pub lanes: bool,
    pub conditions: bool,
    pub guards: bool,
    pub empty_rules: bool,
    pub memo: bool,
    /// Pushing a mode can make sense, so the stack may get deep.
    pub modes: bool,
    /// What the fronts call.
    pub blanks: bool,
    pub digits: bool,
    pub words: bool,
    pub bodies: bool,
}

impl Parts {
    /// What a lexer in memory needs for these tables.
    pub fn of(lexicon: &Lexicon, tables: &Tables) -> Self {
        Self {
            inline_threads: None,
            lexer: true,
            stream: false,
            list: false,
            packed: lexicon.small,
            characters: tables.grammar.undecided.is_some(),
            lanes: tables.has_lanes,
            conditions: !tables.candidates.is_empty(),
            guards: tables.candidates.iter().any(|candidate| candidate.guard.is_some()),
            empty_rules: tables.grammar.empty_rules,
            memo: !tables.candidates.is_empty() || tables.backs_up_far(),
            modes: lexicon.modes.len() > 1 || !tables.coded_rules.is_empty(),
            blanks: tables.fronts.iter().any(|front| front.blanks.contains(&true)),
            digits: tables.fronts.iter().any(|front| front.has_loop(is_digits)),
            words: tables.fronts.iter().any(Front::has_words),
            bodies: tables.fronts.iter().any(|front| front.has_loop(is_body)),
        }
    }

    fn has(self, part: &str) -> bool {
        match part {
            "heap" => self.inline_threads.is_none(),
            "inline" => self.inline_threads.is_some(),
            "generator" => false,
            "lexer" => self.lexer,
            "stream" => self.stream,
            // A scanner on its own may be given text that goes on.
            "open" => self.stream || !self.lexer,
            "list" => self.list,
            "windows" => self.stream || self.list,
            "packed" => self.packed,
            "dense" | "front" => !self.packed,
            "memo" => self.memo,
            "modes" => self.modes,
            "no modes" => !self.modes,
            "blanks" => self.blanks,
            "strides" => self.blanks || self.digits,
            "words" => self.words,
            "bodies" => self.bodies,
            "characters" => self.characters,
            "lanes" => self.lanes,
            "conditions" => self.conditions,
            "guards" => self.guards,
            "empty rules" => self.empty_rules,
            _ => unreachable!("the driver has no part called {part}"),
        }
    }

    /// Writes the driver as the items of a module. They need the lints of [`super::module::ALLOW`].
    pub fn write(self, out: &mut Writer) {
        if let Some(threads) = self.inline_threads.filter(|_| self.memo) {
            out.line(&format!("pub type Threads = store::inline::Threads<{threads}>;"));
        }
        self.copy(ROOT, "", out);
    }

    /// Writes `source`, with its modules from `folder` in place.
    pub fn copy(self, source: &str, folder: &str, out: &mut Writer) {
        // Only the types that users see keep their documentation. The rest is explained in lexgen.
        let has_docs = PUBLIC.iter().any(|public| FILES.contains(&(public, source)));
        let mut lines = source.lines();
        while let Some(line) = lines.next() {
            let code = line.trim_start();
            let needs = code.strip_prefix("// Only with: ");
            // Line by line: an item to leave out, an assertion, `mod name;` to put in place, or code.
            if needs.is_some_and(|parts| !parts.split(", ").all(|part| self.has(part)))
                || code == "#[cfg(test)]"
            {
                out.drop_docs();
                pass_item(&mut lines);
            } else if code.starts_with("debug_assert") {
                pass_item(&mut [line].into_iter().chain(&mut lines));
            } else if let Some((_, name)) = code
                .strip_suffix(';')
                .and_then(|it| it.split_once("mod "))
                .filter(|it| it.0.len() < 5)
            {
                let (file, inner) = (format!("{folder}{name}"), format!("{folder}{name}/"));
                let is_it = |path: &str| path == file || path.strip_suffix("mod") == Some(&inner);
                let (_, source) = FILES
                    .iter()
                    .find(|file| is_it(file.0))
                    .expect("every file of the driver is listed");
                out.open(&line.replace(';', " {"));
                self.copy(source, &inner, out);
                out.close("}");
            } else if !code.starts_with("//") || has_docs && code.starts_with("///") {
                out.line(line);
            }
        }
    }
}

/// Passes the item, statement or field that comes next, which rustfmt has laid out.
fn pass_item<'a>(lines: &mut impl Iterator<Item = &'a str>) {
    let mut depth = 0;
    for line in lines.filter(|line| !line.trim_start().starts_with("//")) {
        for byte in line.bytes() {
            depth += i32::from(matches!(byte, b'(' | b'[' | b'{'))
                - i32::from(matches!(byte, b')' | b']' | b'}'));
        }
        if depth == 0 && line.ends_with([';', ',', '}']) {
            return;
        }
    }
}
