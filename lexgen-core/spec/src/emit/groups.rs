//! Named groups: the tables that find them in a token, and the methods that give them to a rule.

use super::Names;
use super::template::template;
use lexgen_compile::lexicon::RuleId;
use lexgen_compile::pattern::groups::{Finder, Layout, Part};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The lexer's methods `group` and `group_span`, and a function for each rule that reads groups.
pub(super) fn methods(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let finders = definition.rules.iter().enumerate();
    let finders =
        finders.filter_map(|(id, rule)| Some(find(names, RuleId(id), rule.reads.finder.as_ref()?)));
    let finders = quote!(#(#finders)*);
    let none = quote!({
        let _ = name;
        ::core::option::Option::None::<::core::ops::Range<usize>>
    });
    let (extent, span) = match names.held_tags {
        Some(_) => (quote!(self.groups.extent(name)), quote!(self.groups.span(name))),
        None => (none.clone(), quote!(let _ = name; ::core::option::Option::None)),
    };
    template! { names, extent, span, finders =>
        /// The text of a named group of the running rule. It is empty if the group took no part,
        /// or no rule is running.
        #[inline]
        #vis fn group(&self, name: &str) -> &#life #input {
            let range = #extent;
            range.and_then(|range| self.input.get(range)).unwrap_or_default()
        }

        /// Where a named group of the running rule is in the input, if it took part.
        #[inline]
        #vis fn group_span(&self, name: &str) -> ::core::option::Option<::core::ops::Range<usize>> {
            #span
        }

        #finders
    }
}

/// The function that finds the groups of a rule in its text, if the rule reads any.
pub(super) fn finder(names: &Names<'_>, id: RuleId) -> Option<Ident> {
    names.definition.rules[id.0].reads.finder.as_ref().map(|_| format_ident!("__groups_{}", id.0))
}

/// `call`, while the lexer holds the groups of the rule.
pub(super) fn while_held(names: &Names<'_>, id: RuleId, call: TokenStream) -> TokenStream {
    let Some(find) = finder(names, id) else { return call };
    let groups = names.definition.rules[id.0].reads.names.iter().map(|name| Literal::string(name));
    quote! {{
        let tags = Self::#find(self.piece().as_ref());
        self.groups.hold(&[#(#groups),*], &tags, self.cursor.piece().start, self.cursor.piece_span().start);
        let outcome = #call;
        self.groups.release();
        outcome
    }}
}

fn find(
    names: &Names<'_>,
    id: RuleId,
    Finder { whole, parts, threads, tags }: &Finder,
) -> TokenStream {
    let name = finder(names, id);
    let (threads, tags) = (Literal::usize_unsuffixed(*threads), Literal::usize_unsuffixed(*tags));
    // The table of one walk, and the generic arguments for it.
    let walk = |Layout { classes, words, width, programs }: &Layout| {
        let unrolled = if names.definition.lexicon.small { 0 } else { programs / width };
        let [unrolled, width, programs] =
            [unrolled, *width, *programs].map(Literal::usize_unsuffixed);
        let (classes, words) =
            (Literal::byte_string(classes), Literal::byte_string(words.as_flattened()));
        let table = template! { names, classes, words, width, programs =>
            const WALK: #driver::groups::Walk<'static> = #driver::groups::Walk {
                classes: #classes, words: #words.as_chunks().0, width: #width, programs: #programs,
            };
        };
        (table, quote!(::<#threads, #tags, #unrolled>))
    };
    let (whole, sizes) = walk(whole);
    let found = quote!(WALK.find #sizes(text, 0));
    let within = parts.iter().map(|Part { group, layout }| {
        let (table, sizes) = walk(layout);
        let group = Literal::usize_unsuffixed(*group);
        quote!({ #table WALK.find_within #sizes(text, #group, &mut tags); })
    });
    let body =
        if parts.is_empty() { found } else { quote!(let mut tags = #found; #(#within)* tags) };
    quote!(fn #name(text: &[u8]) -> [usize; #tags] { #whole #body })
}
