//! The `main` of the programs that trace a spec. It is no module of this crate.
//!
//! Beside it the program has `harness`, `driver`, `Token`, and `payload`, which shows a token's
//! fields. Its arguments are the input, what to report, and a file in which to describe a panic.
//! It prints the records that `tracer.rs` reads, each on a line that starts with U+001E.

use super::console::{self, Failure};
use super::driver::lexer::modes::Mode;
use super::driver::trace::Trace;
use super::harness::{self, ByDebug, ByDisplay, ByNothing, Shown};
use super::{Token, driver, payload};
use std::fmt::Debug;
use std::path::Path;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    harness::run(trace)
}

fn trace(path: &Path, wanted: &str) -> Result<(), Failure> {
    let input = harness::whole(console::open(path)?, path)?;
    let trace = Trace::new(Token::lexer(&input), driver::RULES);
    let mut trace = if wanted == "stacks" { trace } else { trace.without_stacks() };
    let trace = std::iter::from_fn(|| driver::trace::next(&mut trace));
    if wanted == "wins" {
        let mut coverage = driver::trace::coverage::Coverage::new(driver::RULES);
        coverage.add(trace);
        print_record(coverage.wins);
        return Ok(());
    }
    for found in trace {
        let [rule, broken] = [found.rule, found.broken].map(|it| Vec::from_iter(it.map(|rule| rule.index)));
        let fault = Vec::from_iter(found.fault.map(|fault| fault as u8));
        let modes = found.modes.iter().map(|mode| {
            (Mode::index(*mode), (&&&Shown(mode)).debug().unwrap_or_default().into_bytes())
        });
        let failed = found.failed.iter().map(|it| (it.rule.index, it.condition.as_bytes(), it.text.len()));
        let items = found.items.iter().map(|(item, span)| {
            let (kind, text) = match item {
                Ok(token) => (vec![Token::kind(token) as usize], payload(token)),
                Err(error) => (Vec::new(), (&&&Shown(error)).text()),
            };
            (kind, text.into_bytes(), [span.start, span.end])
        });
        let ranges = [found.piece.start, found.piece.end, found.span.start, found.span.end];
        let lists = (Vec::from_iter(modes), Vec::from_iter(failed), Vec::from_iter(items));
        print_record((rule, broken, fault, ranges, lists.0, lists.1, lists.2));
    }
    Ok(())
}

/// Tuples and lists of numbers print as JSON, but for their brackets.
fn print_record(record: impl Debug) {
    println!("\u{1E}{}", format!("{record:?}").replace('(', "[").replace(')', "]"));
}
