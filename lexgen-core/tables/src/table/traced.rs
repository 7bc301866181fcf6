//! What a trace has to know of each rule.

use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Lexicon, Location, ModeId, RuleId};
use lexgen_compile::machine::{Machine, ModeDfa, contenders};
use lexgen_driver::table::AcceptId;

/// The owned form of the driver's `trace::Rule`.
pub struct TracedRule {
    /// No other rule has it.
    pub accept: AcceptId,
    /// The variant's name, `_`, `error` or `more`.
    pub name: String,
    /// Where it is written.
    pub location: Location,
    /// Whether it has a guard.
    pub has_guard: bool,
    /// The names of its conditions on the following text.
    pub look_ahead: String,
    /// The names of those on the text before.
    pub look_behind: String,
    /// The contexts in which those fail.
    pub refused_in: Vec<usize>,
    /// A shortest text on which it can win.
    pub example: Option<Vec<u8>>,
    /// The mode of that example, unless lexing starts there.
    pub example_mode: Option<String>,
}

/// Describes the rules, given the `minimal` DFA of each mode and the accept id of each rule.
pub(super) fn rules(
    lexicon: &Lexicon,
    machine: &Machine,
    minimal: &[ModeDfa],
    ids: &[AcceptId],
) -> Option<Vec<TracedRule>> {
    let start = lexicon.traced_from?;
    let describe = |id: RuleId| describe(lexicon, machine, id, ids[id.0]);
    let mut rules = lexicon.rule_ids().map(describe).collect_vec();
    let modes = (0..minimal.len()).map(ModeId).sorted_by_key(|&mode| mode != start);
    let examples = minimal.iter().map(ModeDfa::examples).collect_vec();
    let mut offer = |winners: &[RuleId], mode: ModeId, text: &dyn Fn() -> Vec<u8>| {
        for id in winners {
            let rule = &mut rules[id.0];
            if rule.example.is_none() {
                rule.example = Some(text());
                rule.example_mode = (mode != start).then(|| lexicon.modes[mode.0].name.clone());
            }
        }
    };
    // A text is better if no other rule has to fail there first.
    for rivals in [1, usize::MAX] {
        for &mode in &modes {
            for &state in examples[mode.0].states() {
                let winners = minimal[mode.0].matching(state);
                offer(&winners[..winners.len().min(rivals)], mode, &|| {
                    examples[mode.0].text(state)
                });
            }
            for context in machine.contexts.all() {
                let eof = machine.eof_rules(lexicon, mode, context);
                offer(contenders(lexicon, &eof), mode, &Vec::new);
            }
        }
    }
    Some(rules)
}

fn describe(lexicon: &Lexicon, machine: &Machine, id: RuleId, accept: AcceptId) -> TracedRule {
    let rule = lexicon.rule(id);
    let names = |conditions: [(&str, bool); 4]| {
        conditions.iter().filter(|it| it.1).map(|it| it.0).join(" or ")
    };
    let refused = machine.contexts.all().filter(|&it| !machine.contexts.allows(lexicon, it, id));
    TracedRule {
        accept,
        name: rule.name.clone(),
        location: rule.location.clone(),
        has_guard: rule.has_guard,
        look_ahead: names([
            ("before", !rule.before.is_empty()),
            ("not_before", !rule.not_before.is_empty()),
            ("at_line_end", rule.at_line_end),
            ("longest", rule.longest),
        ]),
        look_behind: names([
            ("after", !rule.after.is_empty()),
            ("not_after", !rule.not_after.is_empty()),
            ("at_line_start", rule.at_line_start),
            ("at_start", rule.at_start),
        ]),
        refused_in: refused.map(|context| context.0).collect_vec(),
        example: None,
        example_mode: None,
    }
}
