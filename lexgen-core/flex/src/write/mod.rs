//! The text of the spec.

mod comments;
mod modes;
mod names;
mod patterns;
mod rules;

use super::action::Ending;
use super::read::text_of;
use super::scanner::Definition;
use super::translate::Draft;
use comments::comment;
use modes::{Line, Mode};
use names::{Constants, Namespace, Variants};
use std::collections::{BTreeSet, HashSet};

/// The text of a spec, and the line of the flex file that each of its lines comes from.
#[derive(Default)]
pub struct SpecText {
    text: String,
    origins: Vec<usize>,
}

impl SpecText {
    /// The content of the `.lex` file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line of the flex file that `line` of the spec was written for. Both count from 1.
    pub fn origin(&self, line: usize) -> usize {
        self.origins.get(line - 1).copied().unwrap_or(1)
    }

    /// The line of the spec on which the token enum starts, counted from 1.
    pub fn enum_line(&self) -> usize {
        1 + self.text.lines().take_while(|&line| line != ENUM).count()
    }

    /// Allows each lint above its line, and says whether that changed the text. A pattern that
    /// looks like a mistake, such as `[A-z]`, has to keep the meaning that it has in flex.
    pub fn allow(&mut self, lints: &BTreeSet<(usize, &str)>) -> bool {
        let old = std::mem::take(self);
        let lines: Vec<_> = old.text.lines().collect();
        for (index, (line, &origin)) in lines.iter().zip(&old.origins).enumerate() {
            let indent = &line[..line.len() - line.trim_start().len()];
            let above = lines[..index].iter().rev().take_while(|line| line.contains("#[allow("));
            let wanted = lints.range((index + 1, "")..(index + 2, ""));
            let missing = wanted
                .map(|(_, lint)| format!("{indent}#[allow(lexgen::{lint})] // So it is in flex."))
                .filter(|attribute| above.clone().all(|known| known != attribute));
            for line in missing.chain([line.to_string()]) {
                self.text += &format!("{line}\n");
                self.origins.push(origin);
            }
        }
        self.origins.len() > old.origins.len()
    }
}

pub(super) fn spec(draft: &Draft<'_>) -> SpecText {
    let mut namespace = Namespace::default();
    let mode_names = modes::names(draft.scanner, &mut namespace);
    let modes = modes::arrange(draft, &mode_names, &mut namespace);
    let mut writer = Writer {
        draft,
        constants: Constants::new(draft.scanner),
        variants: Variants::new(&draft.tokens),
        declared: HashSet::new(),
        mode_names,
        end_mode: namespace.claim("Terminated"),
        needs_end_mode: false,
        origin: 1,
        written: SpecText::default(),
    };
    writer.declarations();
    writer.modes(&modes);
    writer.lines("", comments::notes(&draft.scanner.closing));
    writer.drop_empty_line();
    writer.written
}

const INDENT: &str = "    ";
const ENUM: &str = "pub enum Token {";

struct Writer<'d> {
    draft: &'d Draft<'d>,
    constants: Constants,
    variants: Variants,
    /// The variants that a rule of the enum has declared.
    declared: HashSet<String>,
    /// By start condition.
    mode_names: Vec<String>,
    /// The mode that stands for `yyterminate`.
    end_mode: String,
    needs_end_mode: bool,
    /// The line of the flex file that is being written out.
    origin: usize,
    written: SpecText,
}

