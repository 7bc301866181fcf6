//! A lexer at work: each match that it makes, and why. `explain` and the playground show these.

mod horizon;
mod matches;
mod reasons;

pub(super) use matches::Matcher;
pub(super) use reasons::reasons;

use super::Spec;
use crate::runtime::LexError;
use lexgen_compile::lexicon::{self, Head, ModeId, Rule, RuleId};
use lexgen_compile::pattern::Node;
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
    pub(super) mode: ModeId,
    pub(super) winner: Result<RuleId, LexError>,
}

impl Match {
    /// The winner's place in [`Inspector::rules`], or why there is none.
    pub fn rule(&self) -> Result<usize, LexError> {
        self.winner.map(|rule| rule.0)
    }
}

/// What there is to say about a rule.
pub struct RuleFacts<'a> {
    /// The variant's name, `_`, `error` or `more`.
    pub name: &'a str,
    /// Where it starts in the spec, from 1.
    pub line: usize,
    /// What it gives: `token`, `trivia`, `skip`, `more` or `error`.
    pub gives: &'static str,
    /// `keyword` or `sign`, if its pattern is a literal or a choice of literals.
    pub literal: Option<&'static str>,
    /// It has a guard, or an action on which later tokens depend. No match follows one of these.
    pub needs_rust: bool,
}

/// Why a [`Match`] came out as it did.
pub struct Explanation<'a> {
    /// The mode that the lexer was in.
    pub mode: &'a str,
    /// How the rules fared, a sentence each.
    pub reasons: Vec<String>,
    /// The end of the text that decided it. One past the end of the text, if that end counted too.
    pub horizon: usize,
}

/// The minimal DFA of one rule, and the way of a text through it.
#[cfg(feature = "automata")]
pub struct Walk {
    /// Its states are named by their numbers.
    pub graph: super::Graph,
    /// The state before the first symbol and after each one, for as long as there is a move.
    pub path: Vec<usize>,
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

    /// Whether the symbols are bytes, and not characters.
    pub fn lexes_bytes(&self) -> bool {
        !self.spec.lexicon.utf8
    }

    /// The rules, in the order of the spec.
    pub fn rules(&self) -> impl Iterator<Item = RuleFacts<'_>> {
        let lexicon = &self.spec.lexicon;
        lexicon.rule_ids().map(|id| RuleFacts {
            name: &lexicon.rule(id).name,
            line: self.spec.line(id),
            gives: match lexicon.rule(id).head {
                Head::Token(kind) if lexicon.kinds[kind.0].trivia => "trivia",
                Head::Skip => "skip",
                Head::More => "more",
                Head::Error => "error",
                _ => "token",
            },
            literal: literal_class(lexicon.rule(id)),
            needs_rust: self.spec.needs_rust_after(id),
        })
    }

    /// Lexes `text`, up to and with the first match of a rule that needs Rust.
    pub fn matches(&self, text: &str) -> Vec<Match> {
        self.matcher.matches(&self.spec, text.as_bytes())
    }

    /// Explains one of the [`matches`](Self::matches) of `text`.
    pub fn explain(&self, text: &str, found: &Match) -> Explanation<'_> {
        let input = text.as_bytes();
        Explanation {
            mode: &self.spec.lexicon.modes[found.mode.0].name,
            reasons: reasons(&self.spec, found, input),
            horizon: horizon::horizon(&self.spec, found, input),
        }
    }

    /// Follows `text` through the rule that won `found`, if one did and it reads any text.
    #[cfg(feature = "automata")]
    pub fn walk(&self, found: &Match, text: &[u8]) -> Option<Result<Walk, super::GraphError>> {
        let rule = found.winner.ok().filter(|_| !found.piece.is_empty())?;
        Some(self.spec.rule_graph(rule, text).map(|it| Walk { graph: it.graph, path: it.path }))
    }
}

fn literal_class(rule: &Rule) -> Option<&'static str> {
    let lexicon::Matcher::Text(pattern) = &rule.matcher else { return None };
    let choices = match pattern.node() {
        Node::Union(choices) => choices,
        _ => std::slice::from_ref(pattern),
    };
    let mut class = "sign";
    for choice in choices {
        let (Node::Literal(text) | Node::Nocase(text)) = choice.node() else { return None };
        if text.iter().any(u8::is_ascii_alphabetic) {
            class = "keyword";
        }
    }
    Some(class)
}

impl Spec {
    fn line(&self, rule: RuleId) -> usize {
        self.rules[rule.0].0
    }

    /// What explanations call a rule.
    pub(super) fn cite(&self, rule: RuleId) -> String {
        format!("`{}` (line {})", self.lexicon.rule(rule).name, self.line(rule))
    }

    /// Whether only compiled Rust can tell what follows a match of `rule`.
    pub(super) fn needs_rust_after(&self, rule: RuleId) -> bool {
        self.rules[rule.0].1.is_none()
    }

    /// Whether `rule` wins a tie with `other` in `mode`.
    fn comes_before(&self, mode: ModeId, rule: RuleId, other: RuleId) -> bool {
        let rules = &self.lexicon.modes[mode.0].rules;
        rules.iter().find(|&&first| first == rule || first == other) != Some(&other)
    }

    /// Whether `offset` is between two of the units that the spec lexes.
    fn is_boundary(&self, input: &[u8], offset: usize) -> bool {
        !self.lexicon.utf8 || input.get(offset).is_none_or(|byte| byte & 0xC0 != 0x80)
    }
}
