//! A table-driven lexer generator, for build scripts and for run time.
//!
//! A spec lists token patterns. They become one NFA, then a minimal DFA, then tables that a
//! driver in safe Rust runs. For a spec inside your source, see the macro in
//! [`lexgen-macro`](https://docs.rs/lexgen-macro). The
//! [manual](https://docs.rs/crate/lexgen-core/latest/source/docs/) describes the language of specs.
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

#[cfg(feature = "flex")]
pub mod flex;
#[cfg(feature = "text")]
mod runtime;
#[cfg(feature = "text")]
mod text;

#[cfg(feature = "automata")]
#[doc(inline)]
pub use lexgen_automata as automata;
#[cfg(all(feature = "text", feature = "automata"))]
pub use text::{Graph, GraphError, Stage};
#[cfg(feature = "text")]
#[doc(hidden)]
pub use text::{inspect, internals};
#[cfg(feature = "text")]
pub use {
    runtime::{Diagnosis, LexError, Lexer, Tokens},
    text::{
        Diagnostic, Diagnostics, Location, Severity, Spec, Stats, build, build_as, write_if_changed,
    },
};
