//! Real files, broken in one token at a time. Each gives one error, at the place of the break, and
//! the tokens of the sound file before that line and from the next on.

use std::collections::BTreeSet;
use std::ops::Range;

mod json {
    lexgen_macro::lexer! {
        include!("../../../json/src/json.lex");
    }
}

/// The Rust example leaves escapes to the parser, as rustc's lexer does. This checks them.
mod strict_rust {
    lexgen_macro::lexer! {
        const ESCAPE = re(r#"\\([nrt0\\'"]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})"#);

        #[lexer(small)]
        pub enum Token {
            _ = re(r"\s+|//.*"),
            #[recover]
            #[display("a comment")]
            _ = "/*" + until("*/"),
            Word = re("'?[A-Za-z0-9_]+"),
            #[recover]
            #[display("a string")]
            String = re(r#""([^"\\]|{ESCAPE}|\\\r?\n)*""#),
            Raw = "r\"" + until('"') | "r#\"" + until("\"#"),
            Char = re(r"'([^'\\\n]|{ESCAPE})'"),
            Sign = re(r"[-+*/%^!&|<>=@.,;:#$?~(){}\[\]]"),
        }
    }
}

/// The name of a token or else the place and the message of an error, and its span.
type Item = (Result<&'static str, (Range<usize>, String)>, Range<usize>);

macro_rules! items {
    ($token:ty) => {
        |text: &str| -> Vec<Item> {
            let mut lexer = <$token>::lexer(text);
            let next = || {
                let (token, span) = lexer.next()?;
                let told = || lexer.diagnose().map(|it| (it.at.clone(), it.to_string())).unwrap();
                Some((token.map(|token| token.kind().name()).map_err(|_| told()), span))
            };
            std::iter::from_fn(next).collect()
        }
    };
}

/// A break: `new` takes the place of `old`, and the error is expected at `at` in the new text.
struct Break {
    old: Range<usize>,
    new: &'static str,
    at: usize,
}

/// Makes a break of the token that has this kind and this span in the text, if it can.
type Breaker = fn(&str, &str, Range<usize>) -> Option<Break>;

fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |len| at + len)
}

/// Puts `new` after the quote that opens a short string. Its `bad`th byte is the wrong one.
fn in_string(text: &str, span: Range<usize>, new: &'static str, bad: usize) -> Option<Break> {
    let inside = span.start + 1;
    text[span].starts_with('"').then_some(Break { old: inside..inside, new, at: inside + bad })
}

const BAD_ESCAPE: Breaker = |text, _, span| in_string(text, span, r"\q", 1);
const SHORT_ESCAPE: Breaker = |text, _, span| in_string(text, span, r"\u12 ", 4);
const NO_BRACES: Breaker = |text, _, span| in_string(text, span, r"\u00e9", 2);
const TAB: Breaker = |text, _, span| in_string(text, span, "\t", 0);

/// A character that no token has, after a name.
const STRAY: Breaker = |_, kind, Range { end, .. }| {
    ["Name", "Ident", "Number"].contains(&kind).then_some(Break {
        old: end..end,
        new: "§",
        at: end,
    })
};

const NO_DIGITS: Breaker =
    |_, kind, span| (kind == "Int").then_some(Break { at: span.start, old: span, new: "0x " });

/// The last quote of a line is left out. No bracket may follow it, or that would stay open too.
const UNCLOSED: Breaker = |text, _, span| {
    let (token, end) = (&text[span.clone()], line_end(text, span.end));
    let is_short = token.len() > 2 && token.ends_with('"') && !token.ends_with("\"\"\"");
    let is_last = !text[span.end..end].contains(['"', '(', ')', '[', ']', '{', '}', '\\']);
    (is_short && is_last).then(|| Break { old: span.end - 1..span.end, new: "", at: end - 1 })
};

/// Checks up to 20 breaks of each sort in each text. Gives the distinct messages.
fn check(lex: fn(&str) -> Vec<Item>, texts: &[String], breakers: &[Breaker]) -> Vec<String> {
    let (mut messages, mut rng) = (BTreeSet::new(), fastrand::Rng::with_seed(0));
    for text in texts {
        let sound = lex(text);
        assert_eq!(sound.iter().find(|item| item.0.is_err()), None);
        for breaker in breakers {
            let all =
                sound.iter().filter_map(|it| breaker(text, it.0.as_ref().ok()?, it.1.clone()));
            for Break { old, new, at } in rng.choose_multiple(all.collect::<Vec<_>>(), 20) {
                let broken = [&text[..old.start], new, &text[old.end..]].concat();
                let line_start = text[..old.start].rfind('\n').map_or(0, |at| at + 1);
                let line = &broken[line_start..line_end(&broken, old.start)];
                let items = lex(&broken);
                let errors: Vec<_> = items.iter().filter_map(|it| it.0.clone().err()).collect();
                assert!(matches!(&errors[..], [only] if only.0.start == at), "{line}: {errors:?}");
                messages.insert(errors[0].1.clone());

                let outside = |items: &[Item], text: &str| -> Vec<_> {
                    let next_line = line_end(text, old.start) + 1;
                    let place = |Range { start, end }| match start >= next_line {
                        true => Some(text.len() - end..text.len() - start),
                        false => (end < line_start).then_some(start..end),
                    };
                    items
                        .iter()
                        .filter_map(|it| Some((it.0.clone(), place(it.1.clone())?)))
                        .collect()
                };
                assert!(outside(&items, &broken) == outside(&sound, text), "{line}");
            }
        }
    }
    messages.into_iter().collect()
}

fn read(paths: &[&str]) -> Vec<String> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let read = |path| std::fs::read_to_string(root.join(path)).unwrap().replace('\r', "");
    paths.iter().map(read).collect()
}

