//! The lexer's errors, each under its line. A diagnosis has the byte ranges that annotate-snippets takes.

use crate::lexer::{Token, TokenDiagnosis};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A file that is no program at all would otherwise fill the screen.
const SHOWN: usize = 10;

/// Shows the errors among the tokens of `source`, the text of the file at `path`, if there are any.
///
/// A broken token is one error and lexing goes on after it, so one run finds them all.
pub fn check_tokens(path: &str, source: &str) -> Result<(), String> {
    let mut lexer = Token::lexer(source);
    let diagnoses = std::iter::from_fn(|| lexer.next().map(|_| lexer.diagnose())).flatten();
    let shown: Vec<_> = diagnoses.take(SHOWN).map(|it| render(&it, path, source)).collect();
    if shown.is_empty() { Ok(()) } else { Err(shown.join("\n")) }
}

fn render(diagnosis: &TokenDiagnosis, path: &str, source: &str) -> String {
    let TokenDiagnosis { span, at, .. } = diagnosis;
    // A mark over a line end would reach into the next line.
    let end = at.start + source[at.clone()].trim_end_matches('\n').len();
    let start = AnnotationKind::Context.span(span.start..span.start).label("it starts here");
    let snippet = Snippet::source(source)
        .path(path)
        .annotation(AnnotationKind::Primary.span(at.start..end))
        .annotations((span.start < at.start).then_some(start));
    let title = Level::ERROR.primary_title(diagnosis.to_string());
    Renderer::plain().render(&[title.element(snippet)])
}
