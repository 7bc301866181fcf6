//! Of the rules that match one text, one must have the highest priority alone.

use super::look::Neighbour;
use super::lower::{Lowered, Origin};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::machine::Machine;
use lexgen_diagnostic::Diagnostic;

/// Reports each rule that ties with an earlier one, with a shortest text that shows it.
pub(super) fn check(lowered: &Lowered<'_>, machine: &Machine, diagnostics: &mut Vec<Diagnostic>) {
    let mode = &machine.modes[0];
    let ties_of = |rules: &Vec<_>| {
        let (origins, mut all) =
            (rules.iter().map(|&rule| lowered.origin(rule)).collect_vec(), Vec::new());
        Neighbour::ALL.iter().for_each(|&next| all.append(&mut ties(&origins, next)));
        all
    };
    let by_label = mode.matches.iter().map(ties_of).collect_vec();
    if by_label.iter().all(Vec::is_empty) {
        return;
    }
    let examples = mode.examples();
    let mut reported = Interner::default();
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
        .collect_vec()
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
