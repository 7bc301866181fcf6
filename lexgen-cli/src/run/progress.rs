//! Signs of life on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::io::{self, IsTerminal, Read};
use std::time::{Duration, Instant};

/// A line that is there until it is dropped. Off a terminal there is none.
pub fn spinner(message: String) -> ProgressBar {
    let spinner =
        ProgressBar::new_spinner().with_message(message).with_finish(ProgressFinish::AndClear);
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}

/// A reader with a bar, which appears only when the reading is taking long.
pub struct Metered<R> {
    reader: R,
    size: Option<u64>,
    read: u64,
    started: Instant,
    bar: Option<ProgressBar>,
}

impl<R> Metered<R> {
    pub fn new(reader: R, size: Option<u64>) -> Self {
        Self { reader, size, read: 0, started: Instant::now(), bar: None }
    }
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.read += count as u64;
        if self.started.elapsed() > Duration::from_millis(500) && io::stderr().is_terminal() {
            self.bar.get_or_insert_with(|| bar(self.size)).set_position(self.read);
        }
        Ok(count)
    }
}

fn bar(size: Option<u64>) -> ProgressBar {
    let (bar, layout) = match size {
        Some(size) => (ProgressBar::new(size), "{wide_bar} {bytes} of {total_bytes}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {bytes}"),
    };
    bar.with_style(ProgressStyle::with_template(layout).expect("the layout is valid"))
}
