//! The commands that format, test and debug a spec, as a user runs them.

mod errors;
mod fmt;
#[allow(dead_code)]
#[path = "../../../tests/src/language.rs"]
mod language;
mod manual;
#[allow(dead_code)]
#[path = "../../../tests/src/random.rs"]
mod random;
mod rust_files;
mod sample;
mod scrambled;
mod trace;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// How many random specs a test tries.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..env::var("LEXGEN_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// A folder of files, in which commands run.
struct Project {
    folder: PathBuf,
    variables: Vec<(&'static str, &'static str)>,
}

/// What a command has printed, and its exit code.
struct Answer {
    output: String,
    messages: String,
    code: i32,
}

impl Project {
    /// It has an empty `rustfmt.toml`, so that the repository's does not count.
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tools").join(name);
        let _ = fs::remove_dir_all(&folder);
        let project = Self { folder, variables: Vec::new() };
        project.write("rustfmt.toml", "");
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    /// Runs lexgen with arguments that have no spaces in them.
    fn lexgen(&self, arguments: &str, input: impl AsRef<[u8]>) -> Answer {
        let mut child = Command::new(env!("CARGO_BIN_EXE_lexgen"))
            .args(arguments.split(' '))
            .current_dir(&self.folder)
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
            .envs(self.variables.iter().copied())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A command that reads nothing may be gone already.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        let done = child.wait_with_output().unwrap();
        let [output, messages] =
            [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
        Answer { output, messages, code: done.status.code().unwrap() }
    }

    /// What a command that must succeed has printed.
    fn output(&self, arguments: &str, input: impl AsRef<[u8]>) -> String {
        let Answer { output, messages, code } = self.lexgen(arguments, input);
        assert_eq!(code, 0, "lexgen {arguments}\n{output}{messages}");
        output
    }

    /// What a terminal would show for each command and its input, with the exit codes.
    fn transcript(&self, calls: &[(&str, &str)]) -> String {
        let call = |&(arguments, input): &(&str, &str)| {
            let Answer { output, messages, code } = self.lexgen(arguments, input);
            let marked =
                messages.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n");
            format!("$ lexgen {arguments}\n{output}{}[{code}]\n\n", marked.collect::<String>())
        };
        calls.iter().map(call).collect()
    }
}
