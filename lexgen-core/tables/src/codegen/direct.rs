//! The direct-coded states as Rust: for each mode a function of nested loops, with no recursion.

use super::writer::Writer;
use crate::table::bytes::{ByteSet, ranges};
use crate::table::direct::{Acceleration, Branch, Detour, Direct, Move, Node};
use crate::table::{ModeShortcuts, Tables, width_of};
use lexgen_compile::collections::Collect;
use std::ops::RangeInclusive;

/// Writes `DISPATCH_n` and `arms_n` for each of the shortcuts that has direct-coded states.
pub(super) fn write(tables: &Tables, out: &mut Writer) {
    let mut printer = Printer { out, sets: Vec::new() };
    for (index, shortcuts) in tables.shortcuts.iter().enumerate() {
        let Some(direct) = &shortcuts.direct else { continue };
        printer.dispatch(index, shortcuts, direct);
        printer.arms(index, direct, tables.metadata.accepts.actions.0);
    }
    for (index, eight) in printer.sets.chunks(8).enumerate() {
        let bits =
            |byte: usize| eight.iter().rev().fold(0, |bits, set| bits << 1 | u32::from(set[byte]));
        printer.out.numbers(&format!("SETS_{index}"), &std::array::from_fn::<_, 256, _>(bits), 1);
    }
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
        format!("scanner::direct::ByteSet(&SETS_{}, {})", index / 8, 1 << (index % 8))
    }

    fn dispatch(&mut self, index: usize, shortcuts: &ModeShortcuts, direct: &Direct) {
        let width = width_of(&direct.first_bytes);
        let blanks = self.set(&shortcuts.blanks.bytes);
        let sensitive =
            shortcuts.sensitive.map_or("None".into(), |set| format!("Some({})", self.set(&set)));
        self.out.line("");
        self.out.numbers(&format!("FIRST_BYTES_{index}"), &direct.first_bytes, width);
        self.out.open(&format!("const DISPATCH_{index}: scanner::direct::Dispatch<'static, {width}> = scanner::direct::Dispatch {{"));
        self.out.line(&format!(
            "first_bytes: FIRST_BYTES_{index}.as_chunks().0.first_chunk().unwrap(),"
        ));
        self.out.line(&format!("blanks: {blanks},"));
        self.out.line(&format!("blank_accept: {:?},", shortcuts.blanks.accept));
        self.out.line(&format!("sensitive: {sensitive},"));
        self.out.close("};");
    }

    fn arms(&mut self, index: usize, direct: &Direct, first_arm: u32) {
        self.out.line("");
        self.out.line("#[inline(always)]");
        self.out.open(&format!(
            "fn arms_{index}(arm: u32, bytes: &[u8], start: usize) -> Option<Run> {{"
        ));
        self.out.line("let mut at = start + 1;");
        self.out.open("let accept = 'token: { match arm {");
        for (node, number) in direct.arms.iter().zip(first_arm..) {
            self.node(&format!("{number} => {{"), node);
        }
        // With `return` all arms could diverge, and rustc warns of that even in a derive's code.
        self.out.line("_ => None?,");
        self.out.close("} };");
        self.out.line("Some(Run { accept: AcceptId(accept), start, end: at })");
        self.out.close("}");
    }

    /// Writes a block that begins with `head`.
    fn node(&mut self, head: &str, node: &Node) {
        match node {
            Node::Stop(accept) => self.out.line(&format!("{head} break 'token {} }}", accept.0)),
            Node::Repeat(state) => self.out.line(&format!("{head} continue 's{} }}", state.0)),
            Node::Resume(state) => {
                let here = format!("scanner::StateAt {{ state: {state:?}, at }}");
                self.out.line(&format!(
                    "{head} return Some(scanner::run::resume(Tables, bytes, start, {here})) }}"
                ));
            }
            Node::Branch(branch) => self.branch(head, branch),
        }
    }

    fn branch(
        &mut self,
        head: &str,
        Branch { state, accept, detour, acceleration, moves }: &Branch,
    ) {
        self.out.open(&format!("{head} 's{}: loop {{", state.0));
        if let Some(Detour { byte, then }) = detour {
            let test = format!("(byte == {byte}) & matches!(next, {})", pattern(then, " | "));
            self.out.line(&format!(
                "at = accelerate::find_pair(#[inline(always)] |byte, next| {test}, bytes, at);"
            ));
        }
        let call = match acceleration {
            Acceleration::None => None,
            Acceleration::Find(exits) if exits.is_empty() => Some("bytes.len()".into()),
            // Comparisons that are joined by `|` take no branch.
            Acceleration::Find(exits) => {
                let tests = pattern(exits, ") | matches!(byte, ");
                Some(format!(
                    "accelerate::find(#[inline(always)] |byte| matches!(byte, {tests}), bytes, at)"
                ))
            }
            Acceleration::Digits => Some("accelerate::digits(bytes, at)".into()),
            Acceleration::Span(stays) => Some(format!(
                "accelerate::span(#[inline(always)] |byte| {}.has(byte), bytes, at)",
                self.set(stays)
            )),
        };
        call.into_iter().for_each(|call| self.out.line(&format!("at = {call};")));
        self.out.open("match bytes.get(at) {");
        for Move { on, is_peek, to } in moves {
            let test = match &ranges(on, true)[..] {
                few @ ([_] | [_, _]) => format!("Some({})", pattern(few, " | ")),
                _ => format!("Some(&byte) if {}.has(byte)", self.set(on)),
            };
            self.node(&format!("{test} => {{{}", if *is_peek { "" } else { " at += 1;" }), to);
        }
        self.out.line(&format!("_ => break 'token {},", accept.0));
        self.out.close("}");
        self.out.close("} }");
    }
}

fn pattern(ranges: &[RangeInclusive<u8>], separator: &str) -> String {
    let each = |range: &RangeInclusive<u8>| match range.start() == range.end() {
        true => range.start().to_string(),
        false => format!("{range:?}"),
    };
    ranges.iter().map(each).join(separator)
}
