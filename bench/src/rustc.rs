//! The complete Rust example, with its modes and conditions, beside rustc's own lexer.

#[path = "../../examples/languages/tests/languages/rust_classes.rs"]
mod classes;

use crate::race::{Race, over, row, table};
use example_languages::rust::Token;
use peers::consumers::{Contestant, Item};
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind};

#[inline(always)]
fn ours(text: &str) -> impl Iterator<Item = Item> {
    Token::lexer(text)
        .with_trivia()
        .map(|(token, span)| (token.map_or(0, |token| token.kind() as u16 + 2), span))
}

/// Telling its many kinds apart would cost rustc_lexer time, so only three get numbers of their own.
#[inline(always)]
fn theirs(text: &str) -> impl Iterator<Item = Item> {
    let (mut cursor, mut end) = (Cursor::new(text, FrontmatterAllowed::No), 0);
    std::iter::from_fn(move || {
        let (token, start) =
            (Some(cursor.advance_token()).filter(|token| token.kind != TokenKind::Eof)?, end);
        end += token.len as usize;
        Some((
            2 + u16::from(token.kind == TokenKind::Whitespace)
                + 2 * u16::from(token.kind == TokenKind::Ident),
            start..end,
        ))
    })
}

pub fn race() {
    const LEXERS: [Contestant; 2] = [peers::contestant!(theirs), peers::contestant!(ours)];
    table("The Rust example beside rustc_lexer", &["Input", "rustc_lexer, MB/s", "Times as fast"]);
    let files: Vec<_> = lexgen_corpus::rust_files()
        .iter()
        .map(|path| crate::inputs::read(path).expect("the corpus"))
        .collect();
    let joined = files.concat();
    for (name, texts) in [
        ("syn and tokio, joined", vec![&*joined]),
        ("The same, file by file", files.iter().map(String::as_str).collect()),
    ] {
        assert!(
            texts.iter().all(|text| classes::ours(text) == classes::theirs(text)),
            "the lexers disagree"
        );
        let race = Race::run(
            Race::rounds_for(joined.len()),
            LEXERS.map(|lexer| over(lexer.checksum, &texts)).into(),
        );
        row(name, [race.speed(0, joined.len()), race.ratio(1, 0)]);
    }
}
