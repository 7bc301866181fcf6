//! The private module of the output: the driver's files, and the tables that they read.

use crate::driver::table::Grammar;
use crate::lexicon::Lexicon;
use crate::spec::Definition;
use crate::table::{Dense, Packed, Tables};
use syn::ext::IdentExt;

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../driver/", $name, ".rs")))),*] };
}

type Files = &'static [(&'static str, &'static str)];

const ALWAYS: Files = files!["table", "memo", "scan", "guards", "modes", "cursor", "step", "host"];
const FLAT: Files = files!["flat", "walk", "lanes"];
const DENSE: Files = files!["dense", "walk", "lanes"];
const SMALL: Files = files!["packed", "no_lanes", "inline"];
const HEAP: Files = files!["heap", "lines"];
const STREAM: Files = files!["buffer", "feed", "refill"];

/// What the module needs to know beyond the lexicon.
pub(crate) struct Module {
    pub name: String,
    pub heap: bool,
    pub stream: bool,
}

impl Module {
    pub fn new(definition: &Definition) -> Self {
        Self {
            name: format!("__{}_driver", definition.name.unraw()),
            heap: definition.has_heap(),
            stream: definition.stream,
        }
    }

    /// The whole module. For people to read, it has indentation and short lines.
    pub fn source(&self, lexicon: &Lexicon, tables: &Tables, readable: bool) -> String {
        let mut out = Writer { text: String::new(), readable };
        out.text += "#[allow(dead_code, missing_copy_implementations, missing_debug_implementations, non_snake_case)]\n";
        out.text += "#[allow(trivial_numeric_casts, unreachable_pub, unused_extern_crates, unused_imports, unused_qualifications, unused_results)]\n";
        out.text +=
            "#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]\n";
        out.text += &format!("mod {} {{\n", self.name);
        out.code(
            1,
            if self.heap { "pub use self::heap::List;" } else { "pub use self::inline::List;" },
        );
        out.code(1, "use self::table::{Candidate, Code, Codes, Entry, Grammar, State};");
        if self.stream {
            out.code(1, "pub extern crate std;");
        }
        if lexicon.small {
            out.packed(tables)
        } else {
            out.dense(tables)
        }
        out.grammar(tables.grammar());
        let groups = [
            (ALWAYS, true),
            (
                if lexicon.small {
                    SMALL
                } else if tables.cell_width() == 1 {
                    FLAT
                } else {
                    DENSE
                },
                true,
            ),
            (HEAP, self.heap),
            (STREAM, self.stream),
        ];
        for (name, source) in groups.into_iter().filter(|group| group.1).flat_map(|group| group.0) {
            out.code(1, &format!("\npub mod {name} {{"));
            out.code(2, source);
            out.code(1, "}");
        }
        out.text + "}\n"
    }
}

struct Writer {
    text: String,
    readable: bool,
}

impl Writer {
    fn code(&mut self, level: usize, code: &str) {
        for line in code.lines() {
            if self.readable && !line.is_empty() {
                self.text += &"    ".repeat(level);
            }
            self.text += line;
            self.text.push('\n');
        }
    }

    fn dense(&mut self, tables: &Tables) {
        let Dense { width, window, cells, offsets } = Dense::new(tables, false);
        let mut codes: Vec<_> = tables.state_codes.iter().map(|code| code.0).collect();
        codes.resize(window, tables.grammar().codes.none.0);
        let code_width = tables.code_width();
        self.code(
            1,
            &format!(
                "pub use self::{{heap::Threads, lanes::Lanes}};\n\npub type Cell = u{};\n",
                8 * width
            ),
        );
        let table = match width {
            1 => format!(
                "flat::Flat<{code_width}> = flat::Flat::new({window}, &CELLS, OFFSETS, CODES)"
            ),
            _ => format!(
                "dense::Dense<{window}, {code_width}> = dense::Dense::new(&CELLS, OFFSETS, CODES)"
            ),
        };
        self.code(1, &format!("\nstatic TABLE: {table};"));
        self.bytes(&format!("static CELLS: [u8; {}] = *", cells.len() * width), &cells, width);
        self.bytes("const OFFSETS: &[u8] = ", &offsets, 4);
        self.bytes("const CODES: &[u8] = ", &codes, code_width);
    }

