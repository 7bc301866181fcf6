//! The jobs about a spec. None runs any of its Rust.

use super::Answer;
use super::extent::look_ahead_extent;
use super::offsets::Utf16Offsets;
use crate::play::limits::check_length;
use lexgen_compile::lexicon::{Head, Matcher, Rule, RuleId};
use lexgen_compile::pattern::Node;
use lexgen_core::inspect::{Match, reasons, winner};
use lexgen_core::{Diagnostic, Diagnostics, Location, Severity, Spec};
use serde_json::{Value, json};
use std::ops::Range;

/// How many errors have their messages below the text. Any other shows its own when it is picked.
const ERRORS_TOLD: usize = 2;

/// The text of a spec, and what came of it.
pub struct Compiled {
    pub source: String,
    spec: Result<Spec, Diagnostics>,
}

impl Compiled {
    pub fn new(source: String) -> Self {
        // `parse` is given only text, and so reads no file that the spec includes.
        Self { spec: Spec::parse("playground.lex", &source), source }
    }

    fn spec(&self) -> Result<&Spec, &'static str> {
        self.spec.as_ref().map_err(|_| "the spec has errors")
    }

    /// The diagnostics and, if the spec has no error, its rules and their matches in `text`.
    pub fn lex(&self, text: &str) -> Answer {
        check_length("the text", text.len())?;
        let spec = match &self.spec {
            Ok(spec) => spec,
            Err(errors) => return Ok(json!({ "diagnostics": diagnostics(errors) })),
        };
        let offsets = Utf16Offsets::new(text);
        // There are thousands, so each is a list: the item's start, the end, and the rule if one won.
        let compact = |found: &Match| {
            let rule = winner(found).ok().map(|rule| rule.0);
            json!([offsets.at(found.span.start), offsets.at(found.piece.end), rule])
        };
        let matches: Vec<_> = spec.trace(text.as_bytes(), false).collect();
        let errors = (0..matches.len()).filter_map(|index| {
            Some(json!({ "index": index, "message": error_message(spec, text, &matches, index)? }))
        });
        Ok(json!({
            "errors": errors.take(ERRORS_TOLD).collect::<Value>(),
            "diagnostics": diagnostics(spec.warnings()),
            "rules": spec.lexicon().rule_ids().map(|id| describe(spec, id)).collect::<Value>(),
            "matches": matches.iter().map(compact).collect::<Value>(),
        }))
    }

    /// Why the match at `index` won, and its way through the picture of its rule.
    pub fn explain(&self, text: &str, index: usize) -> Answer {
        check_length("the text", text.len())?;
        let spec = self.spec()?;
        let matches: Vec<_> = spec.trace(text.as_bytes(), false).collect();
        let found = matches.get(index).ok_or("the text has no such match")?;
        let is_more = |index: usize| head(spec, &matches[index]) == Some(Head::More);
        let last = (index..matches.len()).find(|&it| !is_more(it)).unwrap_or(matches.len() - 1);
        let item = &matches[last];
        let extent = look_ahead_extent(spec, found, text.as_bytes());
        let seen = found.piece.start..extent.min(text.len());
        let mut answer = json!({
            "mode": spec.lexicon().modes[found.mode].name,
            "reasons": reasons(spec, found, text.as_bytes(), false),
            "message": error_message(spec, text, &matches, last),
            "bytes": [item.span.start, item.span.end],
            "extent": Utf16Offsets::new(text).at(seen.end),
            "sawEnd": extent > text.len(),
            "taken": symbols(spec, text, found.piece.clone()),
            "beyond": symbols(spec, text, found.piece.end..seen.end),
            "unit": if spec.lexicon().utf8 { "character" } else { "byte" },
        });
        if let Some(rule) = winner(found).ok().filter(|_| !found.piece.is_empty()) {
            let walk = spec.rule_graph(rule, &text.as_bytes()[seen]);
            answer["path"] = json!(walk.as_ref().map_or(&[][..], |walk| &walk.path));
            answer["picture"] = super::picture(walk.and_then(|walk| walk.graph.svg()));
        }
        Ok(answer)
    }

    pub fn generate(&self) -> Answer {
        Ok(json!({ "text": self.spec()?.generate() }))
    }
}

fn head(spec: &Spec, found: &Match) -> Option<Head> {
    winner(found).ok().map(|rule| spec.lexicon().rule(rule).head)
}

/// What a user of the lexer is told about the item that the match at `last` ends, if that is an error.
fn error_message(spec: &Spec, text: &str, matches: &[Match], last: usize) -> Option<String> {
    head(spec, &matches[last]).is_none_or(|head| head == Head::Error).then_some(())?;
    Some(spec.diagnose(text.as_bytes(), last)?.to_string())
}

fn describe(spec: &Spec, id: RuleId) -> Value {
    let rule = spec.lexicon().rule(id);
    json!({
        "name": rule.name,
        "line": rule.location.line,
        "gives": match rule.head {
            Head::Token(kind) if spec.lexicon().kinds[kind.0].trivia => "trivia",
            Head::Skip => "skip",
            Head::More => "more",
            Head::Error => "error",
            _ => "token",
        },
        "literal": literal_class(rule),
        "needsRust": spec.needs_rust_after(id),
        "payloadCanFail": spec.fallible_payloads().contains(&rule.name),
    })
}

/// `keyword` or `sign`, if the rule's pattern is a literal or a choice of literals.
fn literal_class(rule: &Rule) -> Option<&'static str> {
    let Matcher::Text(pattern) = &rule.matcher else { return None };
    let choices = match pattern.node() {
        Node::Union(choices) => choices,
        _ => std::slice::from_ref(pattern),
    };
    let mut class = "sign";
    for choice in choices {
        let (Node::Literal(text) | Node::Nocase(text)) = choice.node() else { return None };
        if text.iter().any(u8::is_ascii_alphabetic) {
            class = "keyword";
        }
    }
    Some(class)
}

/// A part of the text as the lexer reads it, an entry for each character or byte.
fn symbols(spec: &Spec, text: &str, part: Range<usize>) -> Vec<String> {
    let byte = |&byte: &u8| match byte.is_ascii() {
        true => char::from(byte).into(),
        false => format!("\\x{byte:02X}"),
    };
    match spec.lexicon().utf8 {
        true => text[part].chars().map(String::from).collect(),
        false => text.as_bytes()[part].iter().map(byte).collect(),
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
