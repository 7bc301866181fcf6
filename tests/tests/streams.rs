//! What only a stream does. That its items are those of the whole input is in `random.rs`.

use lexgen_tests::Chunks;
use std::io::{self, Read};

lexgen_macro::lexer! {
    type State = usize;

    #[lexer(stream)]
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'s> {
        _ = ' ',
        Line = '\n' => self.state += 1,
        Word(&'s str) = re(r"\p{L}+"),
        Size(usize) = re("[0-9]+:") => self.text().trim_end_matches(':').parse()?,
        Pair(&'s str) = re("[a-z]+=[a-z]+;") => {
            let (key, value) = self.text().split_once('=').unwrap();
            self.emit(Token::Word(key), self.span());
            value
        },
        Call = '!'.before("()"),
        Sign = re("[!()]"),
        more = '"' => self.push(Mode::Quoted),
        Text,
    }

    mode Quoted {
        Token::Text = '"' => self.pop(),
        more = re(r#"[^"]"#),
    }
}

macro_rules! drain {
    ($stream:expr) => {
        std::iter::from_fn(|| $stream.next().map(|(token, span)| format!("{token:?} {span:?}")))
            .collect::<Vec<_>>()
    };
}

#[test]
fn an_item_comes_as_soon_as_it_is_certain() {
    let mut feed = Token::feed();
    let steps: [(&[u8], &[&str]); 9] = [
        (b"gr\xC3", &[]),
        (b"\xB6", &[]),
        (b"\n", &["Ok(Word(\"grö\")) 0..4", "Ok(Line) 4..5"]),
        (b"!(", &[]),
        (b")", &["Ok(Call) 5..6", "Ok(Sign) 6..7", "Ok(Sign) 7..8"]),
        (b"?", &[]),
        (b"?a", &["Err(Unexpected) 8..10"]),
        (b"=b;", &["Ok(Word(\"a\")) 10..14", "Ok(Pair(\"b;\")) 10..14"]),
        (b"\"open", &[]),
    ];
    for (chunk, expected) in steps {
        feed.extend(chunk);
        assert_eq!(drain!(feed), expected);
    }
    feed.finish();
    assert_eq!((drain!(feed), feed.state), (vec!["Err(Unterminated) 14..19".into()], 1));
}

#[test]
fn bytes_that_are_not_utf8_are_unexpected() {
    for seed in 0..8 {
        let mut stream = Token::stream(Chunks::new(b"a\xFF?\xE2\x82b \xF0\x9F", seed));
        stream.next();
        assert_eq!(stream.next(), Some((Err(TokenError::Unexpected), 1..5)));
        assert_eq!(stream.text(), "\u{FFFD}?\u{FFFD}\u{FFFD}");
        assert_eq!(drain!(stream), ["Ok(Word(\"b\")) 5..6", "Err(Unexpected) 7..9"]);
    }
}

#[test]
fn a_failing_reader_ends_the_lexing() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::new(io::ErrorKind::ConnectionReset, "the peer left"))
        }
    }
    let mut stream = Token::stream(b"a b".chain(Failing));
    assert_eq!(drain!(stream), ["Ok(Word(\"a\")) 0..1", "Err(Io(ConnectionReset)) 2..2"]);
    assert_eq!(stream.next(), None);
    assert_eq!(stream.take_io_error().unwrap().to_string(), "the peer left");
    assert_eq!(stream.unlexed(), b"b");
    let mut stream = Token::stream(b"a \"b c".chain(Failing));
    assert_eq!(drain!(stream).len(), 2);
    assert_eq!(stream.unlexed(), b"\"b c");
}

#[test]
fn no_part_of_a_token_that_is_too_long_becomes_a_token() {
    let text = format!("a {} b \"{}\" c", "é".repeat(12), "x".repeat(14));
    let expected = [
        "Ok(Word(\"a\")) 0..1",
        "Err(TooLong) 2..12",
        "Err(TooLong) 12..22",
        "Err(TooLong) 22..26",
        "Ok(Word(\"b\")) 27..28",
        "Err(TooLong) 29..39",
    ];
    for seed in 0..8 {
        let mut stream = Token::stream(Chunks::new(text.as_bytes(), seed)).with_limit(10);
        assert_eq!(drain!(stream), expected);
    }
}

#[test]
fn with_any_limit_spans_are_in_order_and_do_not_depend_on_the_chunks() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for round in 0..400 {
        let units: [&[u8]; 9] =
            [b"a", b"aaaa", b" ", b"\"", b"!(", b"=", "é".as_bytes(), b"\xFF", b"??"];
        let (bytes, limit): (Vec<u8>, _) =
            ((0..40).flat_map(|_| units[rng.usize(..9)]).copied().collect(), rng.usize(..20));
        let [one, other] = [round, round + 1].map(|seed| {
            let mut stream = Token::stream(Chunks::new(&bytes, seed)).with_limit(limit);
            std::iter::from_fn(|| {
                stream.next().map(|(token, span)| (token.map(|token| token.kind()), span))
            })
            .collect::<Vec<_>>()
        });
        assert_eq!(one, other, "limit {limit}, {bytes:?}");
        let spans: Vec<_> = one
            .iter()
            .filter(|item| item.0 != Err(TokenError::Unterminated))
            .map(|item| &item.1)
            .collect();
        assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "{one:?}");
    }
}

