//! Lexers for four real languages. Each module is generated from the `.lex` file of its name,
//! which stands alone and can be copied.
//!
//! ```
//! use example_languages::rust::Token;
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("1..2").map(|(token, _)| token).collect();
//! assert_eq!(tokens, Ok(vec![Token::Int, Token::Dot, Token::Dot, Token::Int]));
//! ```

/// JavaScript, with nested templates, and regexes told from division.
pub mod javascript {
    include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
}

/// Python 3.11, with `Indent` and `Dedent` tokens.
pub mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

/// Rust, cut into the same tokens as by rustc's own lexer.
pub mod rust {
    include!(concat!(env!("OUT_DIR"), "/rust.rs"));
}

/// PostgreSQL's SQL, with its keywords in any case, and dollar quoting.
pub mod sql {
    include!(concat!(env!("OUT_DIR"), "/sql.rs"));
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/recipes.md")]
struct Recipes;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/editors.md")]
struct Editors;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/testing.md")]
struct Testing;
