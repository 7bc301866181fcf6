//! `lexgen run`: lexing an input at once.

mod cache;
mod compile;
mod excerpt;
mod neighbours;
mod progress;
mod report;
mod rustc;
mod standalone;
mod trace;
mod tracer;

pub use tracer::Tracer;

use crate::console::{self, Failure};
use crate::spec::{self, Format, SpecArgs, SpecFile};
use clap::Args;
use progress::Metered;
use report::{Diagnosed, Report, Request};
use std::path::PathBuf;

/// Lex an input at once
#[derive(Args)]
#[command(after_help = "Examples:\n  lexgen run json.lex data.json\n  \
    echo '[1, 2]' | lexgen run json.lex --format json\n  \
    lexgen run json.lex data.json --trace\n  \
    lexgen run python.lex setup.py --compile --count")]
pub struct Run {
    #[command(flatten)]
    spec: SpecArgs,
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
    /// Print each match, with its rule, the modes and the conditions that failed
    #[arg(long, conflicts_with = "count")]
    trace: bool,
    /// Build the spec with rustc and run its code, so that every action and guard counts
    #[arg(long)]
    compile: bool,
}

impl Run {
    pub fn lex(self) -> Result<(), Failure> {
        self.spec.differs_from(&self.input)?;
        let file = self.spec.read()?;
        if self.trace {
            let tracer = Tracer::new(&file, self.compile)?.whole()?;
            return trace::print(&tracer, &self.input, self.format);
        }
        let request = Request {
            input: self.input,
            json: self.format == Format::Json,
            count: self.count,
            trivia: self.trivia,
        };
        if self.compile {
            compile::build_and_lex(&file, &request)
        } else {
            interpret(&file, request)
        }
    }
}

/// Runs the spec's tables, and none of its Rust.
fn interpret(file: &SpecFile, request: Request) -> Result<(), Failure> {
    let spec = file.load()?;
    let lexer = spec.lexer().map_err(|errors| spec::refuse(&errors))?;
    let mut reader = console::open(&request.input)?;
    if request.count {
        let file = std::fs::metadata(&request.input).ok().filter(|file| file.is_file());
        reader = Box::new(Metered::new(reader, file.map(|file| file.len())));
    }
    let with_trivia = request.trivia;
    let report = Report::new(request);
    let tokens = lexer.stream(report.watch(reader));
    let mut tokens = if with_trivia { tokens.with_trivia() } else { tokens };

    let fallible = spec.fallible_payloads();
    let mut unchecked = None;
    while let Some((item, span)) = tokens.next() {
        unchecked = unchecked.or_else(|| fallible.get(item.ok()?));
        let diagnose = |error| {
            let found = tokens.diagnose()?;
            Some(Diagnosed {
                error: spec.describe(error),
                message: found.to_string(),
                at: found.at,
            })
        };
        match item {
            Ok(kind) => report.token(kind, span, || tokens.text())?,
            Err(error) => report.error(span, || tokens.text(), || diagnose(error))?,
        }
    }
    drop(tokens);
    let answer = report.finish();
    if let (Some(kind), false) = (unchecked, matches!(answer, Err(Failure::PipeClosed))) {
        console::note(&format!(
            "note: payloads were not checked, and that of `{kind}` can fail; --compile checks them"
        ));
    }
    answer
}
