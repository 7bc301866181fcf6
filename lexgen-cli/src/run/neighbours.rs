//! The items beside a `lexer!` that its spec needs, such as an error type or a `use`.

use lexgen_core::internals::Block;
use lexgen_spec::read::nesting;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use syn::parse::{ParseStream, Parser};
use syn::{ImplItem, Item, Stmt, UseTree};

/// The items that the spec names, and those that they name in turn. Names are compared as text, so
/// there may be too many.
pub fn needed(block: &Block) -> Vec<TokenStream> {
    let (mut rest, mut needed) = (items(block).unwrap_or_default(), Vec::new());
    // What comes from another crate or module cannot be built, nor can an `impl` that names it.
    let mut foreign = HashSet::from(["crate".into(), "super".into()]);
    rest.retain(|item| match item {
        Item::Use(import) if !is_standard(&import.tree) => {
            foreign.extend(imported(&import.tree));
            false
        }
        _ => true,
    });
    let mut named = words(block.body.stream());
    let mut defined = HashSet::new();
    let is_needed = |item: &Item, named: &HashSet<_>, defined: &HashSet<_>| match item {
        Item::Use(_) => true,
        Item::Impl(block) if block.trait_.is_some() => {
            !words(block.self_ty.to_token_stream()).is_disjoint(defined)
                && words(block.to_token_stream()).is_disjoint(&foreign)
        }
        Item::Impl(block) => block.items.iter().any(|member| match member {
            ImplItem::Fn(method) => named.contains(&method.sig.ident.to_string()),
            ImplItem::Const(constant) => named.contains(&constant.ident.to_string()),
            _ => false,
        }),
        other => name(other).is_some_and(|name| named.contains(&name)),
    };
    while let Some(index) = rest.iter().position(|item| is_needed(item, &named, &defined)) {
        let item = rest.remove(index);
        named.extend(words(item.to_token_stream()));
        defined.extend(name(&item));
        // A macro must come before its uses.
        let place = if matches!(item, Item::Macro(_)) { 0 } else { needed.len() };
        needed.insert(place, item.into_token_stream());
    }
    needed
}

/// The items of the module or function that holds `block`, if that is Rust.
fn items(block: &Block) -> Option<Vec<Item>> {
    let tokens: TokenStream = block.neighbours.iter().cloned().collect();
    nesting::check(&tokens).ok()?;
    let statements = |input: ParseStream<'_>| {
        syn::Attribute::parse_inner(input)?;
        syn::Block::parse_within(input)
    };
    let item = |statement| if let Stmt::Item(item) = statement { Some(item) } else { None };
    Some(statements.parse2(tokens).ok()?.into_iter().filter_map(item).collect())
}

fn name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Mod(item) if item.content.is_some() => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

fn is_standard(tree: &UseTree) -> bool {
    matches!(tree, UseTree::Path(path) if path.ident == "std" || path.ident == "core")
}

fn imported(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => imported(&path.tree),
        UseTree::Name(leaf) => vec![leaf.ident.to_string()],
        UseTree::Rename(leaf) => vec![leaf.rename.to_string()],
        UseTree::Glob(_) => Vec::new(),
        UseTree::Group(group) => group.items.iter().flat_map(imported).collect(),
    }
}

fn words(tokens: TokenStream) -> HashSet<String> {
    let of_token = |token| match token {
        TokenTree::Ident(word) => HashSet::from([word.to_string()]),
        TokenTree::Group(group) => words(group.stream()),
        _ => HashSet::new(),
    };
    tokens.into_iter().flat_map(of_token).collect()
}
