//! From patterns as written to trees, with constants looked up and regexes read.

mod constants;
mod regexes;

use super::attributes::Allowed;
use super::expr::{Condition, Form, PatternExpr, too_deep};
use super::items::ConstantItem;
use super::literal::Literal;
use super::{Definition, suspects};
use constants::{Allowance, Constant, ConstantId};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::{Matcher, Rule};
use lexgen_compile::limits;
use lexgen_compile::pattern::regex::{Dialect, Flags, Usage, has_case};
use lexgen_compile::pattern::{Node, Pattern};
use lexgen_diagnostic::{Diagnostic, Place};
use regexes::KnownRegex;
use std::collections::HashMap;
use syn::ext::IdentExt;

/// What is learnt on the way through one rule or constant.
#[derive(Default)]
struct Notes {
    uses: Vec<ConstantId>,
    /// They are kept apart, since an attribute on a rule that uses a constant silences them too.
    warnings: Vec<Diagnostic>,
    /// The flags that would change it, if they reached it.
    changed_by: Flags,
}

/// What stands round the pattern that is being read, within one rule or constant.
#[derive(Clone, Copy, Default)]
struct Scope {
    in_nocase: bool,
    in_until: bool,
    in_look_ahead: bool,
}

impl Scope {
    /// Of the flags that would change a constant, those that still would when it is used here.
    fn unreached(self, flags: Flags) -> Flags {
        if self.in_nocase { flags.without(Flags::ANY_CASE) } else { flags }
    }
}

#[derive(Default)]
pub(super) struct Lowering {
    constants: Vec<Constant>,
    /// The names of those.
    names: Interner<String>,
    /// The constants being read, outermost first.
    path: Vec<ConstantId>,
    /// Of the innermost of those, or else of the rule being read.
    notes: Notes,
    depth: usize,
    usage: Usage,
    regexes: HashMap<(String, Dialect), KnownRegex>,
    utf8: bool,
    /// The spec has `#[lexer(nocase)]`.
    folds_literals: bool,
    scope: Scope,
    /// They apply last, since a later `nocase(…)` can find more in a constant.
    allowances: Vec<Allowance>,
    diagnostics: Vec<Diagnostic>,
}

impl Lowering {
    /// Reads every constant, so that an unused one has its mistakes reported too.
    pub fn new(constants: Vec<ConstantItem>, definition: &Definition) -> Self {
        let (utf8, folds_literals) = (definition.lexicon.utf8, definition.folds_literals);
        let mut lowering = Self { utf8, folds_literals, ..Self::default() };
        lowering.declare(constants);
        lowering
    }

