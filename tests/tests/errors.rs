//! `#[recover]` and `diagnose()`: the items and the messages, in every form of a lexer.

use lexgen_core::Spec;
use lexgen_tests::{Chunks, name};
use std::ops::Range;

/// Makes a lexer by the macro, and keeps the text of its spec for a run-time one.
macro_rules! spec {
    ($($spec:tt)*) => {
        lexgen_macro::lexer! { $($spec)* }
        const SPEC: &str = stringify!($($spec)*);
    };
}

spec! {
    #[lexer(stream, incremental)]
    #[derive(Clone)]
    pub enum Token<'s> {
        _ = re(r"\s+"),
        #[recover] #[display("a comment")]
        _ = "/*" + until("*/"),
        #[recover] #[display("a string")]
        Str(&'s str) = re(r#""([^"\\\n]|\\[n"\\])*""#),
        #[display("a number")]
        Int(u8) = re("[0-9]+"),
        Slash = '/',
        Star = '*',
        #[recover] #[display("a color")]
        Color = re("#[0-9a-fA-F]{3}"),
        #[display("a character")]
        Char = re(r"'([^'\\\n]|\\u[0-7]{2})'"),
        Arrow = "->",
        Minus = "--",
        #[display("a tag")]
        _ = '<' + until('>'),
        #[display("a name with capitals")]
        error = re("[A-Z]+"),
        error = "%%",
        #[display("a template")]
        more = '`' => self.push(Mode::Template),
        Template,
        Open = '(' => self.push(Mode::Inside),
    }

    mode Template {
        more = re(r"[^`\\]+|\\[`\\]"),
        Token::Template = '`' => self.pop(),
    }

    #[display("a list")]
    mode Inside {
        Token::Star = "*)" => self.pop(),
        _ = re(r"\s+"),
    }
}

/// An error item and its diagnosis.
#[derive(Debug, PartialEq)]
struct Told {
    span: Range<usize>,
    at: Range<usize>,
    kind: Option<String>,
    message: String,
}

/// What a lexer of any type tells of its last item.
macro_rules! told {
    ($diagnosis:expr) => {
        $diagnosis.map(|it| Told {
            message: it.to_string(),
            kind: it.kind.map(|kind| format!("{kind:?}").replace('"', "")),
            span: it.span,
            at: it.at,
        })
    };
}

/// Each item of a lexer, with what it tells of that.
macro_rules! all_of {
    ($lexer:expr, $name:expr) => {{
        let (mut lexer, mut all) = ($lexer, Vec::new());
        while let Some((item, span)) = lexer.next() {
            let item = name((item.map($name), span));
            all.push((item, told!(lexer.diagnose())));
        }
        assert_eq!(lexer.diagnose(), None);
        all
    }};
}

struct Rope<'a>(&'a str);

impl TokenChunks for Rope<'_> {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn chunk(&self, offset: usize) -> &[u8] {
        &self.0.as_bytes()[offset..self.0.len().min(offset + 7)]
    }
}

fn run_time() -> &'static lexgen_core::Lexer {
    static LEXER: std::sync::OnceLock<lexgen_core::Lexer> = std::sync::OnceLock::new();
    LEXER.get_or_init(|| Spec::parse("errors", SPEC).unwrap().lexer().unwrap())
}

/// The items of `input` and their diagnoses, on which all forms of the lexer have to agree.
fn lex(input: &str) -> Vec<(lexgen_tests::Item, Option<Told>)> {
    let kind = |token: Token<'_>| token.kind().name();
    let all = all_of!(Token::lexer(input), kind);
    for ((name, span), told) in &all {
        assert_eq!(told.as_ref().map(|it| &it.span), name.starts_with('!').then_some(span));
    }
    for seed in 0..3 {
        assert_eq!(all_of!(Token::stream(Chunks::new(input.as_bytes(), seed)), kind), all);
    }
    let list = Token::list(input);
    for (index, (_, told)) in all.iter().enumerate() {
        assert_eq!(told!(list.diagnose(input, index)), *told);
        assert_eq!(told!(list.diagnose_chunks(&Rope(input), index)), *told);
    }
    // A run-time lexer makes no payloads.
    if Token::lexer(input).all(|(item, span)| item.is_ok() || input[span].parse::<f64>().is_err()) {
        assert_eq!(all_of!(run_time().lex(input), |name| name), all);
    }
    all
}

