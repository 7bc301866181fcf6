//! Writing tokens in their order with new white space. Every comment on the way is written too.

use super::outline::End;
use super::style::Style;
use super::tokens::{Kind, Token, next_code};

/// What stands before a token where no comment does.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Tight,
    Space,
    /// A new line with this indentation.
    Line(usize),
    /// The same before an item or a rule, where one blank line is kept.
    Entry(usize),
    /// The same before a closing bracket. Comments there belong inside.
    Closing(usize),
}

/// A position in the tokens, and the text for those before it.
pub struct Printer<'t> {
    pub tokens: &'t [Token<'t>],
    pub style: Style,
    pub text: String,
    pub progress: Progress,
    /// The indentation of a line that only a comment has broken.
    pub hanging: usize,
    /// The offset in the text of each comment that ends the line of an entry.
    end_comments: Vec<usize>,
}

/// What an attempt that fails has to put back.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The index of the first token that is not written yet.
    pub next: usize,
    /// The indentation of the last line.
    pub indent: usize,
    /// The index of a comma that is not to be written where it stands.
    dropped: Option<usize>,
}

impl<'t> Printer<'t> {
    /// Starts at the token with index `next`, on a line that is indented by `indent`.
    pub fn new(tokens: &'t [Token<'t>], style: Style, next: usize, indent: usize) -> Self {
        let progress = Progress { next, indent, dropped: None };
        Self {
            tokens,
            style,
            text: String::new(),
            progress,
            hanging: indent,
            end_comments: Vec::new(),
        }
    }

    /// The index of the next token that is no comment.
    pub fn upcoming(&self) -> usize {
        let index = next_code(self.tokens, self.progress.next);
        if self.progress.dropped == Some(index) { next_code(self.tokens, index + 1) } else { index }
    }

    pub fn peek(&self) -> &'t str {
        self.tokens[self.upcoming()].text
    }

    /// The index after the last token of a part.
    pub fn index(&self, end: End) -> usize {
        self.tokens.partition_point(|token| token.start < end.0)
    }

    pub fn column(&self) -> usize {
        self.style.width(&self.text)
    }

    /// The indentation one level inside the last line.
    pub fn deeper(&self) -> usize {
        self.progress.indent + self.style.tab_spaces
    }

    /// Writes the gap and the next token.
    pub fn put(&mut self, gap: Gap) {
        self.lead(gap);
        self.text += self.tokens[self.progress.next].text;
        self.progress.next += 1;
    }

    /// Writes all that comes before the next token: the gap, with its comments.
    ///
    /// A comment that started a line still does. One that shared a line with the token after it
    /// stays with that token, and any other stays with the token before it.
    pub fn lead(&mut self, gap: Gap) {
        let (first, code) = (self.progress.next, self.upcoming());
        let (inner, outer) = match gap {
            Gap::Tight | Gap::Space => (self.hanging, self.hanging),
            Gap::Line(indent) | Gap::Entry(indent) => (indent, indent),
            Gap::Closing(indent) => (indent + self.style.tab_spaces, indent),
        };
        let leads_line = matches!(gap, Gap::Line(_) | Gap::Entry(_));
        let last_line = (first..=code).rfind(|&index| self.tokens[index].starts_line());
        let (mut must_break, mut has_broken, mut has_comment) = (false, false, false);
        for (index, token) in (first..).zip(&self.tokens[first..=code]) {
            if self.progress.dropped == Some(index) {
                continue;
            }
            let is_with_code = last_line.is_none_or(|last_line| last_line <= index);
            let breaks = must_break
                || token.kind == Kind::Doc
                || token.starts_line() && (has_broken || index < code)
                || leads_line && is_with_code && !has_broken
                || index == code && matches!(gap, Gap::Closing(_));
            if breaks {
                let keeps_blank = match gap {
                    Gap::Entry(_) | Gap::Closing(_) if self.text.ends_with(['{', '(']) => false,
                    Gap::Entry(_) => true,
                    Gap::Closing(_) => index < code,
                    _ => false,
                };
                let is_blank = keeps_blank && token.space.matches('\n').count() > 1;
                self.new_line(if index == code { outer } else { inner }, is_blank);
            } else if self.needs_space(token, gap, has_comment) {
                self.text.push(' ');
                if !has_comment
                    && token.ends_line()
                    && matches!(gap, Gap::Entry(_) | Gap::Closing(_))
                {
                    self.end_comments.push(self.text.len());
                }
            }
            if index < code {
                self.text += token.text;
                must_break = token.ends_line() || token.kind == Kind::Doc;
                (has_broken, has_comment) = (has_broken || breaks, true);
            }
        }
        self.progress.next = code;
    }

    fn needs_space(&self, token: &Token<'_>, gap: Gap, after_comment: bool) -> bool {
        match token.is_code() {
            true if after_comment => !matches!(token.text, "," | ";" | ")" | "]"),
            true => gap == Gap::Space,
            false => !self.text.is_empty() && (token.ends_line() || !self.text.ends_with('(')),
        }
    }

    /// The text, in which the comments that end neighbouring entries start in one column if they fit.
    pub fn finish(self) -> String {
        let Self { text, style, end_comments, .. } = self;
        let line_start = |at: usize| text[..at].rfind('\n').map_or(0, |end| end + 1);
        let line_end = |at: usize| text[at..].find('\n').map_or(text.len(), |length| at + length);
        let indent = |at: usize| text[line_start(at)..].find(|c: char| !c.is_whitespace());
        let are_neighbours = |&upper: &usize, &lower: &usize| {
            line_end(upper) + 1 == line_start(lower) && indent(upper) == indent(lower)
        };
        let (mut aligned, mut done) = (String::new(), 0);
        for group in end_comments.chunk_by(are_neighbours) {
            let column = group.iter().map(|&at| style.width(&text[..at])).max().unwrap_or(0);
            let fits =
                |&at: &usize| column + style.width(&text[at..line_end(at)]) <= style.max_width;
            for &at in if group.iter().all(fits) { group } else { &[] } {
                aligned += &text[done..at];
                aligned += &" ".repeat(column - style.width(&text[..at]));
                done = at;
            }
        }
        aligned + &text[done..]
    }

    /// Starts a line, unless nothing is written yet.
    pub fn new_line(&mut self, indent: usize, after_blank: bool) {
        if !self.text.is_empty() {
            self.text += if after_blank { "\n\n" } else { "\n" };
        }
        self.text += &self.style.indentation(indent);
        self.progress.indent = indent;
    }

    /// Leaves out the comma that comes next.
    pub fn drop_comma(&mut self) {
        self.progress.dropped = Some(self.upcoming());
    }

    /// Writes the comma that comes next. If there is none, `adds` asks for one.
    pub fn comma(&mut self, adds: bool) {
        let before = &self.tokens[self.progress.next..=self.upcoming()];
        match self.peek() {
            // It moves up, past the comments that end its line.
            "," if before.iter().any(Token::starts_line) => self.drop_comma(),
            "," => return self.put(Gap::Tight),
            _ if !adds => return,
            _ => {}
        }
        self.text.push(',');
    }

    /// Keeps what `write` writes only if it stays on the line, and leaves `reserve` columns free.
    pub fn attempt(&mut self, reserve: usize, write: impl FnOnce(&mut Self)) -> bool {
        let (length, progress) = (self.text.len(), self.progress);
        write(self);
        let fits =
            !self.text[length..].contains('\n') && self.column() + reserve <= self.style.max_width;
        if !fits {
            self.rewind(length, progress);
        }
        fits
    }

    /// Goes back to when the text had this length.
    pub fn rewind(&mut self, length: usize, progress: Progress) {
        self.text.truncate(length);
        self.progress = progress;
    }

    /// Writes `tokens` with their own white space, but none before the first. Lines that were
    /// indented by `from` get the indentation of the last line, and the others move with them.
    pub fn copy(&mut self, tokens: &[Token<'_>], from: usize) {
        let to = self.progress.indent;
        let mut must_break = false;
        for (index, token) in tokens.iter().enumerate() {
            if index > 0 && token.starts_line() {
                let indent = (self.style.width(token.space) + to).saturating_sub(from);
                self.new_line(indent, token.space.matches('\n').count() > 1);
            } else if must_break {
                self.new_line(self.progress.indent, false);
            } else if index > 0 {
                self.text += token.space;
            }
            self.text += token.text;
            must_break = token.ends_line();
        }
    }

    /// The indentation that the line of the next token had.
    pub fn old_indent(&self) -> usize {
        let before = &self.tokens[..=self.progress.next];
        let first = before.iter().rfind(|token| token.starts_line()).unwrap_or(&before[0]);
        self.style.width(first.space)
    }

    /// Writes the tokens up to the index `end` as they were written.
    pub fn verbatim(&mut self, end: usize) {
        self.copy(&self.tokens[self.progress.next..end], self.old_indent());
        self.progress.next = end;
    }
}
