//! Programs in, code or a mistake out.

use example_support::testing::run_on;
use std::process::Command;

fn run(source: &str) -> (i32, String) {
    run_on(&mut Command::new(env!("CARGO_BIN_EXE_example-compiler")), "a.toy", source)
}

/// The code of `body` in a function of `a` and `b`. Its first instruction has the address 1.
fn code(body: &str) -> String {
    let (status, printed) = run(&format!("fn f(a, b) {{ {body} }}"));
    assert_eq!(status, 0, "{printed}");
    let lines: Vec<_> = printed.lines().map(|line| &line[6..]).collect();
    lines[1..lines.len() - 2].join(", ")
}

#[test]
fn compiles_the_sample_with_any_line_ends() {
    let sample = include_str!("../sample.toy").replace('\r', "");
    let clean = run(&sample);
    assert!(clean.0 == 0 && clean.1.contains("call gcd/2"), "{clean:?}");
    assert_eq!(run(&format!("\u{FEFF}{}", sample.replace('\n', "\r\n"))), clean);
}

#[test]
fn operators_bind_by_precedence_and_to_the_left() {
    assert_eq!(
        code("return 1 - 2 - -a * 1_0;"),
        "push 1, push 2, binary `-`, load 0, unary `-`, push 10, binary `*`, binary `-`, return"
    );
    assert_eq!(code("a || b;"), "load 0, duplicate, unary `!`, jump-if-zero 7, drop, load 1, drop");
}

#[test]
fn jumps_land_after_their_blocks() {
    assert_eq!(
        code("while a { a = 0; }"),
        "load 0, jump-if-zero 8, push 0, store 0, load 0, drop, jump 1"
    );
    assert_eq!(
        code("if a {} else if b {} else { let a = a; return a; }"),
        "load 0, jump-if-zero 4, jump 11, load 1, jump-if-zero 7, jump 11, \
         load 0, store 2, load 2, return"
    );
}

#[test]
fn mistakes_have_a_line_and_a_column() {
    for (source, expected) in [
        ("fn f() {\n  g(1;", "2:6: error: expected `,` or `)`, found `;`"),
        ("fn f() {", "1:9: error: expected `}`, found the end of input"),
        ("fn f() { if 1 { let é = 1; } é; }", "1:30: error: there is no variable `é`"),
        ("fn f(a) { 1 + a = 2; }", "1:17: error: expected `;`, found `=`"),
    ] {
        assert_eq!(run(source), (1, format!("a.toy:{expected}\n")));
    }
}

#[test]
fn one_run_shows_all_broken_tokens() {
    let report = r#"error: a string is not closed: the line ends before `"`
 --> a.toy:1:13
  |
1 | fn f() { "a;
  |          -  ^
  |          |
  |          it starts here
error: a number is invalid: number too large to fit in target type
 --> a.toy:2:1
  |
2 | 9223372036854775808; } /* /* */
  | ^^^^^^^^^^^^^^^^^^^
error: a comment is not closed: the input ends before `*/`
 --> a.toy:2:32
  |
2 | 9223372036854775808; } /* /* */
  |                        -       ^
  |                        |
  |                        it starts here
"#;
    assert_eq!(run("fn f() { \"a;\n9223372036854775808; } /* /* */"), (1, report.into()));
}

#[test]
fn deep_nesting_is_refused_and_long_chains_are_not() {
    for opener in ["(", "-", "f(", "a=", "if a {", "a||a&&a<a+a*("] {
        let (status, printed) = run(&format!("fn f(a) {{ {}", opener.repeat(100_000)));
        assert!(status == 1 && printed.contains("nested more than"), "{opener}: {printed}");
    }
    let chains = format!("{} {{ {}a; }}", "if a {} else ".repeat(1000), "a + ".repeat(1000));
    assert_eq!(code(&chains).matches("binary").count(), 1000);
}
