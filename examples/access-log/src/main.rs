//! Sums up a web server's access log.

use example_access_log::Line;
use example_support::{Failure, Mistake, Output, excerpt};
use std::cmp::Reverse;
use std::collections::BTreeMap;

#[derive(Default)]
struct Summary<'s> {
    bytes: u128,
    by_status: BTreeMap<u16, usize>,
    by_path: BTreeMap<&'s str, usize>,
}

impl<'s> Summary<'s> {
    fn add(&mut self, Line::Entry { path, status, bytes, .. }: Line<'s>) {
        self.bytes += u128::from(bytes.unwrap_or(0));
        *self.by_status.entry(status).or_default() += 1;
        if let Some(path) = path {
            *self.by_path.entry(path).or_default() += 1;
        }
    }

    fn print(self, out: &mut Output) {
        const PATHS_SHOWN: usize = 5;
        let requests: usize = self.by_status.values().sum();
        out.line(format_args!("{requests} requests, {} bytes", self.bytes));
        for (status, count) in self.by_status {
            out.line(format_args!("{count}\tstatus {status}"));
        }
        let mut paths = Vec::from_iter(self.by_path);
        paths.sort_by_key(|&(_, count)| Reverse(count));
        for (path, count) in paths.into_iter().take(PATHS_SHOWN) {
            out.line(format_args!("{count}\t{path}"));
        }
    }
}

fn main() -> std::process::ExitCode {
    example_support::run(|_, source, out| {
        let lexer = Line::lexer(source);
        let lines = lexer.lines();
        let mut summary = Summary::default();
        let mut mistakes = Vec::new();
        for (line, span) in lexer {
            match line {
                Ok(entry) => summary.add(entry),
                Err(_) => {
                    let at = lines.position(span.start);
                    let message = format!("not a log entry: {}", excerpt(&source[span]));
                    mistakes.push(Mistake { line: at.line, column: at.char, message });
                }
            }
        }
        summary.print(out);
        if mistakes.is_empty() { Ok(()) } else { Err(Failure::Input(mistakes)) }
    })
}
