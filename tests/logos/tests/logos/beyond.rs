//! What logos 0.16 cannot judge: the syntax of older versions, and sources of the user's.

use logos::source::Chunk;
use logos::{Lexer, Logos, Source};
use std::ops::Range;

#[test]
fn older_settings_work() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8], skip "#.*", export_dir = "unused", extras = Option<Result<u8, u8>>)]
    enum Token<'s> {
        #[token("ké", ignore(ascii_case))]
        Token,
        #[regex("[r-s]+", ignore(ascii_case), priority = 3)]
        Regex(&'s [u8]),
    }
    let items: Vec<_> = Token::lexer("KérS# k".as_bytes()).collect();
    assert_eq!(items, [Ok(Token::Token), Ok(Token::Regex(b"rS"))]);
    // Unicode would fold each of these to a match.
    for text in ["\u{212A}é", "kÉ", "\u{17F}"] {
        assert!(Token::lexer(text.as_bytes()).all(|item| item.is_err()), "{text}");
    }
}

#[test]
fn a_closure_can_return_early() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse().ok()?;
            if number == 0 {
                return None;
            }
            Some(number)
        })]
        #[token("one", |_: &mut Lexer<Token>| 1)]
        Positive(u8),
    }
    let items: Vec<_> = Token::lexer("7 0 256 one").collect();
    assert_eq!(items, [Ok(Token::Positive(7)), Err(()), Err(()), Ok(Token::Positive(1))]);
}

#[test]
fn a_closure_from_a_macro_runs_whole() {
    macro_rules! define {
        ($callback:expr) => {
            #[derive(Logos, Debug, PartialEq)]
            enum Token {
                #[token("a", $callback)]
                Number(usize),
            }
        };
    }
    define!(|lex| (lex.span().end + 2) * 3);
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Number(9))));
}

/// Text in two pieces.
struct Gap<'t>(&'t str, &'t str);

impl Source for Gap<'_> {
    type Slice<'a>
        = String
    where
        Self: 'a;

    fn len(&self) -> usize {
        self.0.len() + self.1.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        offset.checked_sub(self.0.len()).map_or_else(|| self.0.read(offset), |at| self.1.read(at))
    }

    fn slice(&self, range: Range<usize>) -> Option<String> {
        [self.0, self.1].concat().get(range).map(String::from)
    }

    fn find_boundary(&self, index: usize) -> usize {
        [self.0, self.1].concat().find_boundary(index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        [self.0, self.1].concat().is_boundary(index)
    }
}

#[test]
fn a_source_of_the_users_gives_what_str_does() {
    macro_rules! define {
        ($name:ident, $($setting:tt)*) => {
            #[derive(Logos, Debug)]
            #[logos(skip " +", $($setting)*)]
            enum $name {
                #[regex(r"\p{Greek}+")]
                Greek,
                #[regex(r"[0-9]+(\.[0-9]+)?(?-u:\b)")]
                Number,
                #[regex(r"\.|;(?m:$)")]
                Mark,
            }
        };
    }
    define!(Whole, source = str);
    define!(Pieces, source = (Gap<'s>));
    let text = "αβ 1.5 2.x 3a ;\n; \u{3E2}中 4;";
    let expected = format!("{:?}", Vec::from_iter(Whole::lexer(text).spanned()));
    let partly = format!("{:?}", Vec::from_iter(Lexer::<Whole>::new_partial(text).spanned()));
    assert!(expected.contains("Number") && expected.contains("Err") && partly != expected);
    for (at, _) in text.char_indices() {
        let gap = Gap(&text[..at], &text[at..]);
        assert_eq!(format!("{:?}", Vec::from_iter(Pieces::lexer(&gap).spanned())), expected);
        let partial = Lexer::<Pieces>::new_partial(&gap).spanned();
        assert_eq!(format!("{:?}", Vec::from_iter(partial)), partly);
    }
}
