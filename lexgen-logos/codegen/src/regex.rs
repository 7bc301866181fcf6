//! The meaning of a rule's text: its syntax tree, and the priority that it has by default.

use super::read::Subpattern;
use super::rule::{Case, Rule, Text};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Capture, Class, ClassBytes, ClassUnicode, Hir, HirKind, Repetition};
use std::ops::Range;

/// The bytes of one regex with its subpatterns pasted in, each of which can double it.
const PASTED_BYTES: usize = 1 << 20;

/// Reads the regexes of one enum.
#[derive(Default)]
pub(super) struct Reader {
    /// The subpatterns so far.
    names: Interner<String>,
    /// The text of each, in a group that sets its flag for Unicode.
    subpatterns: Vec<String>,
}

impl Reader {
    /// Makes `subpattern` known to the regexes that are read after it.
    pub fn define(&mut self, Subpattern { name, text }: &Subpattern) -> Result<(), Diagnostic> {
        let flag = if text.is_unicode() { "u" } else { "-u" };
        let regex = self.paste(text).and_then(|regex| {
            let group = format!("(?{flag}:{regex})");
            // It need only be valid in its group, but a mistake is shown in the text as written.
            if let Err(diagnostic) = parse(&group, text, Case::Exact) {
                return Err(parse(&regex, text, Case::Exact).err().unwrap_or(diagnostic));
            }
            Ok(group)
        });
        if !self.names.insert(name.to_string()) {
            return Err(Diagnostic::new(
                name.span(),
                format!("the subpattern `{name}` is set twice"),
            ));
        }
        // After a mistake a placeholder keeps each use from being an error too.
        self.subpatterns.push(regex.as_deref().unwrap_or("[a&&b]").into());
        regex.map(drop)
    }

    pub fn tree(&self, rule: &Rule) -> Result<Hir, Diagnostic> {
        let text = &rule.text;
        let tree = match (rule.is_token, rule.case) {
            (true, Case::Ignore) => parse(&spelled(text, regex_syntax::escape), text, rule.case)?,
            (true, _) => Hir::literal(text.bytes.as_slice()),
            (false, case) => parse(&self.paste(text)?, text, case)?,
        };
        Ok(if rule.case == Case::IgnoreAscii { fold_ascii(&tree) } else { tree })
    }

    /// The regex with each `(?&name)` replaced. It is done on the text, so outer flags reach in.
    fn paste(&self, text: &Text) -> Result<String, Diagnostic> {
        let regex = spelled(text, str::to_owned);
        let mut pasted = String::new();
        let mut copied = 0;
        for (start, opener) in regex.match_indices("(?&") {
            let rest = &regex[start + opener.len()..];
            let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            let name = &rest[..rest.len() - after.len()];
            if name.is_empty() || !after.starts_with(')') {
                continue;
            }
            let end = regex.len() - after.len() + 1;
            let Some(subpattern) = self.names.get(name) else {
                let help = did_you_mean(name, &self.names.values).unwrap_or_else(|| {
                    format!("define it before its use: `#[logos(subpattern {name} = \"…\")]`")
                });
                let message = format!("there is no subpattern `{name}`");
                return Err(Diagnostic::new(within(text, &regex, start..end), message).help(help));
            };
            pasted += &regex[copied..start];
            pasted += &self.subpatterns[subpattern];
            copied = end;
            if pasted.len() > PASTED_BYTES {
                let message =
                    format!("with its subpatterns, this passes the limit of {PASTED_BYTES} bytes");
                return Err(Diagnostic::new(text.place(), message));
            }
        }
        Ok(pasted + &regex[copied..])
    }
}

/// The text as a regex: its characters as `write` gives them, and other bytes as escapes.
fn spelled(text: &Text, write: fn(&str) -> String) -> String {
    if text.is_unicode() {
        return write(&String::from_utf8_lossy(&text.bytes));
    }
    let mut regex = String::new();
    for &byte in &text.bytes {
        match byte.is_ascii() {
            true => regex += &write(char::from(byte).encode_utf8(&mut [0])),
            false => regex += &format!("\\x{byte:02X}"),
        }
    }
    regex
}

fn within(text: &Text, regex: &str, range: Range<usize>) -> Place {
    Place { within: Some((regex.to_owned(), range)), ..text.place() }
}

/// Parses `regex`, which was made from `text`.
fn parse(regex: &str, text: &Text, case: Case) -> Result<Hir, Diagnostic> {
    let mut parser = regex_syntax::ParserBuilder::new();
    parser.utf8(false).unicode(text.is_unicode()).case_insensitive(case == Case::Ignore);
    let at = |span: &regex_syntax::ast::Span, message: String| {
        Diagnostic::new(within(text, regex, span.start.offset..span.end.offset), message)
    };
    parser.build().parse(regex).map_err(|error| match &error {
        regex_syntax::Error::Parse(error) => {
            let diagnostic = at(error.span(), error.kind().to_string());
            Diagnostic { help: advice(error.kind()).map(String::from), ..diagnostic }
        }
        regex_syntax::Error::Translate(error) => at(error.span(), error.kind().to_string()),
        _ => Diagnostic::new(text.place(), error.to_string()),
    })
}

fn advice(mistake: &ErrorKind) -> Option<&'static str> {
    match mistake {
        ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference => {
            Some("match the start of the token, and look at `lex.remainder()` in a callback")
        }
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed => {
            Some("to match the character itself, put a backslash before it or use `#[token]`")
        }
        _ => None,
    }
}

/// The tree in which each ASCII letter also matches in the other case.
fn fold_ascii(tree: &Hir) -> Hir {
    let folded = |mut class: ClassBytes| {
        class.case_fold_simple();
        class
    };
    match tree.kind() {
        HirKind::Literal(literal) => {
            let one =
                |&byte| ClassBytes::new([regex_syntax::hir::ClassBytesRange::new(byte, byte)]);
            let classes = literal.0.iter().map(|byte| Hir::class(Class::Bytes(folded(one(byte)))));
            Hir::concat(classes.collect_vec())
        }
        HirKind::Class(Class::Bytes(class)) => Hir::class(Class::Bytes(folded(class.clone()))),
        HirKind::Class(Class::Unicode(class)) => {
            let mut ascii =
                ClassUnicode::new([regex_syntax::hir::ClassUnicodeRange::new('A', 'z')]);
            ascii.intersect(class);
            let both = ascii.to_byte_class().and_then(|ascii| folded(ascii).to_unicode_class());
            let mut both = both.expect("the class is ASCII");
            both.union(class);
            Hir::class(Class::Unicode(both))
        }
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: Box::new(fold_ascii(&repeat.sub)), ..*repeat })
        }
        HirKind::Capture(Capture { sub, .. }) => fold_ascii(sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(fold_ascii).collect_vec()),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(fold_ascii).collect_vec()),
        HirKind::Empty | HirKind::Look(_) => tree.clone(),
    }
}

/// The priority of `rule`, whose syntax tree is `tree`.
pub(super) fn priority(rule: &Rule, tree: &Hir) -> usize {
    let length = || if rule.is_token { rule.text.bytes.len() } else { least_characters(tree) };
    rule.priority.unwrap_or_else(|| length().saturating_mul(2))
}

/// The characters in a shortest match. A literal that is not UTF-8 counts by its bytes.
pub(super) fn least_characters(tree: &Hir) -> usize {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => {
            least_characters(&repeat.sub).saturating_mul(repeat.min as usize)
        }
        HirKind::Capture(group) => least_characters(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(least_characters).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(least_characters).min().unwrap_or(0),
    }
}
