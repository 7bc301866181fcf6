//! The tables of one spec as Rust items, and the type `Tables` by which the driver reads them.

use super::driver::Parts;
use super::front;
use super::writer::Writer;
use crate::table::{Dense, Layout, Packed, Tables, width};
use lexgen_driver::table::Grammar;

/// The items are for a driver with these `parts`, whose modules `table` and `scanner` are in scope.
pub fn write(tables: &Tables, parts: Parts, out: &mut Writer) {
    let (code_width, mut codes) = (tables.code_width(), tables.state_codes());
    let cut = match tables.layout() {
        Layout::Dense(Dense { width, window, cells, offsets }) => {
            let kind =
                format!("table::dense::Dense<{}, {window}, {width}, {code_width}>", offsets.len());
            out.line(&format!(
                "static TABLE: {kind} = table::dense::Dense::new(&CELLS, &OFFSETS, &CODES);"
            ));
            out.numbers("CELLS", &cells, width);
            out.numbers("OFFSETS", &offsets, 4);
            codes.resize(window, tables.grammar.codes.none.0);
            format!("1 << {}", 8 * width - 1)
        }
        Layout::Packed(Packed {
            class_width,
            state_width,
            offset_width,
            classes,
            offsets,
            rows,
            cells,
        }) => {
            let widths = format!("{class_width}, {state_width}, {offset_width}, {code_width}");
            out.open(&format!(
                "const TABLE: table::packed::Packed<{widths}> = table::packed::Packed {{"
            ));
            PACKED_FIELDS.lines().for_each(|line| out.line(line));
            out.close("};");
            out.numbers("CLASSES", &classes, class_width);
            out.numbers("OFFSETS", offsets.as_flattened(), offset_width);
            out.numbers("ROWS", &rows, state_width);
            out.numbers("CELLS", cells.as_flattened(), state_width);
            "table::packed::CUT".into()
        }
    };
    out.numbers("CODES", &codes, code_width);
    if parts.characters {
        out.numbers("TRIE", &tables.trie, trie_width(tables));
    }
    grammar(tables, parts, out);
    let handle = HANDLE.replace("$cut", &cut).replace("$trie", &trie_width(tables).to_string());
    parts.copy(&handle, "", out);
    front::write(tables, parts, out);
}

/// The bytes of an entry in the trie of characters.
pub fn trie_width(tables: &Tables) -> usize {
    width(tables.trie.iter().copied().max().unwrap_or(0) as usize)
}

/// The driver's plain types derive `Debug`, which prints them as Rust.
fn grammar(tables: &Tables, parts: Parts, out: &mut Writer) {
    let Grammar { codes, restart, undecided, utf8, empty_rules, empty_rules_run_rust } =
        tables.grammar;
    out.line("use table::{Code, Codes, Entry, State};");
    out.open("const GRAMMAR: table::Grammar = table::Grammar {");
    out.line(&format!("codes: {codes:?},"));
    if parts.lanes {
        out.line(&format!("restart: table::{restart:?},"));
    }
    if parts.characters {
        out.line(&format!("undecided: {undecided:?},"));
    }
    out.line(&format!("utf8: {utf8},"));
    out.line(&format!("empty_rules: {empty_rules},"));
    out.line(&format!("empty_rules_run_rust: {empty_rules_run_rust},"));
    out.close("};");
    out.line(&format!("const TRIVIA: &[bool] = &{:?};", tables.trivia));
    out.open("const ENTRIES: &[Entry] = &[");
    tables.entries.iter().for_each(|entry| out.line(&format!("{entry:?},")));
    out.close("];");
    if parts.conditions {
        out.open("const CANDIDATES: &[table::Candidate] = &[");
        tables.candidates.iter().for_each(|candidate| out.line(&format!("table::{candidate:?},")));
        out.close("];");
    }
}

const PACKED_FIELDS: &str = "\
classes: CLASSES.as_chunks().0,
offsets: OFFSETS.as_chunks().0.as_chunks().0,
rows: ROWS.as_chunks().0,
cells: CELLS.as_chunks().0.as_chunks().0,
codes: CODES.as_chunks().0,";

const HANDLE: &str = "
#[derive(Clone, Copy)]
pub struct Tables;

impl table::Table for Tables {
    const CUT: u32 = $cut;

    #[inline(always)]
    fn cell(self, state: State, symbol: usize) -> u32 {
        TABLE.cell(state, symbol)
    }

    #[inline(always)]
    fn code(self, state: State) -> Code {
        TABLE.code(state)
    }

    #[inline(always)]
    fn run(self, state: &mut State, bytes: &[u8], at: usize) -> usize {
        TABLE.run(state, bytes, at)
    }

    #[inline(always)]
    fn grammar(&self) -> &table::Grammar {
        &GRAMMAR
    }

    #[inline(always)]
    fn entries(&self) -> &[Entry] {
        ENTRIES
    }

    #[inline(always)]
    fn trivia(&self) -> &[bool] {
        TRIVIA
    }

    // Only with: conditions
    #[inline(always)]
    fn candidates(&self) -> &[table::Candidate] {
        CANDIDATES
    }

    // Only with: characters
    #[inline(always)]
    fn class(self, bytes: &[u8], at: usize) -> usize {
        table::characters::class::<$trie>(TRIE.as_chunks().0, bytes, at)
    }
}
";
