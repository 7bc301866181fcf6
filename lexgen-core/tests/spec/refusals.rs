//! A refusal names the true cause, and what is legal is not refused.

use crate::{accepted, lex, refusal, spec};
use lexgen_core::Spec;

#[test]
fn each_names_its_cause_and_a_fix_that_works() {
    let cases = [
        (r#"re(r"[\200-\377]")"#, r"no octal escapes; write `\x80`", r#"re(r"[^\x00-\x7F]")"#),
        (r#"re(r"\0")"#, r"write `\x00`", r#"re(r"\x00")"#),
        (r#"re(r"(a)\1")"#, "refer back", "'a'"),
        (r#"re(r"\<=")"#, "write no backslash", r#"re("<=")"#),
        (r#"re(r"[\>]")"#, "write no backslash", r#"re("[>]")"#),
        (
            r#"re(r"\p{Line_Break=SA}")"#,
            "no tables for the Unicode property `Line_Break`",
            r#"re(r"[\u{E00}-\u{E7F}]")"#,
        ),
        (r#"re(r"\p{InGreek}")"#, "property `Block`", r#"re(r"\p{Greek}")"#),
        (r#"re(r"\p{Script=Klingon}")"#, "value not found", r#"re(r"\p{Word_Break=ALetter}")"#),
        (r#"re(b"\d+")"#, r#"`re(br"\d+")`"#, r#"re(br"\d+")"#),
        (r#"re("a$")"#, "at_line_end()", "'a'.at_line_end()"),
        (r#"re("(?&digit)")"#, "`{NAME}`", "'a'"),
        (r#"re("ba{,3}")"#, "`{0,3}`", r#"re("ba{0,3}")"#),
        (r#"re("[a-z]{-}[aeiou]")"#, "[a-z--[aeiou]]", r#"re("[a-z--[aeiou]]")"#),
        (r#"re("[[]")"#, r"write `\[`", r#"re(r"[\[]")"#),
        (r#"re(r"\h")"#, r"[ \t]", r#"re(r"[ \t]")"#),
        (r#"re(r"[\w-.]")"#, r"write `\-`", r#"re(r"[\w\-.]")"#),
        (r#"re("[+-*/]")"#, r"write `\-`", r#"re(r"[+\-*/]")"#),
        (r#"re(r"\p{XDigit}")"#, "`[[:xdigit:]]`", r#"re("[[:xdigit:]]")"#),
        (r#"re(r"\uD83D\uDE00")"#, "surrogate pair", r#"re(r"\u{1F600}")"#),
        (r#"re("(a(?1)?b)")"#, "with a mode", "'a'"),
        (r#"re("(?'n'a)")"#, "`(?<name>…)`", r#"re("(?<n>a)")"#),
        ("'a'+, B = 'b'", "only a regex can repeat", r#"re("a+")"#),
        ("'a' || 'b'", "a single `|`", "'a' | 'b'"),
        ("EOF", "write `eof`", "eof"),
        ("1 => f()", "discriminant", r#""1" => { f(); }"#),
    ];
    for (wrong, said, right) in cases {
        let message = refusal(&spec("", &format!("A = {wrong}")));
        assert!(message.contains(said), "{wrong}: {message}");
        assert!(accepted(&spec("", &format!("A = {right}"))).warnings().is_empty());
    }
}

#[test]
fn a_verbose_regex_may_have_blanks_in_its_escapes() {
    let rule = "A = re(r\"(?x) \\p {Greek} \\x # [ a comment\n {FF} [ ^ ] ] {B}\")";
    assert_eq!(lex(&accepted(&spec("const B = 'b';", rule)), "αÿ.b"), ["A αÿ.b"]);
}

#[test]
fn a_line_ends_at_lf_at_crlf_and_with_the_input() {
    let spec = accepted(&spec("", r#"Fence = "--".at_line_end(), Other = re("(?s).")"#));
    for (input, first) in [
        ("--", "Fence --"),
        ("--\n", "Fence --"),
        ("--\r\nx", "Fence --"),
        ("--\r", "Other -"),
        ("--\rx", "Other -"),
        ("-- ", "Other -"),
    ] {
        assert_eq!(lex(&spec, input)[0], first, "{input:?}");
    }
}

#[test]
fn a_long_list_of_endings_is_within_the_limits() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut word = || (0..rng.usize(2..11)).map(|_| rng.lowercase()).collect::<String>();
    let endings: Vec<_> = (0..1_300).map(|_| word()).collect();
    let as_regex = format!("re(\"(?i){}\")", endings.join("|"));
    let as_literals = format!("nocase(\"{}\")", endings.join("\") | nocase(\""));
    let rules = r#"Url = re(r"https?://([a-zA-Z0-9-]+\.)+{END}(/[!-~]*)?"),
        Mail = re(r"[a-zA-Z0-9._-]+@([a-zA-Z0-9-]+\.)+{END}"), _ = ' '"#;
    for list in [as_regex, as_literals] {
        let spec = accepted(&spec(&format!("const END = {list};"), rules));
        let url = format!("http://a.b.{}/c", endings[700].to_uppercase());
        let mail = format!("x@y.{}", endings[1_299]);
        assert_eq!(
            lex(&spec, &format!("{url} {mail}")),
            [format!("Url {url}"), format!("Mail {mail}")]
        );
    }
}

#[test]
fn a_rule_with_no_count_is_not_blamed_for_one() {
    let rule = format!("A = re(\"[01]*1{}\")", "[01]".repeat(12));
    let message = refusal(&spec("#[lexer(max_states = 1000)]", &rule));
    assert!(message.contains("parts that overlap") && !message.contains("{24}"), "{message}");
}

#[test]
fn thousands_of_mistakes_give_the_first_few_and_a_count() {
    let rules: String = (0..2_000).map(|number| format!("A{number} = 'a',\n")).collect();
    let errors = Spec::parse("spec.lex", spec("", &rules)).unwrap_err();
    assert_eq!(errors.iter().count(), 26);
    assert!(errors.to_string().contains("1974 more errors"), "{errors}");
}

#[test]
fn a_bad_item_is_one_error_however_many_attributes_it_has() {
    let attributes = "#[inline] ".repeat(3_000);
    refusal(&spec(&format!("{attributes} pub fn;"), "A = 'a'"));
    refusal(&format!("enum Token {{ A = 'a' }} {attributes}"));
}

#[test]
fn reading_ends_after_a_hundred_bad_items() {
    let errors = Spec::parse("spec.lex", spec(&"pub x ".repeat(3_000), "A = 'a'")).unwrap_err();
    assert!(errors.to_string().contains("75 more errors"), "{errors}");
}

#[test]
fn a_clash_with_a_generated_name_names_both() {
    for (item, name) in [
        ("pub struct TokenLexer;", "TokenLexer"),
        ("pub(crate) type TokenMode = u8;", "TokenMode"),
        ("use a::{B as TokenPosition};", "TokenPosition"),
        ("impl<'s> TokenLexer<'s> { pub fn text(&self) {} }", "TokenLexer::text"),
        ("impl TokenKind { const fn name(self) {} }", "TokenKind::name"),
    ] {
        let message = refusal(&spec(item, "A = 'a'"));
        assert!(message.contains(&format!("your `{name}` clashes")), "{message}");
    }
    let innocent =
        "#[cfg(any())] struct TokenLexer; struct TokenReader; impl Other { fn text() {} }
        impl Trait for TokenLexer<'_> { fn text(&self) {} } fn f() { struct TokenMode; }";
    accepted(&spec(innocent, "A = 'a'"));

    let both = "A = 'a' => { self.push(Mode::Main); self.state = Mode::Fast }";
    assert!(refusal(&spec("", both)).contains("`self::Mode::Fast`"));
}

#[test]
fn a_list_of_tokens_cannot_borrow() {
    let message = refusal(&spec("type State = &'s str; #[lexer(incremental)]", "A = 'a'"));
    assert!(message.contains("outlives its text"), "{message}");
}
