//! Runs every `console` block of README.md and docs/*.md, and compares what it prints.
//!
//! Each `$ ` line goes to `sh`, with standard error joined to the output. A page starts at the root
//! of a scratch copy of the repository; `cd` and `$?` carry over from one line to the next. Pictures
//! that a page writes to docs/images must equal the committed ones.
//!
//! With `LEXGEN_UPDATE_DOCS=1`, the outputs and pictures are rewritten instead.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

fn copy_sources(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for path in files(from) {
        let name = path.file_name().unwrap();
        if path.is_file() {
            fs::copy(&path, to.join(name)).unwrap();
        } else if !path.is_symlink()
            && name != ".git"
            && name != "target"
            && !path.join("CACHEDIR.TAG").exists()
        {
            copy_sources(&path, &to.join(name));
        }
    }
}

struct Shell {
    folder: PathBuf,
    status: i32,
}

impl Shell {
    fn run(&mut self, command: &str) -> String {
        let programs = Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
        let output = Command::new("sh")
            .arg("-c")
            // The folder comes back on the original standard error, which nothing else writes to.
            .arg(format!(
                "{{ (exit {})\n{command}\n}} 2>&1; status=$?; pwd >&2; exit $status",
                self.status
            ))
            .env("PATH", format!("{}:{}", programs.display(), env::var("PATH").unwrap_or_default()))
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
            .current_dir(&self.folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        self.folder = String::from_utf8_lossy(&output.stderr).trim_end().into();
        assert!(self.folder.is_dir(), "{command}: {}", self.folder.display());
        self.status = output.status.code().expect(command);
        String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(|line| format!("{}\n", line.trim_end()))
            .collect()
    }
}

/// The page as it would be with the output that its commands give now.
fn rerun(page: &str, root: &Path) -> String {
    let mut shell = Shell { folder: root.into(), status: 0 };
    let (mut fresh, mut in_block) = (String::new(), false);
    for line in page.lines() {
        in_block &= !line.starts_with("```");
        let command = line.strip_prefix("$ ").filter(|_| in_block);
        if !in_block || command.is_some() {
            fresh += &format!("{line}\n");
        }
        fresh.extend(command.map(|command| shell.run(command)));
        in_block |= line == "```console";
    }
    fresh
}

#[test]
fn examples_print_what_the_docs_say() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs");
    let pages = files(&root.join("docs")).into_iter().chain([root.join("README.md")]);
    let mut stale = Vec::new();
    let mut compare = |path: &Path, fresh: &[u8]| {
        let old = fs::read(path).unwrap_or_default();
        if old != fresh && env::var_os("LEXGEN_UPDATE_DOCS").is_some() {
            fs::write(path, fresh).unwrap();
        } else if old != fresh {
            let [old, fresh] = [&old[..], fresh].map(String::from_utf8_lossy);
            let line = old.lines().zip(fresh.lines()).take_while(|(a, b)| a == b).count();
            let [said, got] = [&old, &fresh].map(|text| text.lines().nth(line).unwrap_or_default());
            stale.push(format!("{}:{}\n  says: {said}\n  gets: {got}", path.display(), line + 1));
        }
    };
    for page in pages.filter(|page| page.is_file() && page.extension() == Some("md".as_ref())) {
        let _ = fs::remove_dir_all(&scratch);
        copy_sources(root, &scratch);
        compare(&page, rerun(&fs::read_to_string(&page).unwrap(), &scratch).as_bytes());
        for image in files(&scratch.join("docs/images")).iter().filter(|image| image.is_file()) {
            compare(&root.join(image.strip_prefix(&scratch).unwrap()), &fs::read(image).unwrap());
        }
    }
    assert!(stale.is_empty(), "{}\nLEXGEN_UPDATE_DOCS=1 rewrites them", stale.join("\n"));
}
