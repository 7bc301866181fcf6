//! What the commands make of broken tokens.

use crate::Project;

const SPEC: &str = r##"enum Token {
    _ = re(r"\s+"),
    #[recover]
    #[display("a comment")]
    _ = "/*" + until("*/"),
    #[recover]
    #[display("a string")]
    Str = re(r#""([^"\\\n]|\\[n"\\])*""#),
    Word = re(r"\w+"),
    Slash = '/',
    Star = '*',
}
"##;

#[test]
fn broken_tokens() {
    let project = Project::new("broken tokens", &[("spec.lex", SPEC)]);
    let long = format!("\"{0}\\q{0}\"", "a".repeat(70));
    insta::assert_snapshot!(project.transcript(&[
        ("run spec.lex", "日本\t\"x\\qy\" \u{1B}\r\n\"open\r\n/* a\nb"),
        ("run spec.lex --count", &long),
        ("run spec.lex --format json", "\"\\q\" /*"),
        ("run spec.lex --format json --compile", "\"\\q\" /*"),
        ("run spec.lex --trace", "\"\\q\""),
        ("run spec.lex --trace --compile --format json", "\"\\q\""),
        ("coverage spec.lex -", "\"\\q\" a /**/ / *"),
        ("explain spec.lex /*a", ""),
    ]));
}

#[test]
fn lines_are_counted_in_text_that_is_no_longer_kept() {
    let text = format!("/*{}*/ é ?", format!("{}\n", "a".repeat(99)).repeat(60_000));
    let project = Project::new("far error", &[("spec.lex", SPEC), ("far.txt", &text)]);
    let transcript = project.transcript(&[("run spec.lex far.txt --count", "")]);
    assert!(transcript.contains("far.txt:60001:6") && transcript.contains("60001 | */ é ?"));
}
