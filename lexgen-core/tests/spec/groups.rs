//! Which groups a rule may read, and what it costs not to.

use crate::{accepted, lex, refusal, spec};

const CONSTANTS: &str = r#"const N = re("(?<n>[0-9]+)"); const X = re("(?<x>x)");"#;

#[test]
fn a_group_that_cannot_be_read_is_an_error_only_if_it_is() {
    for (pattern, said) in [
        (r#"N & re("..")"#, "inside `&` or `until`"),
        ("X + until(N)", "inside `&` or `until`"),
        ("N + 'a' | X + until(N)", "inside `&` or `until`"),
        ("re(\"[0-9a-z]\") - N", "on the right of `-`"),
        ("X.before(N)", "in a condition"),
        ("N + '.' + N", "stands twice"),
        (r#"re("(?<n>a{N})")"#, "stands twice"),
        ("X", "has no group called `n`"),
    ] {
        for rule in [
            "A { n: Option<u8> } = PATTERN",
            "A(u8) = PATTERN => self.group(\"n\").parse()?",
            "A = PATTERN if self.group_span(\"n\").is_some()",
        ] {
            let message = refusal(&spec(CONSTANTS, &rule.replace("PATTERN", pattern)));
            assert!(message.contains(said), "{pattern}: {message}");
        }
        accepted(&spec(CONSTANTS, &format!("A = {pattern} => helper(self)")));
    }
}

#[test]
fn fields_and_groups_must_agree() {
    for (rule, said) in [
        ("A { n: u8 } = N | 'a'", "may take no part"),
        (r#"A { n: u8 } = re("a{N}?")"#, "may take no part"),
        ("A(u8, u8) = N", "has 2 fields"),
        ("A { n: u8 } = 'a'", "no group called `n`"),
        ("A { n: u8 } = N => 1", "Token::_"),
        ("A, Token::_ = N", "needs an action"),
    ] {
        let message = refusal(&spec(CONSTANTS, rule));
        assert!(message.contains(said), "{rule}: {message}");
    }
    for rule in [
        "A { n: u8 } = N + 'a' | 'b' + N",
        "A { n: u8 } = (N - (N + '0')).not_before(N)",
        "A(u8, char) = N + X | X + N",
    ] {
        accepted(&spec(CONSTANTS, rule));
    }
}

#[test]
fn groups_that_nothing_reads_leave_no_trace() {
    let source = |regex: &str| {
        accepted(&spec("", &format!("A(usize) = re(\"{regex}\") => self.text().len()"))).generate()
    };
    assert!(source("(?<a>[a-z]+)=(?<b>[0-9]+)") == source("([a-z]+)=([0-9]+)"));
}

#[test]
fn a_lexer_without_rust_runs_rules_with_groups() {
    let rules = r#"A { n: u8 } = N, B(u8) = X + N => self.group("n").parse()?"#;
    assert_eq!(lex(&accepted(&spec(CONSTANTS, rules)), "1x2"), ["A 1", "B x2"]);
    assert!(accepted(&spec("", "A, Token::_ = 'a' => Token::A")).lexer().is_err());
}

#[test]
fn too_many_readings_at_once_are_refused() {
    let optional: String = (0..20).map(|number| format!("(?<g{number}>b)?")).collect();
    let pattern = format!("re(\"a*{optional}a{{110}}\")");
    let message = refusal(&spec("", &format!("A(usize) = {pattern} => self.group(name).len()")));
    assert!(message.contains("the groups of the rule `A`"), "{message}");
    // Code that the spec does not hold may read any group, and must not find it empty.
    assert_eq!(refusal(&spec("", &format!("A = {pattern} => helper(self)"))), message);
    accepted(&spec("fn helper(_: &TokenLexer) {}", &format!("A = {pattern} => helper(self)")));
}
