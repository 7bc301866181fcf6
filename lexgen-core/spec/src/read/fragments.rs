//! Keeping an `$e:expr` of a `macro_rules!` whole.
//!
//! It arrives in a group with no brackets, which rustc ignores when we hand it back. Without real
//! parentheses, `$e * 2` would quietly become `1 + 2 * 2`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Expr;

/// Gives nothing if there is nothing to change, so that other groups keep their exact spans.
pub(super) fn parenthesize(tokens: &TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<_> = tokens.clone().into_iter().collect();
    let mut changed = false;
    for index in 0..tokens.len() {
        let TokenTree::Group(old) = &tokens[index] else { continue };
        let is_postfixed = matches!(tokens.get(index + 1), Some(TokenTree::Punct(sign)) if ".?".contains(sign.as_char()));
        let is_loose = old.delimiter() == Delimiter::None
            && match syn::parse2(old.stream()) {
                Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Closure(_)) => true,
                Ok(Expr::Unary(_) | Expr::Reference(_)) => is_postfixed,
                _ => false,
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
    changed.then(|| tokens.into_iter().collect())
}
