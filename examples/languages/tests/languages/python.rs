//! The Python lexer against expected tokens, and against CPython's `tokenize`.

use example_languages::python::{Error, Token, TokenError};
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::process::{Command, Stdio};

token_tests! {
    blocks_open_and_close {
        "a\n b\n\n# c\n  d" => "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Indent(  ) Name(d) Newline Dedent Dedent EndMarker",
        "\u{FEFF}a\r\n\tb\r\n\x0Cc\r\n " => "Name(a) Newline(\r\n) Indent(\t) Name(b) Newline(\r\n) Dedent Name(c) Newline(\r\n) EndMarker",
        "(\n  a\n) \\\n  b\n" => "LParen Name(a) RParen Name(b) Newline(\n) EndMarker",
        "a # b\n" => "Name(a) Newline(\n) EndMarker",
        "" => "EndMarker",
    }

    literals {
        r#"Rb'\'' fR"{a}" u'' ur''"# => r#"Bytes(Rb'\'') FormatStr(fR"{a}") Str(u'') Name(ur) Str('') Newline EndMarker"#,
        "'''a''\n'b''''c'" => "Str('''a''\n'b''') Str('c') Newline EndMarker",
        "1if 1_0.e-1j...0x_f .5" => "Int(1) If Imaginary(1_0.e-1j) Ellipsis Int(0x_f) Float(.5) Newline EndMarker",
    }
}

const ERRORS: [(&str, Error, Range<usize>); 8] = [
    ("a\n  b\n c\n", Error::BadDedent, 6..7),
    ("a\n\tb\n        c\n", Error::MixedTabs, 5..13),
    ("a\n  b\n\tc\n", Error::MixedTabs, 6..7),
    ("'a\nb\n", Error::Token(TokenError::Unterminated), 0..2),
    ("f'''a\n''", Error::Token(TokenError::Unterminated), 0..8),
    ("a(b\n", Error::Token(TokenError::Unterminated), 1..4),
    ("a\\\n", Error::Token(TokenError::Unterminated), 1..3),
    ("a?", Error::Token(TokenError::Unexpected), 1..2),
];

#[test]
fn errors_point_at_their_cause() {
    for (source, error, span) in ERRORS {
        let errors: Vec<_> = Token::lexer(source).filter(|(token, _)| token.is_err()).collect();
        assert_eq!(errors, [(Err(error), span)], "in {source:?}");
    }
}

const LITERALS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield + - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : \
    . ; = -> += -= *= /= //= %= @= &= |= ^= >>= <<= **= ...";

#[test]
fn keywords_and_operators() {
    assert_literals!(LITERALS);
}

#[test]
fn these_tests_reach_every_rule() {
    let errors = ERRORS.map(|(source, ..)| source);
    let coverage = coverage!(SOURCES.iter().chain(&errors).chain([&LITERALS]));
    assert!(coverage.is_complete(), "{coverage}");
}

/// What `tokenize` calls the type of `token`.
fn type_name(token: Token) -> &'static str {
    match (token, token.kind().literal()) {
        (Token::Name, _) => "NAME",
        (Token::Int | Token::Float | Token::Imaginary, _) => "NUMBER",
        (Token::Str | Token::Bytes | Token::FormatStr, _) => "STRING",
        (Token::Comment, _) => "COMMENT",
        (Token::Newline, _) => "NEWLINE",
        (Token::Nl, _) => "NL",
        (Token::Indent, _) => "INDENT",
        (Token::Dedent, _) => "DEDENT",
        (Token::EndMarker, _) => "ENDMARKER",
        (_, Some(text)) if text.starts_with(char::is_alphabetic) => "NAME",
        _ => "OP",
    }
}

#[test]
#[ignore = "needs a Python 3.11 in LEXGEN_PYTHON"]
fn agrees_with_tokenize_on_the_standard_library() {
    let python = std::env::var_os("LEXGEN_PYTHON").expect("LEXGEN_PYTHON is set");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/languages/tokenize_stdlib.py");
    let child = Command::new(python).arg(script).stdout(Stdio::piped()).spawn();
    let mut child = child.expect("LEXGEN_PYTHON names a program");
    let (mut files, mut count, mut differences) = (0, 0, Vec::new());
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        let [path, source, theirs]: [String; 3] = serde_json::from_str(&line.unwrap()).unwrap();
        let ours = Token::lexer(&source).with_trivia().map(|(token, span)| {
            format!("{} {} {}", token.map_or("ERRORTOKEN", type_name), span.start, span.end)
        });
        // Both lists end in ENDMARKER, so neither can be just the start of the other.
        if let Some((ours, theirs)) = ours.zip(theirs.lines()).find(|(ours, theirs)| ours != theirs)
        {
            differences.push(format!("{path}: we have {ours}, tokenize has {theirs}"));
        }
        (files, count) = (files + 1, count + theirs.lines().count());
    }
    assert!(child.wait().unwrap().success(), "the script failed");
    assert!(differences.is_empty(), "{differences:#?}");
    println!("{files} files and {count} tokens agree with tokenize");
    assert!(files > 100, "the standard library is incomplete");
}
