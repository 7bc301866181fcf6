//! `lexgen automaton`: what goes to which stream, and the exit codes. The docs show the rest.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_lexgen"))
        .arg("automaton")
        .args(arguments)
        .current_dir(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../lexgen-core/automata/tests/automata/fixtures"
        ))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn transcript(commands: &[&str]) -> String {
    let one = |command: &&str| {
        let output = run(&command.split(' ').collect::<Vec<_>>(), b"");
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let err: String = err.lines().map(|line| format!("stderr: {line}\n")).collect();
        format!("$ {command}\n{out}{err}exit {}\n\n", output.status.code().unwrap())
    };
    commands.iter().map(one).collect()
}

#[test]
fn answers() {
    insta::assert_snapshot!(transcript(&[
        "accepts number.txt -20 +3.14",
        "accepts number.txt 7 1. x",
        "accepts second-last.txt 0 --from q1 --trace --tree --format json",
        "accepts a-then-bs.txt a --tree --format dot",
        "closure closure.txt --format json",
        "info re:a|bc --format json",
        "equivalent doubled.txt doubled-five.txt --format json",
        "equivalent three-runs.txt removal.txt --format json",
        "to-regex re:a{0} --format json",
        "minimize re:[a&&b]c --dead",
        "minimize at-most-one-1.txt --steps --dead",
        "determinize re:a --steps --format json",
        "intersect a-then-bs.txt starts-doubled.txt --dead",
        "convert a-then-bs.txt --format jff",
    ]));
}

#[test]
fn notations() {
    insta::assert_snapshot!(transcript(&[
        "accepts re:(0+1)*01 1101",
        "accepts math:Σ*1 01",
        "accepts math:Σ*1 01 --alphabet 01",
        "equivalent math:Σ*1Σ second-last.txt",
        "equivalent second-last.txt math:Σ*1Σ",
        "to-regex a-then-bs.txt --math --format json",
        "to-regex re:[a&&b] --math",
        "accepts ../stored/marks.txt Λε",
        "draw a-then-bs.txt --format tikz",
        "accepts a-then-bs.txt a --tree --format tikz",
        "draw a-then-bs.txt",
    ]));
}

#[test]
fn refusals() {
    insta::assert_snapshot!(transcript(&[
        "determinize third-last.txt --max-states 7",
        "info re:a(",
        "info -",
        "union - -",
        "closure closure.txt 9",
        "accepts closure.txt a --from 9",
        "accepts closure.txt a b --tree --format svg",
        "info closure.txt --format svg",
        "convert closure.txt -o picture.png",
        "convert re:. --format jff",
    ]));
    assert_eq!(run(&["info", "missing.txt"], b"").status.code(), Some(2));
    assert_eq!(run(&["convert", "re:a", "-o", "missing/a.txt"], b"").status.code(), Some(2));
}

#[test]
fn every_result_goes_down_a_pipe_even_with_its_steps() {
    for verb in
        ["remove-epsilon", "determinize", "minimize", "trim", "complement", "star", "reverse"]
    {
        let plain = run(&[verb, "worklist.txt"], b"").stdout;
        for format in ["table", "json", "jff"] {
            let first = run(&[verb, "worklist.txt", "--steps", "--format", format], b"");
            let second = run(&["convert", "-"], &first.stdout);
            assert!(second.status.success() && second.stdout == plain, "{verb} as {format}");
        }
    }
}

#[test]
fn the_extension_picks_the_format_and_a_refusal_leaves_the_file_alone() {
    let starts = [
        ("jff", "<?xml"),
        ("JSON", "{"),
        ("dot", "digraph"),
        ("svg", "<svg"),
        ("tex", "% Needs"),
        ("txt", " "),
    ];
    for (extension, start) in starts {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("automaton.{extension}"));
        let _ = std::fs::remove_file(&path);
        let write = |pattern| run(&["convert", pattern, "-o", path.to_str().unwrap()], b"");
        assert!(write("re:ab").stdout.is_empty() && !write("re:(").status.success());
        assert!(std::fs::read_to_string(&path).unwrap().starts_with(start), "{extension}");
    }
}
