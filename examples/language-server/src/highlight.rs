//! From the lexer's tokens to the protocol's semantic tokens.

use crate::document::Document;
use example_languages::python::TokenKind;
use lsp_types::{Position, SemanticToken, SemanticTokenType, SemanticTokensEdit};
use std::ops::Range;

/// The types that this server gives. A token names one by its place here.
pub const LEGEND: [SemanticTokenType; 8] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::CLASS,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::OPERATOR,
];

fn classify(kind: TokenKind, before: Option<TokenKind>) -> Option<SemanticTokenType> {
    use TokenKind as Kind;
    Some(match kind {
        Kind::Name if before == Some(Kind::Def) => SemanticTokenType::FUNCTION,
        Kind::Name if before == Some(Kind::Class) => SemanticTokenType::CLASS,
        Kind::Name => SemanticTokenType::VARIABLE,
        Kind::Int | Kind::Float | Kind::Imaginary => SemanticTokenType::NUMBER,
        Kind::Str | Kind::Bytes | Kind::FormatStr => SemanticTokenType::STRING,
        Kind::Comment => SemanticTokenType::COMMENT,
        _ => match kind.literal()? {
            "(" | ")" | "[" | "]" | "{" | "}" | "," | ":" | ";" | "." => return None,
            word if word.starts_with(char::is_alphabetic) => SemanticTokenType::KEYWORD,
            _ => SemanticTokenType::OPERATOR,
        },
    })
}

/// The tokens that share a byte with `bytes`, each placed relative to the one before it.
///
/// Not every editor takes a token of several lines, so a long string is one for each line.
pub fn encode(Document { text, tokens }: &Document, bytes: Range<usize>) -> Vec<SemanticToken> {
    let mut encoded = Vec::new();
    let mut last = Position::default();
    for (index, (item, span)) in tokens.overlapping(bytes) {
        let before = index.checked_sub(1).and_then(|index| tokens.get(index)?.0.ok());
        let class = item.ok().and_then(|kind| classify(kind, before));
        let Some(token_type) = LEGEND.iter().position(|it| Some(it) == class.as_ref()) else {
            continue;
        };
        for part in text.by_line(span) {
            let lsp_types::Range { start, end } = text.range(part);
            let margin = if start.line == last.line { last.character } else { 0 };
            encoded.push(SemanticToken {
                delta_line: start.line - last.line,
                delta_start: start.character - margin,
                length: end.character - start.character,
                token_type: token_type as u32,
                token_modifiers_bitset: 0,
            });
            last = start;
        }
    }
    encoded
}

/// The edit that makes `new` of `old`, if they differ. Since places are relative, the tokens after
/// a change of the text stay as they were.
pub fn delta(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    /// An edit counts in the numbers that stand for a token.
    const NUMBERS: usize = 5;
    let is_same = |(old, new): &(&SemanticToken, &SemanticToken)| old == new;
    let head = old.iter().zip(new).take_while(is_same).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(is_same).count();
    (old != new).then(|| SemanticTokensEdit {
        start: (NUMBERS * head) as u32,
        delete_count: (NUMBERS * (old.len() - head - tail)) as u32,
        data: Some(new[head..new.len() - tail].to_vec()),
    })
}
