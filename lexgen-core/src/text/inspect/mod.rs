//! A lexer at work: each match that it makes, and why. `explain` and the playground show these.

mod matches;
mod reasons;

pub(super) use matches::Matcher;
pub(super) use reasons::reasons;

use super::Spec;
use crate::runtime::LexError;
use lexgen_compile::lexicon::{ModeId, RuleId};
use std::ops::Range;

/// A spec that is ready to show its work on many texts. Only lexgen-cli may use this.
pub struct Inspector {
    spec: Spec,
    matcher: Matcher,
}

/// One step of the lexer: a rule that won, or an error.
#[derive(Clone, Debug)]
pub struct Match {
    /// What this step consumed. The pieces of all steps cover the text once.
    pub piece: Range<usize>,
    /// The item so far, with the `more` pieces before this one.
    pub span: Range<usize>,
    /// The mode that the lexer was in.
    pub mode: ModeId,
    /// The rule that won, or why none did.
    pub winner: Result<RuleId, LexError>,
}

impl Inspector {
    /// Builds the tables.
    pub fn new(spec: Spec) -> Self {
        Self { matcher: Matcher::new(&spec), spec }
    }

    /// The spec that it was made of.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Lexes `text`, up to and with the first match of a rule that needs Rust.
    pub fn matches(&self, text: &str) -> Vec<Match> {
        self.matcher.matches(&self.spec, text.as_bytes())
    }

    /// How the rules fared in one of the [`matches`](Self::matches) of `text`, a sentence each.
    pub fn reasons(&self, text: &str, found: &Match) -> Vec<String> {
        reasons(&self.spec, found, text.as_bytes())
    }

    /// The minimal DFA of `rule`, whose states are named by their numbers, and the states that
    /// `text` leads through for as long as there is a move.
    #[cfg(feature = "automata")]
    pub fn walk(
        &self,
        rule: RuleId,
        text: &[u8],
    ) -> Result<(super::Graph, Vec<usize>), super::GraphError> {
        self.spec.rule_graph(rule, text).map(|it| (it.graph, it.path))
    }
}

/// These are public only for lexgen-cli.
#[doc(hidden)]
impl Spec {
    /// The line on which `rule` starts, from 1.
    pub fn line(&self, rule: RuleId) -> usize {
        self.rules[rule.0].0
    }

    /// What explanations call a rule.
    pub(super) fn cite(&self, rule: RuleId) -> String {
        format!("`{}` (line {})", self.lexicon.rule(rule).name, self.line(rule))
    }

    /// Whether only compiled Rust can tell what follows a match of `rule`.
    pub fn needs_rust_after(&self, rule: RuleId) -> bool {
        self.rules[rule.0].1.is_none()
    }

    /// Whether `rule` wins a tie with `other` in `mode`.
    pub fn comes_before(&self, mode: ModeId, rule: RuleId, other: RuleId) -> bool {
        let rules = &self.lexicon.modes[mode.0].rules;
        rules.iter().find(|&&first| first == rule || first == other) != Some(&other)
    }

    /// Whether `offset` is between two of the units that the spec lexes.
    pub fn is_boundary(&self, input: &[u8], offset: usize) -> bool {
        !self.lexicon.utf8 || input.get(offset).is_none_or(|byte| byte & 0xC0 != 0x80)
    }
}
