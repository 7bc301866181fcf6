//! Standard output that may be closed early, as by `| head`.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

/// Buffered standard output. After an error it writes no more, so that an example runs to its end
/// and has the same exit code however much of the output is read.
#[derive(Debug)]
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    status: io::Result<()>,
}

impl Output {
    pub(crate) fn new() -> Self {
        Self { writer: BufWriter::new(io::stdout().lock()), status: Ok(()) }
    }

    /// Writes `text` and a line end.
    pub fn line(&mut self, text: impl Display) {
        if self.status.is_ok() {
            self.status = writeln!(self.writer, "{text}");
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        match self.status.and_then(|()| self.writer.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            status => status,
        }
    }
}