#[test]
fn json_files() {
    let records = read(&["tests/release/stored/commands.jsonl"]).remove(0);
    let pretty = |line: &str| format!("{:#}\n", line.parse::<serde_json::Value>().unwrap());
    let texts = [records.lines().map(pretty).collect(), records];
    let messages =
        check(items!(json::Token), &texts, &[BAD_ESCAPE, SHORT_ESCAPE, TAB, STRAY, UNCLOSED]);
    let expected = [
        "a string cannot have a tab",
        r#"a string has `q` after `\`, where `"`, `/`, `\`, `b`, `f`, `n`, `r`, `t` or `u` is expected"#,
        r"a string has a space after `\u12`, where a hex digit is expected",
        r#"a string is not closed: the line ends before `"`"#,
        "unexpected `§` (U+00A7)",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn python_files() {
    let texts = read(&[
        "examples/language-server/tests/test_client.py",
        "examples/languages/tests/languages/tokenize_stdlib.py",
        "tests/tools/test_tools.py",
    ]);
    let messages = check(items!(example_languages::python::Token), &texts, &[STRAY, UNCLOSED]);
    assert!(messages.contains(&"a string is not closed: the line ends before `\"`".into()));
    let is_expected =
        |it: &String| it.contains("the line ends before `\"`") || it.contains("unexpected `§`");
    assert!(messages.iter().all(is_expected), "{messages:?}");
}

#[test]
fn rust_files() {
    let sources =
        lexgen_corpus::rust_files().into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let is_varied = |text: &String| {
        text.len() < 12_000 && text.matches("(\"").count() > 4 && !text.contains("##\"")
    };
    let texts: Vec<_> = sources.filter(is_varied).take(10).collect();
    let messages = check(items!(example_languages::rust::Token), &texts, &[STRAY, NO_DIGITS]);
    assert_eq!(messages, ["a number with missing digits is invalid", "unexpected `§` (U+00A7)"]);

    let messages = check(items!(strict_rust::Token), &texts, &[BAD_ESCAPE, NO_BRACES]);
    let expected = [
        r"a string has `0` after `\u`, where `{` is expected",
        r#"a string has `q` after `\`, where a line end, `"`, `'`, `0`, `\`, `n`, `r`, `t`, `u` or `x` is expected"#,
    ];
    assert_eq!(messages, expected);
}
