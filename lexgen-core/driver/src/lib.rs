//! The code that runs in users' programs. This crate is internal to lexgen.
//!
//! It has layers, and each imports only those before it:
//!
//! | Layer | Answers |
//! |---|---|
//! | `table` | Where does this state go on this byte, and what does it accept? |
//! | `store`, `input` | Where do lists and text live, with an allocator and without? |
//! | `scanner` | What matches at this offset, and how far ahead did the search read? |
//! | `lexer` | What is the next item, given modes, actions, errors and the queue? |
//! | `diagnose` | What went wrong in an error item, in words? |
//! | `stream`, `list` | What are the items of a text that arrives in chunks, or that is edited? |
//! | `trace` | Which rule won each match, and which conditions failed? |
//! | `groups`, `lines` | Where are a token's groups? Which line is this offset in? |
//!
//! Run-time lexers and lexgen-logos depend on this crate. A generated lexer gets a copy of it
//! instead, as a private module, with the features that its spec needs. For that copy to work:
//!
//! - The code is valid in editions 2021 and 2024, and is laid out by rustfmt.
//! - A `cfg` of features stands on a line of its own, and only before a module or a whole
//!   item. Inside a function, a field of the table's `Metadata` or an empty type turns work off.
//! - No literal holds a lone bracket, since the generator finds the end of an item by counting.
#![no_std]
#![allow(clippy::len_without_is_empty, clippy::new_without_default)]
// Let chains need edition 2024.
#![allow(clippy::collapsible_if)]

// With an attribute, a copy of these lines draws no `unused_extern_crates`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub extern crate alloc;
#[cfg(feature = "stream")]
#[doc(hidden)]
pub extern crate std;

#[cfg(feature = "lexer")]
pub mod diagnose;
#[cfg(feature = "groups")]
pub mod groups;
#[cfg(any(feature = "list", feature = "stream"))]
pub mod input;
#[cfg(feature = "lexer")]
pub mod lexer;
#[cfg(feature = "lines")]
pub mod lines;
#[cfg(feature = "list")]
pub mod list;
pub mod scanner;
#[cfg(feature = "source")]
pub mod source;
pub mod store;
#[cfg(feature = "stream")]
pub mod stream;
pub mod table;
#[cfg(feature = "trace")]
pub mod trace;
