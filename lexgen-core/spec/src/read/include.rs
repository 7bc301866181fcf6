//! Putting the items of each `include!("file.lex");` in its place.

use super::code::{ends_item, stream, trees};
use super::{Parsed, fail, nesting};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::Location;
use lexgen_compile::limits;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use syn::LitStr;

/// Access to a spec's files. The macro has rustc's spans, and the command and build scripts have
/// text.
pub trait Loader {
    /// The file that holds `name`, which is a token of the spec itself and not of an included file.
    fn root(&self, name: &LitStr) -> Parsed<PathBuf>;

    /// The tokens of the file at `path`, which `name` includes.
    fn tokens(&mut self, path: &Path, bytes: &[u8], name: &LitStr) -> Parsed<TokenStream>;

    /// Where the token with this `span` is.
    fn locate(&self, span: Span) -> Location;
}

/// Reads one byte more than a spec may have, so that a longer file shows as such.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(limits::SPEC_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The spec as one list of items. A file that cannot be included is reported and left out.
pub(super) fn splice(
    tokens: TokenStream,
    loader: &mut dyn Loader,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let mut splicer = Splicer {
        loader,
        diagnostics,
        output: Vec::new(),
        open: Vec::new(),
        seen: Interner::default(),
        bytes: 0,
    };
    splicer.items(tokens);
    stream(&splicer.output)
}

/// A file whose items are being copied.
struct OpenFile {
    /// The path as the user would write it, for messages.
    path: PathBuf,
    /// The canonical path, which is the same however the file is named.
    identity: PathBuf,
}

struct Splicer<'a> {
    loader: &'a mut dyn Loader,
    diagnostics: &'a mut Vec<Diagnostic>,
    output: Vec<TokenTree>,
    /// The files that include each other now, the outermost first. The spec's own file is added at
    /// its first `include!`.
    open: Vec<OpenFile>,
    seen: Interner<PathBuf>,
    /// The size of all included files so far.
    bytes: usize,
}

impl Splicer<'_> {
    fn items(&mut self, tokens: TokenStream) {
        let tokens = trees(tokens);
        let mut rest = &tokens[..];
        while let [first, others @ ..] = rest {
            if let Some((name, after)) = included(rest) {
                if let Err(diagnostic) = self.include(&name) {
                    self.diagnostics.push(*diagnostic);
                }
                rest = after;
                continue;
            }
            match first {
                // An `$i:item` of a `macro_rules!` arrives in a group with no brackets.
                TokenTree::Group(item)
                    if item.delimiter() == Delimiter::None
                        && self.is_between_items()
                        && is_whole(item.stream()) =>
                {
                    self.items(item.stream())
                }
                other => self.output.push(other.clone()),
            }
            rest = others;
        }
    }

    fn after_attribute(&self) -> Option<&[TokenTree; 2]> {
        self.output.last_chunk().filter(|last| {
            matches!(last, [TokenTree::Punct(hash), TokenTree::Group(_)] if hash.as_char() == '#')
        })
    }

    fn is_between_items(&self) -> bool {
        self.output.last().is_none_or(ends_item) || self.after_attribute().is_some()
    }

    fn include(&mut self, name: &LitStr) -> Parsed<()> {
        let error = |message: String| Diagnostic::new(name.span(), message);
        while let Some([hash, attribute]) = self.after_attribute().cloned() {
            self.output.truncate(self.output.len() - 2);
            // A comment is harmless, but it must not land on the file's first item.
            if !attribute.to_string().starts_with("[doc") {
                let place = Place::new(hash.span(), attribute.span());
                let help = "the items of the file stand here whatever it says; put it on those";
                self.diagnostics.push(
                    Diagnostic::new(place, "an `include!` cannot have attributes").help(help),
                );
            }
        }
        if self.open.is_empty() {
            let path = self.loader.root(name)?;
            self.open
                .push(OpenFile { identity: fs::canonicalize(&path).unwrap_or_default(), path });
        }
        let folder = self.open.last().and_then(|file| file.path.parent()).unwrap_or(Path::new(""));
        let path = folder.join(name.value());
        let unreadable = |cause: io::Error| {
            error(format!("cannot read {}: {cause}", path.display()))
                .help("the path starts at the folder of the file that has this line")
        };
        let identity = fs::canonicalize(&path).map_err(unreadable)?;
        if let Some(first) = self.open.iter().position(|file| file.identity == identity) {
            let cycle = self.open[first..].iter().map(|file| &file.path).chain([&path]);
            let names = cycle.map(|path| path.display());
            let message = format!("the included files form a cycle: {}", names.join(" -> "));
            return fail(
                error(message)
                    .help("an item can be used before it is defined, so one `include!` is enough"),
            );
        }
        if !self.seen.insert(identity.clone()) {
            return Ok(());
        }
        if self.open.len() > limits::NESTING {
            return fail(error(format!(
                "includes nest deeper than the limit of {}",
                limits::NESTING
            )));
        }
        // To open a pipe would wait for its writer.
        if !identity.is_file() {
            return fail(unreadable(io::Error::other("it is not a plain file")));
        }
        let bytes = read_file(&path).map_err(unreadable)?;
        self.bytes += bytes.len();
        if self.bytes > limits::SPEC_BYTES {
            let limit = limits::SPEC_BYTES >> 20;
            return fail(error(format!(
                "the included files are longer than the limit of {limit} MiB"
            )));
        }
        let tokens = self.loader.tokens(&path, &bytes, name)?;
        nesting::check(&tokens)?;
        if let Some(last) = trees(tokens.clone()).pop().filter(|last| !ends_item(last)) {
            let message = format!("{} ends in the middle of an item", path.display());
            let help = "an included file holds whole items, such as `const NAME = …;` or a `mode`";
            return fail(Diagnostic::new(last.span(), message).help(help));
        }
        self.open.push(OpenFile { path, identity });
        self.items(tokens);
        self.open.pop();
        Ok(())
    }
}

fn is_whole(item: TokenStream) -> bool {
    trees(item).pop().is_some_and(|last| match last {
        TokenTree::Group(inner) if inner.delimiter() == Delimiter::None => is_whole(inner.stream()),
        last => ends_item(&last),
    })
}

/// The name in `include!("name.lex");`, if `tokens` start with that, and the tokens after it.
fn included(tokens: &[TokenTree]) -> Option<(LitStr, &[TokenTree])> {
    let [TokenTree::Ident(word), TokenTree::Punct(bang), TokenTree::Group(argument), rest @ ..] =
        tokens
    else {
        return None;
    };
    if word != "include" || bang.as_char() != '!' {
        return None;
    }
    let name: LitStr = syn::parse2(argument.stream()).ok()?;
    let rest = match rest {
        [TokenTree::Punct(sign), after @ ..] if sign.as_char() == ';' => after,
        _ => rest,
    };
    name.value().ends_with(".lex").then_some((name, rest))
}
