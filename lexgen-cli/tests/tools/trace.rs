//! `run --trace`, `explain --compile` and `coverage`.

use crate::random::{self, Level};
use crate::{Project, seeds};
use lexgen_core::Spec;

const PLAIN: &str = r##"include!("text.lex");
enum Token {
    _ = ' ',
    _ = '\n',
    #[trivia]
    Comment = re("#.*").at_line_start(),
    Hash = '#',
    Float = re(r"[0-9]+\.").not_before('.'),
    Int = re("[0-9]+"),
    Range = "..",
    more = '"' => self.push(Mode::Text),
    Str,
    #[allow(unreachable_patterns)]
    Token::Hash = '#',
    error = '!',
}
"##;

const TEXT: &str = r#"mode Text {
    Token::Str = '"' => self.pop(),
    more = re("[^\"]+"),
}
"#;

const RUST: &str = r#"enum Token {
    _ = ' ',
    Even { half: u8 } = re("(?<half>[0-9])[0-9]*").not_before('x') if self.text().len() % 2 == 0,
    Byte(u8) = re("[0-9]+"),
    Open = '(' => self.push(Mode::Inside(1)),
    Twice = '*' => {
        println!("twice");
        self.emit(Token::Open, 0..0)
    },
    Two(Secret) = '2' + '>' => { self.bump(1); Secret },
    _ = '!' => panic!("on purpose"),
    _ = 'x',
}
mode Inside(depth: u8) {
    _ = ')' if depth == 1 => self.pop(),
    use Main,
}
struct Secret;
"#;

#[test]
fn without_rust() {
    let files =
        [("in/spec.lex", PLAIN), ("in/text.lex", TEXT), ("data/a", "1 2"), ("data/b/c", "\"a\"")];
    insta::assert_snapshot!(Project::new("trace", &files).transcript(&[
        ("run in/spec.lex --trace", "#a\n1..2. #\"a\"?\"b"),
        ("run in/spec.lex --trace --format json", "1..\"a\""),
        ("explain in/spec.lex --file -", "1\n#\n.x"),
        ("coverage in/spec.lex data", ""),
        ("coverage in/spec.lex data/b - --format json", "1"),
        ("coverage in/spec.lex data --format lcov", ""),
        ("coverage in/spec.lex missing", ""),
        ("coverage - data/a", "enum T { _ = ' ', N = re(\"[0-9]\") }"),
    ]));
}

#[test]
fn with_rust() {
    insta::assert_snapshot!(Project::new("compiled trace", &[("spec.lex", RUST)]).transcript(&[
        ("run - spec.lex --trace", "enum T { A = 'a' if true }"),
        ("run spec.lex --trace --compile", "12 (256 12x*)2>."),
        ("run spec.lex --trace --compile --format json", "(123"),
        ("run spec.lex --trace --compile", "1!"),
        ("explain spec.lex (123)", ""),
        ("explain spec.lex (123) --compile", ""),
        ("coverage spec.lex - --compile", "1 (1)"),
    ]));
}

#[test]
fn a_trace_has_all_the_text_and_the_items_of_the_lexer() {
    for seed in seeds(60) {
        let source = random::Spec::new(seed, Level::Modes).source();
        let spec = Spec::parse("spec.lex", &source).unwrap();
        let (lexer, rng) = (spec.lexer().unwrap(), &mut fastrand::Rng::with_seed(seed));
        for length in [0, 1, 2, 5, 60] {
            let input = random::input(rng, length, false);
            let matches: Vec<_> = spec.trace(&input, true).collect();
            let items = matches.iter().flat_map(|found| &found.items);
            let items =
                items.map(|(item, span)| (item.as_ref().ok().map(|it| &*it.name), span.clone()));
            let expected: Vec<_> = lexer.lex(&input).with_trivia().collect();
            let plain = expected.iter().map(|(item, span)| (item.ok(), span.clone()));
            assert!(items.eq(plain), "on {input:?} in\n{source}");
            let text: Vec<_> = matches.iter().flat_map(|found| found.text).copied().collect();
            let is_stuck = expected.iter().any(|item| item.0 == Err(lexgen_core::LexError::Stuck));
            assert!(text == input || is_stuck, "on {input:?} in\n{source}");
        }
    }
}

#[test]
fn only_a_spec_that_asks_gets_the_code_of_the_trace() {
    for (options, has_code) in [("", false), ("#[lexer(trace)]", true)] {
        let spec = Spec::parse("spec.lex", format!("{options} enum T {{ A = 'a' }}")).unwrap();
        let source = spec.generate();
        assert_eq!(["mod trace", "RULES"].map(|code| source.contains(code)), [has_code; 2]);
    }
}
