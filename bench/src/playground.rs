//! How soon the playground's tokens follow a keystroke, in a real browser.

use crate::inputs::Input;
use crate::race::{row, table};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const TEXT_BYTES: usize = 10 << 10;
const KEYSTROKES: usize = 100;

fn output(command: &mut Command) -> String {
    let output = command.stderr(Stdio::inherit()).output().expect("the program starts");
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8(output.stdout).expect("it prints UTF-8")
}

fn chromium() -> Option<PathBuf> {
    let on_path = || {
        let folders: Vec<_> = env::split_paths(&env::var_os("PATH")?).collect();
        folders.iter().map(|folder| folder.join("chromium")).find(|path| path.is_file())
    };
    env::var_os("CHROMIUM").map(PathBuf::from).or_else(on_path)
}

/// Whole functions from the middle of a C file, and at least [`TEXT_BYTES`] of them.
fn excerpt(source: &str) -> &str {
    let next_end = |from: usize| {
        let mut ends = source.match_indices("\n}\n").map(|(at, end)| at + end.len());
        ends.find(|&end| end >= from).expect("a function ends there")
    };
    let start = next_end(source.len() / 2);
    &source[start..next_end(start + TEXT_BYTES)]
}

/// Types into a part of the first input, which is sqlite3.c, with specs/c.lex open.
pub fn keystrokes(inputs: &[Input]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let browser_tests = root.join("lexgen-cli/tests/browser");
    let Some(chromium) = chromium().filter(|_| browser_tests.join("node_modules").is_dir()) else {
        return println!(
            "\nskipping the playground: it needs Chromium, and a run of .ci/playground"
        );
    };
    let folder = crate::scratch("playground");
    let build = ["build", "--quiet", "--release", "-p", "lexgen-cli", "--target-dir"];
    output(Command::new("cargo").args(build).arg(&folder).current_dir(&root));

    let lexgen = folder.join("release/lexgen");
    let spec = root.join("specs/c.lex");
    let text = excerpt(&inputs[0].text);
    let text_file = folder.join("text.c");
    fs::write(&text_file, text).expect("a scratch folder");
    let count = output(Command::new(&lexgen).args(["run", "--count"]).args([&spec, &text_file]));
    let tokens: usize = count.trim().parse().expect("a number of tokens");

    let lines = output(
        Command::new("node")
            .args([&browser_tests.join("latency.js"), &spec, &text_file])
            .arg(KEYSTROKES.to_string())
            .envs([("LEXGEN", &lexgen), ("CHROMIUM", &chromium)]),
    );
    let mut times = Vec::<f64>::new();
    for (line, expected) in lines.lines().zip(tokens + 1..) {
        let (time, shown) = line.split_once(' ').expect("a time and a count");
        assert_eq!(shown.parse(), Ok(expected), "the page and `run` disagree, so nothing is timed");
        times.push(time.parse().expect("milliseconds"));
    }
    times.sort_by(f64::total_cmp);

    table(
        "The playground: milliseconds from a keystroke to the frame with its tokens",
        &["Text", "Tokens", "Median", "95th percentile", "Slowest"],
    );
    let ranks = [KEYSTROKES / 2, KEYSTROKES * 95 / 100, KEYSTROKES - 1];
    let cells =
        [tokens.to_string()].into_iter().chain(ranks.map(|rank| format!("{:.0}", times[rank])));
    row(&format!("{:.1} KB of {}", text.len() as f64 / 1e3, inputs[0].name), cells);
}
