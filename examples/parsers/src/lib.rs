//! One language of settings and one lexer, under four parser libraries.
//!
//! ```text
//! file    = setting*
//! setting = NAME "=" value ";"
//! value   = INT | STR | BOOL | "[" (value ("," value)* ","?)? "]" | "{" setting* "}"
//! ```
//!
//! Each `with_` module needs [`token`], [`error`] and at most [`ast`], and none of the others.

pub mod ast;
pub mod error;
pub mod report;
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

/// The pages whose Rust blocks run as tests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../../../docs/tutorial.md")]
    mod tutorial {}
    #[doc = include_str!("../../../docs/parsers.md")]
    mod parsers {}
    #[doc = include_str!("../../../docs/from-flex.md")]
    mod from_flex {}
    #[doc = include_str!("../../../lexgen-macro/README.md")]
    mod macro_readme {}
}
