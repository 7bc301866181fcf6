//! The fronts of a spec as Rust: a function for each, of nested loops with no call to itself.

use super::driver::Parts;
use super::writer::Writer;
use crate::table::Tables;
use crate::table::front::{ByteSet, Detour, Family, Front, Move, Node, is_body, is_digits};
use std::ops::RangeInclusive;

/// A loop that ends at no more ranges of bytes than this is searched with vector instructions.
const FEW_EXITS: usize = 4;

/// A lexer of at most this size, in states of its fronts, is inlined into its callers.
const INLINED: usize = 96;
/// What a rule with code of its own counts as in that.
const ACTION: usize = 4;

/// Writes the `Front` impl of `Tables`, and all that it calls.
pub(super) fn write(tables: &Tables, parts: Parts, out: &mut Writer) {
    let fronts = &tables.fronts;
    out.line("");
    out.open("impl scanner::Front for Tables {");
    out.line("const UNOPTIMIZED: bool = cfg!(debug_assertions);");
    if parts.lanes {
        out.line(&format!("const LANES: bool = {};", tables.has_lanes));
    }
    let size =
        fronts.iter().map(|front| front.size).sum::<usize>() + ACTION * tables.coded_rules.len();
    if !fronts.is_empty() && !tables.has_lanes && size <= INLINED {
        out.line("const INLINE: bool = true;");
    }
    if fronts.is_empty() {
        return out.close("}");
    }
    out.line("");
    out.line("#[inline(always)]");
    out.open("fn front(self, text: scanner::Text<'_>, query: scanner::Query) -> Run {");
    out.open("match query.mode {");
    for (index, front) in fronts.iter().enumerate() {
        let modes =
            (0..tables.entries.len()).filter(|&mode| tables.entries[mode].starts_like(front.entry));
        let modes: Vec<_> = modes.map(|mode| mode.to_string()).collect();
        // A function passed by name is called through a shim, which is not always inlined.
        let family = format!("#[inline(always)] |n, bytes, at| family_{index}(n, bytes, at)");
        let modes = modes.join(" | ");
        out.line(&format!("{modes} => FRONT_{index}.run(self, text, query, {family}),"));
    }
    out.line("_ => scanner::run::by_table(self, text, query),");
    (0..3).for_each(|_| out.close("}"));
    out.line("");
    out.line("use scanner::{Run, front, run::Spot};");
    let mut printer = Printer { out, sets: Vec::new() };
    for (index, front) in fronts.iter().enumerate() {
        printer.firsts(index, front, parts);
        printer.families(index, front, tables.grammar.codes.rules.0);
    }
    for (index, eight) in printer.sets.chunks(8).enumerate() {
        let bits =
            |byte: usize| eight.iter().rev().fold(0, |bits, set| bits << 1 | u32::from(set[byte]));
        printer.out.numbers(&format!("SETS_{index}"), &std::array::from_fn::<_, 256, _>(bits), 1);
    }
}

/// The bytes of the tables that the fronts read.
pub fn table_bytes(tables: &Tables) -> usize {
    let (mut printer, mut bytes) = (Printer { out: &mut Writer::new(false), sets: Vec::new() }, 0);
    for front in &tables.fronts {
        printer.set(&front.blanks);
        printer.families(0, front, 0);
        bytes += front.firsts.len() * front.width();
    }
    bytes + 256 * printer.sets.len().div_ceil(8)
}

struct Printer<'w> {
    out: &'w mut Writer,
    sets: Vec<ByteSet>,
}

