//! From the files of a spec to Rust tokens, and from their spans back to the files.

use super::Diagnostics;
use lexgen_compile::lexicon::Location;
use lexgen_diagnostic::Diagnostic;
use lexgen_spec::read::encoding::decode;
use lexgen_spec::read::include::Loader;
use lexgen_spec::read::{Parsed, raw_string_help};
use proc_macro2::{Span, TokenStream};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use syn::LitStr;

/// One file of a spec, with no byte order mark, and LF for every line end.
#[derive(Debug)]
pub struct Source {
    /// What diagnostics call it.
    pub name: String,
    /// Spans are offsets into this.
    pub text: String,
}

/// The files that have been read, the spec's own first. Like spans, it belongs to one thread.
#[derive(Clone)]
pub struct Files {
    /// Their names and texts.
    pub sources: Vec<Arc<Source>>,
    /// There are none for a spec that is only text.
    pub paths: Vec<PathBuf>,
    /// A span in each file that has a token.
    anchors: Vec<Option<Span>>,
    /// Why an included file has no tokens, with a place that no span can name.
    pub failure: Option<Diagnostics>,
}

impl Files {
    /// No files yet, for a spec that is at `root` or is only text.
    pub fn new(root: Option<&Path>) -> Self {
        let paths = root.into_iter().map(PathBuf::from).collect();
        Self { sources: Vec::new(), paths, anchors: Vec::new(), failure: None }
    }

    /// Adds a file, and gives its tokens.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<TokenStream, Diagnostics> {
        let source = |text| Arc::new(Source { name: name.into(), text });
        let text = decode(bytes).map_err(|diagnostic| {
            let (text, at) = diagnostic.place.within.unwrap_or_default();
            let help = diagnostic.help.unwrap_or_default();
            Diagnostics::one(&source(text), at, diagnostic.message, &help)
        })?;
        let source = source(text);
        let tokens: TokenStream = source.text.parse().map_err(|error: proc_macro2::LexError| {
            let at = error.span().byte_range().start.min(source.text.len());
            let (range, message, help) = not_a_token(&source.text[at..]);
            Diagnostics::one(&source, at + range.start..at + range.end, message, help)
        })?;
        if let Some((at, space)) = foreign_space(&source.text) {
            let name = if space == '\u{A0}' { "a no-break space" } else { "a space" };
            let message = format!("U+{:04X} is {name} that Rust does not take", u32::from(space));
            let help =
                "replace each with a plain space; they come with text that is copied from a page";
            return Err(Diagnostics::one(&source, at..at + space.len_utf8(), message, help));
        }
        self.sources.push(source);
        self.anchors.push(tokens.clone().into_iter().next().map(|first| first.span()));
        Ok(tokens)
    }

    /// The index of the file that holds `span`. A span of no token counts as the spec's own.
    pub fn holding(&self, span: Span) -> usize {
        // Only spans of one file can be joined.
        let holds =
            |anchor: &Option<Span>| anchor.is_some_and(|anchor| anchor.join(span).is_some());
        self.anchors.iter().position(holds).unwrap_or(0)
    }
}

impl Loader for Files {
    fn locate(&self, span: Span) -> Location {
        let included =
            Some(self.holding(span)).filter(|&file| file > 0).map(|file| &self.sources[file]);
        let folder = self.paths.first().and_then(|root| root.parent()).unwrap_or(Path::new(""));
        let from_folder = |source: &Arc<Source>| {
            let path = Path::new(&source.name);
            path.strip_prefix(folder).unwrap_or(path).display().to_string()
        };
        Location { file: included.map(from_folder), line: span.start().line }
    }

    fn root(&self, name: &LitStr) -> Parsed<PathBuf> {
        self.paths.first().cloned().ok_or_else(|| {
            let message = "this spec is only text, so it cannot include a file";
            let help =
                "read the spec from its own file, as `Spec::read` does, or copy the items here";
            Box::new(Diagnostic::new(name.span(), message).help(help))
        })
    }

