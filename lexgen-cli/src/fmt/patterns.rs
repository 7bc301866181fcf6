//! The layout of patterns, which is that of Rust's expressions.

use super::printer::{Gap, Printer};
use super::tokens::{Kind, next_code};

/// The signs before which a line may break, from the loosest to the tightest.
const LEVELS: [&[&str]; 4] = [&["|"], &["&"], &["+", "-"], &["."]];

impl Printer<'_> {
    /// Writes the pattern after a `=`, up to the index `end`, with `reserve` columns to follow it.
    pub fn assigned_pattern(&mut self, end: usize, reserve: usize) {
        let (length, progress) = (self.text.len(), self.progress);
        for gap in [Gap::Space, Gap::Line(self.deeper())] {
            self.lead(gap);
            if self.attempt(reserve, |this| this.flat_pattern(end)) {
                return;
            }
            self.rewind(length, progress);
        }
        self.lead(Gap::Space);
        self.pattern(end, reserve);
    }

    fn flat_pattern(&mut self, end: usize) {
        let is_operator = |text| LEVELS[..3].iter().any(|signs| signs.contains(&text));
        let mut after_operator = false;
        while self.upcoming() < end {
            if self.peek() == "," {
                self.drop_comma();
            }
            let before_operator = is_operator(self.peek());
            self.put(if after_operator || before_operator { Gap::Space } else { Gap::Tight });
            after_operator = before_operator;
        }
    }

    fn pattern(&mut self, end: usize, reserve: usize) {
        if self.attempt(reserve, |this| this.flat_pattern(end)) {
            return;
        }
        let tokens = self.tokens;
        let after = |&index: &usize| Some(tokens[index].last + 1).filter(|&next| next < end);
        let outer: Vec<_> = std::iter::successors(Some(self.progress.next), after).collect();
        let cuts_at = |signs: &[&str]| -> Vec<_> {
            outer[1..].iter().copied().filter(|&at| signs.contains(&tokens[at].text)).collect()
        };
        let Some(cuts) = LEVELS.map(cuts_at).into_iter().find(|cuts| !cuts.is_empty()) else {
            return self.operand(end, reserve);
        };
        let indent = self.deeper();
        for cut in cuts {
            self.pattern(cut, 0);
            // A condition keeps its dot, which is why no pattern is cut at its first token.
            self.lead(Gap::Line(indent));
            if self.peek() != "." {
                self.put(Gap::Tight);
                self.lead(Gap::Space);
            }
        }
        self.pattern(end, reserve);
    }

    /// Writes a literal, a name, a call or a group that does not fit on its line.
    fn operand(&mut self, end: usize, reserve: usize) {
        let is_call = self.peek() != "(";
        while self.upcoming() < end && self.peek() != "(" {
            self.put(Gap::Tight);
        }
        if self.upcoming() >= end {
            return;
        }
        let open = self.upcoming();
        let close = self.tokens[open].last;
        let inside = &self.tokens[open + 1..close];
        // To give a literal a line of its own would gain too little.
        if inside.iter().all(|token| token.kind == Kind::Literal || token.text == ",")
            || next_code(self.tokens, open + 1) == close
        {
            return self.flat_pattern(end);
        }
        let last = inside.iter().rposition(|token| token.is_code() && token.text != ",");
        let inner_end = open + 2 + last.unwrap_or(0);
        self.put(Gap::Tight);
        let indent = self.progress.indent;
        self.lead(if is_call { Gap::Line(self.deeper()) } else { Gap::Tight });
        self.pattern(inner_end, if is_call { 1 } else { reserve + 1 });
        if is_call {
            self.comma(true);
            self.put(Gap::Closing(indent));
        } else {
            self.flat_pattern(end);
        }
    }
}
