//! Tests of the four lexers and of the binary.

/// Makes tests that check each source against its tokens, and the list `SOURCES` of them all.
///
/// Spaces part the tokens. A token that is empty or always the same text shows as its kind, any
/// other as `Kind(text)`, and an error as `error(text)`.
macro_rules! token_tests {
    ($($name:ident { $($source:expr => $expected:expr,)+ })+) => {
        const SOURCES: &[&str] = &[$($($source),+),+];

        fn tokens(source: &str) -> String {
            let show = |(token, span): (Result<Token, _>, std::ops::Range<usize>)| {
                match token.map(|token| token.kind()) {
                    Ok(kind) if kind.literal().is_some() || span.is_empty() => kind.name().into(),
                    Ok(kind) => format!("{}({})", kind.name(), &source[span]),
                    Err(_) => format!("error({})", &source[span]),
                }
            };
            Token::lexer(source).map(show).collect::<Vec<String>>().join(" ")
        }

        $(#[test]
        fn $name() {
            $(assert_eq!(tokens($source), $expected, "in {:?}", $source);)+
        })+
    };
}

/// Checks that each word of a text is one token, which is always spelled in that way.
macro_rules! assert_literals {
    ($text:expr) => {
        let literals = Token::lexer($text).map(|(token, _)| token.unwrap().kind().literal());
        let words: Vec<_> = $text.split_whitespace().map(Some).collect();
        assert_eq!(literals.take(words.len()).collect::<Vec<_>>(), words);
    };
}

/// The coverage of the rules by some sources. On the way it checks that a trace has all the text
/// once, and the items that the lexer gives without one.
macro_rules! coverage {
    ($sources:expr) => {{
        let mut coverage = Token::coverage();
        for source in $sources {
            let matches: Vec<_> = Token::lexer(&source).trace().collect();
            let items = matches.iter().flat_map(|found| found.items.clone());
            assert!(items.eq(Token::lexer(&source).with_trivia()), "in {source:?}");
            let texts = matches.iter().flat_map(|found| found.text.iter().copied());
            assert!(texts.eq(source.bytes()), "in {source:?}");
            coverage.add(matches);
        }
        coverage
    }};
}

mod broken;
mod cli;
mod edits;
mod javascript;
mod python;
mod rust;
mod rust_classes;
mod sql;
