//! The binary, on files as people have them.

use std::{fs, path::Path, process::Command};

const LIBRARIES: [&str; 4] = ["lalrpop", "chumsky", "winnow", "rowan"];

/// The exit code, output and messages for `arguments`, in a `folder` where `a.conf` has `content`.
fn run(folder: &str, content: impl AsRef<[u8]>, arguments: &[&str]) -> (i32, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("parsers").join(folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("a.conf"), content).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-parsers"));
    let output = command.args(arguments).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn errors_come_with_a_snippet() {
    let expected = "\
error: expected `=`, found a number
 --> a.conf:2:6
  |
2 | côté 443;
  |      ^^^
";
    for library in LIBRARIES {
        let (code, _, messages) = run("snippet", "a = 1;\ncôté 443;\n", &[library, "a.conf"]);
        assert_eq!((code, &*messages), (1, expected));
    }
}

#[test]
fn a_bom_and_crlf_change_nothing() {
    for (clean, code) in [("a = 1; # one\nb = 2;\n", 0), ("a 1;\n", 1), ("a = 1;\nb =\n", 1)] {
        let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
        for library in LIBRARIES {
            let [one, other] = [clean, &windows].map(|text| run("bom", text, &[library, "a.conf"]));
            assert_eq!((one.0, other.0, one.2), (code, code, other.2));
            // The lossless tree keeps the difference.
            assert_eq!(one.1 == other.1, library != "rowan");
        }
    }
}

#[test]
fn hostile_files_get_short_messages() {
    let deep = format!("a = {}", "[".repeat(100_000));
    for library in LIBRARIES {
        let (code, _, messages) = run("hostile", &deep, &[library, "a.conf"]);
        assert!(code == 1 && messages.contains("64 deep") && messages.len() < 1000, "{messages}");
    }
    let (_, _, messages) = run("hostile", "a = ;\n".repeat(50), &["rowan", "a.conf"]);
    assert!(messages.ends_with("and 30 more\n"), "{messages}");
}

#[test]
fn wrong_usage_and_unreadable_files_exit_with_2() {
    for (content, arguments, message) in [
        (&b""[..], &[][..], "usage: "),
        (b"", &["yacc", "a.conf"], "usage: "),
        (b"", &["rowan", "missing.conf"], "error: cannot read missing.conf: "),
        (b"\xFF", &["rowan", "a.conf"], "error: cannot read a.conf: "),
    ] {
        let (code, _, messages) = run("usage", content, arguments);
        assert!(code == 2 && messages.starts_with(message), "{messages}");
    }
}
