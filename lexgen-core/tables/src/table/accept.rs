//! Numbering what states accept, in the order that the driver's comparisons rely on.

use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::{Head, Lexicon, Rule, RuleId};
use lexgen_compile::machine::Ending;
use lexgen_driver::table::{AcceptId, AcceptRanges, Candidate, State};
use std::collections::HashMap;

pub(super) struct Numbering<'l> {
    lexicon: &'l Lexicon,
    pub accepts: AcceptRanges,
    pub action_rules: Vec<RuleId>,
    listed: Vec<Listed>,
    /// For each rule, its accept id once its conditions hold.
    pub rule_ids: Vec<AcceptId>,
    /// Where each list that starts with a rule that may decline is among the candidates.
    indices: HashMap<&'l [Ending], usize>,
}

/// A rule in the list of candidates, and whether it is the last for its state.
struct Listed {
    ending: Ending,
    last: bool,
}

/// The ranges of [`AcceptRanges`] for rules with work to do, in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Giving,
    Trivia,
    Silent,
}

impl<'l> Numbering<'l> {
    /// `lists` has, for each state, the rules that can win there, in order.
    pub fn new(lexicon: &'l Lexicon, lists: impl Iterator<Item = &'l Vec<Ending>>) -> Self {
        let (mut indices, mut listed) = (HashMap::new(), Vec::new());
        for list in lists {
            if list.first().is_some_and(|first| lexicon.rule(first.rule).may_decline()) {
                indices.entry(&list[..]).or_insert_with(|| {
                    list.iter()
                        .map(|&ending| Listed { ending, last: list.last() == Some(&ending) })
                        .append_to(&mut listed);
                    listed.len() - list.len()
                });
            }
        }

        let is_trivia =
            |rule: &Rule| matches!(rule.head, Head::Token(kind) if lexicon.kinds[kind.0].trivia);
        let group = |&id: &RuleId| match lexicon.rule(id) {
            Rule { head: Head::Skip | Head::More | Head::AnyToken, .. } => Group::Silent,
            rule if is_trivia(rule) => Group::Trivia,
            _ => Group::Giving,
        };
        // Plain rules with one head share an id. A trace must tell them apart, so only one keeps it.
        let mut heads = Interner::default();
        let has_own_id = |&id: &RuleId| {
            let rule = lexicon.rule(id);
            !rule.is_plain || lexicon.traced_from.is_some() && !heads.insert(rule.head)
        };
        let action_rules = lexicon.rule_ids().filter(has_own_id).sorted_by_key(group);
        let kinds = lexicon.kinds.len();
        let start = |of: Group| {
            AcceptId((kinds + action_rules.partition_point(|rule| group(rule) < of)) as u32)
        };
        let candidates = AcceptId((kinds + action_rules.len()) as u32);
        let none = AcceptId(candidates.0 + listed.len() as u32);
        // Plain trivia has a second id past `none`, so that one comparison drops it with skips.
        let trivia_kinds =
            lexicon.kinds.iter().rposition(|kind| kind.trivia).map_or(0, |last| last as u32 + 1);
        let skip = AcceptId(none.0 + 1 + trivia_kinds);
        let accepts = AcceptRanges {
            actions: start(Group::Giving),
            trivia_actions: start(Group::Trivia),
            silent_actions: start(Group::Silent),
            candidates,
            none,
            skip,
            holds: AcceptId(skip.0 + 1),
        };

        let plain_id = |rule: &Rule| match rule.head {
            Head::Token(kind) if is_trivia(rule) => AcceptId(none.0 + 1 + kind.0 as u32),
            Head::Token(kind) => AcceptId(kind.0 as u32),
            _ => skip,
        };
        let mut rule_ids = lexicon.rules.iter().map(plain_id).collect_vec();
        action_rules
            .iter()
            .zip(accepts.actions.0..)
            .for_each(|(rule, id)| rule_ids[rule.0] = AcceptId(id));
        Self { lexicon, accepts, action_rules, listed, rule_ids, indices }
    }

    /// The list that conditional ids point into, given where each look-ahead starts.
    pub fn candidates(&self, look_ahead: impl Fn(Ending) -> Option<State>) -> Vec<Candidate> {
        let candidate =
            |&Listed { ending: ending @ Ending { rule, .. }, last }: &Listed| Candidate {
                accept: self.rule_ids[rule.0],
                look_ahead: look_ahead(ending),
                guard: self.lexicon.rule(rule).has_guard.then_some(rule.0 as u32),
                last,
            };
        self.listed.iter().map(candidate).collect_vec()
    }

    /// The accept id of a state with these `contenders`.
    pub fn accept(&self, contenders: &[Ending]) -> AcceptId {
        match (self.indices.get(contenders), contenders.first()) {
            (Some(&index), _) => AcceptId(self.accepts.candidates.0 + index as u32),
            (None, Some(first)) => self.rule_ids[first.rule.0],
            (None, None) => self.accepts.none,
        }
    }
}
