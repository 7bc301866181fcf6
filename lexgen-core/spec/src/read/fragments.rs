//! Keeping an `$e:expr` of a `macro_rules!` whole.
//!
//! Such a fragment arrives in a group with no brackets, which rustc ignores when we hand it back.
//! Without real parentheses, `$e * 2` would quietly become `1 + 2 * 2`.

use super::code::{has_loose_operator, is_sign, stream, trees};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Puts parentheses round each fragment that needs them. Gives nothing if none does, since a group
/// that is made anew loses the spans of its brackets.
pub(super) fn parenthesize(tokens: &TokenStream) -> Option<TokenStream> {
    let mut tokens = trees(tokens.clone());
    let mut changed = false;
    let is_any = |token: Option<&TokenTree>, signs: &str| {
        token.is_some_and(|token| signs.chars().any(|sign| is_sign(token, sign)))
    };
    for index in 0..tokens.len() {
        let TokenTree::Group(old) = &tokens[index] else { continue };
        let is_loose = old.delimiter() == Delimiter::None && {
            let inside = trees(old.stream());
            has_loose_operator(&inside)
                || is_any(inside.first(), "-!*&") && is_any(tokens.get(index + 1), ".?")
        };
        let inner = parenthesize(&old.stream());
        if is_loose || inner.is_some() {
            let delimiter = if is_loose { Delimiter::Parenthesis } else { old.delimiter() };
            let mut new = Group::new(delimiter, inner.unwrap_or_else(|| old.stream()));
            // With the macro's own span, parentheses that are not needed draw no warning.
            if !is_loose {
                new.set_span(old.span());
            }
            tokens[index] = new.into();
            changed = true;
        }
    }
    changed.then(|| stream(&tokens))
}
