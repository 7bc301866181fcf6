//! Groups, fields, `less`, `Token::_`, further lifetimes and includes, in generated code.
#![deny(warnings, single_use_lifetimes, unused_lifetimes)]
#![allow(dead_code, reason = "payloads are read through `Debug`")]

use lexgen_macro::lexer;
use lexgen_tests::Chunks;
use std::borrow::Cow;

/// Each item as its `Debug` text and its span.
macro_rules! items {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let mut items = Vec::new();
        while let Some((result, span)) = lexer.next() {
            items.push(match result {
                Ok(token) => format!("{token:?} {span:?}"),
                Err(error) => format!("!{error:?} {span:?}"),
            });
        }
        items
    }};
}

/// One spec, for a fast lexer and for a small one that streams.
macro_rules! parts {
    ($name:ident, $($option:ident),*) => {
        mod $name {
            use super::*;

            lexer! {
                include!("included/numbers.lex");

                #[lexer($($option),*)]
                #[derive(Debug, PartialEq)]
                #[repr(u16)]
                pub enum Token<'s> {
                    _ = ' ' | '\n' | "\r\n",
                    Length { value: u8, unit: Option<&'s str> } = re("(?<value>{DIGITS})(?<unit>px|em)?"),
                    Range(u8, u8) = re(r"(?<low>{DIGITS})\.\.(?<high>{DIGITS})"),
                    Token::Range = re("#(?<only>[0-9])") => (0, self.digit()),
                    Pair { r#type: Cow<'s, str>, value: &'s [u8] } = '<' + (re("(?<type>[a-z]+):(?<value>[a-z]*)") - "a:b") + '>',
                    Var(&'s str) = re(r"\$\{(?<name>\w+)\}") if self.group("name") != "no" => self.group("name"),
                    Fence = "---".at_line_end(),
                    Minus = re("-+") => self.less(1),
                    Number = 258,
                    #[trivia]
                    Note,
                    Token::_ = re("@[a-z]*") => if self.text() == "@" { Token::Note } else { Token::Number },
                    more = '"' => self.push(Mode::Quoted),
                    Str,
                }

                mode Quoted {
                    Token::Str = '"' => self.pop(),
                    more = re("[a-z]+"),
                    more = re(r"\\(?<sign>.)") => {
                        self.report(TokenError::Invalid, self.piece_span());
                        let sign = self.group_span("sign").unwrap();
                        self.emit(Token::Length { value: 0, unit: Some(self.group("sign")) }, sign.clone());
                        self.emit(Token::Pair { r#type: self.piece().into(), value: self.text().as_bytes() }, sign);
                    },
                }
            }

            impl TokenLexer<'_> {
                fn digit(&self) -> u8 {
                    self.group("only").parse().unwrap()
                }
            }
        }
    };
}

parts!(fast,);
parts!(small, small, stream);

#[test]
fn every_driver_gives_the_parts() {
    let cases: [(&str, &[&str]); 7] = [
        (
            "7 12px 300em",
            &[
                "Length { value: 7, unit: None } 0..1",
                "Length { value: 12, unit: Some(\"px\") } 2..6",
                "!Invalid 7..12",
            ],
        ),
        ("1..20 #4", &["Range(1, 20) 0..5", "Range(0, 4) 6..8"]),
        ("<a:bc><a:b>", &["Pair { type: \"a\", value: [98, 99] } 0..6", "!Unexpected 6..11"]),
        ("${größe}${no}", &["Var(\"größe\") 0..10", "!Unexpected 10..15"]),
        ("---\r\n-- ---", &["Fence 0..3", "Minus 5..6", "Minus 6..7", "Fence 8..11"]),
        ("@ @a @", &["Number 2..4"]),
        (
            r#" "a\éb""#,
            &[
                "!Invalid 3..6",
                "Length { value: 0, unit: Some(\"é\") } 4..6",
                r#"Pair { type: "\\é", value: [34, 97, 92, 195, 169] } 4..6"#,
                "Str 1..8",
            ],
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(items!(fast::Token::lexer(text)), expected);
        assert_eq!(items!(small::Token::lexer(text)), expected);
        for seed in 0..2 {
            assert_eq!(items!(small::Token::stream(Chunks::new(text.as_bytes(), seed))), expected);
        }
    }
    assert_eq!(items!(fast::Token::lexer("@").with_trivia()), ["Note 0..1"]);
    assert_eq!(fast::TokenKind::Number as u16, 6);
}

#[test]
fn the_span_of_a_group_counts_from_the_start_of_a_stream() {
    let text = " ".repeat(300_000) + r#""\x""#;
    let items = items!(small::Token::stream(text.as_bytes()));
    assert_eq!(items[1], "Length { value: 0, unit: Some(\"x\") } 300002..300003");
}

#[test]
fn a_parser_can_give_text_back() {
    let rest = ["Length { value: 2, unit: None } 1..2"];
    let mut lexer = fast::Token::lexer("12");
    lexer.next();
    lexer.less(1);
    assert_eq!((lexer.piece_span(), items!(lexer)), (0..1, rest.map(String::from).into()));
    let mut stream = small::Token::stream(&b"12"[..]);
    stream.next();
    stream.less(1);
    assert_eq!(items!(stream), rest);
}

#[test]
fn groups_allocate_nothing() {
    let text = "12px 1..2 <a:bc> ${name} #1 ".repeat(1_000);
    let allocations = allocation_counter::measure(|| {
        assert!(small::Token::lexer(&text).all(|(token, _)| token.is_ok()));
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn groups_of_bytes_follow_preference() {
    lexer! {
        type Input = [u8];

        #[derive(Debug)]
        #[repr(i8)]
        enum Token<'s> {
            Split(&'s [u8], &'s str) = re(b"(?<head>\xFF|\xFFa)(?<tail>a*)"),
            Token::Split = re(b"(?<head>[b\xFE]*)b(?<tail>[b\xFE]*);"),
            Low = -1,
        }
    }
    let expected = ["Split([255], \"aa\") 0..3", "Split([254, 98], \"\") 3..7", "!Invalid 7..10"];
    assert_eq!(items!(Token::lexer(b"\xFFaa\xFEbb;b\xFE;")), expected);
    assert_eq!(Token::Low.kind(), TokenKind::Low);
}

#[test]
fn the_state_the_error_and_tokens_can_borrow_from_elsewhere() {
    #[derive(Debug, PartialEq)]
    struct Error<'e>(&'e str);

    impl From<TokenError> for Error<'_> {
        fn from(_: TokenError) -> Self {
            Self("lexer")
        }
    }

    lexer! {
        type State<'a, 'n> = Option<(&'a mut Vec<String>, &'n str)>;
        type Error<'n> = Error<'n>;

        #[lexer(stream)]
        #[derive(Debug, PartialEq)]
        enum Token<'s, 'n> {
            Word(&'s str) = re("[a-z]+") => {
                let word = self.text();
                self.state.as_mut().unwrap().0.push(word.into());
                word
            },
            Name(&'n str),
            _ = '(' => self.push(Mode::Named(self.state.as_ref().unwrap().1)),
        }

        mode Named(name: &'n str) {
            Token::Name = ')' => {
                self.pop();
                self.report(Error(name), 0..0);
                name
            },
        }
    }

    let name = String::from("n");
    let mut words = Vec::new();
    let kept = {
        let text = String::from("a()");
        let mut lexer = Token::lexer_with(&text, Some((&mut words, &name)));
        assert_eq!(lexer.next(), Some((Ok(Token::Word("a")), 0..1)));
        lexer.next().unwrap().0.unwrap_err()
    };
    assert_eq!(kept, Error("n"));
    let mut stream = Token::stream(&b"b()"[..]);
    stream.state = Some((&mut words, &name));
    assert_eq!(items!(stream), ["Word(\"b\") 0..1", "!Error(\"n\") 0..0", "Name(\"n\") 2..3"]);
    assert_eq!(words, ["a", "b"]);
}

/// In a spec with no modes, `Mode` may be the user's own.
mod own_mode {
    #[derive(Debug, Default, PartialEq)]
    pub enum Mode {
        #[default]
        Main,
        Fast,
    }

    macro_rules! with_items {
        ($($item:item)*) => {
            lexgen_macro::lexer! {
                $($item)*
                type State = Mode;

                #[derive(Debug)]
                pub enum Token {
                    Byte = b'\xFF',
                    _ = 'f' => self.state = Mode::Fast,
                    _ = 'm' => self.state = Mode::Main,
                }
            }
        };
    }

    with_items!(
        type Input = [u8];
    );

    #[test]
    fn rules_can_name_it() {
        let mut lexer = Token::lexer(b"\xFFmf");
        assert_eq!((lexer.by_ref().count(), lexer.state), (1, Mode::Fast));
    }
}

#[test]
fn a_small_lexer_can_ask_for_a_heap() {
    lexer! {
        #[lexer(small, heap)]
        #[derive(Debug)]
        enum Token {
            A = 'a' => twice(self),
        }
    }

    fn twice(lexer: &mut TokenLexer<'_>) {
        lexer.emit(Token::A, 0..0);
    }

    assert_eq!(items!(Token::lexer("a")), ["A 0..0", "A 0..1"]);
}
