//! The generated code needs no prelude, is blind to the user's names, and trips no lint.
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, nonstandard_style, unused_qualifications, unreachable_pub)]
#![forbid(trivial_casts, trivial_numeric_casts, unused_results, single_use_lifetimes)]
#![deny(clippy::pedantic, clippy::nursery)]

use Token::*;

/// Each variant is in scope, and has a name that generated code could want.
#[derive(::logos::Logos, ::std::fmt::Debug, ::std::cmp::PartialEq)]
#[allow(clippy::enum_glob_use)]
enum Token {
    #[regex(r"\p{Greek}+")]
    Some,
    #[token("none", |lex| lex.span().start == 0)]
    None,
    #[token("ok", |_| 1)]
    Ok(u8),
    #[regex(r#""[^"]*""#)]
    Err,
    #[regex(r"[0-9]+(?-u:\b)")]
    Option,
    #[regex("[a-z]+")]
    State,
    // Only a skipping rule makes this one, and that must count as a use.
    #[regex(" +", ::logos::skip)]
    Tables,
}

#[test]
fn names_do_not_clash() {
    use ::std::iter::Iterator;
    let lexer = <Token as ::logos::Logos<'_>>::lexer("none αβ ok \"\" 12 name");
    ::std::assert!(lexer.flatten().eq([None, Some, Ok(1), Err, Option, State]));
}
