//! Every match that the driver makes in a text, those that give no item too.

use super::{Match, Spec};
use crate::runtime::{LexError, Program, Runner};
use lexgen_compile::table::Tables;
use lexgen_driver::lexer::host::Fault;
use lexgen_driver::lexer::items::perform;
use lexgen_driver::lexer::step::{Step, step};
use std::sync::Arc;

/// Tables with a code for every rule, so that the driver stops at skipped text too.
pub(in crate::text) struct Matcher(Program);

impl Matcher {
    pub fn new(spec: &Spec) -> Self {
        let mut lexicon = spec.lexicon.clone();
        lexicon.rules.iter_mut().for_each(|rule| rule.is_plain = false);
        Self(spec.program(&lexicon, Arc::new(Tables::new(&lexicon, &spec.machine))))
    }

    /// Guards are taken to hold, and the first rule that needs Rust is the last to match.
    pub fn matches(&self, spec: &Spec, input: &[u8]) -> Vec<Match> {
        let tables = &self.0.tables;
        let mut runner = Runner::new(&self.0, input);
        let mut matches = Vec::<Match>::new();
        loop {
            let next = step(&mut runner, None);
            let winner = match next {
                Step::End | Step::Queued | Step::NeedsInput(_) => return matches,
                Step::Fault(Fault::Unexpected) => Err(LexError::Unexpected),
                Step::Fault(Fault::Stuck) => Err(LexError::Stuck),
                Step::Fault(_) => Err(LexError::Unterminated),
                Step::Rule(code) => {
                    Ok(tables.action_rules[(code.0 - tables.metadata.accepts.actions.0) as usize])
                }
            };
            let span = runner.cursor.span();
            let piece = matches.last().map_or(0, |last| last.piece.end)..span.end;
            matches.push(Match { piece, span, mode: runner.cursor.mode().0, winner });
            if winner.is_ok_and(|rule| spec.needs_rust_after(rule)) {
                return matches;
            }
            if let Step::Rule(code) = next {
                perform(&mut runner, code);
            }
        }
    }
}
