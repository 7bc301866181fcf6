//! What the page can ask, and the answers, all in JSON. No job touches a file.
//!
//! `page/server.js` has the same shapes as types.

mod automata;
mod constructions;
mod extent;
mod lexers;
mod offsets;
mod source;
mod trace;

use super::limits::check_length;
use automata::Activity;
use lexers::Compiled;
use serde::Deserialize;
use serde_json::{Value, json};
use source::{Source, Stage};

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase")]
enum Job {
    Decode { bytes: Vec<u8> },
    Lex { spec: String, text: String },
    Explain { spec: String, text: String, index: usize },
    Generate { spec: String },
    Read { source: Source },
    Show { source: Source, stage: Stage, activity: Activity },
    Trace { source: Source, stage: Stage, word: String },
    Compare { source: Source },
    Export { source: Source, stage: Stage, format: String },
}

/// An answer, or what to tell the user in its place.
type Answer = Result<Value, Box<dyn std::error::Error>>;

/// What a worker keeps from one job to the next.
#[derive(Default)]
pub struct Jobs {
    /// The latest spec, so that a keystroke in the text compiles nothing.
    latest: Option<Compiled>,
}

impl Jobs {
    /// Gives the answer to a job, or `{"error": …}`.
    pub fn answer(&mut self, job: &[u8]) -> Value {
        self.perform(job).unwrap_or_else(|error| json!({ "error": error.to_string() }))
    }

    fn perform(&mut self, job: &[u8]) -> Answer {
        let job =
            serde_json::from_slice(job).map_err(|error| format!("this is no job: {error}"))?;
        match job {
            Job::Decode { bytes } => {
                let text = lexgen_core::automata::decode(&bytes)?;
                Ok(json!({ "text": text, "bom": bytes != text.as_bytes() }))
            }
            Job::Lex { spec, text } => self.compile(spec)?.lex(&text),
            Job::Explain { spec, text, index } => self.compile(spec)?.explain(&text, index),
            Job::Generate { spec } => self.compile(spec)?.generate(),
            Job::Read { source } => automata::read(&source),
            Job::Show { source, stage, activity } => automata::show(&source, stage, activity),
            Job::Trace { source, stage, word } => trace::trace(&source, stage, &word),
            Job::Compare { source } => automata::compare(&source),
            Job::Export { source, stage, format } => automata::export(&source, stage, &format),
        }
    }

    fn compile(&mut self, source: String) -> Result<&Compiled, String> {
        check_length("the spec", source.len())?;
        self.latest.take_if(|compiled| compiled.source != source);
        Ok(self.latest.get_or_insert_with(|| Compiled::new(source)))
    }
}

/// A picture, or why there is none. The rest of an answer stands without it.
fn picture(svg: Result<String, impl std::fmt::Display>) -> Value {
    svg.map_or_else(|error| json!({ "missing": error.to_string() }), |svg| json!({ "svg": svg }))
}
