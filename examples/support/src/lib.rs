//! The command line that the examples share: one file in, results on standard output, and
//! mistakes on standard error.
//!
//! | Exit code | Meaning |
//! |---|---|
//! | 0 | Done |
//! | 1 | The file has mistakes |
//! | 2 | Wrong usage, a file that cannot be read, or output that cannot be written |

mod output;
pub mod testing;

pub use output::Output;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io, io::Write};

/// Something wrong in the input.
#[derive(Debug)]
pub struct Mistake {
    /// The line, counted from 0 as `lexer.lines()` does.
    pub line: usize,
    /// The column in characters, counted from 0.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

/// Why an example did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The file has these mistakes.
    Input(Vec<Mistake>),
    /// The file has mistakes, and this text shows them.
    Report(String),
    /// The example does not take such a file, for this reason.
    Usage(&'static str),
}

impl From<Mistake> for Failure {
    fn from(mistake: Mistake) -> Self {
        Self::Input(vec![mistake])
    }
}

/// Calls `example` with the path and the text of the file that the command line names.
/// The text has no byte order mark, and each CRLF in it has become LF.
pub fn run(example: impl FnOnce(&Path, &str, &mut Output) -> Result<(), Failure>) -> ExitCode {
    let arguments: Vec<_> = env::args_os().map(PathBuf::from).collect();
    let [_, path] = arguments.as_slice() else {
        let program = arguments.first().and_then(|path| path.file_stem()).unwrap_or_default();
        return fail(2, [format!("usage: {} FILE", program.display())]);
    };
    let name = path.display();
    let source = match read(path) {
        Ok(source) => source,
        Err(reason) => return fail(2, [format!("error: cannot read {name}: {reason}")]),
    };
    let mut output = Output::new();
    let result = example(path, &source, &mut output);
    if let Err(error) = output.finish() {
        return fail(2, [format!("error: cannot write the output: {error}")]);
    }
    let describe = |Mistake { line, column, message }| {
        format!("{name}:{}:{}: error: {message}", line + 1, column + 1)
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Input(mistakes)) => fail(1, mistakes.into_iter().map(describe)),
        Err(Failure::Report(text)) => fail(1, [text]),
        Err(Failure::Usage(reason)) => fail(2, [format!("error: {name}: {reason}")]),
    }
}

fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    let text = str::from_utf8(&bytes)
        .map_err(|error| format!("it is not UTF-8, from byte {}", error.valid_up_to()))?;
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n"))
}

fn fail(code: u8, messages: impl IntoIterator<Item = String>) -> ExitCode {
    let mut stderr = io::BufWriter::new(io::stderr().lock());
    // If standard error is closed too, the exit code is all that is left to tell with.
    let _ = messages.into_iter().try_for_each(|message| writeln!(stderr, "{message}"));
    ExitCode::from(code)
}

/// Quotes the start of `text`, on one line, for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Writes the place, kind and text of each token of a lexer to an [`Output`], and gives a
/// `Result<(), Failure>` with all the errors. A third argument makes the message from an error and
/// its diagnosis.
///
/// It is a macro because generated lexers stand alone, and so have no trait in common.
#[macro_export]
macro_rules! list_tokens {
    ($lexer:expr, $out:expr) => {
        $crate::list_tokens!($lexer, $out, |_, diagnosis| ToString::to_string(diagnosis))
    };
    ($lexer:expr, $out:expr, $message:expr) => {{
        let mut lexer = $lexer;
        let (lines, mut mistakes) = (lexer.lines(), Vec::new());
        while let Some((token, span)) = lexer.next() {
            match token {
                Ok(token) => {
                    let (at, kind) = (lines.position(span.start), token.kind().name());
                    let (line, column, text) = (at.line + 1, at.char + 1, lexer.text());
                    $out.line(format_args!("{line}:{column}\t{kind}\t{text:?}"));
                }
                Err(error) => {
                    let diagnosis = lexer.diagnose().expect("the last item is an error");
                    // What the end of input leaves open is best found by its start.
                    let place = if diagnosis.at.is_empty() { &span } else { &diagnosis.at };
                    let (at, message) = (lines.position(place.start), $message(&error, &diagnosis));
                    mistakes.push($crate::Mistake { line: at.line, column: at.char, message });
                }
            }
        }
        if mistakes.is_empty() { Ok(()) } else { Err($crate::Failure::Input(mistakes)) }
    }};
}
