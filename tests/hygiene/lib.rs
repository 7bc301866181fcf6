//! Generated code must compile without a warning here, and work.
#![no_std]
#![forbid(
    unsafe_code,
    unused_must_use,
    unreachable_pub,
    missing_debug_implementations,
    rust_2018_idioms
)]
#![forbid(non_snake_case, clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::todo)]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(single_use_lifetimes, unused_lifetimes)]

/// The user's own names hide the prelude's.
#[allow(missing_docs)]
pub mod shadows {
    #[derive(Debug)]
    pub struct Result;
    #[derive(Debug)]
    pub struct Option;
    #[derive(Debug)]
    pub struct Vec;
    #[derive(Debug)]
    pub struct Range;
    #[derive(Debug)]
    pub struct Some;
    #[derive(Debug)]
    pub struct None;
    #[derive(Debug)]
    pub struct Ok;
    #[derive(Debug)]
    pub struct Err;
    pub trait Iterator {}
    pub trait Clone {}
    pub trait Default {}
    pub trait From {}
    pub mod core {}
    pub mod alloc {}
}

/// Five lexers in one module.
pub mod crowded {
    #[allow(unused_imports, clippy::wildcard_imports)]
    use crate::shadows::*;

    include!(concat!(env!("OUT_DIR"), "/awkward.rs"));
    include!(concat!(env!("OUT_DIR"), "/small.rs"));
    include!(concat!(env!("OUT_DIR"), "/parts.rs"));

    lexgen_macro::lexer! {
        #[lexer(kind = Class)]
        #[derive(Debug, PartialEq)]
        pub enum TokenKind<'a> {
            None = "\"*/\n",
            Ok(&'a [u8]) = re("[a-z]+"),
            Error(u8) = re("[0-9]+"),
            #[trivia]
            Err = ' ',
            error = '!',
            _ = '(' => self.push(Mode::Option),
        }

        mode Option {
            _ = ')' => self.pop(),
            use Main,
        }
    }

    lexgen_macro::lexer! {
        type Input = [u8];

        #[derive(Debug, PartialEq)]
        pub enum Mode<'s> {
            Text(&'s str) = re(b"[^0-9]+"),
            Number(u32) = re("[0-9]+"),
        }
    }
}

/// Counts words with a lexer that is local to this function.
#[must_use]
pub fn words(text: &str) -> usize {
    lexgen_macro::lexer! {
        enum Token {
            _ = ' ',
            Word = re("[a-z]+"),
            _ = '(' => self.push(Mode::Aside),
        }

        mode Aside {
            _ = until(')') => self.pop(),
        }
    }
    Token::lexer(text).count()
}

macro_rules! language {
    ($name:ident, $number:ty, $($word:ident = $pattern:expr),*; $($rules:tt)*) => {
        lexgen_macro::lexer! {
            #[derive(Debug, PartialEq)]
            pub enum $name {
                $($word = $pattern + '!',)*
                Number($number) = re("[0-9]+") => self.text().parse()?,
                $($rules)*
            }
        }
    };
}

language!(Made, u16, Yes = "yes" | "y", No = nocase("no"); Length(usize) = re("-+") => self.text().len(),);

/// A stream brings in `std` by itself.
pub mod streamed {
    #[allow(unused_imports, clippy::wildcard_imports)]
    use crate::shadows::*;

    lexgen_macro::lexer! {
        #[lexer(stream)]
        #[derive(Debug, PartialEq)]
        pub enum Token<'s> {
            None = ' ',
            Ok(&'s str) = re("[a-z]+") => {
                self.emit(Token::None, 0..0);
                self.text()
            },
        }
    }
}

/// In the output of the macro, any lint of rustc and whole groups of clippy's may be forbidden.
#[forbid(
    unused,
    deprecated,
    nonstandard_style,
    unused_results,
    unused_qualifications,
    trivial_casts
)]
#[forbid(
    missing_docs,
    clippy::all,
    clippy::pedantic,
    clippy::indexing_slicing,
    clippy::arithmetic_side_effects
)]
pub mod strict {
    lexgen_macro::lexer! {
        type State = u8;

        /// Only this enum is public.
        #[lexer(stream, incremental, trace, vis = pub(crate))]
        #[derive(Debug, PartialEq)]
        pub enum Token<'s> {
            use Blanks,
            Variable(&'s str) = re(r"\$(?<name>[a-z]+)") if self.state == 0 => self.group("name"),
            /// Its action never gives a value.
            Refused(u8) = '!' => return Err(TokenError::Invalid),
            Size { value: u8 } = re("(?<value>[0-9]+)px"),
            more = '(' => self.push(Mode::Nested(1, 2)),
        }

        mode Blanks {
            _ = re(r"\s+"),
        }

        mode Nested(depth: u8, unread: u8) {
            _ = ')' if depth == 1 => self.pop(),
        }
    }

    impl TokenLexer<'_> {
        pub(crate) fn kinds(self) -> usize {
            self.filter_map(|(token, _)| token.ok().map(|token| token.kind())).count()
        }
    }

    /// Counts the tokens of `text`.
    #[must_use]
    pub fn count(text: &str) -> usize {
        Token::lexer(text).kinds()
    }
}

#[cfg(test)]
mod tests {
    use super::crowded::{Awkward, AwkwardKind, Class, Mode, Parts, Small, TokenKind};
    use super::{words, Made};

    fn gives<T: PartialEq, E>(
        items: impl Iterator<Item = (Result<T, E>, core::ops::Range<usize>)>,
        tokens: &[T],
    ) -> bool {
        let mut tokens = tokens.iter();
        items.into_iter().all(|(token, _)| token.is_ok() && token.ok().as_ref() == tokens.next())
            && tokens.len() == 0
    }

    #[test]
    fn literals_stay_text() {
        let tokens = [
            Awkward::None,
            Awkward::Ok,
            Awkward::Some,
            Awkward::Error,
            Awkward::r#type,
            Awkward::Item("(())"),
        ];
        assert!(gives(Awkward::lexer("\"; panic!() //*/ /*\n}\r\u{202E}{}\\(())"), &tokens));
        assert_eq!(AwkwardKind::Some.literal(), Some("\n}\r\u{202E}"));
        assert_eq!(AwkwardKind::r#type.name(), "type");
    }

    #[test]
    fn every_lexer_works() {
        assert!(gives(Small::lexer("a 7"), &[Small::Word, Small::Number(7)]));
        assert!(gives(TokenKind::lexer("(a) 7"), &[TokenKind::Ok(b"a"), TokenKind::Error(7)]));
        assert_eq!(TokenKind::None.kind(), Class::None);
        assert!(gives(Mode::lexer(b"a7"), &[Mode::Text("a"), Mode::Number(7)]));
        let size = Parts::Size { value: 7, unit: Some("px") };
        assert!(gives(Parts::lexer("7px$a"), &[size, Parts::Name("a")]));
        assert_eq!(Parts::list("7px$a").iter().count(), 2);
        assert_eq!(super::strict::count("$a () ! $b"), 2);
        assert_eq!(words("a (b c) d"), 2);
        assert!(gives(
            Made::lexer("yes!y!NO!--7"),
            &[Made::Yes, Made::Yes, Made::No, Made::Length(2), Made::Number(7)]
        ));
    }
}
