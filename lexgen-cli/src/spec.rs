//! Reading the spec that a command is given.

use crate::console::{self, Failure, Output};
use clap::{Args, ValueEnum};
use lexgen_core::internals::{Files, Origin, apart, blocks};
use lexgen_core::{Diagnostics, Spec};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// How an answer is printed.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// For people
    Text,
    /// One object a line
    Json,
}

/// The arguments that name a spec.
#[derive(Args)]
pub struct SpecArgs {
    /// The .lex file, or a .rs file that holds `lexer! { }`
    #[arg(value_name = "SPEC")]
    pub spec: PathBuf,
    /// The token enum that is meant, in a file with several; it may be a path such as `json::Token`
    #[arg(long = "enum", value_name = "NAME")]
    token_enum: Option<String>,
}

impl SpecArgs {
    /// Reads the file, and finds the spec in it that is meant.
    pub fn read(&self) -> Result<SpecFile, Failure> {
        let (name, bytes) =
            (console::name(&self.spec), console::read(&self.spec, Spec::MAX_BYTES)?);
        let path =
            if console::is_standard(&self.spec) { (&name).into() } else { self.spec.clone() };
        let mut file = SpecFile { path, name, bytes, block: None };
        file.block = apart(|| file.choose(self.token_enum.as_deref()))?;
        Ok(file)
    }

    /// Reads the spec, and prints its errors and warnings.
    pub fn load(&self) -> Result<Spec, Failure> {
        self.read()?.load()
    }

    /// The files that `output` must not replace, for the `spec` that was loaded.
    pub fn inputs(&self, spec: &Spec, output: &Output) -> Vec<PathBuf> {
        [vec![self.spec.clone()], spec.inputs(output.file())].concat()
    }

    /// Refuses an `input` that is standard input if the spec is too.
    pub fn differs_from(&self, input: &Path) -> Result<(), Failure> {
        if console::is_standard(&self.spec) && console::is_standard(input) {
            let message = "the spec and the input cannot both be standard input";
            return Err(Failure::Usage(message.into()));
        }
        Ok(())
    }
}

/// A file that has been read, and is to hold a spec.
#[derive(Hash)]
pub struct SpecFile {
    /// For standard input it is a name in the current folder, where the includes then start.
    pub path: PathBuf,
    pub name: String,
    bytes: Vec<u8>,
    block: Option<usize>,
}

impl SpecFile {
    pub fn origin(&self) -> Origin<'_> {
        Origin { name: &self.name, path: Some(&self.path), bytes: &self.bytes, block: self.block }
    }

    /// Compiles the spec, and prints its errors and warnings.
    pub fn load(&self) -> Result<Spec, Failure> {
        let spec = Spec::from_origin(self.origin()).map_err(|errors| {
            let failure = refuse(&errors);
            if self.bytes.split(|&byte| byte == b'\n').any(|line| line.trim_ascii_end() == b"%%") {
                let note = "note: this looks like a flex file; `lexgen import` makes a spec of it";
                console::note(note);
            }
            failure
        })?;
        show(spec.warnings());
        Ok(spec)
    }

    /// The index of the `lexer!` whose enum is `wanted`. A file with mistakes is left to `load`.
    fn choose(&self, wanted: Option<&str>) -> Result<Option<usize>, Failure> {
        let mut files = Files::new(Some(&self.path));
        let Ok(whole) = files.add(&self.name, &self.bytes) else { return Ok(None) };
        let Ok(blocks) = blocks(&whole, &self.name) else { return Ok(None) };
        if blocks.len() < 2 && wanted.is_none() {
            return Ok(None);
        }
        let enum_path = |scope: &[String], tokens| {
            let definition = lexgen_spec::read::read(tokens, &mut files.clone(), &mut Vec::new())?;
            Some([scope, &[definition.name.to_string()]].concat().join("::"))
        };
        let paths: Vec<_> = match blocks.is_empty() {
            true => vec![enum_path(&[], whole)],
            false => blocks.iter().map(|it| enum_path(&it.scope, it.body.stream())).collect(),
        };
        let find = |test: &dyn Fn(&str) -> bool| -> Vec<_> {
            (0..paths.len()).filter(|&index| paths[index].as_deref().is_some_and(test)).collect()
        };
        let mut found = find(&|path| Some(path) == wanted);
        if found.is_empty() {
            found = find(&|path| wanted.is_none_or(|name| path.ends_with(&format!("::{name}"))));
        }
        let unread = paths.iter().position(Option::is_none);
        let problem = match (wanted, &found[..]) {
            (Some(_), &[index]) => return Ok(Some(index)),
            // The enum that is meant may be one that cannot be read, and its mistakes say more.
            (_, []) if unread.is_some() => return Ok(unread),
            (None, _) => "holds several lexers".into(),
            (Some(name), []) => format!("has no token enum called `{name}`"),
            (Some(name), _) => format!("has several token enums called `{name}`"),
        };
        let choices = paths.iter().flatten().map(|path| format!("`{path}`"));
        let choices = choices.collect::<Vec<_>>().join(", ");
        Err(Failure::Usage(format!("{} {problem}; --enum can name {choices}", self.name)))
    }
}

/// Prints diagnostics for people, and gives the answer "no".
pub fn refuse(diagnostics: &Diagnostics) -> Failure {
    show(diagnostics);
    Failure::No
}

fn show(diagnostics: &Diagnostics) {
    let wants_plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if !diagnostics.is_empty() {
        console::note(&diagnostics.render(io::stderr().is_terminal() && !wants_plain));
    }
}
