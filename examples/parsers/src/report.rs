//! Errors as source snippets. The lexer's spans are the byte ranges that annotate-snippets takes.

use crate::error::Error;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Shows `error` under its line of `source`, the text of the file at `path`.
pub fn render(error: &Error, path: &str, source: &str) -> String {
    // Editors do not count a byte order mark as a column.
    let text = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let shift = |offset: usize| offset.saturating_sub(source.len() - text.len());
    let mark = AnnotationKind::Primary.span(shift(error.span.start)..shift(error.span.end));
    let snippet = Snippet::source(text).path(path).annotation(mark);
    Renderer::plain().render(&[Level::ERROR.primary_title(&error.message).element(snippet)])
}
