//! Finding the files that a spec's own Rust includes.

use super::{Spec, apart};
use lexgen_spec::read::include::read_file;
use proc_macro2::{TokenStream, TokenTree};
use std::fs;
use std::path::{Path, PathBuf};

impl Spec {
    /// [`Spec::files`], and the files that their Rust names in `include!`, `include_str!`,
    /// `include_bytes!` or `#[path]`, at any depth.
    ///
    /// A relative path starts at the spec for `lexgen run --compile`, and at the `generated` file
    /// for cargo, so both count.
    #[doc(hidden)]
    pub fn inputs(&self, generated: Option<&Path>) -> Vec<PathBuf> {
        apart(|| {
            let mut inputs = self.files.clone();
            let mut pending = Vec::new();
            for name in included_names(&self.api) {
                let holders = self.files().chain(generated);
                pending.extend(holders.map(|holder| holder.with_file_name(&name)));
            }
            while let Some(path) = pending.pop() {
                let Ok(real) = fs::canonicalize(&path) else { continue };
                if inputs.contains(&real) || !real.is_file() {
                    continue;
                }
                inputs.push(real);
                let text = String::from_utf8(read_file(&path).unwrap_or_default());
                let names = included_names(&text.unwrap_or_default());
                pending.extend(names.iter().map(|name| path.with_file_name(name)));
            }
            inputs
        })
    }
}

/// The paths that `source` includes. Text that is not Rust has none.
fn included_names(source: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut streams: Vec<TokenStream> = source.parse().into_iter().collect();
    while let Some(stream) = streams.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for window in tokens.windows(3) {
            let [TokenTree::Ident(word), TokenTree::Punct(sign), rest] = window else { continue };
            let argument = match (&*word.to_string(), sign.as_char(), rest) {
                ("include" | "include_str" | "include_bytes", '!', TokenTree::Group(group)) => {
                    group.stream().into_iter().next()
                }
                ("path", '=', _) if tokens.len() == 3 => Some(rest.clone()),
                _ => None,
            };
            if let Some(TokenTree::Literal(literal)) = argument
                && let syn::Lit::Str(name) = syn::Lit::new(literal)
            {
                names.push(name.value());
            }
        }
        streams.extend(tokens.iter().filter_map(|token| match token {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        }));
    }
    names
}
