//! The code that runs in users' programs, in layers. Each imports only those before it:
//!
//! | Layer | Answers |
//! |---|---|
//! | `table` | Where does this state go on this byte, and what does it accept? |
//! | `store`, `input` | Where do lists and text live, with an allocator and without? |
//! | `scanner` | What matches at this offset, and how far did that take looking? |
//! | `lexer` | What is the next item, given modes, actions, errors and the queue? |
//! | `stream`, `list` | The same for text that arrives in chunks, or that is edited |
//! | `groups`, `lines` | Where are a token's groups? Which line is this offset in? |
//!
//! The emitter copies these files into a private module of its output, in place of this one. So
//! they must be valid in editions 2021 and 2024, use only `core` and `alloc` unless they stream,
//! and reach each other through `super`. The copy leaves out tests, `debug_assert!`s, and whatever
//! follows a line `// Only with: PART` if the spec does not need that part.
//!
//! Here they are compiled whole, for lexers that are built at run time.
#![allow(
    missing_docs,
    clippy::new_without_default,
    clippy::len_without_is_empty,
    clippy::collapsible_if,
    clippy::redundant_pattern_matching
)]

pub mod groups;
pub mod table;

pub mod input;
pub mod lexer;
pub mod lines;
pub mod list;
pub mod scanner;
pub mod source;
pub mod store;
pub mod stream;

use store::heap::{Queue, Stack, Threads};
