//! The tables of one spec as Rust items, and the type `Tables` by which the driver reads them.
//!
//! The driver's plain types derive `Debug`, which prints them as Rust.

use super::direct;
use super::writer::Writer;
use crate::table::{Dense, Packed, Tables, width, width_of};
use lexgen_compile::collections::Collect;
use lexgen_driver::scanner::bitmask::Segments;
use lexgen_driver::table::subjects::Subjects;

/// A lexer of at most this size, counted in direct-coded states, is inlined into its callers.
const INLINED: usize = 128;
/// The size of a rule that has code of its own.
const ACTION: usize = 4;

/// Writes the items. The driver's modules `table` and `scanner` have to be in scope.
pub fn write(tables: &Tables, out: &mut Writer) {
    out.line("use self::scanner::{Run, accelerate};");
    out.line("use self::table::{AcceptId, AcceptRanges, Candidate, Metadata, Start, State};");
    out.line("");
    layout(tables, out);
    out.line(&format!("const METADATA: Metadata = {:?};", tables.metadata));
    out.line(&format!("const TRIVIA: &[bool] = &{:?};", tables.trivia));
    out.list("const STARTS: &[Start] = &[", &tables.starts, "];");
    out.list("const CANDIDATES: &[Candidate] = &[", &tables.candidates, "];");
    if !tables.recoverables.is_empty() {
        out.line("use self::table::Recoverable;");
        out.list("const RECOVERABLES: &[Recoverable] = &[", &tables.recoverables, "];");
    }
    if !tables.trie.is_empty() {
        out.numbers("TRIE", &tables.trie, width_of(&tables.trie));
    }
    for (index, shortcuts) in tables.shortcuts.iter().enumerate() {
        shortcuts.segments.iter().for_each(|it| segments(index, it.view(), out));
    }
    direct::write(tables, out);
    table_impl(tables, out);
    shortcuts_impl(tables, out);
}

/// Writes `SUBJECTS`.
pub(super) fn subjects(tables: &Tables, out: &mut Writer) {
    let Subjects { all, of_states, of_actions, of_recoverables } = tables.subjects.view();
    out.line("");
    out.line("use self::table::subjects::{Subject, Subjects};");
    out.open("pub const SUBJECTS: Subjects<'static, &str> = Subjects {");
    out.list("all: &[", all, "],");
    out.line(&format!("of_states: &{of_states:?},"));
    out.line(&format!("of_actions: &{of_actions:?},"));
    out.line(&format!("of_recoverables: &{of_recoverables:?},"));
    out.close("};");
}

fn layout(tables: &Tables, out: &mut Writer) {
    let (accepts, state) = (tables.state_accepts(), width(tables.graph.len() - 1));
    let accept = width_of(&accepts);
    if tables.is_small {
        let Packed { classes, offsets, rows, differences } = Packed::new(&tables.graph);
        let (class, offset) = (width_of(&classes), width_of(offsets.as_flattened()));
        out.open(&format!("const TABLE: table::packed::Packed<{class}, {state}, {offset}, {accept}> = table::packed::Packed {{"));
        out.line("classes: CLASSES.as_chunks().0,");
        out.line("offsets: OFFSETS.as_chunks().0.as_chunks().0,");
        out.line("rows: ROWS.as_chunks().0,");
        out.line("differences: DIFFERENCES.as_chunks().0.as_chunks().0,");
        out.line("accepts: ACCEPTS.as_chunks().0,");
        out.close("};");
        out.numbers("CLASSES", &classes, class);
        out.numbers("OFFSETS", offsets.as_flattened(), offset);
        out.numbers("ROWS", &rows, state);
        out.numbers("DIFFERENCES", differences.as_flattened(), state);
    } else {
        let Dense { columns, offsets } = Dense::new(&tables.graph);
        let offset = width_of(&offsets);
        out.open(&format!(
            "const TABLE: table::dense::Dense<{offset}, {state}, {accept}> = table::dense::Dense {{"
        ));
        out.line("offsets: OFFSETS.as_chunks().0,");
        out.line("columns: COLUMNS.as_chunks().0,");
        out.line("accepts: ACCEPTS.as_chunks().0,");
        out.close("};");
        out.numbers("OFFSETS", &offsets, offset);
        out.numbers("COLUMNS", &columns, state);
    }
    out.numbers("ACCEPTS", &accepts, accept);
}

