//! The logos lexers of the benchmark, and the consumers that all lexers share.

pub mod consumers;
pub mod everyday;
pub mod flat;
#[macro_use]
pub mod parser;

macro_rules! logos {
    ($($set:ident),*) => {$(
        // Clippy takes two `skip` attributes for one written twice.
        #[allow(clippy::duplicated_attributes)]
        pub mod $set {
            use crate::consumers::{Contestant, Item};
            use logos::Logos;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($set), ".rs"));

            #[inline(always)]
            fn lex(text: &str) -> impl Iterator<Item = Item> {
                Token::lexer(text).spanned().map(|(token, span)| (token.map_or(0, |token| token as u16 + 2), span))
            }

            pub static LOGOS: Contestant = crate::contestant!(lex);
        }
    )*};
}

logos!(c, rust, json, backup, errors);

macro_rules! logos_with_payloads {
    ($($set:ident),*) => {$(
        #[allow(clippy::duplicated_attributes)]
        pub mod $set {
            use crate::everyday::{Everyday, Read, fold, unquote};
            use logos::Logos;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($set), ".rs"));

            #[inline(always)]
            fn lex(text: &str) -> logos::SpannedIter<'_, Token<'_>> {
                Token::lexer(text).spanned()
            }

            pub static LOGOS: Everyday = crate::everyday!(lex);
        }
    )*};
}

logos_with_payloads!(c_everyday, rust_everyday, json_everyday);