    /// Adds all that is wrong with the patterns to `diagnostics`.
    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) {
        for allowance in std::mem::take(&mut self.allowances) {
            self.silence(allowance);
        }
        let mut all = Vec::new();
        self.constants.iter_mut().for_each(|constant| all.append(&mut constant.notes.warnings));
        all.append(&mut self.diagnostics);
        all.into_iter().map(|diagnostic| for_input(diagnostic, self.utf8)).append_to(diagnostics);
    }

    /// Fills in what `rule` matches, and its conditions.
    pub fn rule(&mut self, written: &PatternExpr, rule: &mut Rule, allowed: &Allowed) {
        self.notes = Notes::default();
        let mut matcher = match &written.form {
            Form::Name(name) if name == "eof" => Some(Matcher::Eof),
            Form::Literal(literal) if literal.value.is_empty() => Some(Matcher::Empty),
            _ => self.form(written).map(Matcher::Text),
        };
        for (_, condition) in &written.conditions {
            let in_look_ahead = matches!(condition, Condition::Before(_) | Condition::NotBefore(_));
            let scope = Scope { in_look_ahead, ..Scope::default() };
            if self.within(scope, |this| this.condition(condition, rule)).is_none() {
                matcher = None;
            }
        }
        if matches!(&matcher, Some(Matcher::Text(pattern)) if pattern.matches_empty()) {
            let message = format!("the rule `{}` matches the empty string", rule.name);
            let help = "it would match for ever at one place; make it take a character, say with `+` in place of `*`";
            let diagnostic = Diagnostic::new(written.place.clone(), message);
            matcher = self.report(diagnostic.example(Vec::new()).help(help));
        }
        // Only a condition on what follows can stop a match before its last closer.
        if let (Some(Matcher::Text(pattern)), false) = (&matcher, rule.looks_ahead()) {
            self.notes.warnings.extend(suspects::greedy_middle(pattern, &written.place));
        }
        rule.matcher = matcher.unwrap_or(Matcher::Broken);

        let Notes { uses, mut warnings, .. } = std::mem::take(&mut self.notes);
        allowed.silence(&mut warnings);
        self.diagnostics.append(&mut warnings);
        self.allowances.push(Allowance { constants: uses, allowed: allowed.clone() });
    }

    fn condition(&mut self, condition: &Condition, rule: &mut Rule) -> Option<()> {
        match condition {
            Condition::After(previous) => rule.after.push(self.operand(previous)?),
            Condition::NotAfter(previous) => rule.not_after.push(self.operand(previous)?),
            Condition::Longest => rule.longest = true,
            Condition::AtStart => rule.at_start = true,
            Condition::AtLineStart => rule.at_line_start = true,
            Condition::AtLineEnd => rule.at_line_end = true,
            Condition::NotBefore(next) => rule.not_before.push(self.operand(next)?),
            Condition::Before(next) => {
                rule.before.push(self.needed(next, "`before` always holds")?)
            }
        }
        Some(())
    }

    fn within<T>(&mut self, scope: Scope, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let value = read(self);
        self.scope = outer;
        value
    }

    /// The text of a pattern that is one string or character, itself or by name.
    pub fn literal(&self, written: &PatternExpr) -> Option<String> {
        match &written.form {
            Form::Literal(text) if !text.is_bytes && !text.value.is_empty() => Some(text.regex()),
            Form::Name(name) => {
                self.constants[self.names.get(&name.unraw().to_string())?].literal.clone()
            }
            _ => None,
        }
    }

    fn report<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    /// An operand that does nothing if it matches the empty string. `so` says why.
    fn needed(&mut self, written: &PatternExpr, so: &str) -> Option<Pattern> {
        let pattern = self.operand(written)?;
        if pattern.matches_empty() {
            self.notes.warnings.push(suspects::empty_operand(&written.place, so));
        }
        Some(pattern)
    }

    /// A pattern in a place where it can have no condition.
    fn operand(&mut self, written: &PatternExpr) -> Option<Pattern> {
        let pattern = self.form(written);
        let Some((name, _)) = written.conditions.first() else { return pattern };
        let help = match self.path.is_empty() {
            true => {
                "put parentheses round the whole pattern, as in `(\"a\" | \"b\").before(\"c\")`, or write two rules"
            }
            false => "a constant is only a pattern; put the condition on the rule that uses it",
        };
        let message = format!("`{name}` applies to a whole rule, not to a part of its pattern");
        self.report(Diagnostic::new(name.span(), message).help(help))
    }

    fn form(&mut self, written: &PatternExpr) -> Option<Pattern> {
        let PatternExpr { form, place, .. } = written;
        if self.depth > limits::PATTERN_DEPTH {
            return self.report(too_deep(place.clone()));
        }
        self.depth += 1;
        let pattern = match form {
            Form::Literal(literal) => Some(self.text(literal, place)),
            Form::Nocase(inside) => {
                self.within(Scope { in_nocase: true, ..self.scope }, |this| this.operand(inside))
            }
            Form::Regex(literal) => self.regex(literal, place),
            Form::Name(name) => self.constant(&name.unraw().to_string(), &|| name.span().into()),
            Form::Until(end) => self
                .within(Scope { in_until: true, ..self.scope }, |this| {
                    this.needed(end, "`until` takes nothing")
                })
                .map(|end| Pattern::new(Node::Shortest(Pattern::anything(self.utf8).then(end)))),
            Form::Operator(sign, operands) => self.operator(*sign, operands, place),
        };
        self.depth -= 1;
        if pattern.as_ref()?.depth() > limits::PATTERN_DEPTH {
            return self.report(too_deep(place.clone()));
        }
        pattern
    }

    fn text(&mut self, literal: &Literal, place: &Place) -> Pattern {
        let is_constant = |name: &str| self.names.contains(name);
        self.notes.warnings.extend(suspects::regex_in_literal(literal, place, &is_constant));
        self.notes.warnings.extend(suspects::invisible_character(literal));
        if self.scope.in_nocase || self.folds_literals {
            self.notes.warnings.extend(suspects::letter_beyond_ascii(literal, place));
            return Pattern::new(Node::Nocase(literal.value.clone()));
        }
        if !self.path.is_empty() && has_case(&literal.value) {
            self.notes.changed_by = self.notes.changed_by.with(Flags::ANY_CASE);
        }
        Pattern::new(Node::Literal(literal.value.clone()))
    }

    fn operator(&mut self, sign: char, operands: &[PatternExpr], place: &Place) -> Option<Pattern> {
        let mut parts = operands.iter().filter_map(|operand| self.operand(operand)).collect_vec();
        if parts.len() < operands.len() {
            return None;
        }
        Some(Pattern::new(match sign {
            '|' => Node::Union(parts),
            '+' => {
                self.notes.warnings.extend(suspects::closer_twice(operands));
                Node::Concat(parts)
            }
            '&' => Node::Filter { all: parts, none: Vec::new() },
            _ => {
                self.notes.warnings.extend(suspects::character_range(operands, place));
                Node::Filter { none: parts.split_off(1), all: parts }
            }
        }))
    }
}

/// Help is written for `str` input. In bytes, "any character" must take invalid UTF-8 as well.
fn for_input(diagnostic: Diagnostic, utf8: bool) -> Diagnostic {
    let in_bytes = |help: String| help.replace("re(\"(?s:.", "re(b\"(?s:.");
    if utf8 { diagnostic } else { Diagnostic { help: diagnostic.help.map(in_bytes), ..diagnostic } }
}
