//! What a build script watches, and when it compiles a spec again.

use std::fs::{self, File};
use std::path::Path;
use std::time::SystemTime;
use std::{env, process};

/// With `BUILD_SCRIPT` set, this test is that build script.
#[test]
fn a_script_watches_src_and_compiles_only_what_has_changed() {
    if let Ok(spec) = env::var("BUILD_SCRIPT") {
        return lexgen_core::build_as(spec, "lexer.rs");
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("src")).unwrap();
    let write = |path: &str, text: &str| fs::write(folder.join(path), text).unwrap();
    let output = || fs::read_to_string(folder.join("out/lexer.rs")).unwrap();
    let record = folder.join("out/lexer.rs.lexgen");
    // Gives the lines for cargo, and whether the spec was compiled.
    let build = |spec: &str| {
        let mut script = process::Command::new(env::current_exe().unwrap());
        script.args(["a_script_watches", "--nocapture"]).current_dir(&folder);
        let printed = script.env("BUILD_SCRIPT", spec).env("OUT_DIR", "out").output().unwrap();
        let printed = String::from_utf8(printed.stdout).unwrap();
        let lines = printed.lines().filter_map(|line| Some(line.split_once("cargo:")?.1));
        let record = File::options().write(true).open(&record).unwrap();
        let is_new = record.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH;
        record.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        (lines.map(String::from).collect::<Vec<_>>(), is_new)
    };

    write("a.lex", r#"include!("part.lex"); enum First { A = PART, B = "[a-z]+" }"#);
    write("part.lex", "const PART = 'x';");
    let (lines, is_compiled) = build("a.lex");
    let watched = ["src", "a.lex", "part.lex"].map(|path| format!("rerun-if-changed={path}"));
    assert!(is_compiled && lines[..3] == watched, "{lines:?}");
    assert!(lines[3].contains("looks like a regex"), "{lines:?}");
    assert_eq!(build("a.lex"), (lines.clone(), false));

    let first = output();
    write("part.lex", "const PART = 'y';");
    assert!(build("a.lex").1 && output() != first);
    write("part.lex", "const PART = 'x';");
    assert!(build("a.lex").1 && output() == first);
    write("out/lexer.rs", "");
    assert!(build("a.lex").1 && output() == first);
    write("b.lex", "enum Second { A = 'a' }");
    assert!(build("b.lex").1 && output().contains("enum Second"));

    // Cargo would run a script on every build if it named a path that does not exist.
    fs::remove_dir(folder.join("src")).unwrap();
    assert_eq!(build("b.lex"), (vec!["rerun-if-changed=b.lex".into()], false));
}

#[test]
fn a_generated_file_and_the_manual_state_the_version_of_unicode() {
    // U+1C89 is a letter since Unicode 16.0, and U+A7CE since 17.0.
    let spec = crate::accepted(r#"enum Token { Letter = re(r"\pL") }"#);
    assert_eq!(crate::lex(&spec, "\u{1C89}\u{A7CE}"), ["Letter \u{1C89}", "! \u{A7CE}"]);
    assert!(spec.generate().lines().nth(2).unwrap().ends_with("Unicode 16.0."));
    assert!(include_str!("../../../docs/spec.md").contains("Unicode 16.0"));
}
