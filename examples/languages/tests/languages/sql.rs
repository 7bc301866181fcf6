//! The SQL lexer against expected tokens.

use example_languages::sql::{Token, TokenKind};

token_tests! {
    dollar_quotes_end_at_their_own_tag {
        "$$it's$$ $1 a$$" => "DollarString($$it's$$) Placeholder($1) Ident(a$$)",
        "$f$ $$ $F$ $g$f$;" => "DollarString($f$ $$ $F$ $g$f$) Semi",
        "$f$ $$" => "error($f$ $$)",
    }

    strings_and_names {
        r"'a''b\' E'\'' x'1F' U&'a'" => r"StringLiteral('a''b\') EscapeString(E'\'') BitString(x'1F') StringLiteral(U&'a')",
        "'a' -- b\r\n 'c' 'd'" => "StringLiteral('a' -- b\r\n 'c') StringLiteral('d')",
        "\u{FEFF}SeLeCt \"a\"\"b\", größe" => "Select QuotedIdent(\"a\"\"b\") Comma Ident(größe)",
        "\"\" 'a''" => "error(\"\") error('a'')",
    }

    commands_for_psql_take_their_line {
        "\\connect a;\r\nb" => "MetaCommand(\\connect a;) Ident(b)",
    }

    numbers {
        "1..2 1. .5e3" => "IntegerLiteral(1) DotDot IntegerLiteral(2) DecimalLiteral(1.) DecimalLiteral(.5e3)",
        "0xF_F 1e 12ab" => "IntegerLiteral(0xF_F) error(1e) error(12ab)",
    }

    operators_stop_at_signs_and_comments {
        "*- <=-+ @- ->> ::" => "Star Minus LtEq Minus Plus OtherOperator(@-) OtherOperator(->>) ColonColon",
        "*/* a /* b */ */|| @--c" => "Star OtherOperator(||) OtherOperator(@)",
        "<> != @/ @/**/" => "NotEq(<>) NotEq(!=) OtherOperator(@/) OtherOperator(@)",
        "/* /* */" => "error(/* /* */)",
    }
}

fn keywords_in_the_spec() -> impl Iterator<Item = &'static str> {
    let spec = include_str!("../../src/sql.lex");
    let literals = spec.split(" = \"").skip(1).flat_map(|rest| rest.split('"').next());
    literals.filter(|text| text.starts_with(char::is_alphabetic))
}

#[test]
fn every_keyword_lexes_in_any_case() {
    let keywords = TokenKind::Abort..TokenKind::Ident;
    let keywords: Vec<_> = TokenKind::all().iter().filter(|kind| keywords.contains(kind)).collect();
    assert!(keywords.len() > 450);
    let words: Vec<_> = keywords_in_the_spec().collect();
    assert_eq!(words.len(), keywords.len());
    for (word, &keyword) in words.iter().zip(keywords) {
        assert_eq!(word.replace('_', ""), keyword.name().to_lowercase());
        let source = format!("{word} {} {word}$", word.to_uppercase());
        let kinds: Vec<_> = Token::lexer(&source).map(|(token, _)| token.unwrap().kind()).collect();
        assert_eq!(kinds, [keyword, keyword, TokenKind::Ident]);
    }
}

const LITERALS: &str = "( ) [ ] , ; . .. : :: := => + - * / % ^ = < <= > >=";

#[test]
fn punctuation() {
    assert_literals!(LITERALS);
}

#[test]
fn these_tests_reach_every_rule() {
    let sources = SOURCES.iter().copied().chain([LITERALS]);
    let coverage = coverage!(sources.chain(keywords_in_the_spec()));
    assert!(coverage.is_complete(), "{coverage}");
}
