//! The lines of a typed file that say something.

/// A line that is neither blank nor a rule.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// Whether the line is a Markdown fence, an alignment row, or some other horizontal rule.
pub(super) fn is_rule(line: &str) -> bool {
    let drawn = line.chars().all(|c| "-=:+|─┼".contains(c) || c.is_whitespace());
    (drawn && ["--", "==", ":-", "-:", "-|-", "──"].iter().any(|stroke| line.contains(stroke)))
        || line.trim_start().starts_with("```")
}

/// Every line, blank ones too, whichever ending the file has.
pub(super) fn split(text: &str) -> impl Iterator<Item = &str> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split(ending).map(|line| line.trim_end_matches('\r'))
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let lines = split(text).zip(1..).map(|(text, number)| Line { number, text });
    lines.filter(|line| !line.text.trim().is_empty() && !is_rule(line.text)).collect()
}
