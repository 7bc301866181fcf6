//! The files that a spec includes inside `lexer!`.

use super::code::map_trees;
use super::encoding::decode;
use super::include::Loader;
use super::{Parsed, find_ident, nesting};
use lexgen_compile::collections::Interner;
use lexgen_compile::lexicon::Location;
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::path::{Path, PathBuf};
use std::{env, fs};
use syn::LitStr;

/// Finds and reads the files, and remembers them for rustc to watch.
pub(crate) struct MacroFiles {
    /// The tokens of the call of `lexer!`.
    spec: TokenStream,
    read: Vec<PathBuf>,
}

impl MacroFiles {
    pub fn new(spec: TokenStream) -> Self {
        Self { spec, read: Vec::new() }
    }

    /// The source file of the package that is most likely to hold the spec. Of the files that have
    /// `name` beside them, it is the one that holds the most words of the spec.
    fn search(&self, name: &LitStr) -> Option<PathBuf> {
        let mut words = Interner::starting_with(name.token().to_string());
        find_ident(self.spec.clone(), &mut |word, _| {
            words.insert(word.to_string());
            false
        });
        let mut best = None;
        let mut folders = vec![PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?)];
        while let Some(folder) = folders.pop() {
            let Ok(entries) = fs::read_dir(&folder) else { continue };
            // Cargo marks the folder of its output in this way.
            let is_cache = folder.join("CACHEDIR.TAG").exists();
            let has_name = folder.join(name.value()).is_file();
            for entry in entries.flatten().filter(|_| !is_cache) {
                let path = entry.path();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                    folders.extend((!is_hidden).then_some(path));
                } else if has_name && path.extension().is_some_and(|extension| extension == "rs") {
                    let text = fs::read_to_string(&path).unwrap_or_default();
                    let held =
                        words.values.iter().filter(|word| text.contains(word.as_str())).count();
                    best = best.max(Some((held, path)));
                }
            }
        }
        Some(best?.1)
    }

    /// Items that make cargo build again when one of the files changes.
    pub fn watchers(&self) -> TokenStream {
        let paths = self.read.iter().filter_map(|path| path.to_str());
        quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Loader for MacroFiles {
    fn root(&self, name: &LitStr) -> Parsed<PathBuf> {
        // rust-analyzer does not tell a macro which file it stands in.
        name.span().unwrap().local_file().or_else(|| self.search(name)).ok_or_else(|| {
            let message = "cannot tell which file holds this `include!`, so its relative path cannot be resolved";
            Box::new(Diagnostic::new(name.span(), message))
        })
    }

    fn tokens(&mut self, path: &Path, bytes: &[u8], name: &LitStr) -> Parsed<TokenStream> {
        self.read.extend(std::path::absolute(path));
        let error = |message: &str| {
            Diagnostic::new(name.span(), format!("in {}: {message}", path.display()))
        };
        let text = decode(bytes)
            .map_err(|cause| Diagnostic { help: cause.help, ..error(&cause.message) })?;
        let tokens = text.parse().map_err(|_| {
            error("this file is not made of Rust tokens")
                .help("`lexgen check` on it shows the place")
        })?;
        nesting::check(&tokens).map_err(|diagnostic| error(&diagnostic.message))?;
        // A macro cannot make spans in another file, so each token gets that of the `include!`.
        Ok(map_trees(tokens, &|mut token| {
            token.set_span(name.span());
            token.into()
        }))
    }

    fn locate(&self, span: Span) -> Location {
        Location { file: None, line: span.unwrap().line() }
    }
}