impl Writer<'_> {
    /// Writes a line. Empty ones do not pile up, and do not start the file or a block.
    fn line(&mut self, indent: &str, line: &str) {
        let text = &mut self.written.text;
        let is_parted = text.is_empty() || text.ends_with("\n\n") || text.ends_with(" {\n");
        if !line.is_empty() {
            *text += &format!("{indent}{line}\n");
        } else if !is_parted {
            text.push('\n');
        } else {
            return;
        }
        self.written.origins.push(self.origin);
    }

    fn lines(&mut self, indent: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        lines.into_iter().for_each(|line| self.line(indent, line.as_ref()));
    }

    fn drop_empty_line(&mut self) {
        if self.written.text.ends_with("\n\n") {
            self.written.text.pop();
            self.written.origins.pop();
        }
    }

    fn declarations(&mut self) {
        let scanner = self.draft.scanner;
        scanner.definitions.iter().for_each(|definition| self.definition(definition));
        self.lines("", comments::notes(&scanner.after_definitions));
        self.lines("", ["", "type Input = [u8];", ""]);
    }

    fn definition(&mut self, Definition { name, line, notes, text, meanings }: &Definition) {
        self.lines("", comments::notes(notes));
        self.origin = *line;
        for meaning in meanings {
            let name = self.constants.name(&meaning.constant);
            let pattern = self.constants.spell(&meaning.constant.regex).text;
            self.line("", &format!("const {name} = {pattern};"));
        }
        if meanings.is_empty() {
            let text = text_of(text);
            self.line(
                "",
                &comment(&format!("No pattern by itself, so not a constant: {name} {text}")),
            );
        }
    }

    fn modes(&mut self, modes: &[Mode]) {
        let is_entered = self.entered(modes);
        for (index, mode) in modes.iter().enumerate() {
            let is_condition = index < self.mode_names.len();
            if index == 0 {
                let limit = self.draft.max_states;
                self.lines("", limit.map(|limit| format!("#[lexer(max_states = {limit})]")));
                self.lines("", ["#[derive(Debug, Clone, PartialEq)]", ENUM]);
            } else if is_condition || !mode.lines.is_empty() {
                if !is_entered[index] {
                    self.line("", "#[allow(dead_code)] // No rule that is translated enters it.");
                }
                self.line("", &format!("mode {} {{", mode.name));
            } else {
                continue;
            }
            self.body(mode, modes, index == 0);
            if is_condition {
                self.quiet_end(mode);
            }
            if index == 0 {
                self.other_variants();
            }
            self.drop_empty_line();
            self.lines("", ["}", ""]);
        }
        if self.needs_end_mode {
            self.end_mode();
        }
    }

    fn body(&mut self, mode: &Mode, modes: &[Mode], in_enum: bool) {
        for line in &mode.lines {
            match *line {
                Line::Use(other) => self.line(INDENT, &format!("use {},", modes[other].name)),
                Line::Rule(index) => {
                    let rule = &self.draft.rules[index];
                    self.origin = rule.line;
                    let lines = self.rule(rule, in_enum);
                    self.lines(INDENT, lines);
                }
            }
        }
    }

    /// Adds an `eof` rule where the spec would report `Unterminated` and flex would not.
    fn quiet_end(&mut self, mode: &Mode) {
        let is_eof = |line: &Line| match *line {
            Line::Rule(index) => {
                let rule = &self.draft.rules[index];
                rule.pattern.is_none() && rule.is_on()
            }
            Line::Use(_) => false,
        };
        if self.draft.can_end_open && !mode.lines.iter().any(is_eof) {
            let action = self.draft.must_unwind.then(|| format!(" => {}", self.end_lexing()));
            let action = action.unwrap_or_default();
            self.line(INDENT, &format!("_ = eof{action}, // No `Unterminated` error, as in flex."));
        }
    }

    /// Declares the variants that no rule of the enum has.
    fn other_variants(&mut self) {
        let draft = self.draft;
        let has = |ending| draft.rules.iter().any(|rule| rule.ending == ending);
        let mut wanted: Vec<_> = draft.tokens.iter().map(|it| self.variants.name(it)).collect();
        wanted.extend(has(Ending::ReturnFirstByte).then_some(&*self.variants.byte));
        // An enum needs a variant, even if no action returns one.
        wanted.extend((has(Ending::Unknown) || wanted.is_empty()).then_some(&*self.variants.todo));
        wanted.retain(|&variant| self.declared.insert(variant.into()));
        let lines: Vec<_> = wanted.iter().map(|variant| self.declaration(variant) + ",").collect();
        self.line("", "");
        self.lines(INDENT, lines);
    }

    fn declaration(&self, variant: &str) -> String {
        if variant == self.variants.byte { format!("{variant}(u8)") } else { variant.into() }
    }

    /// The statement after which no rule gives an item.
    fn end_lexing(&mut self) -> String {
        self.needs_end_mode = true;
        format!("self.set(Mode::{})", self.end_mode)
    }

    fn end_mode(&mut self) {
        let name = self.end_mode.clone();
        self.line("", &comment("As after `yyterminate()`, nothing more is given."));
        self.lines("", ["#[allow(dead_code)]", &format!("mode {name} {{")]);
        self.line(INDENT, r#"_ = re(b"(?s:.)"),"#);
        if self.draft.can_end_open {
            self.line(INDENT, &format!("_ = eof => {{ self.pop(); self.set(Mode::{name}) }},"));
        }
        self.lines("", ["}", ""]);
    }

    /// For each mode, whether rules lead to it from the start.
    fn entered(&self, modes: &[Mode]) -> Vec<bool> {
        let mut is_entered = vec![false; modes.len()];
        let mut waiting = vec![0];
        while let Some(mode) = waiting.pop() {
            if std::mem::replace(&mut is_entered[mode], true) {
                continue;
            }
            for line in &modes[mode].lines {
                match *line {
                    Line::Use(other) => waiting.push(other),
                    Line::Rule(index) => {
                        waiting.extend(self.draft.rules[index].targets().map(|id| id.0))
                    }
                }
            }
        }
        is_entered
    }
}
