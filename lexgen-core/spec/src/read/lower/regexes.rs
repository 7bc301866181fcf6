//! The regexes of a spec, with their constants spliced in and their problems placed in the literal.

use super::Lowering;
use crate::read::literal::Literal;
use crate::read::suspects;
use lexgen_compile::collections::Collect;
use lexgen_compile::lint::Lint;
use lexgen_compile::pattern::Pattern;
use lexgen_compile::pattern::regex::{Dialect, Regex, RegexDiagnostic};
use lexgen_diagnostic::{Diagnostic, Place};
use std::rc::Rc;

/// Equal regexes share a tree, and so the automata that are built from it.
#[derive(Clone)]
pub(super) struct KnownRegex {
    regex: Rc<Regex>,
    pattern: Pattern,
}

impl Lowering {
    pub(super) fn regex(&mut self, literal: &Literal, place: &Place) -> Option<Pattern> {
        /// Finding a place reads the literal from its start, and a few mistakes make the point.
        const SHOWN: usize = 10;
        let nocase = self.scope.in_nocase;
        let dialect = Dialect { is_bytes: literal.is_bytes, input_is_str: self.utf8, nocase };
        let key = (literal.regex(), dialect);
        let text = &key.0;
        self.notes.warnings.extend(suspects::invisible_character(literal));
        if nocase && !text.contains("(?i") {
            self.notes.warnings.extend(suspects::letter_beyond_ascii(literal, place));
        }
        let known = self.regexes.get(&key).cloned();
        let regex = match &known {
            Some(known) => known.regex.clone(),
            None => match Regex::parse(text, dialect, &mut self.usage) {
                Ok(regex) => Rc::new(regex),
                Err(mistakes) => {
                    let shown = mistakes.into_iter().take(SHOWN);
                    shown
                        .map(|mistake| diagnostic(literal, mistake))
                        .append_to(&mut self.diagnostics);
                    return None;
                }
            },
        };
        let mut constants = Vec::new();
        let reported = self.diagnostics.len();
        for reference in &regex.references {
            let found = self.constant(inside_braces(text, &reference.at), &|| {
                literal.place(reference.at.clone())
            });
            constants.extend(found);
            if self.diagnostics.len() >= reported + SHOWN {
                break;
            }
        }
        self.notes.changed_by = self.notes.changed_by.with(regex.changed_by);
        self.warn_of_regex(&regex, text, literal);
        if let Some(known) = known {
            return Some(known.pattern);
        }
        let pattern =
            (constants.len() == regex.references.len()).then(|| regex.splice(&constants))?;
        self.regexes.insert(key, KnownRegex { regex, pattern: pattern.clone() });
        Some(pattern)
    }

    fn warn_of_regex(&mut self, regex: &Regex, text: &str, literal: &Literal) {
        let mut warn = |found| self.notes.warnings.push(diagnostic(literal, found));
        regex.suspects.iter().cloned().for_each(&mut warn);
        if let Some(at) =
            regex.braces_in_classes.iter().find(|at| self.names.contains(inside_braces(text, at)))
        {
            let name = inside_braces(text, at);
            let message =
                format!("in a class, `{{{name}}}` is plain characters and not the constant");
            let help = format!(
                "write `(?:{{{name}}}|[…])`; for any other character define `const OTHER = re(\"(?s:.)\") - {name};`"
            );
            warn(
                RegexDiagnostic::at(at.clone(), message)
                    .help(help)
                    .suspected(Lint::ConstantInClass),
            );
        }
        let missed = regex.references.iter().find_map(|reference| {
            let constant = &self.constants[self.names.get(inside_braces(text, &reference.at))?];
            let changed_by = self.scope.unreached(constant.notes.changed_by);
            Some((reference, &constant.name, reference.flags.first_shared(changed_by)?))
        });
        if let Some((reference, name, flag)) = missed {
            let message = format!(
                "the flag `{flag}` does not reach the constant `{name}`, which it would change"
            );
            let nocase =
                if flag == "i" { "write `nocase(re(…))`, which reaches it; " } else { "" };
            let help = format!(
                "{nocase}put `(?{flag})` in the constant; or set it only for the other parts, with `(?{flag}:…)`"
            );
            warn(
                RegexDiagnostic::at(reference.at.clone(), message)
                    .help(help)
                    .suspected(Lint::OuterFlag),
            );
        }
    }
}

fn inside_braces<'t>(text: &'t str, at: &std::ops::Range<usize>) -> &'t str {
    &text[at.start + 1..at.end - 1]
}

fn diagnostic(
    literal: &Literal,
    RegexDiagnostic { at, message, help, lint }: RegexDiagnostic,
) -> Diagnostic {
    let diagnostic = Diagnostic { help, ..Diagnostic::new(literal.place(at), message) };
    match lint {
        Some(lint) => diagnostic.suspected(lint),
        None => diagnostic,
    }
}