fn segments(index: usize, segments: Segments<'_>, out: &mut Writer) {
    let Segments { classes, usual, follows, fills, slots, wide_letters, .. } = segments;
    out.line("");
    for (name, words) in [("CLASSES", classes), ("USUAL", usual), ("FOLLOWS", follows)] {
        out.bytes(&format!("{name}_{index}"), words.as_flattened());
    }
    out.bytes(&format!("FILLS_{index}"), fills.as_flattened());
    if let Some(wide) = wide_letters {
        out.bytes(&format!("BLOCKS_{index}"), wide.blocks);
        out.bytes(&format!("BITMAPS_{index}"), wide.bitmaps.as_flattened());
    }
    out.bytes(&format!("SLOTS_{index}"), slots.as_flattened());
    out.open(&format!("const SEGMENTS_{index}: scanner::bitmask::Segments<'static> = scanner::bitmask::Segments {{"));
    for name in ["classes", "usual", "follows", "fills"] {
        out.line(&format!(
            "{name}: {}_{index}.as_chunks().0.first_chunk().unwrap(),",
            name.to_uppercase()
        ));
    }
    out.line(&format!("factor: {},", segments.factor));
    out.line(&format!("slots: SLOTS_{index}.as_chunks().0,"));
    out.line(&format!("blank_accept: {:?},", segments.blank_accept));
    out.line(&format!("joins_blanks: {},", segments.joins_blanks));
    out.line(&format!("minds_context: {},", segments.minds_context));
    let wide = format!(
        "Some(scanner::wide::WideLetters {{ blocks: &BLOCKS_{index}, bitmaps: BITMAPS_{index}.as_chunks().0 }})"
    );
    out.line(&format!("wide_letters: {},", if wide_letters.is_some() { &wide } else { "None" }));
    out.close("};");
}

fn method(signature: &str, body: &str, out: &mut Writer) {
    out.line("#[inline(always)]");
    out.line(&format!("fn {signature} {{ {body} }}"));
}

fn table_impl(tables: &Tables, out: &mut Writer) {
    out.line("");
    out.line("#[derive(Clone, Copy)]");
    out.line("pub struct Tables;");
    out.line("");
    out.open("impl table::Table for Tables {");
    method(
        "transition(self, state: State, symbol: usize) -> State",
        "TABLE.transition(state, symbol)",
        out,
    );
    method("accept(self, state: State) -> AcceptId", "TABLE.accept(state)", out);
    method("metadata(&self) -> &Metadata", "&METADATA", out);
    method("starts(&self) -> &[Start]", "STARTS", out);
    method("trivia(&self) -> &[bool]", "TRIVIA", out);
    method("candidates(&self) -> &[Candidate]", "CANDIDATES", out);
    if !tables.recoverables.is_empty() {
        method("recoverables(&self) -> &[Recoverable]", "RECOVERABLES", out);
    }
    if !tables.trie.is_empty() {
        let body = format!(
            "table::characters::class::<{}>(TRIE.as_chunks().0, bytes, at)",
            width_of(&tables.trie)
        );
        method("class(self, bytes: &[u8], at: usize) -> usize", &body, out);
    }
    out.close("}");
}

fn shortcuts_impl(tables: &Tables, out: &mut Writer) {
    let (mut size, mut segments, mut direct) =
        (ACTION * tables.action_rules.len(), Vec::new(), Vec::new());
    for (index, shortcuts) in tables.shortcuts.iter().enumerate() {
        let modes = tables.shortcuts_of.iter().enumerate().filter(|(_, own)| **own == index);
        let modes = modes.map(|(mode, _)| mode).join(" | ");
        if shortcuts.segments.is_some() {
            segments.push(format!("{modes} => Some(SEGMENTS_{index}),"));
        }
        if let Some(own) = &shortcuts.direct {
            // A function that is passed by name is called through a shim, which is not always inlined.
            let arms = format!("#[inline(always)] |arm, bytes, at| arms_{index}(arm, bytes, at)");
            direct
                .push(format!("{modes} => DISPATCH_{index}.next_run(self, text, query, {arms}),"));
            size += own.size;
        }
    }
    out.line("");
    out.open("impl scanner::Shortcuts for Tables {");
    let is_inlined = !direct.is_empty() && segments.is_empty() && size <= INLINED;
    out.line(&format!("const INLINE: bool = {is_inlined};"));
    let mut by_mode = |signature: &str, mode: &str, arms: Vec<String>, otherwise: &str| {
        if !arms.is_empty() {
            out.line("#[inline(always)]");
            out.open(&format!("fn {signature} {{"));
            out.open(&format!("match {mode} {{"));
            arms.iter().for_each(|arm| out.line(arm));
            out.line(&format!("_ => {otherwise},"));
            out.close("}");
            out.close("}");
        }
    };
    // With one mode the optimizer can see through this even where the mode is read from memory.
    let (mode, of_query) =
        if tables.shortcuts_of.len() == 1 { ("0", "0") } else { ("mode", "query.mode") };
    by_mode(
        "segments(&self, mode: usize) -> Option<scanner::bitmask::Segments<'_>>",
        mode,
        segments,
        "None",
    );
    let by_table = "scanner::run::by_table(self, text, query)";
    by_mode(
        "direct(self, text: scanner::Text<'_>, query: scanner::Query) -> Run",
        of_query,
        direct,
        by_table,
    );
    out.close("}");
}
