//! What `run` prints, for each item and at the end.
//!
//! The programs of `run --compile` hold this file too, so it uses only `std`.

use super::console::Failure;
use super::excerpt::Recent;
use std::cell::RefCell;
use std::io::{self, BufWriter, Read, StdoutLock, Write};
use std::ops::Range;
use std::path::PathBuf;

/// How many errors are shown with their line. More would bury the first, and cost more than lexing.
const EXCERPTS: u64 = 20;

/// An error item, and what its diagnosis says.
pub struct Diagnosed {
    /// The error itself, as it displays.
    pub error: String,
    pub message: String,
    pub at: Range<usize>,
}

/// What was asked for.
pub struct Request {
    pub input: PathBuf,
    pub json: bool,
    pub count: bool,
    pub trivia: bool,
}

/// One run. The lexer holds its reader while items are printed, so both share this.
pub struct Report {
    request: Request,
    out: RefCell<BufWriter<StdoutLock<'static>>>,
    tally: RefCell<Tally>,
}

/// What has been seen so far.
#[derive(Default)]
struct Tally {
    tokens: u64,
    errors: u64,
    first_error: Option<String>,
    /// The input starts with an error.
    starts_badly: bool,
    /// Where the first error starts that has bytes which are not UTF-8.
    not_utf8: Option<usize>,
    /// The first bytes of the input, which tell its encoding.
    head: Vec<u8>,
    recent: Recent,
    read_error: Option<io::Error>,
}

impl Report {
    pub fn new(request: Request) -> Self {
        let out = RefCell::new(BufWriter::with_capacity(1 << 16, io::stdout().lock()));
        Self { request, out, tally: RefCell::default() }
    }

    /// The reader to lex from. Before each wait for input, it shows the items so far.
    pub fn watch<R: Read>(&self, reader: R) -> Watched<'_, R> {
        Watched { reader, report: self }
    }

    /// Notes the next bytes of the input.
    pub fn note_input(&self, bytes: &[u8]) {
        const HEAD: usize = '\u{FEFF}'.len_utf8();
        let Tally { head, recent, .. } = &mut *self.tally.borrow_mut();
        head.extend(bytes.iter().take(HEAD - head.len()));
        recent.extend(bytes);
    }

    /// Notes and prints a token, whose variant is called `kind`.
    pub fn token<'t>(
        &self,
        kind: &str,
        span: Range<usize>,
        text: impl Fn() -> &'t [u8],
    ) -> Result<(), Failure> {
        self.tally.borrow_mut().tokens += 1;
        self.print(Ok(kind), span, text)
    }

    /// Notes and prints an error. It is diagnosed only if something of that is shown.
    pub fn error<'t>(
        &self,
        span: Range<usize>,
        text: impl Fn() -> &'t [u8],
        diagnose: impl FnOnce() -> Option<Diagnosed>,
    ) -> Result<(), Failure> {
        let tally = &mut *self.tally.borrow_mut();
        // The error that stands for a failed read is the last item, and has no text.
        if span.is_empty() && tally.read_error.is_some() {
            return Ok(());
        }
        tally.errors += 1;
        tally.starts_badly |= span.start == 0;
        // A lexer of text puts the three bytes of U+FFFD for each byte that is not UTF-8.
        // That takes memory, so the text of a huge error is not asked for.
        if tally.not_utf8.is_none() && span.len() < 1 << 20 && text().len() > span.len() {
            tally.not_utf8 = Some(span.start);
        }
        if self.request.count && tally.errors > EXCERPTS {
            return Ok(());
        }
        let found = diagnose().expect("every error has a diagnosis");
        tally.first_error.get_or_insert_with(|| format!("at byte {}: {}", span.start, found.error));
        self.print(Err(&found), span.clone(), text)?;
        if !self.request.json && tally.errors <= EXCERPTS {
            self.out.borrow_mut().flush().map_err(Failure::printing)?;
            let name = super::console::name(&self.request.input);
            let excerpt = tally.recent.excerpt(&name, &span, &found.at);
            super::console::note(&format!("error: {}\n{excerpt}", found.message));
        }
        Ok(())
    }

    fn print<'t>(
        &self,
        item: Result<&str, &Diagnosed>,
        span: Range<usize>,
        text: impl Fn() -> &'t [u8],
    ) -> Result<(), Failure> {
        let out = &mut *self.out.borrow_mut();
        let Range { start, end } = span;
        match item {
            _ if self.request.count => Ok(()),
            _ if self.request.json => print_json(out, item, span, &lossy(text())),
            Ok(kind) => writeln!(out, "{start}..{end} {kind} {:?}", lossy(text())),
            Err(Diagnosed { error, .. }) => {
                writeln!(out, "{start}..{end} error {:?} ({error})", lossy(text()))
            }
        }
        .map_err(Failure::printing)
    }

    /// Prints the count if it is wanted, and gives the answer.
    pub fn finish(self) -> Result<(), Failure> {
        let (mut out, tally) = (self.out.into_inner(), self.tally.into_inner());
        let Tally { tokens, errors, .. } = tally;
        if self.request.count && tally.read_error.is_none() {
            let total = match self.request.json {
                true => writeln!(out, r#"{{"tokens":{tokens},"errors":{errors}}}"#),
                false => writeln!(out, "{tokens}"),
            };
            total.map_err(Failure::printing)?;
        }
        out.flush().map_err(Failure::printing)?;
        if let Some(error) = &tally.read_error {
            return Err(Failure::reading(&self.request.input, error));
        }
        let Some(first) = &tally.first_error else { return Ok(()) };
        let which =
            if errors > 1 { format!("{errors} errors, the first") } else { "1 error,".into() };
        let help = tally.advice().map(|advice| format!("\nhelp: {advice}")).unwrap_or_default();
        let name = super::console::name(&self.request.input);
        Err(Failure::Refused(format!("{name} has {which} {first}{help}")))
    }
}

