//! The file's own text as Rust comments, in which it stays text whatever it holds.

use crate::action;
use crate::scanner::{Code, Note};

/// Lines for the spec, in which an empty one parts paragraphs.
pub(super) fn notes(notes: &[Note]) -> Vec<String> {
    notes.iter().flat_map(note).collect()
}

fn note(note: &Note) -> Vec<String> {
    match note {
        Note::Blank => vec![String::new()],
        Note::Directive(line) => vec![comment(line.trim_end())],
        Note::Code(code) | Note::Entry(code) if action::is_only_comments(&code.text) => {
            prose(&code.text)
        }
        Note::Code(code) | Note::Entry(code) => loose_code(code, note),
    }
}

/// C that is no action, with a mark above each line that can change the tokens.
fn loose_code(code: &Code, note: &Note) -> Vec<String> {
    let mut hooks = action::hooks(note).into_iter().peekable();
    let first = code.line + code.text.lines().take_while(|line| line.trim().is_empty()).count();
    let mut lines = Vec::new();
    for (line, text) in (first..).zip(verbatim(&code.text)) {
        if let Some(hook) = hooks.next_if(|hook| hook.line <= line) {
            let word = hook.word;
            lines.push(comment(&format!("TODO, line {line}: `{word}` can change the tokens.")));
        }
        lines.push(text);
    }
    lines
}

/// The comments in C, without their markers.
pub(super) fn prose(code: &str) -> Vec<String> {
    let each = action::comments(code).into_iter().flat_map(|text| {
        let inner = match text.strip_prefix("/*") {
            Some(rest) => rest.strip_suffix("*/").unwrap_or(rest).trim_matches('*'),
            None => text.trim_start_matches('/'),
        };
        let mut lines: Vec<_> = inner.lines().collect();
        let has_margin = |line: &&str| line.trim_start().starts_with('*') || line.trim().is_empty();
        if lines.iter().skip(1).all(has_margin) {
            lines
                .iter_mut()
                .skip(1)
                .for_each(|line| *line = line.trim_start().get(1..).unwrap_or(""));
        }
        unindented(&lines, 1).iter().map(|line| comment(line)).collect::<Vec<_>>()
    });
    each.collect()
}

/// An action that a person must finish.
pub(super) fn todo(Code { line, text }: &Code) -> Vec<String> {
    let text = action::without_braces(text);
    if text.trim().contains('\n') {
        return [vec![comment(&format!("TODO, line {line}:"))], verbatim(text)].concat();
    }
    vec![comment(&format!("TODO, line {line}: {}", text.trim()))]
}

/// C as it is, set off from prose by its indentation.
fn verbatim(code: &str) -> Vec<String> {
    let lines: Vec<_> = code.lines().collect();
    // The first line may start in the middle, and then says nothing of the margin.
    let lines = unindented(&lines, usize::from(!code.starts_with('\n')));
    lines.iter().map(|line| comment(&format!("    {line}"))).collect()
}

/// Without empty lines at the ends, and without the margin that all but the `first` few share.
fn unindented(lines: &[&str], first: usize) -> Vec<String> {
    let lines: Vec<_> = lines.iter().map(|line| without_tabs(line.trim_end())).collect();
    let indent = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let margin = lines.iter().skip(first).filter(|line| !line.is_empty()).map(indent).min();
    let cut = |(index, line): (usize, &String)| match margin {
        Some(margin) if index >= first => line.get(margin..).unwrap_or("").to_owned(),
        _ => line.trim_start().to_owned(),
    };
    let mut lines: Vec<_> =
        lines.iter().enumerate().map(cut).skip_while(String::is_empty).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

fn without_tabs(line: &str) -> String {
    const TAB: usize = 4;
    let mut spaced = String::new();
    for (index, part) in line.split('\t').enumerate() {
        if index > 0 {
            spaced += &" ".repeat(TAB - spaced.len() % TAB);
        }
        spaced += part;
    }
    spaced
}

/// Makes a line comment. The space keeps it from being a doc comment. A CR would end the comment
/// and rustc refuses bidirectional controls, so those are escaped.
pub(super) fn comment(line: &str) -> String {
    let mut text = String::from("// ");
    for c in line.chars() {
        match c {
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => text.extend(c.escape_unicode()),
            '\t' => text.push(' '),
            _ if c.is_control() => text.extend(c.escape_default()),
            _ => text.push(c),
        }
    }
    text.trim_end().into()
}
