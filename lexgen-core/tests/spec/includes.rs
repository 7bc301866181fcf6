//! `include!` of other spec files.

use crate::{lex, refusal};
use lexgen_core::{Diagnostics, Spec};
use std::fs;
use std::path::{Path, PathBuf};

/// Writes the files into a new folder, and gives the path of the first.
fn write(test: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("includes").join(test);
    let _ = fs::remove_dir_all(&folder);
    for (name, content) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), content).unwrap();
    }
    folder.join(files[0].0)
}

const MAIN: (&str, &[u8]) = ("main.lex", b"include!(\"part.lex\");\nenum Token { A = PART }");

/// Each error as its file, line and message.
fn errors(errors: &Diagnostics) -> Vec<String> {
    let describe = |error: &lexgen_core::Diagnostic| {
        let start = &error.place.start;
        let file = Path::new(errors.file(start)).file_name().unwrap().display();
        format!("{file}:{}: {}", start.line, error.message)
    };
    errors.iter().map(describe).collect()
}

#[test]
fn paths_start_at_the_including_file_and_each_file_counts_once() {
    let main = write(
        "nested",
        &[
            ("main.lex", b"include!(\"a b/one.lex\"); include!{\"two.lex\"} include!(\"x.rs\"); enum Token { A = ONE + TWO }"),
            ("a b/one.lex", b"\xEF\xBB\xBFinclude!(\"../two.lex\");\r\nconst ONE = '1';\r\nfn one() { /* Kept. */ }\r\n"),
            ("two.lex", b"const TWO = '2';"),
        ],
    );
    let spec = Spec::read(&main).unwrap();
    assert_eq!(lex(&spec, "12"), ["A 12"]);
    let names: Vec<_> = spec.files().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["main.lex", "one.lex", "two.lex"]);
    assert!(
        ["fn one() { /* Kept. */ }", "include!(\"x.rs\");"]
            .iter()
            .all(|item| spec.generate().contains(item))
    );
}

#[test]
fn a_mistake_is_one_error_in_its_own_file() {
    let cases: [(&[u8], &str); 7] = [
        (b"\nconst PART = re(\"a(\");", "part.lex:2: unclosed group"),
        (b"\n\nconst PART = \"a;", "part.lex:3: this string is never closed"),
        (b"const PART = \"\xE9\";", "part.lex:1: line 1 is not UTF-8"),
        (b"\r\n// caf\xE9", "part.lex:2: line 2 is not UTF-8"),
        (b"const PART = 'a'", "ends in the middle of an item"),
        (
            b"include!(\"main.lex\"); const PART = 'a';",
            "part.lex:1: the included files form a cycle",
        ),
        (b"include!(\"absent.lex\");", "part.lex:1: cannot read"),
    ];
    for (part, said) in cases {
        let refused = Spec::read(write("mistakes", &[MAIN, ("part.lex", part)])).unwrap_err();
        assert!(matches!(&errors(&refused)[..], [only] if only.contains(said)), "{refused}");
    }
}

#[test]
fn an_error_can_have_places_in_two_files() {
    let main =
        ("main.lex", &b"include!(\"part.lex\"); type State = u8; enum Token { A = 'a' }"[..]);
    let shown = Spec::read(write("both", &[main, ("part.lex", b"type State = u16;")]))
        .unwrap_err()
        .to_string();
    assert!(
        ["main.lex:1:28", "part.lex:1:6", "u16", "first set here"]
            .iter()
            .all(|part| shown.contains(part)),
        "{shown}"
    );
}

#[test]
fn what_cannot_be_included_is_refused() {
    assert!(refusal("include!(\"part.lex\"); enum Token { A = PART }").contains("only text"));
    assert!(refusal("enum Token { A = 'a', include!(\"part.lex\") }").contains("among rules"));
    let folder = Spec::read(write("folder", &[MAIN, ("part.lex/x", b"")])).unwrap_err();
    assert!(errors(&folder)[0].contains("not a plain file"), "{folder}");
    let main = ("main.lex", &b"#[cfg(any())] include!(\"part.lex\"); enum Token { A = 'a' }"[..]);
    let turned_off = Spec::read(write("cfg", &[main, ("part.lex", b"")])).unwrap_err();
    assert!(errors(&turned_off)[0].contains("cannot have attributes"), "{turned_off}");
    assert!(Spec::read("absent.lex").unwrap_err().to_string().contains("cannot read absent.lex"));
}
