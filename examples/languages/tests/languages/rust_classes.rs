//! The classes in which the Rust example and rustc_lexer are compared.
//!
//! The benchmark includes this file too. It needs only `example_languages` and `ra_ap_rustc_lexer`.

use example_languages::rust::Token;
use ra_ap_rustc_lexer::{self as rustc, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};
use std::ops::Range;

/// A token's class and span. The class is one of our tokens, with `Ident` for every keyword, or
/// `None` for an error.
pub type Classified = (Option<Token>, Range<usize>);

/// The example's tokens, with trivia.
pub fn ours(source: &str) -> Vec<Classified> {
    let is_word = |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let class = |token: Token| match token.kind().literal() {
        Some(text) if is_word(text) => Token::Ident,
        _ => token,
    };
    Token::lexer(source).with_trivia().map(|(token, span)| (token.ok().map(class), span)).collect()
}

/// The tokens of rustc_lexer, driven as rustc drives it.
pub fn theirs(source: &str) -> Vec<Classified> {
    let mut start = rustc::strip_shebang(source).unwrap_or(0);
    let mut tokens = Vec::from_iter((start > 0).then_some((Some(Token::Shebang), 0..start)));
    while let Some(token) = rustc::tokenize(&source[start..], FrontmatterAllowed::No).next() {
        // Before edition 2024, rustc takes the `#` of `#"` or `##` and lexes the rest again.
        let len = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        tokens.push((class(token.kind), start..start + len));
        start += len;
    }
    tokens
}

fn class(kind: TokenKind) -> Option<Token> {
    use TokenKind::*;
    Some(match kind {
        Whitespace => Token::Whitespace,
        LineComment { doc_style: None } => Token::LineComment,
        LineComment { doc_style: Some(DocStyle::Outer) } => Token::OuterLineDoc,
        LineComment { doc_style: Some(DocStyle::Inner) } => Token::InnerLineDoc,
        BlockComment { terminated: false, .. } => return None,
        BlockComment { doc_style: None, .. } => Token::BlockComment,
        BlockComment { doc_style: Some(DocStyle::Outer), .. } => Token::OuterBlockDoc,
        BlockComment { doc_style: Some(DocStyle::Inner), .. } => Token::InnerBlockDoc,
        // An unknown prefix is an error only from edition 2021.
        Ident | UnknownPrefix => Token::Ident,
        Lifetime { starts_with_number: false } | UnknownPrefixLifetime => Token::Lifetime,
        RawIdent => Token::RawIdent,
        RawLifetime => Token::RawLifetime,
        Literal { kind, .. } => return literal_class(kind),
        Pound | GuardedStrPrefix => Token::Pound,
        OpenParen => Token::LParen,
        CloseParen => Token::RParen,
        OpenBracket => Token::LBracket,
        CloseBracket => Token::RBracket,
        OpenBrace => Token::LBrace,
        CloseBrace => Token::RBrace,
        Semi => Token::Semi,
        Comma => Token::Comma,
        Dot => Token::Dot,
        At => Token::At,
        Tilde => Token::Tilde,
        Question => Token::Question,
        Colon => Token::Colon,
        Dollar => Token::Dollar,
        Eq => Token::Eq,
        Bang => Token::Bang,
        Lt => Token::Lt,
        Gt => Token::Gt,
        Minus => Token::Minus,
        And => Token::And,
        Or => Token::Or,
        Plus => Token::Plus,
        Star => Token::Star,
        Slash => Token::Slash,
        Caret => Token::Caret,
        Percent => Token::Percent,
        Lifetime { .. } | InvalidIdent | Frontmatter { .. } | Unknown | Eof => return None,
    })
}

fn literal_class(kind: LiteralKind) -> Option<Token> {
    use LiteralKind::*;
    match kind {
        Int { empty_int, .. } => (!empty_int).then_some(Token::Int),
        Float { empty_exponent, .. } => (!empty_exponent).then_some(Token::Float),
        Char { terminated } => terminated.then_some(Token::Char),
        Byte { terminated } => terminated.then_some(Token::Byte),
        Str { terminated } => terminated.then_some(Token::Str),
        ByteStr { terminated } => terminated.then_some(Token::ByteStr),
        CStr { terminated } => terminated.then_some(Token::CStr),
        RawStr { n_hashes } => n_hashes.and(Some(Token::RawStr)),
        RawByteStr { n_hashes } => n_hashes.and(Some(Token::RawByteStr)),
        RawCStr { n_hashes } => n_hashes.and(Some(Token::RawCStr)),
    }
}
