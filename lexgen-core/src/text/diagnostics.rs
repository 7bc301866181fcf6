//! Diagnostics with lines and columns, and how they are shown.

use super::source::{Files, Source};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use lexgen_compile::lint::Lint;
use lexgen_compile::quoted;
use lexgen_diagnostic::{Place, abridge};
use lexgen_driver::lines::Lines;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The errors and warnings of one spec, in the order of their places.
///
/// It displays as rustc's diagnostics do, with the lines of source.
#[derive(Clone)]
pub struct Diagnostics {
    sources: Vec<Arc<Source>>,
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
    lint: Option<Lint>,
}

impl Diagnostic {
    /// For a warning that `#[allow(lexgen::NAME)]` silences, that name.
    pub fn lint(&self) -> Option<&'static str> {
        self.lint.map(Lint::name)
    }

    fn places(&self) -> impl Iterator<Item = &Range<Location>> {
        [&self.place].into_iter().chain(self.related.iter().map(|other| &other.0))
    }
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
    /// An index into the sources.
    file: usize,
}

fn locate(file: usize, lines: &Lines<'_>, range: Range<usize>) -> Range<Location> {
    let at = |offset| {
        let position = lines.position(offset);
        Location { line: position.line + 1, column: position.char + 1, offset, file }
    };
    at(range.start)..at(range.end)
}

impl Diagnostics {
    /// Gives each diagnostic its line and column in `files`.
    #[doc(hidden)]
    pub fn new(files: &Files, found: Vec<lexgen_diagnostic::Diagnostic>) -> Self {
        let mut diagnostics = Self { sources: files.sources.clone(), list: Vec::new() };
        if found.is_empty() {
            return diagnostics;
        }
        let lines: Vec<_> = files.sources.iter().map(|source| Lines::new(&source.text)).collect();
        let place = |Place { first, last, within }: Place| {
            let file = files.holding(first);
            let end = files.sources[file].text.trim_end().len();
            let start = first.byte_range().start;
            let range = match within {
                Some((_, part)) => start + part.start..start + part.end,
                // A span of no token says that the text ended too soon.
                None if last.byte_range().is_empty() => end..end,
                None => first.join(last).unwrap_or(first).byte_range(),
            };
            locate(file, &lines[file], range)
        };
        let locate = |it: lexgen_diagnostic::Diagnostic| Diagnostic {
            severity: if it.is_warning { Severity::Warning } else { Severity::Error },
            message: it.message,
            place: place(it.place),
            related: it.related.into_iter().map(|(at, label)| (place(at), label)).collect(),
            example: it.example,
            help: it.help,
            lint: it.lint,
        };
        diagnostics.list.extend(abridge(found).into_iter().map(locate));
        diagnostics
            .list
            .sort_by_key(|Diagnostic { place, .. }| (place.start.file, place.start.offset));
        diagnostics
    }

    /// An error that leaves nothing else to be read.
    pub(super) fn one(
        source: &Arc<Source>,
        range: Range<usize>,
        message: String,
        help: &str,
    ) -> Self {
        let error = Diagnostic {
            severity: Severity::Error,
            message,
            place: locate(0, &Lines::new(&source.text), range),
            related: Vec::new(),
            example: None,
            help: Some(help.into()),
            lint: None,
        };
        Self { sources: vec![source.clone()], list: vec![error] }
    }

    /// The name of the file that holds a place of one of these: the spec, or a file that it includes.
    pub fn file(&self, location: &Location) -> &str {
        self.sources.get(location.file).map_or("", |source| &source.name)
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
        let lines: Vec<_> = self.sources.iter().map(|source| Lines::new(&source.text)).collect();
        let mut shown = 0;
        let render = |diagnostic: &Diagnostic| {
            let Diagnostic { severity, message, place, example, help, lint, .. } = diagnostic;
            let mut excerpts: Vec<Excerpt> = Vec::new();
            for file in diagnostic.places().map(|at| at.start.file) {
                if excerpts.iter().all(|excerpt| excerpt.file != file) {
                    excerpts.push(Excerpt::new(diagnostic, file, &lines[file]));
                }
            }
            let (level, word) = match severity {
                Severity::Error => (Level::ERROR, "error"),
                Severity::Warning => (Level::WARNING, "warning"),
            };
            shown += excerpts.iter().map(|excerpt| excerpt.bytes.len()).sum::<usize>();
            let Location { line, column, file, .. } = place.start;
            if shown > SOURCE_SHOWN || self.sources[file].text.is_empty() {
                let help =
                    help.as_ref().map_or(String::new(), |help| format!("\n  = help: {help}"));
                return format!(
                    "{word}: {message}\n --> {}:{line}:{column}{help}",
                    self.sources[file].name
                );
            }
            let snippets = excerpts
                .iter()
                .map(|excerpt| excerpt.snippet(diagnostic, &self.sources[excerpt.file]));
            let example = example
                .iter()
                .map(|example| Level::NOTE.with_name("example").message(quoted(example)));
            let help = help.iter().map(|help| Level::HELP.message(help));
            let note = lint.iter().map(|lint| Level::NOTE.message(lint.note()));
            let notes = example.chain(help).chain(note);
            renderer.render(&[level.primary_title(message).elements(snippets).elements(notes)])
        };
        self.list.iter().map(render).collect::<Vec<_>>().join("\n\n")
    }
}

/// The lines of one file that hold the places of a diagnostic there.
struct Excerpt {
    file: usize,
    first_line: usize,
    bytes: Range<usize>,
}

impl Excerpt {
    fn new(diagnostic: &Diagnostic, file: usize, lines: &Lines<'_>) -> Self {
        let places = || diagnostic.places().filter(|at| at.start.file == file);
        let first_line = places().map(|at| at.start.line).min().unwrap_or(1);
        let last_line = places().map(|at| at.end.line).max().unwrap_or(1);
        let line = |number: usize| lines.span(number - 1).unwrap_or_default();
        Self { file, first_line, bytes: line(first_line).start..line(last_line).end }
    }

    fn snippet<'d>(
        &self,
        diagnostic: &'d Diagnostic,
        source: &'d Source,
    ) -> Snippet<'d, Annotation<'d>> {
        let span = |at: &Range<Location>| {
            let start = self.bytes.start;
            (at.start.file == self.file).then(|| at.start.offset - start..at.end.offset - start)
        };
        let primary = span(&diagnostic.place).map(|at| AnnotationKind::Primary.span(at));
        let related = diagnostic
            .related
            .iter()
            .filter_map(|(at, label)| Some(AnnotationKind::Context.span(span(at)?).label(label)));
        Snippet::source(&source.text[self.bytes.clone()])
            .line_start(self.first_line)
            .path(&source.name)
            .annotations(primary.into_iter().chain(related))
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
