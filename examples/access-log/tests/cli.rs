//! Logs in, fields or a summary out.

use example_access_log::Line;
use example_support::testing::run_on;
use std::process::Command;

const SAMPLE: &str = include_str!("../sample.log");

fn run(content: &str) -> (i32, String) {
    run_on(&mut Command::new(env!("CARGO_BIN_EXE_example-access-log")), "a.log", content)
}

#[test]
fn each_line_fills_the_fields() {
    let lines: Vec<_> = Line::lexer(SAMPLE).map(|(line, _)| line.unwrap()).collect();
    let second = Line::Entry {
        client: "2001:db8::1",
        user: "-",
        time: "03/Mar/2025:09:14:03 +0100",
        method: Some("GET"),
        path: Some("/index.html"),
        status: 304,
        bytes: None,
        referrer: Some("-"),
        agent: Some(r#"a \"quoted\" agent"#),
    };
    assert_eq!(lines[1], second);
    assert!(matches!(lines[2], Line::Entry { bytes: Some(199), agent: None, .. }));
    assert!(matches!(lines[3], Line::Entry { method: None, path: None, status: 400, .. }));
}

#[test]
fn sums_up() {
    let summary = "4 requests, 5319 bytes\n1\tstatus 200\n1\tstatus 304\n1\tstatus 400\n\
                   1\tstatus 403\n2\t/index.html\n1\t/login?next=%2F\n";
    assert_eq!(run(SAMPLE), (0, summary.into()));
}

#[test]
fn a_bad_line_is_one_mistake_and_the_rest_count() {
    let entry = |bytes| format!("a - - [now] \"-\" 200 {bytes}\n");
    let log = [entry("1"), entry("2 and more"), entry("99999999999999999999"), entry("4")];
    let (status, printed) = run(&log.concat());
    assert!(status == 1 && printed.starts_with("2 requests, 5 bytes\n"), "{printed}");
    assert!(printed.contains("a.log:2:1: error") && printed.contains("a.log:3:1: error"));
}
