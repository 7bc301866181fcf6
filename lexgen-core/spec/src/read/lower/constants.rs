//! Named patterns. Each is read when it is first used, so they can stand in any order.

use super::{Lowering, Notes, Scope};
use crate::read::attributes::Allowed;
use crate::read::expr::PatternExpr;
use crate::read::items::ConstantItem;
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lint::Lint;
use lexgen_compile::pattern::Pattern;
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};

use std::rc::Rc;
use syn::ext::IdentExt;

/// A constant, by its place among them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ConstantId(pub usize);

pub(super) struct Constant {
    pub name: String,
    value: Value,
    /// As it was written, unless that could not be read.
    written: Option<Rc<PatternExpr>>,
    /// Its value inside `nocase(…)`, once that has been asked for.
    folded: Option<Pattern>,
    /// Its text, if it is one string or character.
    pub literal: Option<String>,
    pub notes: Notes,
}

enum Value {
    Unread,
    Reading,
    /// With no pattern, an error has been reported for it.
    Read(Option<Pattern>),
}

/// The lints that an attribute allows in some constants.
pub(super) struct Allowance {
    pub constants: Vec<ConstantId>,
    pub allowed: Allowed,
}

impl Lowering {
    pub(super) fn declare(&mut self, constants: Vec<ConstantItem>) {
        let mut declared = Vec::new();
        for ConstantItem { mut attrs, name, pattern } in constants {
            let key = name.unraw().to_string();
            if key == "eof" || self.names.contains(&key) {
                let message = format!("there is already a pattern called `{key}`");
                self.diagnostics.push(Diagnostic::new(name.span(), message));
                continue;
            }
            let id = ConstantId(self.names.number(key.clone()));
            self.constants.push(Constant {
                name: key,
                value: Value::Unread,
                written: pattern.map(Rc::new),
                folded: None,
                literal: None,
                notes: Notes::default(),
            });
            declared.push((id, name, Allowed::default().and(&mut attrs, &mut self.diagnostics)));
        }
        for (id, name, allowed) in declared {
            self.value(id, &|| name.span().into());
            self.allowances.push(Allowance { constants: vec![id], allowed });
        }
    }

    /// Drops the allowed warnings of these constants, and of all that they use.
    pub(super) fn silence(&mut self, Allowance { constants: mut open, allowed }: Allowance) {
        let mut seen = Interner::default();
        while let Some(id) = open.pop().filter(|_| !allowed.is_empty()) {
            let notes = &mut self.constants[id.0].notes;
            if seen.insert(id.0) {
                allowed.silence(&mut notes.warnings);
                open.extend_from_slice(&notes.uses);
            }
        }
    }

    pub(super) fn constant(&mut self, name: &str, place: &dyn Fn() -> Place) -> Option<Pattern> {
        let Some(id) = self.names.get(name).map(ConstantId) else {
            return self.report(self.unknown(name, place()));
        };
        let pattern = self.value(id, place);
        self.notes.uses.push(id);
        let changed_by = self.scope.unreached(self.constants[id.0].notes.changed_by);
        self.notes.changed_by = self.notes.changed_by.with(changed_by);
        if self.scope.in_nocase && pattern.is_some() { self.folded(id) } else { pattern }
    }

    /// Reads a constant once more, for use inside `nocase(…)`. Of its warnings, only those about
    /// case are new.
    fn folded(&mut self, id: ConstantId) -> Option<Pattern> {
        if self.constants[id.0].folded.is_none() {
            let (pattern, notes) = self.read(id, Scope { in_nocase: true, ..Scope::default() });
            let constant = &mut self.constants[id.0];
            let is_about_case = |warning: &Diagnostic| warning.lint == Some(Lint::AsciiCase);
            if !constant.notes.warnings.iter().any(is_about_case) {
                notes
                    .warnings
                    .into_iter()
                    .filter(is_about_case)
                    .append_to(&mut constant.notes.warnings);
            }
            constant.folded = pattern;
            // Its error has been reported, and must not be again for each use.
            if constant.folded.is_none() {
                constant.value = Value::Read(None);
            }
        }
        self.constants[id.0].folded.clone()
    }

    fn read(&mut self, id: ConstantId, scope: Scope) -> (Option<Pattern>, Notes) {
        let outer = std::mem::take(&mut self.notes);
        self.path.push(id);
        let written = self.constants[id.0].written.clone();
        let pattern = written.and_then(|written| self.within(scope, |this| this.operand(&written)));
        self.path.pop();
        (pattern, std::mem::replace(&mut self.notes, outer))
    }

    /// Reads the constant, unless that has been done. `place` is where it is asked for.
    fn value(&mut self, id: ConstantId, place: &dyn Fn() -> Place) -> Option<Pattern> {
        let pattern = match std::mem::replace(&mut self.constants[id.0].value, Value::Reading) {
            Value::Read(pattern) => pattern,
            Value::Unread => {
                let (pattern, notes) = self.read(id, Scope::default());
                let literal = self.constants[id.0].written.as_ref().and_then(|it| self.literal(it));
                self.constants[id.0].notes = notes;
                self.constants[id.0].literal = literal;
                pattern
            }
            Value::Reading => {
                let cycle = self.path.iter().skip_while(|other| **other != id).chain([&id]);
                let names = cycle.map(|id| self.constants[id.0].name.as_str()).collect_vec();
                let message = format!("the constants form a cycle: {}", names.join(" -> "));
                let help = "a pattern cannot hold itself; lex nested text with a mode";
                return self.report(Diagnostic::new(place(), message).help(help));
            }
        };
        self.constants[id.0].value = Value::Read(pattern.clone());
        pattern
    }

    fn unknown(&self, name: &str, place: Place) -> Diagnostic {
        if name == "eof" {
            let help = if self.scope.in_until {
                "to make unclosed text one error, write `until(end)` and mark the rule `#[recover]`; to accept it, write `until(end) | (re(\"(?s:.*)\") - (until(end) + re(\"(?s:.*)\")))`"
            } else if self.scope.in_look_ahead {
                "`not_before` holds at the end of input, so name what must not follow: `pattern.not_before(re(\"(?s:.)\"))` for the end alone, and `pattern.not_before(re(\"(?s:.)\") - next)` for `next` or the end"
            } else {
                "for text that ends the input write `pattern.not_before(re(\"(?s:.)\"))`"
            };
            return Diagnostic::new(place, "`eof` can only be the whole pattern of a rule")
                .help(help);
        }
        let otherwise = match place.within {
            None if name == "EOF" => "write `eof` for the end of input".into(),
            Some(_) => "write `\\{` for a plain brace".into(),
            None => format!("write \"{name}\" in quotes to match that text"),
        };
        let help = did_you_mean(name, &self.names.values)
            .unwrap_or(format!("define it with `const {name} = …;` and no type, or {otherwise}"));
        Diagnostic::new(place, format!("there is no constant called `{name}`")).help(help)
    }
}
