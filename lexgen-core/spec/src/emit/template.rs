//! Long stretches of generated Rust, with holes.
//!
//! `quote!` becomes a call for each token, and every user would wait while rustc checks some nine
//! thousand of those. A template is one string, which is parsed when a lexer is generated.

use crate::read::code::{is_sign, trees};
use proc_macro2::{Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;

/// The tokens after `=>`, with each `#name` filled in as `quote!` would. A name is one of the
/// variables that are listed, or else one that [`Names::hole`](super::Names::hole) knows.
macro_rules! template {
    ($names:expr $(, $local:ident)* => $($token:tt)*) => {
        $crate::emit::template::fill(stringify!($($token)*), &|hole| match hole {
            $(stringify!($local) => ::quote::ToTokens::to_token_stream(&$local),)*
            _ => $names.hole(hole),
        })
    };
}
pub(super) use template;

pub(super) fn fill(text: &str, value: &dyn Fn(&str) -> TokenStream) -> TokenStream {
    fill_tokens(text.parse().expect("a template is made of Rust tokens"), value)
}

fn fill_tokens(tokens: TokenStream, value: &dyn Fn(&str) -> TokenStream) -> TokenStream {
    let is_hash = |token: Option<&TokenTree>| token.is_some_and(|token| is_sign(token, '#'));
    let (tokens, mut output) = (trees(tokens), TokenStream::new());
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        rest = after;
        let mut token = match (first, after) {
            (_, [TokenTree::Ident(name), after @ ..]) if is_hash(Some(first)) => {
                output.extend(value(&name.to_string()));
                rest = after;
                continue;
            }
            // In `&#life`, the sign must not join whatever fills the hole.
            (TokenTree::Punct(sign), _) if is_hash(after.first()) => {
                Punct::new(sign.as_char(), Spacing::Alone).into()
            }
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), fill_tokens(group.stream(), value)).into()
            }
            _ => first.clone(),
        };
        // Outside a macro, parsing has given it a place in a file that does not exist.
        token.set_span(Span::call_site());
        output.append(token);
    }
    output
}
