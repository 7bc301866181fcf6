//! The [`lexer!`] macro: token patterns in, a table-driven lexer in safe Rust out.

use proc_macro::TokenStream;

/// Turns a spec into a token enum and its lexer.
///
/// ```
/// lexgen_macro::lexer! {
///     #[derive(Debug, PartialEq)]
///     pub enum Token<'s> {
///         _ = re(r"\s+") | re("//.*"),
///         Let = "let",
///         Name(&'s str) = re(r"\p{XID_Start}\p{XID_Continue}*"),
///         Int(i64) = re("[0-9]+"),
///         Eq = '=',
///     }
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("let x = 42").map(|(token, _span)| token).collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Eq, Token::Int(42)]));
/// ```
///
/// The longest match wins, and on a tie the earlier rule. `docs/spec.md` in the repository
/// describes the whole language, and `docs/api.md` what is generated.
#[proc_macro]
pub fn lexer(spec: TokenStream) -> TokenStream {
    lexgen_core::expand(spec.into()).into()
}

/// Implements `Logos` for an enum whose variants have `#[token]` and `#[regex]` attributes.
///
/// Use it through the crate `lexgen-logos`. `docs/logos.md` in the repository lists the attributes.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_core::derive_logos(item.into()).into()
}

/// The module `driver` of lexgen-logos. Its argument is `heap` if that may allocate.
#[cfg(feature = "logos")]
#[doc(hidden)]
#[proc_macro]
pub fn logos_driver(store: TokenStream) -> TokenStream {
    lexgen_core::logos_driver(store.to_string() == "heap").into()
}
