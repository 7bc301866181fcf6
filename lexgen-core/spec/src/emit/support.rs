//! A private module of what rules need beside the driver: traits, the tables of their groups, and
//! the check on values that actions drop.

use super::Names;
use lexgen_compile::lexicon::RuleId;
use lexgen_compile::pattern::groups::{Finder, Layout, Part};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The module, with only the parts that the spec needs. The names of the `traits` are exported.
pub(super) fn all(names: &Names<'_>, traits: TokenStream) -> TokenStream {
    let Names { definition, support, .. } = names;
    let mut items = quote!(pub mod names { #traits });
    let finders = definition.rules.iter().enumerate();
    let finders = finders.filter_map(|(id, rule)| {
        Some(find(RuleId(id), rule.reads.finder.as_ref()?, definition.lexicon.small))
    });
    let finders: Vec<_> = finders.collect();
    if !finders.is_empty() || names.held_tags.is_some() {
        let driver: TokenStream =
            lexgen_driver::source::GROUPS.parse().expect("the driver is Rust");
        items.extend(quote!(#(#finders)* pub mod groups { #driver }));
    }
    quote! {
        #[allow(dead_code, missing_copy_implementations, missing_debug_implementations, non_snake_case, single_use_lifetimes, unreachable_pub, unused_qualifications, unused_results, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        mod #support { #items }
    }
}

/// The path of the function that finds the groups of a rule in its text, if the rule reads any.
pub(super) fn finder(names: &Names<'_>, id: RuleId) -> Option<TokenStream> {
    let support = &names.support;
    let name = finder_name(id);
    names.definition.rules[id.0].reads.finder.as_ref().map(|_| quote!(#support::#name))
}

fn finder_name(id: RuleId) -> Ident {
    format_ident!("groups_of_{}", id.0)
}

fn find(
    id: RuleId,
    Finder { whole, parts, threads, tags }: &Finder,
    is_small: bool,
) -> TokenStream {
    let name = finder_name(id);
    let [threads, tags] = [*threads, *tags].map(Literal::usize_unsuffixed);
    let unrolls = if is_small { quote!(false) } else { quote!({ !cfg!(debug_assertions) }) };
    let walk = |Layout { classes, words, width, programs }: &Layout| {
        let classes = Literal::byte_string(classes);
        let words = Literal::byte_string(words.as_flattened());
        let [width, programs] = [*width, *programs].map(Literal::usize_unsuffixed);
        quote! {
            const WALK: groups::Walk<'static> = groups::Walk {
                classes: #classes, words: #words.as_chunks().0, width: #width, programs: #programs,
            };
        }
    };
    let whole = walk(whole);
    let found = quote!(WALK.find::<#threads, #tags, #unrolls>(text, 0));
    let within = parts.iter().map(|Part { group, layout }| {
        let walk = walk(layout);
        let group = Literal::usize_unsuffixed(*group);
        quote!({ #walk WALK.find_within::<#threads, #tags, #unrolls>(text, #group, &mut tags); })
    });
    let body =
        if parts.is_empty() { found } else { quote!(let mut tags = #found; #(#within)* tags) };
    quote!(pub fn #name(text: &[u8]) -> [usize; #tags] { #whole #body })
}
