//! A refusal names the true cause, and what is legal is not refused.

use crate::{accepted, lex, refusal, spec};
use lexgen_core::Spec;

#[test]
fn each_names_its_cause() {
    for (wrong, said) in [
        (r#"re(r"(a)\1")"#, "refer back"),
        (r#"re(r"[\200-\377]")"#, "no octal escapes"),
        (r#"re(r"\p{Line_Break=SA}")"#, "no tables for the Unicode property `Line_Break`"),
        (r#"re(r"\p{InGreek}")"#, "property `Block`"),
        (r#"re(r"\p{Script=Klingon}")"#, "value not found"),
        (r#"re("(a(?1)?b)")"#, "with a mode"),
        ("'a'+, B = 'b'", "only a regex can repeat"),
        ("'a' || 'b'", "a single `|`"),
        ("1 => f()", "discriminant"),
        ("re(PATTERN)", "`re` takes a literal"),
        (r#"re(concat!("a", "b"))"#, "`re` takes a literal"),
    ] {
        let message = refusal(&spec("", &format!("A = {wrong}")));
        assert!(message.contains(said), "{wrong}: {message}");
    }
}

#[test]
fn an_age_that_is_too_new_names_the_latest() {
    let rule = |age: &str| spec("", &format!(r#"A = re(r"\p{{Age={age}}}")"#));
    let message = refusal(&rule("99.0"));
    let latest = message.split_once("Unicode ").unwrap().1.rsplit_once("Unicode ").unwrap().1;
    let latest = latest.split_once(';').unwrap().0;
    accepted(&rule(latest));
    let major: u32 = latest.split_once('.').unwrap().0.parse().unwrap();
    refusal(&rule(&format!("{}.0", major + 1)));
}

#[test]
fn the_limit_on_nesting_counts_brackets() {
    let nested = |open: &dyn Fn(usize) -> String, close: &str, depth: usize| {
        let opens: String = (0..depth).map(open).collect();
        spec("", &format!("A = re(\"{opens}c{}\")", close.repeat(depth)))
    };
    let shapes: [(&dyn Fn(usize) -> String, &str); 3] = [
        (&|_| "(b".into(), ")+"),
        (&|level| format!("(?<g{level}>a|b"), "){1}"),
        (&|_| "[b".into(), "]"),
    ];
    for (open, close) in shapes {
        accepted(&nested(open, close, 100));
        let message = refusal(&nested(open, close, 101));
        assert!(message.contains("bracket nests deeper than the limit of 100"), "{message}");
    }
    let message = refusal(&spec("", &format!("A = re(\"a{}\")", "{1}".repeat(5_000))));
    assert!(message.contains("limit of 500"), "{message}");
}

#[test]
fn rust_that_would_overflow_the_stack_is_refused() {
    let chain = |link: &str, times, last: &str| link.repeat(times) + last;
    let in_brackets = |open: &str, close: &str| open.repeat(90) + "a" + &close.repeat(90);
    for item in [
        format!("use {};", chain("a::", 100_000, "a")),
        format!("fn f() {{ use {}; }}", chain("a::", 100_000, "a")),
        format!("use {};", in_brackets(&chain("a::", 150, "{"), "}")),
        format!("fn f() {{ {} }}", in_brackets("(", &chain("+ a", 900, ")"))),
        format!("fn f() {{ {} }}", in_brackets(&chain("if a {} else ", 200, "{"), "}")),
    ] {
        let message = refusal(&spec(&item, "A = 'a'"));
        assert!(message.contains("nests deeper") || message.contains("in a row"), "{message}");
    }
    let wide = format!("use a::{{{}}};", chain("b::c::d, ", 2_000, "e"));
    accepted(&spec(&format!("{wide} fn f() {{ {} }}", chain("(a * b) + ", 400, "c")), "A = 'a'"));
}

#[test]
fn a_space_that_rustc_refuses_is_named() {
    for (space, name) in [('\u{A0}', "U+00A0"), ('\u{2003}', "U+2003"), ('\u{3000}', "U+3000")] {
        let text = format!("// a{space}b\nenum Token {{\n{space}A = 'a' }}");
        let errors = Spec::parse("spec.lex", text).unwrap_err().to_string();
        assert!(errors.contains(name) && errors.contains("spec.lex:3:1"), "{errors}");
        accepted(&format!(
            "/// a{space}b\nenum Token {{\u{2028}#[display(\"{space}\")] A = 'a' }}"
        ));
    }
}

#[test]
fn a_backslash_joins_the_lines_of_a_comment_in_c() {
    let c = accepted(include_str!("../../../specs/c.lex"));
    for end in ["\n", "\r\n"] {
        assert_eq!(lex(&c, &format!("// c \\{end}d{end}e \\{end}f")), ["Ident e", "Ident f"]);
        assert_eq!(lex(&c, &format!("\"a\\{end}b\" '\\{end}c'")).len(), 2);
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
