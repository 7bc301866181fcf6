//! The list of rules that a traced lexer has.

use super::writer::Writer;
use crate::table::TracedRule;

/// Writes `RULES`. The driver's module `trace` has to be in scope.
pub(super) fn write(rules: &[TracedRule], out: &mut Writer) {
    out.open("pub const RULES: &[trace::Rule<'static>] = &[");
    for (index, rule) in rules.iter().enumerate() {
        let TracedRule { accept, name, location, look_ahead, look_behind, refused_in, .. } = rule;
        let literal = |text: &Vec<u8>| format!("Some(b\"{}\")", text.escape_ascii());
        let example = rule.example.as_ref().map_or("None".into(), literal);
        out.line(&format!(
            "trace::Rule {{ index: {index}, name: {name:?}, file: {:?}, line: {}, \
             example: {example}, example_mode: {:?}, has_guard: {}, \
             accept: {}, look_ahead: {look_ahead:?}, \
             look_behind: {look_behind:?}, refused_in: &{refused_in:?} }},",
            location.file, location.line, rule.example_mode, rule.has_guard, accept.0,
        ));
    }
    out.close("];");
}
