//! Unusual but legal Rust in and around a spec.
#![forbid(missing_docs)]

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
struct PrivateError;

impl From<TokenError> for PrivateError {
    fn from(_: TokenError) -> Self {
        Self
    }
}

#[derive(Default)]
struct PrivateState {
    depth: u8,
    hook: Option<fn(&str) -> &str>,
}

macro_rules! enter {
    ($lexer:expr) => {
        $lexer.push(Mode::Counted(0))
    };
}

macro_rules! language {
    ($sum:expr, $either:expr, $negative:expr) => {
        lexgen_macro::lexer! {
            type Error = PrivateError;
            type State = (PrivateState, Option<for<'a> fn(&'a str) -> &'a str>);
            const OPEN = "(";

            /// A token.
            #[lexer(stream)]
            #[derive(Debug, PartialEq)]
            pub enum Token<'s> {
                /// Its parts stay whole.
                Number(i32) = 'n' => $sum * 2 + $negative.abs(),
                Token::Number = 'g' if $either && false => 0,
                Token::Number = 'g' if match self.prev() { None => false, _ => true } || false => 1,
                Token::Number = 'g' if let None = self.state.0.hook => 2,
                /// It is queued behind an error.
                Text(Cow<'s, str>) = re("[A-Z]+") => { self.report(PrivateError, 0..0); self.text().into() },
                /// Its literal has a name.
                #[expect(unused_variables)]
                Open = OPEN => { let unused = enter!(self); },
                /// The end.
                End = eof,
            }

            mode Counted(depth: u8) {
                _ = '+' => self.state.0.depth += 1,
                _ = ')' => self.set(Mode::Uncounted),
            }

            mode Uncounted { use Counted, _ = "" => self.pop() }
        }
    };
}

language!(1 + 2, true || true, -1i32);

#[test]
fn it_means_what_it_means_anywhere() {
    let (text, number) = ("gngAB(+)+", |value| Ok(Token::Number(value)));
    let expected = [
        number(2),
        number(7),
        number(1),
        Err(PrivateError),
        Ok(Token::Text("AB".into())),
        Ok(Token::Open),
        Ok(Token::End),
    ];
    assert_eq!(Token::lexer(text).map(|item| item.0).collect::<Vec<_>>(), expected);
    let mut stream = Token::stream(text.as_bytes());
    expected.iter().for_each(|expected| assert_eq!(&stream.next().unwrap().0, expected));
    assert_eq!(stream.state.0.depth, 2);

    assert_eq!(TokenKind::Open.literal(), Some("("));
}

#[test]
fn relex_gives_the_end_again() {
    let mut lexer = Token::lexer("");
    let end = lexer.next();
    lexer.relex(TokenMode::Main);
    assert_eq!((lexer.next(), lexer.next()), (end, None));
}

#[test]
fn a_parser_can_push_the_mode_of_a_small_lexer() {
    lexgen_macro::lexer! {
        #[lexer(small)]
        #[derive(Debug, PartialEq)]
        enum Small { A(Vec<Self>) = 'a' => vec![Small::B], B }
        mode Other { Small::B = 'a' }
    }
    let mut lexer = Small::lexer("aa");
    assert_eq!(lexer.next(), Some((Ok(Small::A(vec![Small::B])), 0..1)));
    lexer.push(SmallMode::Other);
    assert_eq!(lexer.next(), Some((Ok(Small::B), 1..2)));
}
