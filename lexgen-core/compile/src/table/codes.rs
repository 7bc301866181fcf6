//! Numbering what states accept, in the order that the driver's comparisons rely on.

use crate::lexicon::{Head, Lexicon, Rule, RuleId};
use crate::machine::contenders;
use lexgen_driver::table::{Candidate, Code, Codes, State};
use std::collections::HashMap;

pub(super) struct Coder<'l> {
    lexicon: &'l Lexicon,
    pub codes: Codes,
    pub coded_rules: Vec<RuleId>,
    listed: Vec<Listed>,
    /// For each rule, its code once its conditions hold.
    rule_codes: Vec<Code>,
    /// Where each list that starts with a conditional rule is among the candidates.
    places: HashMap<&'l [RuleId], usize>,
}

/// A rule in the list of candidates, and whether it is the last for its state.
struct Listed {
    rule: RuleId,
    last: bool,
}

/// The ranges of [`Codes`] for rules with work to do, in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Giving,
    Trivia,
    Silent,
}

impl<'l> Coder<'l> {
    /// `lists` are the sets of rules that match in some state.
    pub fn new(lexicon: &'l Lexicon, lists: impl Iterator<Item = &'l Vec<RuleId>>) -> Self {
        let (mut places, mut listed) = (HashMap::new(), Vec::new());
        for list in lists.map(|rules| contenders(lexicon, rules)) {
            if list.first().is_some_and(|&rule| lexicon.rule(rule).is_conditional()) {
                places.entry(list).or_insert_with(|| {
                    listed.extend(
                        list.iter().map(|&rule| Listed { rule, last: list.last() == Some(&rule) }),
                    );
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
        let mut coded_rules: Vec<_> =
            lexicon.rule_ids().filter(|&rule| !lexicon.rule(rule).is_plain).collect();
        coded_rules.sort_by_key(group);
        let kinds = lexicon.kinds.len();
        let start =
            |of: Group| Code((kinds + coded_rules.partition_point(|rule| group(rule) < of)) as u32);
        let candidates = Code((kinds + coded_rules.len()) as u32);
        let none = Code(candidates.0 + listed.len() as u32);
        // Plain trivia has a second code past `none`, so that one comparison drops it with skips.
        let trivia_kinds =
            lexicon.kinds.iter().rposition(|kind| kind.trivia).map_or(0, |last| last as u32 + 1);
        let skip = Code(none.0 + 1 + trivia_kinds);
        let codes = Codes {
            rules: start(Group::Giving),
            trivia_rules: start(Group::Trivia),
            silent_rules: start(Group::Silent),
            candidates,
            none,
            skip,
            holds: Code(skip.0 + 1),
        };

        let plain_code = |rule: &Rule| match rule.head {
            Head::Token(kind) if is_trivia(rule) => Code(none.0 + 1 + kind.0 as u32),
            Head::Token(kind) => Code(kind.0 as u32),
            _ => skip,
        };
        let mut rule_codes: Vec<_> = lexicon.rules.iter().map(plain_code).collect();
        coded_rules
            .iter()
            .zip(codes.rules.0..)
            .for_each(|(rule, code)| rule_codes[rule.0] = Code(code));
        Self { lexicon, codes, coded_rules, listed, rule_codes, places }
    }

    /// The list that conditional codes point into, given where each rule's look-ahead starts.
    pub fn candidates(&self, look_ahead: impl Fn(RuleId) -> Option<State>) -> Vec<Candidate> {
        let candidate = |&Listed { rule, last }: &Listed| Candidate {
            code: self.rule_codes[rule.0],
            at_line_start: self.lexicon.rule(rule).at_line_start,
            look_ahead: look_ahead(rule),
            guard: self.lexicon.rule(rule).has_guard.then_some(rule.0 as u32),
            last,
        };
        self.listed.iter().map(candidate).collect()
    }

    /// The code of a state in which `rules` match.
    pub fn code(&self, rules: &[RuleId]) -> Code {
        match (self.places.get(contenders(self.lexicon, rules)), rules.first()) {
            (Some(&place), _) => Code(self.codes.candidates.0 + place as u32),
            (None, Some(rule)) => self.rule_codes[rule.0],
            (None, None) => self.codes.none,
        }
    }
}
