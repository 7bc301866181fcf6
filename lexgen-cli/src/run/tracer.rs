//! The trace of a text, from the spec's tables alone or from its compiled program.

use super::compile::Program;
use crate::console::{self, Failure};
use crate::spec::{self, SpecFile};
use lexgen_compile::lexicon::RuleId;
use lexgen_core::Spec;
use lexgen_core::inspect::{Match, Shown};
use lexgen_driver::lexer::host::Fault;
use lexgen_driver::trace::FailedCondition;
use lexgen_driver::trace::coverage::Coverage;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::path::Path;

/// A trace holds its whole input, so an endless one has to be refused.
const INPUT_BYTES: usize = 1 << 30;

/// A spec that is ready to be traced.
pub struct Tracer<'f> {
    pub spec: Spec,
    program: Option<Program<'f>>,
}

/// A match as `trace_harness.rs` prints it. An option is a list of at most one, and a text is bytes.
#[derive(Deserialize)]
struct Record {
    rule: Vec<usize>,
    broken: Vec<usize>,
    fault: Vec<u8>,
    /// The ends of the piece and of the span.
    ranges: [usize; 4],
    modes: Vec<ModeRecord>,
    failed: Vec<FailureRecord>,
    items: Vec<ItemRecord>,
}

#[derive(Deserialize)]
struct ModeRecord {
    index: usize,
    debug: Vec<u8>,
}

#[derive(Deserialize)]
struct FailureRecord {
    rule: usize,
    condition: Vec<u8>,
    length: usize,
}

#[derive(Deserialize)]
struct ItemRecord {
    /// An error has none.
    kind: Vec<usize>,
    /// The payload, or the message.
    text: Vec<u8>,
    span: [usize; 2],
}

impl<'f> Tracer<'f> {
    /// Without `compiles`, a trace ends at the first rule that needs Rust.
    pub fn new(file: &'f SpecFile, compiles: bool) -> Result<Self, Failure> {
        let spec = file.load()?;
        let program = compiles.then(|| Program::for_traces(file, &spec)).transpose()?;
        Ok(Self { spec, program })
    }

    /// Refuses a spec whose traces could end early.
    pub fn whole(self) -> Result<Self, Failure> {
        if self.program.is_none() {
            self.spec.lexer().map_err(|errors| spec::refuse(&errors))?;
        }
        Ok(self)
    }

    /// Reads an input that the spec can take.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        let (input, name) = (console::read(path, INPUT_BYTES)?, console::name(path));
        if input.len() > INPUT_BYTES {
            let message = format!("{name} is longer than 1 GiB, which is the limit for a trace");
            return Err(Failure::Refused(message));
        }
        match std::str::from_utf8(&input) {
            Err(error) if self.spec.lexicon().utf8 => Err(Failure::Refused(format!(
                "{name} is not UTF-8 at byte {}, and a trace of this spec needs `str`\n\
                 help: if it is text, save it as UTF-8",
                error.valid_up_to()
            ))),
            _ => Ok(input),
        }
    }

    /// Shows `visit` each match in `input`, with its whole stack of modes if `has_stacks`.
    pub fn each_match(
        &self,
        input: &[u8],
        has_stacks: bool,
        mut visit: impl FnMut(&Match<'_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(program) = &self.program else {
            return self.spec.trace(input, has_stacks).try_for_each(|found| visit(&found));
        };
        program.trace(input, if has_stacks { "stacks" } else { "matches" }, |line| {
            visit(&self.to_match(&parse(line)?, input))
        })
    }

    /// Adds the wins in `input` to `coverage`.
    pub fn count(&self, input: &[u8], coverage: &mut Coverage<'_>) -> Result<(), Failure> {
        let Some(program) = &self.program else {
            coverage.add(self.spec.trace(input, false));
            return Ok(());
        };
        program.trace(input, "wins", |line| {
            let wins: Vec<u64> = parse(line)?;
            coverage.wins.iter_mut().zip(wins).for_each(|(all, wins)| *all += wins);
            Ok(())
        })
    }

    fn to_match<'a>(&'a self, record: &'a Record, input: &'a [u8]) -> Match<'a> {
        const FAULTS: [Fault; 5] =
            [Fault::Unexpected, Fault::Unterminated, Fault::Invalid, Fault::Stuck, Fault::TooLong];
        let lexicon = self.spec.lexicon();
        let rule = |&index: &usize| self.spec.traced_rule(RuleId(index));
        let text = |bytes| std::str::from_utf8(bytes).unwrap_or_default();
        let [start, end, span_start, span_end] = record.ranges;
        let mode = |ModeRecord { index, debug }: &'a ModeRecord| {
            let name = &lexicon.modes[*index].name;
            Shown { name: name.into(), fields: text(debug).strip_prefix(name).unwrap_or_default() }
        };
        let failure = |record: &'a FailureRecord| FailedCondition {
            rule: rule(&record.rule),
            condition: text(&record.condition),
            text: &input[start..input.len().min(start + record.length)],
        };
        let item = |record: &'a ItemRecord| {
            let item = match record.kind.first() {
                Some(&kind) => Ok(Shown {
                    name: (&lexicon.kinds[kind].name).into(),
                    fields: text(&record.text),
                }),
                None => Err(Shown { name: text(&record.text).into(), fields: "" }),
            };
            (item, record.span[0]..record.span[1])
        };
        Match {
            rule: record.rule.first().map(rule),
            broken: record.broken.first().map(rule),
            piece: start..end,
            text: &input[start..end],
            span: span_start..span_end,
            modes: record.modes.iter().map(mode).collect(),
            failed: record.failed.iter().map(failure).collect(),
            items: record.items.iter().map(item).collect(),
            mode: record.modes.last().map_or(0, |mode| mode.index),
            fault: FAULTS.into_iter().find(|&fault| record.fault == [fault as u8]),
        }
    }
}

fn parse<R: DeserializeOwned>(line: &[u8]) -> Result<R, Failure> {
    serde_json::from_slice(line).map_err(|error| {
        Failure::Refused(format!("the spec's code has printed into the trace: {error}"))
    })
}
