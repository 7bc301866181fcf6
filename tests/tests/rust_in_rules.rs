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
                #[allow(clippy::all)]
                Token::Number = 'g' if $either && false => 0,
                #[allow(clippy::all)]
                Token::Number = 'g' if match self.prev() { None => false, _ => true } || false => 1,
                #[allow(clippy::all)]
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
        enum Small {
            A(Vec<Self>) = 'a' => vec![Small::B],
            B,
        }
        mode Other {
            Small::B = 'a',
        }
    }
    let mut lexer = Small::lexer("aa");
    assert_eq!(lexer.next(), Some((Ok(Small::A(vec![Small::B])), 0..1)));
    lexer.push(SmallMode::Other);
    assert_eq!(lexer.next(), Some((Ok(Small::B), 1..2)));
}

/// Code outside the spec can reach every method that a stream cannot serve.
mod past_the_token {
    use std::panic::catch_unwind;

    lexgen_macro::lexer! {
        type State = usize;

        #[lexer(stream)]
        #[derive(Clone)]
        pub enum Token {
            Word = re("[a-z]+") => outside(self),
            _ = ' ',
        }
    }

    type Call = fn(&mut TokenLexer<'_>);

    const CALLS: [(&str, Call); 9] = [
        ("rest", |lexer| _ = lexer.rest()),
        ("source", |lexer| _ = lexer.source()),
        ("lines", |lexer| _ = lexer.lines()),
        ("diagnose", |lexer| _ = lexer.diagnose()),
        ("bump", |lexer| lexer.bump(0)),
        ("next", |lexer| _ = lexer.next()),
        ("clone", |lexer| _ = lexer.clone()),
        ("checkpoint", |lexer| _ = lexer.checkpoint()),
        ("relex", |lexer| lexer.relex(TokenMode::Main)),
    ];

    fn outside(lexer: &mut TokenLexer<'_>) {
        let call = std::mem::replace(&mut lexer.state, usize::MAX);
        CALLS.get(call).inspect(|(_, call)| call(lexer));
    }

    #[test]
    fn each_fails_in_one_way_whatever_the_chunks_are() {
        for (state, (name, _)) in CALLS.into_iter().enumerate() {
            assert!(Token::lexer_with("ab cd", state).all(|(token, _)| token.is_ok()));
            for size in [1, 3, 5] {
                let failure = catch_unwind(|| {
                    let mut feed = Token::feed();
                    feed.state = state;
                    for chunk in b"ab cd".chunks(size) {
                        feed.extend(chunk);
                        while feed.next().is_some() {}
                    }
                });
                let message = *failure.unwrap_err().downcast::<&str>().unwrap();
                assert!(message.contains(&format!("called `{name}` in a stream")), "{message}");
            }
        }
    }
}

#[test]
fn a_method_named_like_the_state_steers_a_stream_too() {
    lexgen_macro::lexer! {
        #[lexer(stream)]
        #[derive(Debug, PartialEq)]
        enum Named {
            Quote = '"' => self.state(Mode::Str),
            Word = 'a',
            Text,
        }
        mode Str {
            Named::Text = 'a',
        }
    }
    impl NamedLexer<'_> {
        fn state(&mut self, mode: NamedMode) {
            self.set(mode);
        }
    }
    let text = "a\"a".to_owned() + &"a".repeat(100);
    let mut stream = Named::stream(text.as_bytes());
    let items: Vec<_> = std::iter::from_fn(|| stream.next()).collect();
    assert_eq!(items[2], (Ok(Named::Text), 2..3));
    assert_eq!(items, Vec::from_iter(Named::lexer(&text)));
}
