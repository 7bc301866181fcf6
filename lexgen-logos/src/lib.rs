//! The API of [logos](https://docs.rs/logos) 0.16.2, on lexgen's tables and in safe Rust.
//!
//! Depend on this crate under the name `logos`, and code that is written for logos runs unchanged:
//!
//! ```toml
//! logos = { package = "lexgen-logos", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! # fn main() {
//! let items: Vec<_> = Token::lexer("let x 7 256").collect();
//! assert_eq!(items, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Byte(7)), Err(())]);
//! # }
//! ```
//!
//! This is an independent implementation. The
//! [manual](https://docs.rs/crate/lexgen-core/latest/source/docs/logos.md) lists the attributes,
//! and all that differs from logos.
#![cfg_attr(not(feature = "std"), no_std)]

mod callback;
#[doc(hidden)]
pub mod internal;
mod lexer;
pub mod source;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Logos, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_derive::Logos;
pub use source::Source;
