//! A lexer at work: each match that it makes, and why. Only lexgen-cli may use this.

mod reasons;

pub use reasons::reasons;

use super::Spec;
use crate::runtime::{Diagnosis, LexError, Mode, Program, Runner};
use lexgen_compile::lexicon::{KindId, ModeChange, ModeId, RuleId};
use lexgen_driver::trace::{self, Trace};
use lexgen_tables::table::Tables;
use std::borrow::Cow;
use std::fmt;

/// A match of the driver's trace, where text stands for the spec's own types.
pub type Match<'a> = trace::Match<'a, Shown<'a>, Shown<'a>, Shown<'a>>;

/// A mode, a token or an error, as `Debug` would show it.
#[derive(Clone)]
pub struct Shown<'a> {
    /// The name of the variant, or the message of an error.
    pub name: Cow<'a, str>,
    /// What follows the name, with its brackets. Only compiled Rust makes any.
    pub fields: &'a str,
}

impl fmt::Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.name, self.fields)
    }
}

/// The rule that has won in `found`, or why none has.
pub fn winner(found: &Match<'_>) -> Result<RuleId, LexError> {
    let error = found.fault.map_or(LexError::Invalid, LexError::new);
    found.rule.map(|rule| RuleId(rule.index)).ok_or(error)
}

/// These are public only for lexgen-cli.
#[doc(hidden)]
impl Spec {
    /// Its tables are those that `#[lexer(trace)]` asks for. They are built at the first call.
    fn traced_program(&self) -> &Program {
        self.traced.get_or_init(|| {
            let mut lexicon = self.lexicon.clone();
            lexicon.traced_from = Some(self.start);
            let tables = Tables::new(&lexicon, &self.machine);
            Program::new(&lexicon, tables.into(), &self.changes, self.start)
        })
    }

    /// A rule as a trace describes it.
    pub fn traced_rule(&self, RuleId(index): RuleId) -> trace::Rule<'_> {
        let rules = self.traced_program().tables.traced.as_ref().expect("the tables are traced");
        let rule = &rules[index];
        trace::Rule {
            index,
            name: &rule.name,
            file: rule.location.file.as_deref(),
            line: rule.location.line,
            example: rule.example.as_deref(),
            example_mode: rule.example_mode.as_deref(),
            has_guard: rule.has_guard,
            accept: rule.accept.0,
            look_ahead: &rule.look_ahead,
            look_behind: &rule.look_behind,
            refused_in: &rule.refused_in,
        }
    }

    /// Whether some text reaches `rule` before any rule that is sure to take it.
    pub fn can_win(&self, rule: RuleId) -> bool {
        self.traced_rule(rule).example.is_some()
    }

    fn driver_trace<'a>(&'a self, input: &'a [u8]) -> Trace<'a, Runner<'a, 'a>> {
        let rules: Vec<_> = self.lexicon.rule_ids().map(|rule| self.traced_rule(rule)).collect();
        Trace::new(Runner::new(self.traced_program(), input), &rules)
    }

    /// The matches in `input`, up to and with the first of a rule that needs Rust. That rule's
    /// guard is taken to hold. For a `str` spec the input has to be UTF-8.
    pub fn trace<'a>(
        &'a self,
        input: &'a [u8],
        has_stacks: bool,
    ) -> impl Iterator<Item = Match<'a>> {
        let trace = self.driver_trace(input);
        let mut trace = if has_stacks { trace } else { trace.without_stacks() };
        let mut goes_on = true;
        let matches = std::iter::from_fn(move || trace::next(&mut trace));
        matches.map(|found| self.shown(found)).take_while(move |found| {
            let needs_rust = winner(found).is_ok_and(|rule| self.needs_rust_after(rule));
            std::mem::replace(&mut goes_on, !needs_rust)
        })
    }

    fn shown<'a>(&'a self, found: trace::Match<'a, Mode, KindId, LexError>) -> Match<'a> {
        let trace::Match { rule, broken, piece, text, span, modes, failed, items, mode, fault } =
            found;
        let shown = |name: Cow<'a, str>| Shown { name, fields: "" };
        let modes = modes.iter().map(|mode| shown((&self.lexicon.modes[mode.0.0].name).into()));
        let items = items.into_iter().map(|(item, span)| match item {
            Ok(kind) => (Ok(shown((&self.lexicon.kinds[kind.0].name).into())), span),
            Err(error) => (Err(shown(self.describe(error).into())), span),
        });
        let (modes, items) = (modes.collect(), items.collect());
        Match { rule, broken, piece, text, span, modes, failed, items, mode, fault }
    }

    /// What went wrong in the match at `index` of the trace of `input`, if that gives an error.
    pub fn diagnose<'a>(&'a self, input: &'a [u8], index: usize) -> Option<Diagnosis<'a>> {
        let mut trace = self.driver_trace(input).without_stacks();
        std::iter::from_fn(|| trace::next(&mut trace)).nth(index)?;
        trace.lexer.diagnose()
    }

    /// What explanations call a rule.
    pub fn cite(&self, rule: RuleId) -> String {
        let rule = self.lexicon.rule(rule);
        match &rule.location.file {
            Some(file) => format!("`{}` ({file}:{})", rule.name, rule.location.line),
            None => format!("`{}` (line {})", rule.name, rule.location.line),
        }
    }

    /// What the generated lexer displays for `error`.
    pub fn describe(&self, error: LexError) -> String {
        match error {
            LexError::Unterminated => self.lexicon.unterminated().into(),
            _ => error.to_string(),
        }
    }

    /// What `rule` does to the modes, unless only compiled Rust can tell.
    pub fn mode_changes(&self, rule: RuleId) -> Option<&[ModeChange]> {
        self.changes[rule.0].as_deref()
    }

    /// Whether only compiled Rust can tell what follows a match of `rule`.
    pub fn needs_rust_after(&self, rule: RuleId) -> bool {
        self.mode_changes(rule).is_none()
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