    fn tokens(&mut self, path: &Path, bytes: &[u8], name: &LitStr) -> Parsed<TokenStream> {
        self.paths.push(path.into());
        self.add(&path.display().to_string(), bytes).map_err(|failure| {
            self.failure.get_or_insert(failure);
            Box::new(Diagnostic::new(name.span(), "this file cannot be read"))
        })
    }
}

/// The first space between the tokens of `text` that rustc refuses, with its offset. Our tokenizer
/// skips every space of Unicode, and rustc only those that are `Pattern_White_Space`.
fn foreign_space(text: &str) -> Option<(usize, char)> {
    let is_foreign = |c: char| {
        c.is_whitespace() && !c.is_ascii() && !matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}')
    };
    text.find(is_foreign)?;
    // These have the same lengths, and can stand only in literals and comments.
    let marked = text.replace('\u{A0}', "¬").replace(is_foreign, "→");
    let at = marked.parse::<TokenStream>().err()?.span().byte_range().start;
    Some((at, text.get(at..)?.chars().next()?))
}

/// Says why `text` does not start with a Rust token. The tokenizer only says that it does not.
fn not_a_token(text: &str) -> (Range<usize>, String, &'static str) {
    let first = text.chars().next().unwrap_or(' ');
    let unprefixed = text.trim_start_matches(['b', 'r', 'c']).trim_start_matches('#');
    let opener = text.len() - unprefixed.len();
    let is_raw = text.starts_with('r') || text.starts_with("br");
    let here = 0..first.len_utf8().min(text.len());
    match (first, unprefixed.chars().next()) {
        ('(' | '[' | '{', _) => (
            here,
            format!("this `{first}` is never closed"),
            "look for a missing bracket, or a stray quote that hides one",
        ),
        (')' | ']' | '}', _) => (
            here,
            format!("this `{first}` closes nothing, or the wrong kind of bracket"),
            "look for a missing bracket before it",
        ),
        ('/', _) if text.starts_with("/*") => {
            (0..2, "this comment is never closed".into(), "end it with `*/`")
        }
        (_, Some('"')) => {
            let mut chars = text.char_indices().skip(opener + 1).take_while(|_| !is_raw).peekable();
            while let Some((at, c)) = chars.next().filter(|found| found.1 != '"') {
                if first == 'b' && !c.is_ascii() {
                    return (
                        at..at + c.len_utf8(),
                        "a byte string can only hold ASCII".into(),
                        "write other bytes as `\\xFF`",
                    );
                }
                if let Some((_, escaped)) = chars.next_if(|_| c == '\\') {
                    let escape = text[at..].split_inclusive('}').next().filter(|_| escaped == 'u');
                    let escape = escape
                        .or(text.get(at..at + 4).filter(|_| escaped == 'x'))
                        .unwrap_or(&text[at..at + 1 + escaped.len_utf8()]);
                    if format!("{}{escape}\"", &text[..=opener]).parse::<TokenStream>().is_err() {
                        let message = format!("`\\{escaped}` is not a valid escape in this string");
                        return (
                            at..at + 1 + escaped.len_utf8(),
                            message,
                            raw_string_help(first == 'b'),
                        );
                    }
                }
            }
            (
                0..opener + 1,
                "this string is never closed".into(),
                "to put `\"` in a raw string, write it as `r#\"…\"#`",
            )
        }
        (_, Some('\'')) => (
            0..opener + 1,
            "this is not a character literal".into(),
            "one character goes in single quotes, and more in double quotes",
        ),
        ('\0', _) => {
            (here, "the spec has a NUL byte".into(), "save the file with the encoding UTF-8")
        }
        ('“' | '”' | '‘' | '’', _) => {
            (here, format!("`{first}` is a typographic quote"), "use the plain `\"` or `'`")
        }
        _ => (
            here,
            format!(
                "`{}` cannot stand outside a literal",
                if first == '\\' { first.into() } else { first.escape_debug().to_string() }
            ),
            "a spec is made of Rust tokens; a regex goes in `re(r\"…\")`",
        ),
    }
}
