//! The binary picks the language by the extension.

use example_support::testing::run_on;
use std::process::Command;

fn run(name: &str, source: &str) -> (i32, String) {
    run_on(&mut Command::new(env!("CARGO_BIN_EXE_example-languages")), name, source)
}

#[test]
fn the_extension_picks_the_language() {
    for (name, kind) in
        [("a.rs", "Char"), ("a.py", "Str"), ("a.mjs", "String"), ("A.SQL", "StringLiteral")]
    {
        let (status, printed) = run(name, "\u{FEFF}\r\n'a'");
        assert!(
            status == 0 && printed.starts_with(&format!("2:1\t{kind}\t\"'a'\"\n")),
            "{printed}"
        );
    }
    let (status, printed) = run("a.txt", "");
    assert!(status == 2 && printed.contains("must end in"), "{printed}");
}

#[test]
fn an_error_has_a_line_and_a_column() {
    let message = "a.rs:2:2: error: a comment is not closed: the input ends before `*/`\n";
    assert_eq!(run("a.rs", "\n /* /* */"), (1, message.into()));
}
