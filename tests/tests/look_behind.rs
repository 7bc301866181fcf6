//! In a stream, a look-behind sees the input even where no rule has lexed it.

use lexgen_tests::Chunks;

lexgen_macro::lexer! {
    #[lexer(stream)]
    #[derive(Debug, PartialEq)]
    enum Token {
        First = 'x'.at_start(),
        Marked = 'x'.after('?' | 'é' | '😀'),
        Other = 'x',
    }
}

#[test]
fn it_sees_bytes_that_were_taken_however_they_arrived() {
    let cases: [(&[u8], _); 7] = [
        (b"", Token::First),
        ("\u{FEFF}".as_bytes(), Token::First),
        ("a\u{FEFF}".as_bytes(), Token::Other),
        (b"abc", Token::Other),
        (b"\xFF\xFE?", Token::Marked),
        ("abcé".as_bytes(), Token::Marked),
        ("é😀".as_bytes(), Token::Marked),
    ];
    for (taken, token) in cases {
        let input = [taken, b"x"].concat();
        for seed in 0..20 {
            let mut stream = Token::stream(Chunks::new(&input, seed));
            assert_eq!(stream.take_bytes(taken.len()), Ok(taken));
            let (item, span) = stream.next().unwrap();
            assert_eq!((item.as_ref(), span), (Ok(&token), taken.len()..input.len()), "{taken:?}");
        }
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_no_question_mark() {
    let mut stream = Token::stream(&b"\xFFx"[..]);
    assert_eq!(stream.next(), Some((Err(TokenError::Unexpected), 0..1)));
    assert_eq!(stream.next(), Some((Ok(Token::Other), 1..2)));
}
