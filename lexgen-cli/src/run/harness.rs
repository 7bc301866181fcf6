//! The `main` of the programs that `run --compile` builds. It is no module of this crate.
//!
//! Beside it the program has `console`, `excerpt` and `report`, and `Token` for the spec's enum. Its arguments
//! are the input, the flags that were given, and a file in which to describe a panic.

use super::Token;
use super::console::{self, Failure};
use super::report::{Diagnosed, Report, Request};
use std::fmt::{Debug, Display};
use std::io::Read;
use std::path::Path;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    run(print_items)
}

/// Gives `work` the input and the options. A panic writes its line and its message to the file.
pub fn run(work: fn(&Path, &str) -> Result<(), Failure>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [input, options, panic_file] = arguments.try_into().expect("three arguments");
    std::panic::set_hook(Box::new(move |panic| {
        let in_spec = panic.location().filter(|place| place.file() == file!());
        let line = in_spec.map_or(0, |place| place.line());
        let payload = panic.payload();
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        let _ = std::fs::write(&panic_file, format!("{line} {message}"));
    }));
    console::exit_code(work(input.as_ref(), &options.to_string_lossy()))
}

fn print_items(path: &Path, flags: &str) -> Result<(), Failure> {
    let [json, count, trivia] = ['j', 'c', 't'].map(|flag| flags.contains(flag));
    let reader = console::open(path)?;
    #[cfg(not(lexgen_stream))]
    let input = whole(reader, path)?;
    let report = Report::new(Request { input: path.into(), json, count, trivia });
    {
        #[cfg(lexgen_stream)]
        let lexer = Token::stream(report.watch(reader));
        #[cfg(not(lexgen_stream))]
        let lexer = {
            report.note_input(input.as_ref());
            Token::lexer(&input)
        };
        let mut lexer = if trivia { lexer.with_trivia() } else { lexer };
        loop {
            let Some((result, span)) = lexer.next() else { break };
            let item = match result {
                Ok(token) => Ok(token.kind().name()),
                Err(error) => Err((&&&Shown(&error)).text()),
            };
            match item {
                Ok(kind) => report.token(kind, span, || lexer.text().as_ref()),
                Err(error) => report.error(span, || lexer.text().as_ref(), || {
                    let found = lexer.diagnose()?;
                    Some(Diagnosed { error, message: found.to_string(), at: found.at })
                }),
            }?;
        }
    }
    report.finish()
}

#[cfg(lexgen_text)]
type Whole = String;
#[cfg(not(lexgen_text))]
type Whole = Vec<u8>;

pub fn whole(mut reader: impl Read, path: &Path) -> Result<Whole, Failure> {
    let mut input = Vec::new();
    reader.read_to_end(&mut input).map_err(|error| Failure::reading(path, &error))?;
    #[cfg(lexgen_text)]
    let input = String::from_utf8(input).map_err(|error| {
        let at = error.utf8_error().valid_up_to();
        let name = console::name(path);
        Failure::Refused(format!(
            "{name} is not UTF-8 at byte {at}, and this spec needs its whole input as `str`\n\
             help: if it is text, save it as UTF-8"
        ))
    })?;
    Ok(input)
}

/// A value of the spec's own type. A method call on `&&&Shown` takes references off one by one,
/// and so finds the first of these traits that has the method and that the type allows.
pub struct Shown<'e, E>(pub &'e E);

pub trait ByDisplay {
    fn text(&self) -> String;
}

impl<E: Display> ByDisplay for &&Shown<'_, E> {
    fn text(&self) -> String {
        self.0.to_string()
    }
}

pub trait ByDebug {
    fn debug(&self) -> Option<String>;

    fn text(&self) -> String {
        self.debug().unwrap_or_default()
    }
}

impl<E: Debug> ByDebug for &Shown<'_, E> {
    fn debug(&self) -> Option<String> {
        Some(format!("{:?}", self.0))
    }
}

pub trait ByNothing {
    fn debug(&self) -> Option<String> {
        None
    }

    fn text(&self) -> String {
        "an error of the spec's own".into()
    }
}

impl<E> ByNothing for Shown<'_, E> {}
