//! `lexgen run`: lexing an input with no Rust compiled.

use crate::console::{self, Failure};
use crate::spec::{self, Format};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use lexgen_core::LexError;
use std::cell::RefCell;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Lex an input at once, with no Rust compiled
#[derive(Args)]
#[command(
    after_help = "Examples:\n  lexgen run json.lex data.json\n  echo '[1, 2]' | lexgen run json.lex --format json\n  lexgen run c.lex sqlite3.c --count"
)]
pub struct Run {
    /// The .lex file
    spec: PathBuf,
    /// The file to lex
    #[arg(default_value = "-")]
    input: PathBuf,
    /// How to print the items
    #[arg(long, default_value = "text")]
    format: Format,
    /// Print only the number of tokens
    #[arg(long)]
    count: bool,
    /// Give the tokens marked as trivia too
    #[arg(long)]
    trivia: bool,
}

impl Run {
    pub fn run(self) -> Result<(), Failure> {
        if console::is_standard(&self.spec) && console::is_standard(&self.input) {
            return Err(Failure::Usage(
                "the spec and the input cannot both be standard input".into(),
            ));
        }
        let lexer = spec::load(&self.spec)?.lexer().map_err(|errors| spec::refuse(&errors))?;
        let out = RefCell::new(BufWriter::with_capacity(1 << 16, io::stdout().lock()));
        let size = std::fs::metadata(&self.input)
            .ok()
            .filter(|file| file.is_file())
            .map(|file| file.len());
        let progress = (self.count && io::stderr().is_terminal()).then(|| Progress {
            started: Instant::now(),
            size,
            read: 0,
            bar: None,
        });
        let tokens =
            lexer.stream(Input { reader: console::open(&self.input)?, out: &out, progress });
        let mut tokens = if self.trivia { tokens.with_trivia() } else { tokens };

        let (mut count, mut errors, mut first_error) = (0u64, 0u64, None);
        while let Some((item, span)) = tokens.next() {
            match item {
                Ok(_) => count += 1,
                Err(LexError::Io(kind)) => return Err(Failure::reading(&self.input, &kind.into())),
                Err(error) => {
                    errors += 1;
                    first_error.get_or_insert_with(|| describe(error, span.start, tokens.text()));
                }
            }
            if !self.count {
                print(&mut *out.borrow_mut(), self.format, item, span, tokens.text())
                    .map_err(Failure::printing)?;
            }
        }
        drop(tokens);
        let mut out = out.into_inner();
        let total = match self.format {
            _ if !self.count => Ok(()),
            Format::Text => writeln!(out, "{count}"),
            Format::Json => writeln!(out, r#"{{"tokens":{count},"errors":{errors}}}"#),
        };
        total.and_then(|()| out.flush()).map_err(Failure::printing)?;
        let which =
            if errors > 1 { format!("{errors} errors, the first") } else { "1 error,".into() };
        first_error.map_or(Ok(()), |first| {
            Err(Failure::Refused(format!("{} has {which} {first}", console::name(&self.input))))
        })
    }
}

fn describe(error: LexError, start: usize, text: &[u8]) -> String {
    let advice = match text {
        _ if start > 0 || error != LexError::Unexpected => "",
        [0xEF, 0xBB, 0xBF, ..] => {
            "\nhelp: the input starts with a byte order mark (BOM); to skip it, add the rule `_ = '\\u{FEFF}'`"
        }
        _ => "",
    };
    format!("at byte {start}: {error}{advice}")
}

fn print(
    out: &mut impl Write,
    format: Format,
    item: Result<&str, LexError>,
    span: Range<usize>,
    bytes: &[u8],
) -> io::Result<()> {
    let text =
        std::str::from_utf8(bytes).map_or_else(|_| lossy(bytes).into(), std::borrow::Cow::Borrowed);
    let (Range { start, end }, kind) = (span, item.unwrap_or("error"));
    match (format, item) {
        (Format::Text, Ok(_)) => writeln!(out, "{start}..{end} {kind} {text:?}"),
        (Format::Text, Err(error)) => writeln!(out, "{start}..{end} {kind} {text:?} ({error})"),
        (Format::Json, _) => {
            write!(out, r#"{{"kind":"{kind}","start":{start},"end":{end},"text":"#)?;
            serde_json::to_writer(&mut *out, &text)?;
            out.write_all(b"}\n")
        }
    }
}

/// Has one U+FFFD for each byte that is not UTF-8.
fn lossy(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().to_owned() + &"\u{FFFD}".repeat(chunk.invalid().len()))
        .collect()
}

/// Before each wait for input, shows the items so far.
struct Input<'a, W> {
    reader: Box<dyn Read>,
    out: &'a RefCell<W>,
    progress: Option<Progress>,
}

impl<W: Write> Read for Input<'_, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // If this fails, so will a later write, and that one is reported.
        let _ = self.out.borrow_mut().flush();
        let count = self.reader.read(buffer)?;
        self.progress.iter_mut().for_each(|progress| progress.advance(count));
        Ok(count)
    }
}

/// A bar that appears only when the work is taking long.
struct Progress {
    started: Instant,
    size: Option<u64>,
    read: u64,
    bar: Option<ProgressBar>,
}

impl Progress {
    fn advance(&mut self, bytes: usize) {
        self.read += bytes as u64;
        if self.started.elapsed() > Duration::from_millis(500) {
            let bar = self.bar.get_or_insert_with(|| {
                let layout = if self.size.is_some() {
                    "{wide_bar} {bytes} of {total_bytes}, {eta} left"
                } else {
                    "{spinner} {bytes}"
                };
                let style = ProgressStyle::with_template(layout).expect("the layout is valid");
                self.size.map_or_else(ProgressBar::no_length, ProgressBar::new).with_style(style)
            });
            bar.set_position(self.read);
        }
    }
}
