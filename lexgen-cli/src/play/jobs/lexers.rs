//! The jobs about a spec. None runs any of its Rust.

use super::Answer;
use super::offsets::Utf16Offsets;
use crate::play::limits::check_length;
use lexgen_core::inspect::{Inspector, Match};
use lexgen_core::{Diagnostic, Diagnostics, Location, Severity, Spec};
use serde_json::{Value, json};
use std::ops::Range;

/// The latest spec, so that a keystroke in the text compiles nothing.
#[derive(Default)]
pub struct Cache(Option<Compiled>);

pub struct Compiled {
    source: String,
    inspector: Result<Inspector, Diagnostics>,
}

impl Cache {
    pub fn compile(&mut self, source: String) -> Result<&Compiled, String> {
        check_length("the spec", source.len())?;
        self.0.take_if(|compiled| compiled.source != source);
        Ok(self.0.get_or_insert_with(|| Compiled {
            // `parse` is given only text, and so reads no file that the spec includes.
            inspector: Spec::parse("playground.lex", &source).map(Inspector::new),
            source,
        }))
    }
}

impl Compiled {
    fn inspector(&self) -> Result<&Inspector, &'static str> {
        self.inspector.as_ref().map_err(|_| "the spec has errors")
    }

    /// The diagnostics and, if the spec has no error, its rules and their matches in `text`.
    pub fn lex(&self, text: &str) -> Answer {
        check_length("the text", text.len())?;
        let inspector = match &self.inspector {
            Ok(inspector) => inspector,
            Err(errors) => return Ok(json!({ "diagnostics": diagnostics(errors) })),
        };
        let rules = inspector.rules().map(|rule| {
            json!({
                "name": rule.name,
                "line": rule.line,
                "gives": rule.gives,
                "literal": rule.literal,
                "needsRust": rule.needs_rust,
            })
        });
        let offsets = Utf16Offsets::new(text);
        // There are thousands, so each is a list: the item's start, the end, the rule or the error.
        let compact = |found: &Match| {
            let winner = found.rule().map_or_else(|error| json!(error.to_string()), Value::from);
            json!([offsets.at(found.span.start), offsets.at(found.piece.end), winner])
        };
        Ok(json!({
            "diagnostics": diagnostics(inspector.spec().warnings()),
            "rules": rules.collect::<Value>(),
            "matches": inspector.matches(text).iter().map(compact).collect::<Value>(),
        }))
    }

    /// Why the match at `index` won, and its way through the picture of its rule.
    pub fn explain(&self, text: &str, index: usize) -> Answer {
        check_length("the text", text.len())?;
        let inspector = self.inspector()?;
        let matches = inspector.matches(text);
        let found = matches.get(index).ok_or("the text has no such match")?;
        let explanation = inspector.explain(text, found);
        let seen = found.piece.start..explanation.horizon.min(text.len());
        let mut answer = json!({
            "mode": explanation.mode,
            "reasons": explanation.reasons,
            "bytes": [found.span.start, found.span.end],
            "horizon": Utf16Offsets::new(text).at(seen.end),
            "sawEnd": explanation.horizon > text.len(),
            "taken": symbols(inspector, text, found.piece.clone()),
            "beyond": symbols(inspector, text, found.piece.end..seen.end),
            "unit": if inspector.lexes_bytes() { "byte" } else { "character" },
        });
        if let Some(walk) = inspector.walk(found, &text.as_bytes()[seen]) {
            answer["path"] =
                json!(walk.as_ref().ok().map(|walk| &walk.path[..]).unwrap_or_default());
            answer["picture"] = super::picture(walk.and_then(|walk| walk.graph.svg()));
        }
        Ok(answer)
    }

    pub fn generate(&self) -> Answer {
        Ok(json!({ "text": self.inspector()?.spec().generate() }))
    }
}

/// A part of the text as the lexer reads it, an entry for each character or byte.
fn symbols(inspector: &Inspector, text: &str, part: Range<usize>) -> Vec<String> {
    let byte = |&byte: &u8| match byte.is_ascii() {
        true => char::from(byte).into(),
        false => format!("\\x{byte:02X}"),
    };
    match inspector.lexes_bytes() {
        true => text.as_bytes()[part].iter().map(byte).collect(),
        false => text[part].chars().map(String::from).collect(),
    }
}

fn diagnostics(all: &Diagnostics) -> Value {
    let place = |Range { start, end }: &Range<Location>| json!([{ "line": start.line, "column": start.column }, { "line": end.line, "column": end.column }]);
    let one = |diagnostic: &Diagnostic| {
        let related = diagnostic.related.iter();
        let related =
            related.map(|(at, message)| json!({ "place": place(at), "message": message }));
        json!({
            "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            "message": diagnostic.message,
            "place": place(&diagnostic.place),
            "related": related.collect::<Value>(),
            "example": diagnostic.example.as_deref().map(String::from_utf8_lossy),
            "help": diagnostic.help,
        })
    };
    all.iter().map(one).collect()
}
