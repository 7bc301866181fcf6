//! The derive that lexgen-logos exports. This crate is internal to lexgen.

use proc_macro::TokenStream;

/// Implements `Logos` for an enum whose variants have `#[token]` and `#[regex]` attributes.
///
/// Use it through the crate `lexgen-logos`. The
/// [manual](https://docs.rs/crate/lexgen-core/latest/source/docs/logos.md) lists the attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_logos_codegen::derive_logos(item.into()).into()
}
