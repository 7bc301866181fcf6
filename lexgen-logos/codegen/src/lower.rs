//! From the rules of an enum to a lexicon.
//!
//! Each thing that the generated code can do with a match is a kind, and every rule is plain. So
//! the code that the scanner gives is the number of an [`Action`], and it drops skipped text itself.

use super::look::{self, Branch, Neighbour, Neighbours, Obstacle};
use super::read::Derive;
use super::regex::{self, Reader};
use super::rule::{Callback, Rule};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{self, Head, Kind, KindId, Lexicon, Matcher, Mode, RuleId};
use lexgen_compile::limits;
use lexgen_compile::pattern::Compiler;
use lexgen_diagnostic::Diagnostic;

/// The lexicon of an enum, and how it refers back to that.
pub(super) struct Lowered<'d> {
    pub derive: &'d Derive,
    pub lexicon: Lexicon,
    /// One for each kind, in ascending order.
    pub actions: Vec<Action>,
    origins: Vec<Origin<'d>>,
}

/// What to do with a match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Action {
    /// Give the variant at this place in the enum, which has no payload.
    Unit(usize),
    /// Give the variant at this place, with the text of the match.
    Slice(usize),
    /// Run the callback of the rule at this place.
    Call(usize),
}

/// Where a rule of the lexicon comes from. A regex with assertions can give several.
#[derive(Clone)]
pub(super) struct Origin<'d> {
    pub rule: &'d Rule,
    /// The place of `rule` among those of the enum.
    pub index: usize,
    pub priority: usize,
    pub before: Neighbours,
}

impl Action {
    /// Text that is skipped with no code to run has none.
    fn of(derive: &Derive, index: usize) -> Option<Self> {
        let rule = &derive.rules[index];
        match (&rule.callback, rule.variant) {
            (Some(callback), _) => (!callback.only_skips()).then_some(Self::Call(index)),
            (None, Some(variant)) if derive.variants[variant].has_payload => {
                Some(Self::Slice(variant))
            }
            (None, variant) => variant.map(Self::Unit),
        }
    }
}

impl<'d> Lowered<'d> {
    /// Leaves out the rules that have a problem.
    pub fn new(derive: &'d Derive, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let actions = (0..derive.rules.len()).filter_map(|index| Action::of(derive, index));
        let actions = actions.sorted_set();
        if actions.len() > limits::VARIANTS {
            let message = format!("this enum has more than {} rules", limits::VARIANTS);
            diagnostics.push(Diagnostic::new(derive.name.span(), message));
        }
        let kind = |number| Kind { name: format!("{number}"), trivia: false };
        let lexicon = Lexicon {
            kinds: (0..actions.len()).map(kind).collect_vec(),
            utf8: derive.is_utf8(),
            ..Lexicon::default()
        };
        let mut compiler = Compiler::new(lexicon.max_states);
        let mut lowered = Self { derive, lexicon, actions, origins: Vec::new() };

        let mut reader = Reader::default();
        for subpattern in &derive.subpatterns {
            diagnostics.extend(reader.define(subpattern).err());
        }
        let mut branches = Vec::new();
        for index in 0..derive.rules.len() {
            match read(derive, index, &reader, &mut compiler) {
                Ok(mut more) => branches.append(&mut more),
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
        for (origin, branch) in
            branches.into_iter().sorted_by_key(|it| std::cmp::Reverse(it.0.priority))
        {
            lowered.add(origin, branch);
        }
        let rules = lowered.lexicon.rule_ids().collect_vec();
        lowered.lexicon.modes.push(Mode { name: "Main".into(), rules, ..Mode::default() });
        lowered
    }

    pub fn origin(&self, rule: RuleId) -> &Origin<'d> {
        &self.origins[rule.0]
    }

    /// The rules whose callback is known to skip, and so is never run.
    pub fn idle_rules(&self) -> impl Iterator<Item = &Rule> {
        let is_idle = |rule: &&Rule| rule.callback.as_ref().is_some_and(Callback::only_skips);
        self.derive.rules.iter().filter(is_idle)
    }

    fn add(&mut self, origin: Origin<'d>, Branch { pattern, before }: Branch) {
        let head = match Action::of(self.derive, origin.index) {
            Some(action) => Head::Token(KindId(self.actions.partition_point(|&a| a < action))),
            None => Head::Skip,
        };
        let name = self.derive.name_of(origin.rule);
        let mut rule = lexicon::Rule::new(head, name, Matcher::Text(pattern));
        rule.is_plain = true;
        rule.runs_rust = false;
        rule.may_never_win = true;
        if !before.contains(Neighbour::Edge) {
            rule.before.push(before.pattern(self.lexicon.utf8));
        } else if before != Neighbours::ANY {
            rule.not_before.push(before.complement().pattern(self.lexicon.utf8));
        }
        self.lexicon.rules.push(rule);
        self.origins.push(origin);
    }
}

/// The patterns for the rule at `index`.
fn read<'d>(
    derive: &'d Derive,
    index: usize,
    reader: &Reader,
    compiler: &mut Compiler,
) -> Result<Vec<(Origin<'d>, Branch)>, Diagnostic> {
    let rule = &derive.rules[index];
    let refuse = |what: &str, help: &str| {
        let message = format!("the rule `{}` {what}", derive.name_of(rule));
        Diagnostic::new(rule.text.place(), message).help(help)
    };
    let tree = reader.tree(rule)?;
    if regex::least_characters(&tree) == 0 {
        let help = "a token takes at least one character: write `+` for `*`, or take out a `?`";
        return Err(refuse("can match the empty string", help).example(Vec::new()));
    }
    let branches = look::branches(&tree, compiler).map_err(|obstacle| match obstacle {
        Obstacle::AtStart => refuse(
            "starts with an assertion, and a lexer cannot look at the text before a match",
            "take it out, since a match always starts where the last one ended; or look at `lex.source()` in a callback",
        ),
        Obstacle::UnicodeWord => refuse(
            "has a Unicode word boundary",
            "write `(?-u:\\b)`, for ASCII",
        ),
        Obstacle::TooBig => refuse(
            "is too large",
            "a count copies what it repeats: write `+` or `*`, and check the length in a callback",
        ),
    })?;
    let priority = regex::priority(rule, &tree);
    let origin = |branch: &Branch| Origin { rule, index, priority, before: branch.before };
    Ok(branches.into_iter().map(|branch| (origin(&branch), branch)).collect_vec())
}
