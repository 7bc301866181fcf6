//! A table-driven lexer generator, for build scripts and for run time.
//!
//! A spec lists token patterns. They become one NFA, then a minimal DFA, then tables that a
//! driver in safe Rust runs. For a spec inside your source, see the macro in `lexgen-macro`.
//!
//! | To | Use |
//! |---|---|
//! | generate a lexer in `build.rs` | [`build`] |
//! | lex with a spec that arrives at run time | [`Spec::lexer`] |
//! | check, explain, measure or draw a spec | [`Spec`] |
//! | run, convert and compare finite automata | [`automata`] |
//!
//! ```
//! let spec = r#"enum Token { _ = ' ', Let = "let", Name = re("[a-z]+") }"#;
//! let lexer = lexgen_core::Spec::parse("demo.lex", spec)?.lexer()?;
//! let items: Vec<_> = lexer.lex("let letter").collect();
//! assert_eq!(items, [(Ok("Let"), 0..3), (Ok("Name"), 4..10)]);
//! # Ok::<(), lexgen_core::Diagnostics>(())
//! ```

// The macro builds this crate with no features, and needs only a part of what is left.
#![cfg_attr(not(all(feature = "text", feature = "automata")), allow(dead_code, unused_imports))]

mod analysis;
pub mod automata;
#[cfg(feature = "automata")]
mod chars;
mod driver;
mod emit;
#[cfg(feature = "flex")]
pub mod flex;
mod lexicon;
mod limits;
mod lint;
#[cfg(feature = "logos")]
mod logos;
mod machine;
mod pattern;
#[cfg(feature = "automata")]
mod picture;
mod pipeline;
mod problem;
#[cfg(feature = "text")]
mod runtime;
mod spec;
mod table;
#[cfg(feature = "text")]
mod text;
#[cfg(feature = "automata")]
mod walk;

#[cfg(feature = "logos")]
#[doc(hidden)]
pub use logos::{derive_logos, logos_driver};
#[doc(hidden)]
pub use pipeline::expand;
#[cfg(feature = "text")]
#[doc(hidden)]
pub use text::inspect;
#[cfg(feature = "standalone")]
#[doc(hidden)]
pub use text::standalone;
#[cfg(all(feature = "text", feature = "automata"))]
pub use text::{Graph, GraphError, Stage};
#[cfg(feature = "text")]
pub use {
    runtime::{LexError, Lexer, Tokens},
    text::{
        Diagnostic, Diagnostics, Location, Severity, Spec, Stats, build, build_as, write_if_changed,
    },
};
