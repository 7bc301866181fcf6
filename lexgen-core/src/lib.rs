//! A table-driven lexer generator.

pub mod automata;
#[cfg(feature = "automata")]
mod picture;
#[cfg(feature = "text")]
mod text;

#[cfg(feature = "text")]
pub use text::output::write_if_changed;
