//! The second section: rules, the scopes of start conditions around them, and C between them.

use super::cursor::{Cursor, continues_name, starts_name, text_of};
use super::options::Options;
use super::pattern::Patterns;
use super::{Read, code};
use crate::remark::Remark;
use crate::scanner::{Code, Condition, ConditionId, Note, Rule, Scanner};
use lexgen_compile::limits;
use std::collections::BTreeSet;

const EOF: &str = "<<EOF>>";

/// Reads from after the first `%%` to the end of the file.
pub(super) fn read(
    cursor: Cursor<'_>,
    scanner: &mut Scanner,
    options: Options,
    warnings: &mut Vec<Remark>,
) -> Read<()> {
    let mut section = Section {
        cursor,
        conditions: &scanner.conditions,
        patterns: Patterns::new(&mut scanner.definitions, options),
        scopes: Vec::new(),
        prefix: None,
        have_eof: BTreeSet::new(),
        notes: Vec::new(),
        rules: Vec::new(),
        placed: 0,
        warnings,
    };
    section.prologue()?;
    while section.cursor.peek().is_some() && !section.cursor.sees("%%") {
        section.line()?;
    }
    if let Some(scope) = section.scopes.last() {
        return Err(Remark::new(scope.line, "this scope of start conditions is never closed"));
    }
    if let Some(prefix) = section.prefix {
        return Err(Remark::new(prefix.line, "no rule follows these start conditions"));
    }
    section.patterns.read_unused_definitions();

    let mut cursor = section.cursor;
    cursor.rest_of_line();
    section.notes.push(Note::Blank);
    section.notes.push(Note::Code(Code { line: cursor.line, text: text_of(cursor.rest) }));
    scanner.rules = section.rules;
    scanner.closing = section.notes;
    Ok(())
}

/// A list such as `<A,B>`, joined with the lists of the scopes around it.
#[derive(Clone)]
struct Prefix {
    line: usize,
    conditions: BTreeSet<ConditionId>,
}

struct Section<'f, 's> {
    cursor: Cursor<'f>,
    conditions: &'s [Condition],
    patterns: Patterns<'s>,
    scopes: Vec<Prefix>,
    /// A list that waits for its rule or its `{`, which may be lines away.
    prefix: Option<Prefix>,
    have_eof: BTreeSet<ConditionId>,
    notes: Vec<Note>,
    rules: Vec<Rule>,
    /// The rules so far, each counted once for each of its start conditions.
    placed: usize,
    warnings: &'s mut Vec<Remark>,
}

impl Section<'_, '_> {
    /// Before the first rule, an indented line is C. After it, such a line is a rule.
    fn prologue(&mut self) -> Read<()> {
        let cursor = &mut self.cursor;
        loop {
            self.notes.push(match cursor.peek() {
                _ if code::blank_line(cursor) => Note::Blank,
                Some(b' ' | b'\t') => Note::Entry(code::indented(cursor)),
                _ if cursor.sees("%{") => Note::Entry(code::block(cursor, "\n%}")?),
                // flex lets one pass here that closes nothing.
                _ if cursor.eat("%}") => Note::Entry(code::action(cursor)?),
                _ => return Ok(()),
            });
        }
    }

    fn line(&mut self) -> Read<()> {
        let is_indented = self.cursor.blanks();
        if self.cursor.eat("\n") {
            self.notes.push(Note::Blank);
        } else if self.cursor.sees("%{") {
            self.notes.push(Note::Code(code::block(&mut self.cursor, "%}")?));
        } else if is_indented && self.cursor.sees("/*") {
            self.notes.push(Note::Code(code::action(&mut self.cursor)?));
        } else {
            if self.cursor.sees("<") && !self.cursor.sees(EOF) {
                self.prefix = Some(self.read_prefix()?);
            }
            self.braces()?;
            if !matches!(self.cursor.peek(), Some(b' ' | b'\t' | b'\n')) {
                return self.rule();
            }
            self.rest_without_rule()?;
        }
        Ok(())
    }

    /// Opens and closes scopes.
    fn braces(&mut self) -> Read<()> {
        loop {
            if self.cursor.sees("{") && !self.sees_definition() {
                if self.scopes.len() == limits::NESTING {
                    let message = format!("scopes nest deeper than {}", limits::NESTING);
                    return Err(self.cursor.mistake(message));
                }
                let conditions = self.take_listed();
                self.scopes.push(Prefix { line: self.cursor.line, conditions });
            } else if !self.cursor.sees("}") {
                return Ok(());
            } else if self.prefix.is_some() || self.scopes.pop().is_none() {
                return Err(self.cursor.mistake("this `}` closes no scope of start conditions"));
            }
            self.cursor.take(1);
        }
    }

