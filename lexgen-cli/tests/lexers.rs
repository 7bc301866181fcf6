//! The commands for lexers, as a user runs them.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const SPEC: &str = r##"enum Token {
    _ = ' ',
    #[trivia]
    Comment = re("#.*"),
    If = "if",
    Name = re("(?i)[a-z]+"),
    Int(u8) = re(r"\d+") => self.text().parse()?,
    Float = re(r"[0-9]+\.").not_before('.'),
    Range = "..",
    Line = '\n',
    more = '"' => self.push(Mode::Text),
    Str,
}

mode Text {
    Token::Str = '"' => self.pop(),
    more = re(r#"[^"]+"#),
}
"##;

/// A new folder, with a space in its name, that holds `spec.lex`.
fn folder(name: &str, spec: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("my {name}"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("spec.lex"), spec).unwrap();
    folder
}

fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// What a terminal would show, with the exit code.
fn run(folder: &Path, arguments: &str, input: &[u8]) -> String {
    let mut child = command(folder, &arguments.split(' ').collect::<Vec<_>>()).spawn().unwrap();
    // A command that reads nothing may be gone already.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let messages: String = String::from_utf8_lossy(&output.stderr)
        .lines()
        .map(|line| format!("! {line}").trim_end().to_owned() + "\n")
        .collect();
    format!(
        "$ lexgen {arguments}\n{}{messages}[{}]\n\n",
        String::from_utf8_lossy(&output.stdout),
        output.status.code().unwrap()
    )
}

#[test]
fn answers() {
    let folder = folder("answers", SPEC);
    let calls: [(&str, &[u8]); 16] = [
        ("run spec.lex", b"if 1..2. \"a\tb\" # note\n"),
        ("run spec.lex - --trivia --format json", b"x \xFF\xE2\x82? #\"\\\n\"open"),
        ("run spec.lex --count", b"a b c"),
        ("run spec.lex --count --format json", b"a ? c"),
        ("run spec.lex", b"\xEF\xBB\xBFa"),
        ("run spec.lex missing.txt", b""),
        ("run - -", b""),
        ("run - spec.lex", b"enum T { A = 'a' if true, B = 'b' => self.bump(1) }"),
        ("check - --format json", b"enum T { A = re(\"a+\"), B = 'a' }\nmode M {}"),
        ("check -", b"enum T { A = 'a' }\nmode M {}"),
        ("stats spec.lex", b""),
        ("explain spec.lex", b""),
        ("explain spec.lex if1..\"a", b""),
        ("graph spec.lex --rule Float --rule Range", b""),
        ("graph spec.lex --mode Txet", b""),
        ("graph - --stage nfa", b"type Input = [u8]; enum T { A = re(br\"[^\\n]\\xFF\") }"),
    ];
    insta::assert_snapshot!(
        calls.map(|(arguments, input)| run(&folder, arguments, input)).concat()
    );
}

#[test]
fn diagnostics() {
    let ui = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-macro/tests/ui");
    let mut paths: Vec<_> = ui.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut shown = String::new();
    for path in paths.iter().filter(|path| path.extension() == Some("rs".as_ref())) {
        let source = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let spec = source
            .strip_prefix("lexgen_macro::lexer! {\n")
            .and_then(|rest| rest.rsplit_once("}\n\nfn main"))
            .unwrap()
            .0;
        shown += &run(&folder("diagnostics", spec), "check spec.lex", b"");
    }
    let no_tokens = [
        r#"A = re("\d+")"#,
        "A = \"a,",
        "A = 'ab'",
        "A = (",
        "A = “a”",
        "A = [a-z]\\+",
        "A = b\"é\"",
        "/* A",
    ];
    for rule in no_tokens {
        shown += &run(&ui, "check -", format!("enum T {{\n\t{rule}\n}}").as_bytes());
    }
    insta::assert_snapshot!(
        shown
            + &run(&ui, "check -", b"enum T {\r\n A = 'a', // caf\xE9\r\n}")
            + &run(&ui, "check -", b"\xFF\xFEe\0")
    );
}

#[test]
fn output_is_replaced_only_by_a_good_lexer_that_differs() {
    let folder = folder("generate", SPEC);
    let (output, code) = (folder.join("my lexer.rs"), |extra: &[&str]| {
        command(&folder, &[&["generate", "spec.lex", "-o", "my lexer.rs"], extra].concat())
            .output()
            .unwrap()
            .status
            .code()
            .unwrap()
    });
    assert_eq!((code(&["--check"]), output.exists()), (1, false));
    assert_eq!((code(&[]), code(&["--check"])), (0, 0));
    let written = fs::read(&output).unwrap();
    assert!(written == command(&folder, &["generate", "spec.lex"]).output().unwrap().stdout);

    fs::File::options()
        .write(true)
        .open(&output)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    assert_eq!(
        (code(&[]), output.metadata().unwrap().modified().unwrap()),
        (0, std::time::UNIX_EPOCH)
    );
    fs::write(folder.join("spec.lex"), SPEC.replace("\"if\"", "\"fi\"")).unwrap();
    assert_eq!(code(&["--check"]), 1);
    fs::write(folder.join("spec.lex"), SPEC.replace("\"if\"", "re(\"(\")")).unwrap();
    assert_eq!(code(&[]), 1);
    assert!(fs::read(&output).unwrap() == written && folder.read_dir().unwrap().count() == 2);

    fs::write(folder.join("spec.lex"), SPEC).unwrap();
    assert!(
        ["generate spec.lex -o spec.lex", "generate spec.lex -o no/such.rs"]
            .iter()
            .all(|call| run(&folder, call, b"").ends_with("[2]\n\n"))
    );
}

#[test]
fn commands_follow_includes() {
    let folder = folder("includes", "include!(\"part.lex\");\nenum T { A = A }");
    fs::write(folder.join("part.lex"), "const A = 'a';").unwrap();
    assert!(run(&folder, "run spec.lex", b"a").contains("0..1 A"));
    assert!(run(&folder, "check -", b"include!(\"spec.lex\");").ends_with("[0]\n\n"));

    fs::write(folder.join("part.lex"), "const A = re(\"(\");").unwrap();
    assert!(run(&folder, "check spec.lex --format json", b"").contains(r#""file":"part.lex""#));
}

#[test]
#[cfg(unix)]
fn output_goes_to_any_name_that_a_file_can_have() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder("names", SPEC);
    let code = |name: &str| {
        command(&folder, &["graph", "spec.lex", "-o", name]).output().unwrap().status.code()
    };
    let mode = |name| folder.join(name).metadata().unwrap().permissions().mode();

    symlink("target.dot", folder.join("link.dot")).unwrap();
    assert_eq!(code("link.dot"), Some(0));
    assert!(folder.join("link.dot").is_symlink());
    assert_eq!(mode("target.dot"), mode("spec.lex"));

    fs::write(folder.join("target.dot"), "old").unwrap();
    fs::set_permissions(folder.join("target.dot"), PermissionsExt::from_mode(0o600)).unwrap();
    assert_eq!((code("link.dot"), mode("target.dot") & 0o777), (Some(0), 0o600));
    assert!(fs::read_to_string(folder.join("target.dot")).unwrap().contains("digraph"));

    symlink("loop", folder.join("loop")).unwrap();
    assert_eq!(["new/", "new/.", ".", "loop"].map(code), [Some(2); 4]);
    assert_eq!(code(&"n".repeat(253)), Some(0));
    assert_eq!(folder.read_dir().unwrap().count(), 5);
}

/// With `BUILD_SCRIPT` set, this test is that build script.
#[test]
fn a_build_script_does_not_write_two_specs_to_one_file() {
    if let Ok(script) = env::var("BUILD_SCRIPT") {
        lexgen_core::build("spec.lex");
        lexgen_core::build("./spec.lex");
        return match script.as_str() {
            "named" => lexgen_core::build_as("shell/spec.lex", "shell/spec.rs"),
            _ => lexgen_core::build("shell/spec.lex"),
        };
    }
    let folder = folder("build script", SPEC);
    fs::create_dir(folder.join("shell")).unwrap();
    fs::write(folder.join("shell/spec.lex"), "include!(\"word.lex\");").unwrap();
    fs::write(folder.join("shell/word.lex"), "enum Word { A = 'a' }").unwrap();
    let build = |script| {
        let mut command = Command::new(env::current_exe().unwrap());
        command.args(["a_build_script", "--nocapture"]).current_dir(&folder);
        command.env("BUILD_SCRIPT", script).env("OUT_DIR", "out").output().unwrap()
    };
    let clash = build("clash");
    assert_eq!(clash.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&clash.stderr).contains("spec.lex and shell/spec.lex"));

    let watched = String::from_utf8(build("named").stdout).unwrap().replace('\\', "/");
    assert!(watched.contains("cargo:rerun-if-changed=shell/word.lex"), "{watched}");
    let has = |path, text| fs::read_to_string(folder.join(path)).unwrap().contains(text);
    assert!(has("out/spec.rs", "enum Token") && has("out/shell/spec.rs", "enum Word"));
}

#[test]
fn run_says_what_it_did_not_check_and_how_the_input_is_saved() {
    let spec = r#"enum Token<'s> {
        _ = ' ',
        Word(&'s str) = re(r"\p{L}+"),
        Byte(u8) = re("[0-9]+"),
        Odd(u8) = '!' => return Err(TokenError::Invalid),
    }"#;
    let folder = folder("notes", spec);
    let inputs: [&[u8]; 5] = [b"a b", b"a 300", b"!", b"caf\xE9 a", b"\xFF\xFEa\0"];
    let shown = inputs.map(|input| run(&folder, "run spec.lex --count", input));
    insta::assert_snapshot!(shown.concat());
}

#[test]
#[cfg(unix)]
fn run_gives_the_message_of_a_failed_read() {
    let shown = run(&folder("failed read", SPEC), "run spec.lex .", b"");
    assert!(shown.ends_with("Is a directory (os error 21)\n[2]\n\n"), "{shown}");
}

#[test]
fn run_prints_an_item_before_the_input_ends_and_stops_at_a_closed_pipe() {
    let mut child = command(&folder("pipes", SPEC), &["run", "spec.lex"]).spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    input.write_all(b"if\n").unwrap();
    assert_eq!(lines.nth(1).unwrap().unwrap(), r#"2..3 Line "\n""#);
    drop(lines);
    while input.write_all(b"a b c\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn completions_know_every_command() {
    let script = run(Path::new("."), "completions bash", b"");
    assert!(
        ["generate", "--check", "minimize", "--stage", "[0]"]
            .iter()
            .all(|word| script.contains(word))
    );
}
