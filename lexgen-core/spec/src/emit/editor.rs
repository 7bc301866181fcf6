//! What only rust-analyzer gets: the names of a spec that are not Rust, and marks on our internals.
//!
//! An editor knows a token of a macro call only through the tokens of the output that have its span.
//! Nothing here runs, and rustc sees none of it.

use crate::read::Definition;
use crate::read::code::{is_block, is_sign, is_word, stream, trees};
use lexgen_compile::collections::{Collect, Interner};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use std::sync::LazyLock;

/// Whether this process expands macros for rust-analyzer.
pub(crate) fn is_running() -> bool {
    static IS_RUNNING: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_RUNNING
}

/// An item in which each constant of `spec` is defined, and each use of a constant, each `use Mode`
/// and each head `Token::Name` stands as a Rust path.
pub(crate) fn references(spec: TokenStream, definition: &Definition) -> TokenStream {
    let tokens = trees(spec.clone());
    let constants = tokens.windows(3).filter_map(|three| match three {
        [word, TokenTree::Ident(name), sign] if is_word(word, "const") && is_sign(sign, '=') => {
            Some(name)
        }
        _ => None,
    });
    let constants = constants.collect_vec();
    let names = constants.iter().map(ToString::to_string).interned();
    let mut references = References { definition, constants: names, patterns: Vec::new() };
    references.gather(spec);
    let patterns = references.patterns;
    quote! {
        #[allow(warnings)]
        const _: () = {
            #(const #constants: () = ();)*
            #(let #patterns = (|| loop {})() else { loop {} };)*
        };
    }
}

struct References<'d> {
    definition: &'d Definition,
    constants: Interner<String>,
    patterns: Vec<TokenStream>,
}

impl References<'_> {
    fn gather(&mut self, code: TokenStream) {
        let Definition { name: token, modes, .. } = self.definition;
        let kind = self.definition.kind_name.clone().unwrap_or(format_ident!("{token}Kind"));
        let tokens = trees(code);
        for (index, next) in tokens.iter().enumerate() {
            let is_head = tokens.get(index + 1).is_some_and(|sign| is_sign(sign, '='));
            match (&tokens[..index], next) {
                (_, TokenTree::Group(group)) => self.gather(group.stream()),
                ([.., word], _) if is_word(word, "const") => {}
                ([.., TokenTree::Ident(owner), _, _], TokenTree::Ident(name))
                    if is_head && (owner == token || owner == "Self") =>
                {
                    let owner = if owner == token { owner } else { token };
                    // The head `Token::_` names only the enum.
                    let name = if name == "_" { format_ident!("__") } else { name.clone() };
                    self.patterns.push(quote!(#owner::#name { .. }));
                    self.patterns.push(quote!(#kind::#name));
                }
                ([.., word], TokenTree::Ident(name))
                    if is_word(word, "use") && modes.iter().any(|mode| mode.name == *name) =>
                {
                    let owner = format_ident!("{token}Mode");
                    self.patterns.push(quote!(#owner::#name { .. }));
                }
                (_, TokenTree::Ident(name)) if self.constants.contains(&name.to_string()) => {
                    self.patterns.push(quote!(#name));
                }
                _ => {}
            }
        }
    }
}

/// Marks our private fields and methods in `api` as unstable. An editor offers all else that is
/// private to the module, and `#[doc(hidden)]` counts only in other crates.
pub(crate) fn hide_internals(api: TokenStream) -> TokenStream {
    let mut output = Vec::new();
    let mut item_start = 0;
    for mut token in api {
        if let TokenTree::Group(body) = &token
            && is_block(&token)
        {
            let has = |keyword| output[item_start..].iter().any(|word| is_word(word, keyword));
            if has("struct") || has("impl") {
                token = Group::new(Delimiter::Brace, hide_members(body.stream())).into();
            }
            item_start = output.len() + 1;
        }
        output.push(token);
    }
    stream(&output)
}

fn hide_members(body: TokenStream) -> TokenStream {
    let tokens = trees(body);
    let is_internal = |name: &Ident| name.to_string().starts_with("__");
    let each = tokens.iter().enumerate().map(|(index, token)| {
        let starts_member = index == 0 || is_sign(&tokens[index - 1], ',');
        let is_hidden = match &tokens[index..] {
            [word, TokenTree::Ident(name), ..] if is_word(word, "fn") => is_internal(name),
            [TokenTree::Ident(name), colon, ..] => {
                starts_member && name != "state" && matches!(colon, TokenTree::Punct(sign) if sign.as_char() == ':' && sign.spacing() == proc_macro2::Spacing::Alone)
            }
            _ => false,
        };
        let mark = is_hidden.then(|| quote!(#[unstable(feature = "internal", issue = "none")]));
        quote!(#mark #token)
    });
    quote!(#(#each)*)
}

/// Keeps the methods of the driver's traits out of completions, with or without an import.
pub(crate) fn hide_traits(module: &str) -> String {
    let mark = "#[rust_analyzer::completions(ignore_flyimport_methods)]";
    module.replace("pub(crate) trait ", &format!("{mark} pub(crate) trait "))
}
