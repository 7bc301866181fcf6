//! The four parsers against known answers, and against each other.

use example_parsers::ast::{Setting, Value};
use example_parsers::error::Error;
use example_parsers::token::{MAX_DEPTH, Token, TokenKind};
use example_parsers::with_rowan::{self, Kind};
use example_parsers::{report, with_chumsky, with_lalrpop, with_winnow};
use rowan::{SyntaxElement, SyntaxNode};

type Parsed<'s> = Result<Vec<Setting<'s>>, Error>;

/// The names and values right under `node`.
fn members<'s>(node: &SyntaxNode<Kind>, source: &'s str) -> Vec<Value<'s>> {
    let member = |child: SyntaxElement<Kind>| match child.kind() {
        Kind::List => Some(Value::List(members(child.as_node()?, source))),
        Kind::Table => Some(Value::Table(settings(child.as_node()?, source))),
        Kind::Token(_) => match Token::lexer(&source[child.text_range()]).next()?.0.unwrap() {
            Token::Name(text) | Token::Str(text) => Some(Value::Str(text)),
            Token::Int(number) => Some(Value::Int(number)),
            Token::Bool(truth) => Some(Value::Bool(truth)),
            _ => None,
        },
        kind => panic!("{kind:?} in {node:#?}"),
    };
    node.children_with_tokens().filter_map(member).collect()
}

fn settings<'s>(node: &SyntaxNode<Kind>, source: &'s str) -> Vec<Setting<'s>> {
    let setting = |child| match &members(&child, source)[..] {
        [Value::Str(name), value] => (*name, value.clone()),
        _ => panic!("{child:#?}"),
    };
    node.children().map(setting).collect()
}

/// Runs all four, which must agree on the settings, or on the place of the first error.
fn parse_all(source: &str) -> [Parsed<'_>; 4] {
    let (tree, errors) = with_rowan::parse(source);
    assert_eq!(tree.text(), source);
    let results = [
        with_lalrpop::parse(source),
        with_chumsky::parse(source),
        with_winnow::parse(source),
        errors.into_iter().next().map_or_else(|| Ok(settings(&tree, source)), Err),
    ];
    let outcomes = results.each_ref().map(|result| result.as_ref().map_err(|error| &error.span));
    assert!(outcomes.iter().all(|one| *one == outcomes[0]), "{source:?}: {results:#?}");
    results
}

#[test]
fn the_sample_has_these_settings() {
    let expected = vec![
        ("name", Value::Str("démo")),
        ("ports", Value::List(vec![Value::Int(80), Value::Int(443)])),
        ("limits", Value::Table(vec![("retries", Value::Int(-1)), ("strict", Value::Bool(true))])),
    ];
    assert_eq!(parse_all(include_str!("../sample.conf"))[0], Ok(expected));
    assert_eq!(parse_all("# nothing")[0], Ok(vec![]));
}

#[test]
fn errors_say_what_and_where() {
    for (source, span, message) in [
        ("a 1;", 2..3, "expected `=`, found a number"),
        ("true = 1;", 0..4, "expected a name, found a boolean"),
        ("a\n", 1..1, "expected `=`, found the end of the file"),
        ("a = €€;", 4..10, "unexpected text"),
        ("a = \"b;\r\n", 4..7, "this string has no closing `\"` on its line"),
        ("a = 9223372036854775808;", 4..23, "this number does not fit in 64 bits"),
    ] {
        for result in parse_all(source) {
            assert_eq!(result, Err(Error::new(message, span.clone())));
        }
    }
}

#[test]
fn they_agree_on_damaged_files() {
    let sample = concat!(include_str!("../sample.conf"), "a = [[], [{}, 1,], { b = []; }];");
    let pieces: Vec<_> = Token::lexer(sample).with_trivia().map(|item| &sample[item.1]).collect();
    let strays = [&pieces[..], &["\"", "€", "-", "\r", "\0", "\u{FEFF}"]].concat();
    let (mut random, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let mut pieces = pieces.clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..pieces.len() - 1);
            let stray = random.choice(&strays).copied().filter(|_| random.bool());
            pieces.splice(at..at + random.usize(..2), stray);
        }
        let source = pieces.concat();
        match &parse_all(&source)[0] {
            Ok(_) => valid += 1,
            Err(error) => assert!(report::render(error, "a", &source).contains('^'), "{source:?}"),
        }
    }
    assert!((200..1800).contains(&valid), "{valid} valid files test only one side");
}

#[test]
fn nesting_stops_at_the_limit() {
    for (open, close) in [("[", "]"), ("{a=", ";}")] {
        let nested = |depth| format!("a={}1{};", open.repeat(depth), close.repeat(depth));
        assert!(parse_all(&nested(MAX_DEPTH))[0].is_ok());
        for depth in [MAX_DEPTH + 1, 100_000] {
            for result in parse_all(&nested(depth)) {
                assert_eq!(result.unwrap_err().message, "brackets nest more than 64 deep");
            }
        }
    }
}

#[test]
fn mismatched_brackets_do_not_deepen_the_tree() {
    for piece in ["[}", "{a=]", "[{]a=", "{]a=", "[,}"] {
        let (tree, _) = with_rowan::parse(&format!("a={}", piece.repeat(5000)));
        assert!(tree.descendants().all(|node| node.ancestors().count() <= 2 * MAX_DEPTH + 2));
    }
}

#[test]
fn the_tree_keeps_trivia_and_goes_on_after_errors() {
    let (tree, errors) = with_rowan::parse("a = @; # why\nb = [1 2];\nc = 3;");
    let messages: Vec<_> = errors.iter().map(|error| &error.message).collect();
    assert_eq!(messages, ["unexpected text", "expected `,`, found a number"]);
    let texts = |kind| -> Vec<_> {
        let all = tree.descendants_with_tokens();
        all.filter(|one| one.kind() == kind).map(|one| one.to_string()).collect()
    };
    assert_eq!(texts(Kind::Setting), ["a = @;", "b = [1 2];", "c = 3;"]);
    assert_eq!(texts(Kind::Token(TokenKind::Comment)), ["# why"]);
    assert_eq!(texts(Kind::Error), ["@"]);
}

#[test]
fn the_manual_quotes_the_glue_as_it_is() {
    let sources = concat!(
        include_str!("../src/with_lalrpop.rs"),
        include_str!("../src/with_chumsky.rs"),
        include_str!("../src/with_winnow.rs"),
    );
    let page = include_str!("../../../docs/parsers.md").replace('\r', "");
    let quotes: Vec<_> = page.split("\n\n").filter(|part| part.starts_with("///")).collect();
    assert_eq!(quotes.len(), 3);
    for quote in quotes {
        assert!(sources.replace('\r', "").contains(quote), "{quote}");
    }
}