impl Tally {
    /// What is likely to be behind the errors, if the way the input was saved is.
    fn advice(&self) -> Option<String> {
        if self.starts_badly && self.head.starts_with("\u{FEFF}".as_bytes()) {
            let rule = r"`_ = '\u{FEFF}'`";
            return Some(format!(
                "the input starts with a byte order mark (BOM); to skip it, add the rule {rule}"
            ));
        }
        let at = self.not_utf8?;
        Some(format!("near byte {at} the input is not UTF-8; if it is text, save it as UTF-8"))
    }
}

pub struct Watched<'r, R> {
    reader: R,
    report: &'r Report,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // If this fails, so will a later write, and that one is reported.
        let _ = self.report.out.borrow_mut().flush();
        match self.reader.read(buffer) {
            Ok(count) => {
                self.report.note_input(&buffer[..count]);
                Ok(count)
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Err(error),
            // It is kept here, since a spec's own error type need not show it.
            Err(error) => {
                Err(self.report.tally.borrow_mut().read_error.insert(error).kind().into())
            }
        }
    }
}

fn print_json(
    out: &mut impl Write,
    item: Result<&str, &Diagnosed>,
    Range { start, end }: Range<usize>,
    text: &str,
) -> io::Result<()> {
    let kind = item.unwrap_or("error");
    write!(out, r#"{{"kind":"{kind}","start":{start},"end":{end},"text":"#)?;
    print_string(out, text)?;
    if let Err(Diagnosed { message, at, .. }) = item {
        out.write_all(br#","message":"#)?;
        print_string(out, message)?;
        write!(out, r#","at":[{},{}]"#, at.start, at.end)?;
    }
    out.write_all(b"}\n")
}

fn print_string(out: &mut impl Write, text: &str) -> io::Result<()> {
    out.write_all(b"\"")?;
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' => out.write_all(&[b'\\', byte]),
            b'\n' => out.write_all(br"\n"),
            b'\r' => out.write_all(br"\r"),
            b'\t' => out.write_all(br"\t"),
            0x08 => out.write_all(br"\b"),
            0x0C => out.write_all(br"\f"),
            ..b' ' => write!(out, r"\u{byte:04x}"),
            _ => out.write_all(&[byte]),
        }?;
    }
    out.write_all(b"\"")
}

/// Has one U+FFFD for each byte that is not UTF-8.
fn lossy(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    let replaced = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().to_owned() + &"\u{FFFD}".repeat(chunk.invalid().len())
    };
    std::str::from_utf8(bytes)
        .map_or_else(|_| bytes.utf8_chunks().map(replaced).collect(), Into::into)
}
