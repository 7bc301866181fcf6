//! `run --trace`: a line for each match.

use super::tracer::Tracer;
use crate::console::{self, Failure};
use crate::spec::Format;
use lexgen_core::inspect::{Match, Shown};
use lexgen_driver::trace::FailedCondition;
use serde::Serialize;
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Prints the trace of the input at `path`. As for `run`, the answer is "no" if it has errors.
pub fn print(tracer: &Tracer<'_>, path: &Path, format: Format) -> Result<(), Failure> {
    let input = tracer.read(path)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut errors = 0;
    tracer.each_match(&input, true, |found| {
        errors += found.items.iter().filter(|item| item.0.is_err()).count();
        match format {
            Format::Text => writeln!(out, "{found}"),
            Format::Json => out.write_all(console::json_line(&Line::new(found)).as_bytes()),
        }
        .map_err(Failure::printing)
    })?;
    out.flush().map_err(Failure::printing)?;
    match errors {
        0 => Ok(()),
        1 => Err(Failure::Refused(format!("{} has 1 error", console::name(path)))),
        _ => Err(Failure::Refused(format!("{} has {errors} errors", console::name(path)))),
    }
}

/// A match in JSON.
#[derive(Serialize)]
struct Line<'m> {
    start: usize,
    end: usize,
    text: Cow<'m, str>,
    rule: Option<&'m str>,
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'m str>,
    /// The line of the rule with `#[recover]` whose broken token this is.
    #[serde(skip_serializing_if = "Option::is_none")]
    broken: Option<usize>,
    modes: Vec<&'m str>,
    /// That of the last item.
    payload: Option<&'m str>,
    items: Vec<Item<'m>>,
    failed: Vec<Failed<'m>>,
}

#[derive(Serialize)]
struct Item<'m> {
    kind: &'m str,
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<&'m str>,
}

#[derive(Serialize)]
struct Failed<'m> {
    rule: &'m str,
    line: usize,
    condition: &'m str,
    text: Cow<'m, str>,
}

impl<'m> Line<'m> {
    fn new(found: &'m Match<'_>) -> Self {
        let items = found.items.iter().map(|(item, span)| Item {
            kind: item.as_ref().map_or("error", |token| &token.name),
            start: span.start,
            end: span.end,
            message: item.as_ref().err().map(|error| &*error.name),
        });
        let failed = found.failed.iter().map(|&FailedCondition { rule, condition, text }| Failed {
            rule: rule.name,
            line: rule.line,
            condition,
            text: String::from_utf8_lossy(text),
        });
        // The fields are in brackets, which only a `Debug` line needs.
        let payload = |token: &'m Shown<'_>| {
            let fields = token.fields.trim_start();
            Some(fields.get(1..fields.len().checked_sub(1)?)?.trim())
        };
        Self {
            start: found.piece.start,
            end: found.piece.end,
            text: String::from_utf8_lossy(found.text),
            rule: found.rule.map(|rule| rule.name),
            line: found.rule.map(|rule| rule.line),
            file: found.rule.and_then(|rule| rule.file),
            broken: found.broken.map(|rule| rule.line),
            modes: found.modes.iter().map(|mode| &*mode.name).collect(),
            payload: found.items.last().and_then(|item| payload(item.0.as_ref().ok()?)),
            items: items.collect(),
            failed: failed.collect(),
        }
    }
}
