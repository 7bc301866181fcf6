//! The files that a spec includes inside `lexer!`.

use super::encoding::decode;
use super::include::Loader;
use super::{Parsed, nesting};
use lexgen_diagnostic::Problem;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use std::path::{Path, PathBuf};
use syn::LitStr;

/// Remembers what it has read, for rustc to watch.
#[derive(Default)]
pub struct MacroFiles(Vec<PathBuf>);

impl MacroFiles {
    /// Items that make cargo build again when one of the files changes.
    pub fn watchers(&self) -> TokenStream {
        let paths = self.0.iter().filter_map(|path| path.to_str());
        quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Loader for MacroFiles {
    fn root(&self, name: &LitStr) -> Parsed<PathBuf> {
        // An editor's expander may not tell the file. Most lexers are right under `src`.
        let guess = || Some(Path::new(&std::env::var_os("CARGO_MANIFEST_DIR")?).join("src/lib.rs"));
        let unknown =
            || Problem::new(name.span(), "this line is in no file, so its path has no start");
        name.span().unwrap().local_file().or_else(guess).ok_or_else(|| Box::new(unknown()))
    }

    fn tokens(&mut self, path: &Path, bytes: &[u8], name: &LitStr) -> Parsed<TokenStream> {
        self.0.extend(std::path::absolute(path));
        let error =
            |message: &str| Problem::new(name.span(), format!("in {}: {message}", path.display()));
        let text =
            decode(bytes).map_err(|cause| Problem { help: cause.help, ..error(&cause.message) })?;
        let tokens = text.parse().map_err(|_| {
            error("this file is not made of Rust tokens")
                .help("`lexgen check` on it shows the place")
        })?;
        nesting::check(&tokens).map_err(|problem| error(&problem.message))?;
        Ok(placed(tokens, name.span()))
    }
}

/// rustc knows no places in the file, so each of its tokens gets that of the `include!`.
fn placed(tokens: TokenStream, span: Span) -> TokenStream {
    let each = tokens.into_iter().map(|mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    });
    each.collect()
}
