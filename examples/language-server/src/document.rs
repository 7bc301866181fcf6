//! An open document: its text, and the tokens that follow each edit.

use crate::text::Text;
use example_languages::python::{Token, TokenChunks, TokenList, TokenUnit};
use lsp_types::{Diagnostic, DiagnosticSeverity, TextDocumentContentChangeEvent};

/// More than an editor can usefully show. A file of another language may have an error in each line.
const MAX_DIAGNOSTICS: usize = 1_000;

/// `tokens` are always those of `text`.
pub struct Document {
    pub text: Text,
    pub tokens: TokenList,
}

impl Document {
    pub fn new(text: &str, unit: TokenUnit) -> Self {
        let text = Text::new(text, unit);
        Self { tokens: Token::list_chunks(&text), text }
    }

    /// A change that is refused changes nothing.
    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) -> Result<(), String> {
        let removed = match change.range {
            Some(range) => self.text.span(range)?,
            None => 0..self.text.len(),
        };
        self.text.replace(removed.clone(), &change.text);
        let edited = self.tokens.edit_chunks(&self.text, removed, change.text.len());
        edited.expect("the list is told of the very edit that was made");
        Ok(())
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let diagnostics = self.tokens.errors().filter_map(|(index, (item, span))| {
            let diagnosis = self.tokens.diagnose_chunks(&self.text, index)?;
            Some(Diagnostic {
                range: self.text.range(span),
                severity: Some(DiagnosticSeverity::ERROR),
                source: Some("lexgen".into()),
                message: item.err()?.message(&diagnosis),
                ..Diagnostic::default()
            })
        });
        diagnostics.take(MAX_DIAGNOSTICS).collect()
    }
}
