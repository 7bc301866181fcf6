//! The one copy of the scanner that lexgen-logos holds, and each enum's tables for it.

use lexgen_compile::codegen::driver::Parts;
use lexgen_compile::codegen::writer::Writer;
use lexgen_compile::codegen::{self, module::ALLOW};
use lexgen_compile::table::Tables;
use proc_macro2::TokenStream;
use quote::quote;

/// All that any enum can need. The tables' source is the same with a heap and without.
const PARTS: Parts = Parts {
    inline_threads: None,
    lexer: false,
    stream: false,
    list: false,
    packed: false,
    characters: true,
    lanes: true,
    conditions: true,
    guards: false,
    empty_rules: false,
    memo: true,
    modes: false,
    blanks: true,
    digits: true,
    words: true,
    bodies: true,
};

/// The room in the memo of a scanner that has no heap. `docs/logos.md` states the same figure.
const INLINE_THREADS: usize = 16;

/// The module `driver` of lexgen-logos. Only lexgen-macro may call this.
#[doc(hidden)]
pub fn logos_driver(has_heap: bool) -> TokenStream {
    let mut out = Writer::new(false);
    out.line(ALLOW);
    out.open("#[allow(missing_docs)] mod driver {");
    Parts { inline_threads: (!has_heap).then_some(INLINE_THREADS), ..PARTS }.write(&mut out);
    out.close("}");
    out.text.parse().expect("the driver is Rust")
}

/// An expression for the handle on `tables`, given the path of the module `internal`.
pub(super) fn tables(tables: &Tables, internal: &TokenStream) -> TokenStream {
    let mut out = Writer::new(false);
    codegen::tables::write(tables, PARTS, &mut out);
    let items: TokenStream = out.text.parse().expect("the tables are Rust");
    quote!(#internal::tables!({
        use super::{scanner, table};
        // For `no_implicit_prelude`. With an import of `Copy` too, any other macro that rustc cannot
        // find would add errors here.
        use ::core::{matches, option::Option::{self, None, Some}};
        #items
    }))
}
