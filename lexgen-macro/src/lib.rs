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
/// The longest match wins, and on a tie the earlier rule. The manual describes
/// [the whole language](https://docs.rs/crate/lexgen-core/latest/source/docs/spec.md), and
/// [what is generated](https://docs.rs/crate/lexgen-core/latest/source/docs/api.md).
#[proc_macro]
pub fn lexer(spec: TokenStream) -> TokenStream {
    lexgen_spec::pipeline::expand(spec.into(), lexgen_tables::back_end).into()
}
