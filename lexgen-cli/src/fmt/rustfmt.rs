//! Calling rustfmt, once for many fragments of Rust.

use super::style::Style;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, thread};

/// An item that parts two fragments.
const SEPARATOR: &str = "\nstruct LexgenFragment;\n";
/// The options that would move or drop tokens are off, whatever the project says.
const OPTIONS: &str = "newline_style=Unix,reorder_imports=false,reorder_modules=false,\
    merge_derives=false,use_field_init_shorthand=false,use_try_shorthand=false";
/// rustfmt takes exponential time on some deep expressions.
const PATIENCE: Duration = Duration::from_secs(20);

/// The questions for rustfmt about one file, and its answers so far.
pub struct Rustfmt {
    /// Where it looks for `rustfmt.toml`.
    folder: PathBuf,
    pub style: Style,
    questions: BTreeSet<String>,
    answers: HashMap<String, Option<String>>,
    /// Why it gives no more answers, if so.
    pub trouble: Option<String>,
}

impl Rustfmt {
    /// For a file in `folder`, with the style that is set there.
    pub fn new(folder: &Path) -> Self {
        let (questions, answers) = Default::default();
        Self { folder: folder.into(), style: Style::of(folder), questions, answers, trouble: None }
    }

    /// What rustfmt has made of `source`. If it has not been asked, [`Self::ask`] will do that.
    pub fn answer(&mut self, source: &str) -> Option<&str> {
        if !self.answers.contains_key(source) {
            self.questions.insert(source.into());
        }
        self.answers.get(source)?.as_deref()
    }

    /// Gets the answers that were missed, and says whether it has tried.
    pub fn ask(&mut self) -> bool {
        let questions: Vec<_> = std::mem::take(&mut self.questions).into_iter().collect();
        if questions.is_empty() || self.trouble.is_some() {
            return false;
        }
        self.trouble = self.ask_all(&questions).err().map(|error| error.to_string());
        true
    }

    /// One fragment that rustfmt refuses spoils its whole batch, so such a batch is halved.
    fn ask_all(&mut self, questions: &[String]) -> io::Result<()> {
        let source = questions.join(SEPARATOR);
        let output = match self.call(&source, "2024")? {
            None if self.call("", "2024")?.is_none() => {
                return Err(io::Error::other("it fails even on an empty file"));
            }
            None => self.call(&source, "2021")?,
            output => output,
        };
        let parts: Vec<_> = output.iter().flat_map(|output| output.split(SEPARATOR)).collect();
        if parts.len() == questions.len() {
            let parts = parts.into_iter().map(|part| Some(part.into()));
            self.answers.extend(questions.iter().cloned().zip(parts));
        } else if let [only] = questions {
            self.answers.insert(only.clone(), None);
        } else {
            questions
                .chunks(questions.len().div_ceil(2))
                .try_for_each(|half| self.ask_all(half))?;
        }
        Ok(())
    }

    fn call(&self, source: &str, edition: &str) -> io::Result<Option<String>> {
        let Style { max_width, tab_spaces, hard_tabs } = self.style;
        let style = format!("max_width={max_width},tab_spaces={tab_spaces},hard_tabs={hard_tabs}");
        let mut child = Command::new(env::var_os("RUSTFMT").unwrap_or("rustfmt".into()))
            .args(["--edition", edition, "--config", &format!("{OPTIONS},{style}")])
            .current_dir(&self.folder)
            // rustup would download a toolchain that the project names.
            .env("RUSTUP_AUTO_INSTALL", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (mut input, output) = pipes.expect("both are piped");
        let (source, (sender, receiver)) = (source.to_owned(), mpsc::channel());
        thread::spawn(move || {
            // rustfmt reads all before it writes. If it ends sooner, its status says so.
            let _ = input.write_all(source.as_bytes());
            drop(input);
            sender.send(io::read_to_string(output))
        });
        let Ok(output) = receiver.recv_timeout(PATIENCE) else {
            child.kill().and_then(|()| child.wait())?;
            return Err(io::Error::other(format!("it took more than {PATIENCE:?}")));
        };
        let has_succeeded = child.wait()?.success();
        Ok(output.ok().filter(|_| has_succeeded))
    }
}
