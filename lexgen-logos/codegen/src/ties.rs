//! Of the rules that match one text, one must have the highest priority alone.

use super::look::Neighbour;
use super::lower::{Lowered, Origin};
use lexgen_compile::machine::Machine;
use lexgen_diagnostic::Diagnostic;
use std::collections::HashSet;

/// Reports each rule that ties with an earlier one, with a shortest text that shows it.
pub(super) fn check(lowered: &Lowered<'_>, machine: &Machine, diagnostics: &mut Vec<Diagnostic>) {
    let mode = &machine.modes[0];
    let ties_of = |rules: &Vec<_>| -> Vec<_> {
        let origins: Vec<_> = rules.iter().map(|&rule| lowered.origin(rule)).collect();
        Neighbour::ALL.into_iter().flat_map(|next| ties(&origins, next)).collect()
    };
    let by_label: Vec<_> = mode.matches.iter().map(ties_of).collect();
    if by_label.iter().all(Vec::is_empty) {
        return;
    }
    let examples = mode.examples();
    let mut reported = HashSet::new();
    for &state in examples.states() {
        for tie in &by_label[mode.dfa.label(state).0 as usize] {
            if reported.insert(tie.later.index) {
                diagnostics.push(tie.diagnostic(lowered).example(examples.text(state)));
            }
        }
    }
}

struct Tie<'a> {
    earlier: &'a Origin<'a>,
    later: &'a Origin<'a>,
}

/// The ties among `matching`, which is in order of priority, where `next` follows the match.
fn ties<'a>(matching: &[&'a Origin<'a>], next: Neighbour) -> Vec<Tie<'a>> {
    let mut holding = matching.iter().filter(|origin| origin.before.contains(next));
    let Some(&earlier) = holding.next() else { return Vec::new() };
    holding
        .filter(|later| later.priority == earlier.priority && later.index != earlier.index)
        .map(|&later| Tie { earlier, later })
        .collect()
}

impl Tie<'_> {
    fn diagnostic(&self, lowered: &Lowered<'_>) -> Diagnostic {
        let describe = |origin: &Origin<'_>| {
            format!("`{}` ({})", lowered.derive.name_of(origin.rule), origin.rule.text.written())
        };
        let priority = self.later.priority;
        let message = format!(
            "the rules {} and {} match the same text, and both have the priority {priority}",
            describe(self.earlier),
            describe(self.later),
        );
        let help =
            format!("give the one that should win `priority = {}`", priority.saturating_add(1));
        Diagnostic::new(self.later.rule.text.place(), message).help(help)
    }
}