#[test]
fn raw_bytes_between_items() {
    let payloads: [&[u8]; 5] = [b"", b"ab c", b"\xFF\x00\xC3", "é".as_bytes(), b"\xC3"];
    let message: Vec<u8> = payloads
        .iter()
        .flat_map(|bytes| [format!("{}:", bytes.len()).as_bytes(), bytes].concat())
        .collect();
    let input = [message.repeat(2_000), b"9:a".into()].concat();
    for seed in 0..4 {
        let mut stream = Token::stream(Chunks::new(&input, seed)).with_limit(50_000);
        for payload in payloads.repeat(2_000) {
            assert_eq!(stream.next().unwrap().0, Ok(Token::Size(payload.len())));
            assert_eq!(stream.take_bytes(payload.len()), Ok(payload));
            assert_eq!(&input[stream.span()], payload);
        }
        stream.next();
        assert_eq!(stream.take_bytes(usize::MAX), Err(TokenError::TooLong));
        assert_eq!(stream.take_bytes(9), Err(TokenError::Unterminated));
        assert_eq!(stream.next().unwrap().0, Ok(Token::Word("a")));
    }
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let text = "words and \"text\" in lines\n".repeat(150_000);
    let peak = allocation_counter::measure(|| {
        let mut stream = Token::stream(text.as_bytes());
        while stream.next().is_some() {}
        assert_eq!(stream.state, 150_000);
    });
    assert!(peak.bytes_max < 1 << 20, "{peak:?}");
}

#[test]
fn no_order_of_calls_panics() {
    let units: [&[u8]; 12] = [
        b"a",
        b"ab=c;",
        b" ",
        b"\"",
        b"!(",
        b"3:",
        b"\n",
        b"\xC3",
        b"\xA9",
        b"\xFF\xFF",
        b"??",
        b")",
    ];
    for seed in 0..1_500 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (mut feed, mut fed) = (Token::feed(), 0);
        for _ in 0..80 {
            match rng.u8(..20) {
                0..5 => {
                    let times =
                        if seed % 100 == 0 { 9_000 } else { [1, 1, 2, 300][rng.usize(..4)] };
                    let chunk = units[rng.usize(..units.len())].repeat(times);
                    fed += chunk.len();
                    feed.extend(&chunk);
                }
                5 => feed = feed.with_limit([0, 5, 100, usize::MAX][rng.usize(..4)]),
                6 => drop(feed.take_bytes([0, 1, 7, 400, usize::MAX][rng.usize(..5)])),
                7 => feed.push([TokenMode::Main, TokenMode::Quoted][rng.usize(..2)]),
                8 => feed.pop(),
                9 => feed.set(TokenMode::Main),
                10 => feed.less(rng.usize(..3)),
                11 if rng.u8(..4) == 0 => feed.finish(),
                12 => feed = feed.with_trivia(),
                13 => drop(drain!(feed)),
                _ => drop(feed.next()),
            }
            assert!(feed.span().start <= feed.span().end && feed.span().end <= fed, "seed {seed}");
            assert!(feed.text().len() <= 3 * feed.span().len(), "seed {seed}");
        }
        feed.finish();
        drop(drain!(feed));
        assert_eq!(feed.next(), None);
    }
}

#[test]
fn bad_text_ends_as_early_however_the_input_is_cut() {
    lexgen_macro::lexer! {
        #[lexer(stream)]
        #[derive(Debug)]
        enum Call {
            Word = re("[a-z]+").not_before('('),
            Open = re(r"[a-z]+\("),
        }
    }
    for limit in [8, 100] {
        let mut feed = Call::feed().with_limit(limit);
        let mut add = |byte| {
            feed.extend(&[byte]);
            drain!(feed)
        };
        let items: Vec<_> = b"???abcdef!".map(&mut add).into();
        assert_eq!(items[4], ["Err(Unexpected) 0..3"]);
        assert_eq!(items[9], ["Ok(Word) 3..9"]);
    }
}

#[test]
fn bytes_that_are_not_utf8_take_the_memory_of_other_bad_text() {
    let peak = |unit: &[u8]| {
        let bytes = unit.repeat(600_000 / unit.len());
        let lex = || assert_eq!(Token::stream(&bytes[..]).next().unwrap().1, 0..600_000);
        allocation_counter::measure(lex).bytes_max
    };
    let plain = peak(b"?");
    assert!(peak(b"\xFF") < plain * 3 / 2 && peak(b"?????\xFF") < plain * 3 / 2);
}

#[test]
fn a_byte_order_mark_is_no_start_of_a_line_later_in_a_stream() {
    lexgen_macro::lexer! {
        #[lexer(stream)]
        #[derive(Debug)]
        enum Hash {
            _ = '\u{FEFF}',
            First = '#'.at_line_start(),
            _ = '#',
        }
    }
    let text = "\u{FEFF}#".repeat(30_000);
    let mut stream = Hash::stream(Chunks::new(text.as_bytes(), 1));
    assert_eq!(drain!(stream), ["Ok(First) 3..4"]);
}

mod growing {
    lexgen_macro::lexer! {
        #[lexer(stream)]
        #[derive(Debug, PartialEq)]
        enum Token {
            Open = '{' => self.push(Mode::Main),
            _ = '(' => self.push(Mode::Main),
            Many = '*' => (0..1_000_000).for_each(|_| self.emit(Token::Open, self.span())),
        }
    }

    #[test]
    fn the_limit_bounds_the_mode_stack_and_the_queue() {
        for (byte, tokens) in [(b'{', 1_025), (b'(', 0), (b'*', 1_024)] {
            let mut stream = Token::stream(std::io::repeat(byte)).with_limit(1_024);
            let items: Vec<_> = std::iter::from_fn(|| stream.next()).take(5_000).collect();
            let ((last, _), others) = items.split_last().unwrap();
            assert_eq!((last, others.len()), (&Err(TokenError::TooLong), tokens));
            assert!(others.iter().all(|item| item.0 == Ok(Token::Open)));
        }
    }
}