    fn packed(&mut self, tables: &Tables) {
        let Packed { state_width: state, offset_width: offset, classes, offsets, rows, cells } =
            Packed::new(tables);
        let (codes, code): (Vec<_>, _) =
            (tables.state_codes.iter().map(|code| code.0).collect(), tables.code_width());
        self.code(
            1,
            &format!(
                "pub use self::no_lanes::Lanes;\n\npub type Cell = u{};",
                8 * tables.cell_width()
            ),
        );
        self.code(1, &format!("pub type Threads = inline::Threads<{}>;\n", tables.threads()));
        self.code(
            1,
            &format!(
                "\nconst TABLE: packed::Packed<{state}, {offset}, {code}> = packed::Packed {{"
            ),
        );
        self.code(2, "classes: &CLASSES,\noffsets: OFFSETS.as_chunks().0.as_chunks().0,\nrows: ROWS.as_chunks().0,");
        self.code(2, "cells: CELLS.as_chunks().0.as_chunks().0,\ncodes: CODES.as_chunks().0,");
        self.code(1, "};");
        let arrays = [
            ("CLASSES", &classes[..], 1),
            ("OFFSETS", offsets.as_flattened(), offset),
            ("ROWS", &rows, state),
            ("CELLS", cells.as_flattened(), state),
            ("CODES", &codes, code),
        ];
        for (name, numbers, width) in arrays {
            self.bytes(
                &format!("static {name}: [u8; {}] = *", numbers.len() * width),
                numbers,
                width,
            );
        }
    }

    fn grammar(&mut self, grammar: Grammar<'_>) {
        let Grammar { codes, modes, candidates, trivia, utf8, empty_rules, empty_rules_run_rust } =
            grammar;
        // These types derive `Debug`, which prints them as Rust.
        self.code(1, "\nconst GRAMMAR: Grammar<'static> = Grammar {");
        self.code(2, &format!("codes: {codes:?},\nmodes: &["));
        modes.iter().for_each(|entry| self.code(3, &format!("{entry:?},")));
        self.code(2, "],\ncandidates: &[");
        candidates.iter().for_each(|candidate| self.code(3, &format!("{candidate:?},")));
        self.code(2, &format!("],\ntrivia: &{trivia:?},\nutf8: {utf8},\nempty_rules: {empty_rules},\nempty_rules_run_rust: {empty_rules_run_rust},"));
        self.code(1, "};");
        self.code(1, HANDLE);
    }

    /// Ends a declaration with a byte string of little-endian numbers.
    fn bytes(&mut self, declaration: &str, numbers: &[u32], width: usize) {
        const HEX: &[u8; 16] = b"0123456789abcdef";
        const BREAK: &[u8] = b"\\\n        ";
        const LINE: usize = 88;
        // Tables run to megabytes and a macro runs without optimization, so this makes no calls.
        let mut escaped = vec![0; numbers.len() * width * 5 + 2 * BREAK.len()];
        let (out, mut at, mut line_end, mut index) =
            (&mut escaped[..], 0, if self.readable { 0 } else { usize::MAX }, 0);
        while index < numbers.len() * width {
            if at >= line_end {
                out[at..at + BREAK.len()].copy_from_slice(BREAK);
                (at, line_end) = (at + BREAK.len(), at + BREAK.len() + LINE);
            }
            match (numbers[index / width] >> (8 * (index % width))) as u8 {
                0 => (out[at], out[at + 1], at) = (b'\\', b'0', at + 2),
                // A space would be lost at the start of a line, and a digit would make `\0` look octal.
                byte @ (b':'..=b'[' | b']'..=b'~') => (out[at], at) = (byte, at + 1),
                byte => {
                    (out[at], out[at + 1], out[at + 2], out[at + 3], at) =
                        (b'\\', b'x', HEX[byte as usize >> 4], HEX[byte as usize & 15], at + 4)
                }
            }
            index += 1;
        }
        self.text += &format!("    {declaration}b\"");
        self.text += std::str::from_utf8(&escaped[..at]).expect("escapes are ASCII");
        self.text += "\";\n";
    }
}

const HANDLE: &str = "
#[derive(Clone, Copy)]
pub struct Tables;

impl table::Table for Tables {
    #[inline(always)]
    fn step(self, state: State, byte: u8) -> State {
        TABLE.step(state, byte)
    }

    #[inline(always)]
    fn code(self, state: State) -> Code {
        TABLE.code(state)
    }

    #[inline(always)]
    fn grammar(&self) -> Grammar<'_> {
        GRAMMAR
    }
}";