    fn sees_definition(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.take(1);
        let is_name = ahead.peek().is_some_and(starts_name);
        ahead.take_while(continues_name);
        is_name && ahead.sees("}")
    }

    /// After a list or a brace and a blank, flex takes the rest of the line for C.
    fn rest_without_rule(&mut self) -> Read<()> {
        self.cursor.blanks();
        let code = code::action(&mut self.cursor)?;
        let text = code.text.trim();
        if !text.is_empty() && !text.starts_with("/*") && !text.starts_with("//") {
            let message = "flex reads what follows this blank as C that never runs, not as rules";
            self.warnings.push(Remark::new(code.line, message));
        }
        self.notes.push(Note::Code(code));
        Ok(())
    }

    fn read_prefix(&mut self) -> Read<Prefix> {
        let line = self.cursor.line;
        if self.prefix.is_some() {
            return Err(self.cursor.mistake("a rule can have only one list of start conditions"));
        }
        self.cursor.take(1);
        if self.cursor.eat("*>") {
            return Ok(Prefix { line, conditions: self.all_conditions().collect() });
        }
        let mut conditions = self.take_listed();
        loop {
            self.line_breaks();
            let Some(name) = self.cursor.name() else { break };
            let id = self.conditions.iter().position(|condition| condition.name == name);
            let undeclared = || format!("the start condition `{name}` is not declared");
            conditions.insert(ConditionId(id.ok_or_else(|| self.cursor.mistake(undeclared()))?));
            self.line_breaks();
            if self.cursor.eat(">") {
                return Ok(Prefix { line, conditions });
            }
            if !self.cursor.eat(",") {
                break;
            }
        }
        Err(self.cursor.mistake(
            "a list of start conditions looks like `<A,B>`, with no blanks; \
             to match `<`, put it in quotes",
        ))
    }

    /// A list may go on in the next line.
    fn line_breaks(&mut self) {
        while code::blank_line(&mut self.cursor) {
            self.cursor.blanks();
        }
    }

    fn all_conditions(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.conditions.len()).map(ConditionId)
    }

    /// The start conditions that are named for what comes next.
    fn take_listed(&mut self) -> BTreeSet<ConditionId> {
        let prefix = self.prefix.take().or_else(|| self.scopes.last().cloned());
        prefix.map(|prefix| prefix.conditions).unwrap_or_default()
    }

    fn rule(&mut self) -> Read<()> {
        let line = self.cursor.line;
        let listed = self.take_listed();
        let pattern = match self.cursor.eat(EOF) {
            true => None,
            false => Some(self.patterns.read(&mut self.cursor, self.warnings)?),
        };
        let conditions = match pattern {
            None => self.eof_conditions(listed),
            Some(_) if listed.is_empty() => {
                self.all_conditions().filter(|id| !self.conditions[id.0].is_exclusive).collect()
            }
            Some(_) => listed.into_iter().collect(),
        };
        self.placed += conditions.len().max(1);
        if self.placed > limits::SPEC_TOKENS {
            let message = "the start conditions have too many rules between them for a spec";
            return Err(Remark::new(line, message));
        }
        let action = self.action()?;
        let notes = std::mem::take(&mut self.notes);
        self.rules.push(Rule { line, notes, conditions, pattern, action });
        Ok(())
    }

    /// A bare `<<EOF>>` is for all start conditions that have none so far, exclusive ones too.
    fn eof_conditions(&mut self, listed: BTreeSet<ConditionId>) -> Vec<ConditionId> {
        if let Some(twice) = listed.intersection(&self.have_eof).next() {
            let name = &self.conditions[twice.0].name;
            let message = format!("`{name}` has an `<<EOF>>` rule already; the first counts");
            self.warnings.push(self.cursor.mistake(message));
        }
        let wanted = if listed.is_empty() { self.all_conditions().collect() } else { listed };
        wanted.into_iter().filter(|&id| self.have_eof.insert(id)).collect()
    }

    fn action(&mut self) -> Read<Option<Code>> {
        let cursor = &mut self.cursor;
        if !cursor.blanks() && !cursor.sees("\n") {
            return Err(cursor.mistake("`<<EOF>>` must be the whole pattern of its rule"));
        }
        if cursor.eat("|") {
            let start = *cursor;
            cursor.rest_of_line();
            self.notes.push(Note::Code(cursor.since(start)));
            return Ok(None);
        }
        if cursor.sees("%{") { code::block(cursor, "%}") } else { code::action(cursor) }.map(Some)
    }
}
