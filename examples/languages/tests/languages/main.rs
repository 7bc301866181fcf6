//! Tests of the four lexers and of the binary.

/// Checks each source against its tokens, which are parted by spaces. A token that is empty or
/// always the same text shows as its kind, any other as `Kind(text)`, an error as `error(text)`.
macro_rules! assert_tokens {
    ($($source:expr => $expected:expr,)+) => {
        for (source, expected) in [$(($source, $expected)),+] {
            let show = |(token, span): (Result<Token, _>, std::ops::Range<usize>)| {
                match token.map(|token| token.kind()) {
                    Ok(kind) if kind.literal().is_some() || span.is_empty() => kind.name().into(),
                    Ok(kind) => format!("{}({})", kind.name(), &source[span]),
                    Err(_) => format!("error({})", &source[span]),
                }
            };
            let tokens: Vec<String> = Token::lexer(source).map(show).collect();
            assert_eq!(tokens.join(" "), expected, "in {source:?}");
        }
    };
}

mod cli;
mod edits;
mod javascript;
mod python;
mod rust;
mod rust_classes;
mod sql;
