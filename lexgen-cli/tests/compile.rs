//! `lexgen run --compile`. Each program takes rustc a second or two, so few are built.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A new folder that holds these files, and the cache.
fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("compiled {name}"));
    let _ = fs::remove_dir_all(&folder);
    for (name, content) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), content).unwrap();
    }
    folder
}

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.arg("run").args(arguments.split(' ')).current_dir(folder);
    command.env("XDG_CACHE_HOME", folder.join("cache"));
    command
}

/// The output, the messages and the exit code.
fn shown(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    format!("{text}[{}]\n", output.status.code().unwrap())
}

fn run(folder: &Path, arguments: &str) -> String {
    shown(&mut command(folder, arguments))
}

fn programs(folder: &Path) -> Vec<(PathBuf, std::time::SystemTime)> {
    let files = folder.join("cache/lexgen").read_dir().unwrap().map(Result::unwrap);
    let mut programs: Vec<_> =
        files.map(|file| (file.path(), file.metadata().unwrap().modified().unwrap())).collect();
    programs.sort();
    programs
}

#[test]
fn the_output_is_that_of_run_and_the_program_is_kept_until_a_file_changes() {
    let spec = r##"include!("parts/words.lex");
        enum Sign<'s> {
            _ = ' ',
            #[trivia] Comment = re("#.*"),
            Word(&'s str) = WORD,
            more = '"' => self.push(Mode::Text),
            Text,
        }
        mode Text { Sign::Text = '"' => self.pop(), more = re(r#"[^"]+"#) }
        mode Unused {}
        fn main() {}"##;
    let files: [(_, &[u8]); 5] = [
        ("spec.lex", spec.as_bytes()),
        ("parts/words.lex", br#"const WORD = re("[a-z]+");"#),
        ("good", "a \"é\\\t\n\u{1}\u{8}\u{C}\u{7F}\" b # note".as_bytes()),
        ("bad", b"a \xFF? 1 \"open"),
        ("wide", b"\xFF\xFEa\0"),
    ];
    let folder = folder("same", &files);
    let calls = ["good", "good --trivia --format json", "bad", "bad --count --format json", "wide"];
    let mut first = None;
    for call in calls.into_iter().chain(["parts"]) {
        let compiled = run(&folder, &format!("spec.lex {call} --compile"));
        assert_eq!(compiled, run(&folder, &format!("spec.lex {call}")), "{call}");
        assert_eq!(&programs(&folder), first.get_or_insert_with(|| programs(&folder)));
    }
    let json = command(&folder, "spec.lex good --format json").output().unwrap().stdout;
    let text = serde_json::to_string("\"é\\\t\n\u{1}\u{8}\u{C}\u{7F}\"").unwrap();
    assert!(String::from_utf8(json).unwrap().contains(&text));

    fs::write(folder.join("parts/words.lex"), r#"const WORD = re("[a-z1]+");"#).unwrap();
    assert!(run(&folder, "spec.lex bad --compile").contains("5..6 Word \"1\""));
}

#[test]
fn actions_count_and_errors_point_into_the_spec() {
    let spec = r#"type Error = Fault;
#[derive(Debug)]
pub enum Fault { Lexer(TokenError), Banned }
impl From<TokenError> for Fault { fn from(error: TokenError) -> Self { Self::Lexer(error) } }

#[lexer]
pub enum Token {
    _ = ' ',
    Last = re("[a-z]+") if self.rest().is_empty(),
    Word = re("[a-z]+") => if self.text() == include_str!("banned") { return Err(Fault::Banned) },
    Byte(u8) = re("[0-9]+"),
    _ = '!' => { let _ = self.text()[5..].len(); },
}"#;
    let typo = "enum Token {\n    Int(u8) = re(\"[0-9]+\") => self.text(),\n    \
        Id = 'a' => println!(\"{}\", self.txet()),\n}";
    let crates = "enum Token { A = 'a' if rand::random() }\nfn f() { Mode::Main; }\n\
        use regex::Regex;";
    let files: [(_, &[u8]); 8] = [
        ("specs/spec.lex", spec.as_bytes()),
        ("specs/banned", b"no"),
        ("words", b"yes no 255 256 end"),
        ("panic", b"a !"),
        ("latin1", b"caf\xE9"),
        ("typo.lex", typo.as_bytes()),
        ("crate.lex", crates.as_bytes()),
        ("state.lex", b"struct Names;\ntype State = Names;\nenum Token { A = 'a' }"),
    ];
    let folder = folder("actions", &files);
    let calls =
        ["words", "panic", "latin1"].map(|input| format!("specs/spec.lex {input} --compile"));
    let [words, panic, latin1] = calls.map(|call| run(&folder, &call));
    insta::assert_snapshot!(words + &latin1);

    // The words of rustc and of `std` change between releases, so only ours are compared.
    let has = |shown: String, parts: &[&str]| {
        assert!(parts.iter().all(|part| shown.contains(part)), "{parts:?} in:\n{shown}");
    };
    let compile = |spec| run(&folder, &format!("{spec} words --compile"));
    has(panic, &["0..1 Word", "the spec's code panicked", "specs/spec.lex:12:", "[1]"]);
    has(compile("typo.lex"), &["typo.lex:2:31", "typo.lex:3:37", "`text`", "[1]"]);
    let crates = compile("crate.lex");
    assert_eq!(crates.matches("no crate but `std`").count(), 2, "{crates}");
    has(crates, &["crate.lex:1:25", "crate.lex:3:5", "`TokenMode`", "[1]"]);
    has(compile("state.lex"), &["state.lex:", "`State` with `Default`", "[1]"]);
    has(run(&folder, "specs/spec.lex words"), &["specs/spec.lex:9:", "--compile", "[1]"]);
    let mut without_rustc = command(&folder, "specs/spec.lex words --compile");
    has(shown(without_rustc.env("RUSTC", "no-such-rustc")), &["needs the Rust compiler", "[2]"]);
}

/// It takes half a minute, so `.ci/flex` asks for it.
#[test]
#[ignore = "builds a program for each example"]
fn every_example_runs_and_is_built_only_once() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let sources =
        examples.read_dir().unwrap().flat_map(|it| it.unwrap().path().join("src").read_dir());
    let files = sources.flatten().map(|file| file.unwrap().path());
    let specs: Vec<_> = files.filter(|path| path.extension() == Some("lex".as_ref())).collect();
    assert!(specs.len() >= 6);
    let folder = folder("examples", &[("input", b"[1, 2]\n")]);
    for spec in specs {
        let programs_after_a_run = || {
            let output =
                command(&folder, "--compile --count").arg(&spec).arg("input").output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{}", spec.display());
            assert!(String::from_utf8_lossy(&output.stdout).trim().parse::<u8>().unwrap() >= 5);
            programs(&folder)
        };
        assert_eq!(programs_after_a_run(), programs_after_a_run());
    }
}

/// Here `RUSTC` names a script that notes each build, and then runs the file `after` if it exists.
#[test]
#[cfg(unix)]
fn a_kept_program_runs_only_if_it_is_whole_private_and_up_to_date() {
    use std::os::unix::fs::PermissionsExt;
    let spec = r#"enum T {
        Yes = re("[a-z]+") if {
            let gen = option_env!("WORD").unwrap_or(include_str!("word"));
            self.text() == gen
        },
        No = re("[a-z]+"),
    }"#;
    let script = br#"#!/bin/sh
        rustc "$@" || exit
        [ "$1" = -vV ] && exit
        touch built
        if [ -e after ]; then . ./after; rm after; fi"#;
    let files: [(_, &[u8]); 5] = [
        ("spec.lex", spec.as_bytes()),
        ("word", b"a"),
        ("input", b"a"),
        ("wrapper", script),
        ("after", b"printf b > word"),
    ];
    let folder = folder("cache", &files);
    let set_mode =
        |path, mode| fs::set_permissions(folder.join(path), PermissionsExt::from_mode(mode));
    set_mode("wrapper", 0o755).unwrap();
    let expect = |variables: &[(&str, &str)], kind: &str, is_built: bool| {
        let mut command = command(&folder, "spec.lex input --compile");
        command.env("RUSTC", "./wrapper").env_remove("WORD").envs(variables.iter().copied());
        assert_eq!(shown(&mut command), format!("0..1 {kind} \"a\"\n[0]\n"));
        assert_eq!(fs::remove_file(folder.join("built")).is_ok(), is_built);
    };
    expect(&[], "Yes", true);
    expect(&[], "No", true);
    expect(&[], "No", false);

    let word = [("WORD", "a")];
    expect(&word, "Yes", true);
    let [(program, _)] = &programs(&folder)[..] else { panic!("one program is kept") };
    let whole = fs::read(program).unwrap();
    fs::write(program, &whole[..whole.len() / 2]).unwrap();
    expect(&word, "Yes", true);

    set_mode("cache/lexgen", 0o777).unwrap();
    expect(&word, "Yes", true);
    assert_eq!(folder.join("cache/lexgen").metadata().unwrap().permissions().mode() & 0o777, 0o700);
}
