//! The part of the table for rules with `#[recover]`.

use super::graph::{Role, Source};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::Lexicon;
use lexgen_compile::machine::{Context, Loops, Machine};
use lexgen_driver::table::{AcceptId, Recoverable, State};

/// The DFA of one such rule, whose accept ids are as [`Recoverable::state`] describes them.
pub(super) fn source(loops: &Loops) -> Source<'_> {
    let accept = |(state, rank)| AcceptId(2 * rank + u32::from(loops.dfa.accepts(state)));
    let accepts = loops.dfa.states().zip(loops.ranks()).map(accept).collect_vec();
    Source { dfa: &loops.dfa, role: Role::Recovery, accepts }
}

/// The rules that each start allows. `states` are the starts of their DFAs, in the machine's order.
pub(super) fn recoverables(
    lexicon: &Lexicon,
    machine: &Machine,
    contexts: usize,
    states: &[Vec<State>],
) -> Vec<Recoverable> {
    let mut all = Vec::new();
    for (index, mode) in lexicon.modes.iter().enumerate() {
        for &id in &mode.rules {
            let Ok(own) = machine.recovering.binary_search(&id) else { continue };
            let rule = lexicon.rule(id);
            let allows = |&context: &usize| machine.contexts.allows(lexicon, Context(context), id);
            (0..contexts)
                .filter(allows)
                .map(|context| Recoverable {
                    start: index * contexts + context,
                    state: states[own][0],
                    number: id.0 as u32,
                    has_guard: rule.has_guard,
                    guard_reads_text: rule.guard_reads_text,
                })
                .append_to(&mut all);
        }
    }
    all.into_iter().sorted_by_key(|rule| rule.start)
}
