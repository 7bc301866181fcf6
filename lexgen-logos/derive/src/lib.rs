//! The derive that lexgen-logos exports. This crate is internal to lexgen.

use proc_macro::TokenStream;

/// Implements `Logos` for an enum whose variants have `#[token]` and `#[regex]` attributes.
///
/// Use it through the crate `lexgen-logos`. `docs/logos.md` in the repository lists the attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_logos_codegen::derive_logos(item.into()).into()
}

/// The module `driver` of lexgen-logos. Its argument is `heap` if that may allocate.
#[doc(hidden)]
#[proc_macro]
pub fn logos_driver(store: TokenStream) -> TokenStream {
    lexgen_logos_codegen::logos_driver(store.to_string() == "heap").into()
}
