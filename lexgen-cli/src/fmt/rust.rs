//! The layout of the Rust in a spec: guards, actions and items.
//!
//! rustfmt sees each fragment inside a scrap of Rust that puts it at the same indentation and
//! column. It may change tokens too, so only its white space and its trailing commas are taken.

use super::printer::{Gap, Printer};
use super::rustfmt::Rustfmt;
use super::tokens::{Kind, Token, is_trailing_comma, next_code, tokenize};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// Where a fragment stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Item,
    /// After an `if` that starts its line.
    Guard,
    /// After `=>` or `=`, on the same line or the next. The gap before it is not written yet.
    Value,
    /// A value that starts its line.
    Statement,
}

/// A fragment as a file for rustfmt.
struct Wrapped {
    text: String,
    fragment: Range<usize>,
    /// The indentation that stands for that of the fragment's line.
    indent: usize,
}

impl Printer<'_> {
    /// Writes Rust up to the index `end`. Where rustfmt has no stable answer, it keeps its own layout.
    pub fn rust(&mut self, end: usize, position: Position, rustfmt: &mut Rustfmt) {
        /// Round some comments rustfmt changes its own output, at times without end.
        const TRIES: usize = 3;
        let mut wrapped =
            self.wrap(&self.tokens[self.progress.next..end], self.old_indent(), position);
        for _ in 0..TRIES {
            let answer = rustfmt.answer(&wrapped.text).and_then(tokenize);
            let aligned = answer.and_then(|new| align(&tokenize(&wrapped.text)?, &new));
            let Some(mut tokens) = aligned else { break };
            tokens.retain(|token| wrapped.fragment.contains(&token.start));
            let moves_down = position == Position::Value && tokens[0].starts_line();
            let from = if moves_down { self.style.width(tokens[0].space) } else { wrapped.indent };
            let again = self.wrap(&tokens, from, position);
            if again.text != wrapped.text {
                wrapped = again;
                continue;
            }
            if position == Position::Value {
                self.lead(if moves_down { Gap::Line(self.deeper()) } else { Gap::Space });
            }
            self.copy(&tokens, from);
            self.progress.next = end;
            return;
        }
        if position == Position::Value {
            self.lead_value(end);
        }
        self.verbatim(end);
    }

    /// A value of one line goes where it fits, and a longer one starts where it did.
    fn lead_value(&mut self, end: usize) {
        let (length, progress) = (self.text.len(), self.progress);
        let next_line = Gap::Line(self.deeper());
        let fitting = [Gap::Space, next_line].into_iter().find(|&gap| {
            self.lead(gap);
            let fits = self.attempt(",".len(), |this| this.verbatim(end));
            self.rewind(length, progress);
            fits
        });
        let as_written =
            if self.tokens[progress.next].starts_line() { next_line } else { Gap::Space };
        self.lead(fitting.unwrap_or(as_written));
    }

    /// Wraps `tokens`, whose first line is indented by `from`.
    fn wrap(&self, tokens: &[Token<'_>], from: usize, position: Position) -> Wrapped {
        let depth = self.progress.indent / self.style.tab_spaces;
        let is_in_function = position != Position::Item;
        let modules = depth.saturating_sub(is_in_function.into());
        let levels = modules + usize::from(is_in_function);
        let indent = levels * self.style.tab_spaces;
        let (before, after) = match position {
            Position::Item => (String::new(), ""),
            Position::Guard => ("if ".into(), " {}"),
            Position::Statement => (String::new(), ";"),
            // As in a `match`, a block opens where it stands and has lines of its own.
            Position::Value if tokens[0].text == "{" => ("if x ".into(), ""),
            Position::Value => {
                let name = self.column().saturating_sub(self.progress.indent + " =".len());
                ("x".repeat(name.max(1)) + " = ", ";")
            }
        };
        let mut file = Printer::new(self.tokens, self.style, self.progress.next, indent);
        file.text = "mod m {\n".repeat(modules) + if is_in_function { "fn f() {\n" } else { "" };
        file.text += &(self.style.indentation(indent) + &before);
        let start = file.text.len();
        file.copy(tokens, from);
        let fragment = start..file.text.len();
        Wrapped { text: file.text + after + &"\n}".repeat(levels), fragment, indent }
    }
}

/// The `old` tokens with the white space and the trailing commas of the `new`.
///
/// This undoes what else rustfmt does: it adds and removes braces, semicolons and other commas, and
/// removes parentheses and bars. After any other change there is no answer.
fn align<'t>(old: &[Token<'t>], new: &[Token<'t>]) -> Option<Vec<Token<'t>>> {
    let mut aligned: Vec<Token<'t>> = Vec::new();
    // These hold the closers of the brackets that only one side has.
    let (mut removed, mut added) = (HashMap::new(), HashSet::new());
    // After a token that rustfmt has removed, its white space is spent.
    let mut own_space = None;
    let (mut i, mut j) = (0, 0);
    while let (Some(&was), Some(&is)) = (old.get(i), new.get(j)) {
        let closes =
            |tokens: &[Token<'_>], index| tokens[next_code(tokens, index)].kind == Kind::Close;
        let space = own_space.unwrap_or(is.space);
        if added.contains(&j) {
            j += 1;
        } else if let Some(&space) = removed.get(&i) {
            aligned.push(Token { space, ..was });
            i += 1;
        } else if is_same(&was, &is) {
            aligned.push(Token { space, ..was });
            (i, j, own_space) = (i + 1, j + 1, None);
        } else if is_trailing_comma(new, j) && closes(old, i) {
            aligned.push(Token { start: aligned.last()?.start, ..is });
            j += 1;
        } else if is_trailing_comma(old, i) && closes(new, j) && !is.starts_line() {
            i += 1;
        } else if matches!(was.text, "," | ";") {
            aligned.push(Token { space: "", ..was });
            i += 1;
        } else if matches!(is.text, "," | ";" | "{") {
            added.insert(is.last);
            j += 1;
        } else if matches!(was.text, "{" | "(" | "|") {
            let inside = if was.text == "(" || space.is_empty() { "" } else { " " };
            removed.insert(was.last, inside);
            aligned.push(Token { space, ..was });
            own_space = Some(inside);
            i += 1;
        } else {
            return None;
        }
    }
    (i == old.len()).then_some(aligned)
}

/// rustfmt indents the lines of a comment.
fn is_same(old: &Token<'_>, new: &Token<'_>) -> bool {
    old.text == new.text
        || !old.is_code() && old.text.split_whitespace().eq(new.text.split_whitespace())
}