fn items(input: &str) -> String {
    let shown = lex(input).into_iter().map(|((name, span), _)| format!("{name} {span:?}"));
    shown.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_broken_token_is_one_error() {
    for (input, expected) in [
        (r#""x\qy" 1"#, "!Invalid 0..6, Int 7..8"),
        ("\"open\n1", "!Unterminated 0..5, Int 6..7"),
        ("\"open\r\n1", "!Unterminated 0..5, Int 7..8"),
        ("1 /* never closed", "Int 0..1, !Unterminated 2..17"),
        ("1 / 2", "Int 0..1, Slash 2..3, Int 4..5"),
        (r#""\é\q\"" 1"#, "!Invalid 0..9, Int 10..11"),
        ("\"\\q\n1", "!Unterminated 0..3, Int 4..5"),
        ("#1f 1", "!Invalid 0..3, Int 4..5"),
        ("#1f", "!Unterminated 0..3"),
        ("??\"a", "!Unexpected 0..2, !Unterminated 2..4"),
    ] {
        assert_eq!(items(input), expected, "{input:?}");
    }
}

#[test]
fn the_first_error_of_each_input_is_told_so() {
    let cases = [
        (
            r#""x\qy" 1"#,
            3..4,
            "Str",
            r#"a string has `q` after `\`, where `"`, `\` or `n` is expected"#,
        ),
        (
            "\"\\\u{1B}\"",
            2..3,
            "Str",
            r#"a string has `\u{1b}` after `\`, where `"`, `\` or `n` is expected"#,
        ),
        ("\"open\n1", 5..6, "Str", r#"a string is not closed: the line ends before `"`"#),
        ("\"open\r\n1", 5..7, "Str", r#"a string is not closed: the line ends before `"`"#),
        ("1 /* never *", 12..12, "", "a comment is not closed: the input ends before `*/`"),
        ("300", 0..3, "Int", "a number is invalid: number too large to fit in target type"),
        ("#1x", 2..3, "Color", "a color has `x` after `#1`, where a hex digit is expected"),
        (
            "#1",
            2..2,
            "Color",
            "a color is not complete: the input ends, where a hex digit is expected",
        ),
        // These rules do not recover.
        (r"'\u8'", 3..4, "Char", r"a character has `8` after `'\u`, where `0` to `7` is expected"),
        ("''", 1..2, "Char", "a character cannot have `'` after `'`"),
        ("<a", 2..2, "", "a tag is not closed: the input ends before `>`"),
        ("- 1", 1..2, "", "unexpected space after `-`, where `-` or `>` is expected"),
        ("-", 1..1, "", "the input ends after `-`, where `-` or `>` is expected"),
        ("1 ?!", 2..3, "", "unexpected `?`"),
        ("“", 0..3, "", "unexpected `“` (U+201C)"),
        ("\u{202E}", 0..3, "", r"unexpected `\u{202e}`"),
        ("AB", 0..2, "", "a name with capitals is invalid"),
        ("%%", 0..2, "", "`%%` is invalid"),
        (
            r"`a\q`",
            3..4,
            "Template",
            r"a template has `q` after `\`, where `\` or a backtick is expected",
        ),
        ("1 `a\n", 5..5, "Template", "a template is not closed: the input ends before a backtick"),
        ("( ?", 2..3, "", "unexpected `?` in a list"),
        ("( ", 2..2, "", "a list is not closed: the input ends before `*)`"),
    ];
    for (input, at, kind, message) in cases {
        let told = lex(input).into_iter().find_map(|item| item.1).unwrap();
        let found = (told.at, told.kind.unwrap_or_default(), told.message);
        assert_eq!(found, (at, kind.into(), message.into()), "{input:?}");
    }
}

#[test]
fn all_forms_agree_on_random_texts() {
    let pieces = [
        "\"", "\\", "q", "n", "é", "\n", "\r\n", " ", " ", "/*", "*/", "1", "300", "#", "f", "'",
        "-", "A", "`", "(", "*)", "*)", "<", ">", "?",
    ];
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let len = if seed % 100 == 0 { 2_500 } else { rng.usize(..12) };
        let input: String = (0..len).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        for told in lex(&input).into_iter().filter_map(|item| item.1) {
            assert!(input.get(told.at.clone()).is_some() && told.span.start <= told.at.start);
            assert!(!told.message.contains(char::is_control), "{told:?}");
        }
    }
}

#[test]
fn a_checkpoint_keeps_the_diagnosis() {
    let mut lexer = Token::lexer("300 1");
    lexer.next();
    let (checkpoint, diagnosis) = (lexer.checkpoint(), lexer.diagnose());
    assert!(diagnosis.is_some() && lexer.clone().diagnose() == diagnosis);
    lexer.next();
    assert_eq!(lexer.diagnose(), None);
    lexer.restore(checkpoint.clone());
    assert_eq!(lexer.diagnose(), diagnosis);

    let mut other = Token::lexer("é");
    other.restore(checkpoint);
    assert_eq!(other.diagnose().map(|it| it.span), Some(0..2));
}

#[test]
fn bytes_that_are_not_utf8_break_only_their_token() {
    for seed in 0..3 {
        let all =
            all_of!(run_time().stream(Chunks::new(b"\"caf\xE9 1\" 2 \xFF", seed)), |name| name);
        let told = |index: usize| all[index].1.as_ref().map(|it| (it.at.clone(), &*it.message));
        let spans = all.iter().map(|item| (&*item.0.0, item.0.1.clone()));
        assert!(spans.eq([("!Invalid", 0..8), ("Int", 9..10), ("!Unexpected", 11..12)]), "{all:?}");
        assert_eq!(told(0), Some((4..5, "a string has a byte that is not UTF-8")));
        assert_eq!(told(2), Some((11..12, "unexpected byte that is not UTF-8")));
    }
}

#[test]
fn a_broken_token_past_the_limit_gives_no_tokens() {
    let input = format!("\"\\q{}\" 7", "1 ".repeat(40));
    for (seed, limit) in (0..3).flat_map(|seed| (8..90).map(move |limit| (seed, limit))) {
        let stream = run_time().stream_with_limit(Chunks::new(input.as_bytes(), seed), limit);
        let mut items: Vec<_> = stream.map(name).collect();
        assert_eq!(items.pop(), Some(("Int".into(), 85..86)));
        let error = if limit < 84 { "!TooLong" } else { "!Invalid" };
        let end = items
            .iter()
            .try_fold(0, |at, it| (it.0 == error && it.1.start == at).then_some(it.1.end));
        assert_eq!(end, Some(84), "{limit}: {items:?}");
    }
}

/// A payload whose error cannot be displayed.
pub struct Opaque;

impl std::str::FromStr for Opaque {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        Err(())
    }
}

/// A payload whose error takes many lines.
pub struct Wordy;

impl std::str::FromStr for Wordy {
    type Err = String;

    fn from_str(_: &str) -> Result<Self, String> {
        Err("é\n".repeat(200))
    }
}

lexgen_macro::lexer! {
    type Input = [u8];

    #[lexer(small)]
    pub enum Byte {
        _ = ' ',
        #[recover]
        #[display("a regex")]
        Regex = re("/[^/\n]+/") if self.prev() != Some(ByteKind::Name),
        Slash = '/',
        Name = re("[a-z]+"),
        Opaque(Opaque) = '?',
        Wordy(Wordy) = '!',
        Pair(u8, u8) = re("(?<a>[0-9]+):(?<b>[0-9]+)"),
        #[display("a list")]
        List = "[,]" => self.report(ByteError::Invalid, self.span().start + 1..self.span().end - 1),
    }
}

fn messages(input: &[u8]) -> Vec<String> {
    let all = all_of!(Byte::lexer(input), |token: Byte| token.kind().name());
    all.into_iter().map(|((name, _), told)| told.map_or(name, |it| it.message)).collect()
}

#[test]
fn a_rule_whose_guard_fails_has_not_begun() {
    assert_eq!(messages(b"a / b"), ["Name", "Slash", "Name"]);
    assert_eq!(messages(b"/ b"), ["a regex is not closed: the input ends before `/`"]);
}

#[test]
fn errors_of_code_name_their_rule() {
    assert_eq!(messages(b"?"), ["`?` is invalid"]);
    assert_eq!(messages(b"1:999"), ["Pair is invalid: number too large to fit in target type"]);
    assert_eq!(messages(b"[,]\xFF"), ["a list is invalid", "List", r"unexpected `\xFF`"]);
    let long = &messages(b"!")[0];
    assert!(long.starts_with(r"`!` is invalid: é\né") && long.ends_with('…') && long.len() <= 256);
}

#[test]
fn recover_is_refused_where_it_has_no_meaning() {
    for (rules, message) in [
        ("#[recover] A, B = 'b'", "belongs on a rule"),
        ("A = 'a' } #[recover] mode M { T::A = 'a'", "belongs on a rule"),
        ("#[recover(line)] A = 'a'", "takes no arguments"),
        ("#[recover] A = eof", "needs a rule that reads text"),
        (r#"#[recover] A = re("(?<x>a)b") if self.group("x") == "a""#, "has no groups"),
        ("A = 'a', #[display(a)] _ = 'b'", "expected `#[display(\"text\")]`"),
    ] {
        let errors = Spec::parse("", format!("enum T {{ {rules} }}")).map(drop).unwrap_err();
        assert!(errors.to_string().contains(message), "{errors}");
    }
}

#[test]
fn the_help_for_an_unclosed_comment_offers_recover() {
    let spec = |rule: &str| Spec::parse("", format!("enum T {{ Slash = '/', {rule} }}"));
    let help = spec(r#"Comment = "/*" + until("*/" | eof)"#).map(drop).unwrap_err().to_string();
    assert!(help.contains("`until(end)` and mark the rule `#[recover]`"), "{help}");
    let lexer = spec(r#"#[recover] Comment = "/*" + until("*/")"#).unwrap().lexer().unwrap();
    let items: Vec<_> = lexer.lex("/**//* /").map(name).collect();
    assert_eq!(items, [("Comment".into(), 0..4), ("!Unterminated".into(), 4..8)]);
}

#[test]
fn explain_names_the_rules_that_would_gain() {
    let explanation = Spec::parse("", SPEC).unwrap().explain();
    let advice: Vec<_> = explanation.lines().filter(|line| line.contains("would be one")).collect();
    assert!(matches!(advice[..], [only] if only.contains(r#"broken after "<""#)), "{explanation}");

    // With `#[recover]`, a blank after a whole string would begin a broken one.
    let joined = Spec::parse("", r#"enum T { A = re("'([^']|' +')*'") }"#).unwrap().explain();
    assert!(joined.contains("`#[recover]`: none"), "{joined}");
}