impl Printer<'_> {
    /// An expression for `set`.
    fn set(&mut self, set: &ByteSet) -> String {
        let index = self.sets.iter().position(|known| known == set).unwrap_or(self.sets.len());
        self.sets.extend((index == self.sets.len()).then_some(*set));
        format!("front::Set(&SETS_{}, {})", index / 8, 1 << (index % 8))
    }

    fn firsts(&mut self, index: usize, front: &Front, parts: Parts) {
        let width = front.width();
        self.out.numbers(&format!("FIRSTS_{index}"), &front.firsts, width);
        self.out.open(&format!("const FRONT_{index}: front::Firsts<{width}> = front::Firsts {{"));
        self.out.line(&format!("families: FIRSTS_{index}.as_chunks().0.first_chunk().unwrap(),"));
        if parts.blanks {
            let blanks = self.set(&front.blanks);
            self.out.line(&format!("blanks: {blanks},"));
            self.out.line(&format!("blank: {:?},", front.blank));
            self.out.line(&format!("blanks_stand_alone: {},", front.blanks_stand_alone));
        }
        if parts.conditions {
            let set = front
                .line_starters
                .map_or("None".into(), |set| format!("Some({})", self.set(&set)));
            self.out.line(&format!("line_starters: {set},"));
        }
        self.out.close("};");
    }

    fn families(&mut self, index: usize, front: &Front, first_family: u32) {
        self.out.line("");
        self.out.line("#[inline(always)]");
        self.out.open(&format!(
            "fn family_{index}(family: u32, bytes: &[u8], start: usize) -> Option<Run> {{"
        ));
        self.out.line("let mut at = start + 1;");
        self.out.open("let code = 'token: { match family {");
        for (family, number) in front.families.iter().zip(first_family..) {
            match family {
                Family::Word(letters) => {
                    let (entry, letters) = (front.entry.mid_line, self.set(letters));
                    let call = format!("front::word(Tables, {entry:?}, {letters}, bytes, start)");
                    self.out.line(&format!("{number} => return Some({call}),"));
                }
                Family::Spelled(node) => self.node(&format!("{number} => {{"), node),
            }
        }
        // With `return` all arms could diverge, and rustc warns of that even in a derive's code.
        self.out.line("_ => None?,");
        self.out.close("} };");
        self.out.line("Some(Run { code: Code(code), start, end: at })");
        self.out.close("}");
    }

    /// Writes a block that begins with `head`.
    fn node(&mut self, head: &str, node: &Node) {
        match node {
            Node::Stop(code) => self.out.line(&format!("{head} break 'token {} }}", code.0)),
            Node::Repeat(state) => self.out.line(&format!("{head} continue 's{} }}", state.0)),
            Node::Resume(state) => {
                let spot = format!("Spot {{ state: {state:?}, at }}");
                self.out.line(&format!(
                    "{head} return Some(front::resume(Tables, bytes, start, {spot})) }}"
                ));
            }
            Node::Branch { state, code, stays, detour, moves } => {
                self.out.open(&format!("{head} 's{}: loop {{", state.0));
                if let Some(Detour { byte, then }) = detour.as_deref() {
                    let then = pattern(&ranges(then, true), " | ");
                    let test = format!("(byte == {byte}) & matches!(next, {then})");
                    self.out
                        .line(&format!("at = front::find_pair(|byte, next| {test}, bytes, at);"));
                }
                self.pass(stays);
                self.out.open("match bytes.get(at) {");
                for Move { on, is_peek, to } in moves {
                    let test = match &ranges(on, true)[..] {
                        few @ ([_] | [_, _]) => format!("Some({})", pattern(few, " | ")),
                        _ => format!("Some(&byte) if {}.has(byte)", self.set(on)),
                    };
                    self.node(
                        &format!("{test} => {{{}", if *is_peek { "" } else { " at += 1;" }),
                        to,
                    );
                }
                self.out.line(&format!("_ => break 'token {},", code.0));
                self.out.close("}");
                self.out.close("} }");
            }
        }
    }

    /// Writes the statement that passes the bytes of `stays`.
    fn pass(&mut self, stays: &ByteSet) {
        let exits = ranges(stays, false);
        if exits.is_empty() {
            self.out.line("at = bytes.len();");
        } else if is_body(stays) && exits.len() <= FEW_EXITS {
            // Comparisons joined by `|` take no branch.
            let tests = format!("matches!(byte, {})", pattern(&exits, ") | matches!(byte, "));
            self.out.line(&format!("at = front::find(|byte| {tests}, bytes, at);"));
        } else if stays.contains(&true) {
            let set = self.set(stays);
            let call =
                if is_digits(stays) { "stride(b'0', b'9', bytes, at)" } else { "span(bytes, at)" };
            self.out.line(&format!("at = {set}.{call};"));
        }
    }
}

/// The runs of bytes that are in `set`, or that are not.
fn ranges(set: &ByteSet, is_member: bool) -> Vec<RangeInclusive<usize>> {
    let bytes: Vec<_> = (0..256).filter(|&byte| set[byte] == is_member).collect();
    bytes.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
}

fn pattern(ranges: &[RangeInclusive<usize>], separator: &str) -> String {
    let each = |range: &RangeInclusive<usize>| match range.start() == range.end() {
        true => range.start().to_string(),
        false => format!("{range:?}"),
    };
    ranges.iter().map(each).collect::<Vec<_>>().join(separator)
}
