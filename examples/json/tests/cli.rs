//! Documents in, a summary or a mistake out. The shared command line is tested here too.

use example_support::testing::run_on;
use std::process::Command;

fn command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_example-json"))
}

fn run(content: impl AsRef<[u8]>) -> (i32, String) {
    run_on(&mut command(), "a.json", content)
}

#[test]
fn counts_values() {
    let summary = "objects 2, arrays 2, strings 1, numbers 2, booleans 1, nulls 1, depth 3\n";
    let document = r#"{"a": [1, -2.5e3, "\u00e9", {}, []], "b": true, "c": null}"#;
    assert_eq!(run(document), (0, summary.into()));
}

#[test]
fn mistakes_have_a_line_and_a_column() {
    const ESCAPE: &str = "2:4: error: a string has `x` after `\\`, \
        where `\"`, `/`, `\\`, `b`, `f`, `n`, `r`, `t` or `u` is expected";
    for (document, expected) in [
        ("", "1:1: error: expected a value, found the end of input"),
        ("[1,]", "1:4: error: expected a value, found `]`"),
        (r#"{"é":1,}"#, "1:8: error: expected a string, found `}`"),
        ("[1}", "1:3: error: expected `,` or `]`, found `}`"),
        ("[\n", "2:1: error: expected a value, found the end of input"),
        ("1 2", "1:3: error: expected the end of input, found a number"),
        ("\u{FEFF}[01]", "1:2: error: `01` is invalid"),
        ("\u{FEFF}[\r\n \"\\x\"]", ESCAPE),
        ("[\"a\tb\"]", "1:4: error: a string cannot have a tab"),
        ("[\"a]\n", "1:5: error: a string is not closed: the line ends before `\"`"),
    ] {
        assert_eq!(run(document), (1, format!("a.json:{expected}\n")));
    }
}

#[test]
fn any_depth_is_safe() {
    let (status, printed) = run("[".repeat(1_000_000) + &"]".repeat(1_000_000));
    assert!(status == 0 && printed.ends_with("depth 1000000\n"), "{printed}");
}

#[test]
fn wrong_usage_and_unreadable_files_exit_with_2() {
    let message = "error: cannot read a.json: it is not UTF-8, from byte 1\n";
    assert_eq!(run(b"\"\xE9\""), (2, message.into()));
    for (arguments, start) in [(&[][..], "usage: "), (&["absent"], "error: cannot read absent: ")] {
        let output = command().args(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(start.as_bytes()));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(run_on(command().stdout(writer), "a.json", "1"), (0, String::new()));
}
