//! Problems with lines and columns, and how they are shown.

use super::source::Source;
use crate::driver::lines::Lines;
use crate::problem::{Place, Problem, quoted};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The errors and warnings of one spec, in the order of their places.
///
/// It displays as rustc's diagnostics do, with the lines of source.
#[derive(Clone)]
pub struct Diagnostics {
    source: Arc<Source>,
    list: Vec<Diagnostic>,
}

/// One error or warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it refuses the spec.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where it is.
    pub place: Range<Location>,
    /// Other places that have a part in it, each with a few words on which.
    pub related: Vec<(Range<Location>, String)>,
    /// A shortest input that shows it.
    pub example: Option<Vec<u8>>,
    /// What to do about it.
    pub help: Option<String>,
}

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The spec is refused.
    Error,
    /// The spec is accepted.
    Warning,
}

/// A place in a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    offset: usize,
}

fn locate(lines: &Lines<'_>, range: Range<usize>) -> Range<Location> {
    let at = |offset| {
        let position = lines.position(offset);
        Location { line: position.line + 1, column: position.char + 1, offset }
    };
    at(range.start)..at(range.end)
}

impl Diagnostics {
    pub(super) fn new(source: &Arc<Source>, problems: Vec<Problem>) -> Self {
        let (lines, end) = (Lines::new(&source.text), source.text.trim_end().len());
        let place = |Place { first, last, within }: Place| {
            let (start, last) = (first.byte_range().start, last.byte_range());
            let range = match within {
                Some((_, part)) => start + part.start..start + part.end,
                // A span of no token says that the text ended too soon.
                None if last.is_empty() => end..end,
                None => start.min(last.start)..last.end,
            };
            locate(&lines, range)
        };
        let diagnostic = |problem: Problem| Diagnostic {
            severity: if problem.is_warning { Severity::Warning } else { Severity::Error },
            message: problem.message,
            place: place(problem.place),
            related: problem.related.into_iter().map(|(at, label)| (place(at), label)).collect(),
            example: problem.example,
            help: problem.help,
        };
        let mut list: Vec<_> = problems.into_iter().map(diagnostic).collect();
        list.sort_by_key(|diagnostic| diagnostic.place.start.offset);
        Self { source: source.clone(), list }
    }

    /// An error that leaves nothing else to be read.
    pub(super) fn one(
        source: &Arc<Source>,
        range: Range<usize>,
        message: String,
        help: &str,
    ) -> Self {
        let (place, help) = (locate(&Lines::new(&source.text), range), Some(help.into()));
        let error = Diagnostic {
            severity: Severity::Error,
            message,
            place,
            related: Vec::new(),
            example: None,
            help,
        };
        Self { source: source.clone(), list: vec![error] }
    }

    /// Each error and warning.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The text that it displays as, with terminal colours if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        /// Showing source takes time in its length. After this many bytes, only places are named.
        const SOURCE_SHOWN: usize = 1 << 20;
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let (Source { name, text }, mut shown) = (&*self.source, 0);
        let lines = Lines::new(text);
        let render =
            |Diagnostic { severity, message, place, related, example, help }: &Diagnostic| {
                let places = || related.iter().map(|other| &other.0).chain([place]);
                let first = places().map(|at| at.start.line).min().unwrap_or(1);
                let last = places().map(|at| at.end.line).max().unwrap_or(1);
                let line = |number: usize| lines.span(number - 1).unwrap_or_default();
                let part = line(first).start..line(last).end;
                let (level, word) = if *severity == Severity::Error {
                    (Level::ERROR, "error")
                } else {
                    (Level::WARNING, "warning")
                };
                shown += part.len();
                if shown > SOURCE_SHOWN || text.is_empty() {
                    let help =
                        help.as_ref().map_or(String::new(), |help| format!("\n  = help: {help}"));
                    return format!(
                        "{word}: {message}\n --> {name}:{}:{}{help}",
                        place.start.line, place.start.column
                    );
                }
                let span =
                    |at: &Range<Location>| at.start.offset - part.start..at.end.offset - part.start;
                let snippet = Snippet::source(&text[part.clone()])
                    .line_start(first)
                    .path(name)
                    .annotation(AnnotationKind::Primary.span(span(place)));
                let snippet = snippet.annotations(
                    related
                        .iter()
                        .map(|(at, label)| AnnotationKind::Context.span(span(at)).label(label)),
                );
                let example = example
                    .iter()
                    .map(|example| Level::NOTE.with_name("example").message(quoted(example)));
                let help = help.iter().map(|help| Level::HELP.message(help));
                renderer.render(&[level
                    .primary_title(message)
                    .element(snippet)
                    .elements(example.chain(help))])
            };
        self.list.iter().map(render).collect::<Vec<_>>().join("\n\n")
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// The same as `Display`, so that `unwrap` and `?` in `main` show something readable.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
