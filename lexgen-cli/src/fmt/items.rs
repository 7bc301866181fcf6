//! The layout of items and rules: one to a line, like the variants of an enum.

use super::lists::Commas;
use super::outline::{Form, Item, Rule};
use super::printer::{Gap, Printer};
use super::rust::Position;
use super::rustfmt::Rustfmt;

impl Printer<'_> {
    /// Writes `items` with this indentation.
    pub fn items(&mut self, items: &[Item], indent: usize, rustfmt: &mut Rustfmt) {
        for item in items {
            let end = self.index(item.end);
            if self.start_entry(indent, end) {
                continue;
            }
            if !matches!(item.form, Form::Rust) {
                self.attributes(indent, end);
            }
            match &item.form {
                Form::Rust => self.rust(end, Position::Item, rustfmt),
                Form::Plain => self.plain(end, 0, Commas::Kept),
                Form::Constant { name, pattern } => {
                    self.plain(self.index(*name), 0, Commas::Kept);
                    self.put(Gap::Space);
                    self.assigned_pattern(self.index(*pattern), ";".len());
                    self.put(Gap::Tight);
                }
                Form::Rules { header, rules } => {
                    self.plain(self.index(*header), " {".len(), Commas::Added);
                    self.put(Gap::Space);
                    let is_empty = self.tokens[self.progress.next].text == "}";
                    for rule in rules {
                        self.rule(rule, indent + self.style.tab_spaces, rustfmt);
                        self.comma(self.peek() == "}");
                    }
                    self.put(if is_empty { Gap::Tight } else { Gap::Closing(indent) });
                }
            }
        }
    }

    /// Starts the line of an item or a rule. Says whether `#[rustfmt::skip]` had all of it copied.
    fn start_entry(&mut self, indent: usize, end: usize) -> bool {
        self.lead(Gap::Entry(indent));
        self.hanging = indent + self.style.tab_spaces;
        let is_skipped = self.is_skipped(self.progress.next);
        if is_skipped {
            self.verbatim(end);
        }
        is_skipped
    }

    /// Whether `#[rustfmt::skip]` is among the attributes that start at `index`.
    fn is_skipped(&self, mut index: usize) -> bool {
        while let Some(close) = self.attribute_at(index) {
            let code = self.tokens[index..close].iter().filter(|token| token.is_code());
            if code.map(|token| token.text).eq(["#", "[", "rustfmt", "::", "skip"]) {
                return true;
            }
            index = close + 1;
        }
        false
    }

    fn rule(&mut self, rule: &Rule, indent: usize, rustfmt: &mut Rustfmt) {
        let end = self.index(rule.end());
        if self.start_entry(indent, end) {
            return;
        }
        self.attributes(indent, end);
        self.plain(self.index(rule.head), ",".len(), Commas::Added);
        let reserve = if rule.value.is_some() { " => {" } else { "," }.len();
        if let Some(pattern) = rule.pattern {
            self.put(Gap::Space);
            let reserve = if rule.guard.is_some() { 0 } else { reserve };
            self.assigned_pattern(self.index(pattern), reserve);
        }
        if let Some(guard) = rule.guard.map(|guard| self.index(guard)) {
            let (length, progress) = (self.text.len(), self.progress);
            let is_one_line = self.progress.indent == indent;
            self.put(Gap::Line(self.hanging));
            self.lead(Gap::Space);
            self.rust(guard, Position::Guard, rustfmt);
            // rustfmt has seen the guard on a line of its own, which now may join the pattern's.
            let line = self.text[length..].trim_start().to_owned();
            let width = self.style.width(&self.text[..length]) + 1 + self.style.width(&line);
            let follows_pattern = self.tokens[progress.next].is_code() && !line.contains('\n');
            if is_one_line && follows_pattern && width + reserve <= self.style.max_width {
                self.rewind(length, progress);
                self.text += &format!(" {line}");
                self.progress.next = guard;
            }
        }
        if rule.value.is_some() {
            self.put(Gap::Space);
            if self.upcoming() == self.progress.next {
                return self.rust(end, Position::Value, rustfmt);
            }
            self.lead(Gap::Line(self.deeper()));
            self.rust(end, Position::Statement, rustfmt);
        }
    }
}
