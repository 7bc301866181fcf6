//! The likely mistakes that only a spec's automata show, in words and with help.

use super::{Definition, Payload, RuleSource, Variant, inside_option};
use lexgen_compile::analysis::{
    Notation, PayloadChecker, PayloadText, Primitive, Split, Unparsable, splits_by_guards,
    splits_of_words,
};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::RuleId;
use lexgen_compile::lint::Lint;
use lexgen_compile::machine::Machine;
use lexgen_compile::pattern::Compiler;
use lexgen_compile::quoted;
use lexgen_diagnostic::Diagnostic;
use quote::ToTokens;
use syn::Type;

impl Definition {
    /// Adds what the analyses of `machine` find, unless an attribute allows it.
    pub(crate) fn lint(
        &self,
        machine: &Machine,
        compiler: &mut Compiler,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let lexicon = &self.lexicon;
        let has_errors = diagnostics.iter().any(|diagnostic| !diagnostic.is_warning);
        let mut report = |rule: RuleId, diagnostic: Diagnostic| {
            let is_allowed =
                diagnostic.lint.is_some_and(|lint| self.rules[rule.0].allowed.has(lint));
            diagnostics.extend((!is_allowed).then_some(diagnostic));
        };
        compiler.for_analysis(|compiler| {
            let mut checker = PayloadChecker::new(lexicon, machine, compiler);
            for rule in lexicon.rule_ids() {
                for field in self.parsed_fields(rule) {
                    if let Some(found) = checker.check(field.text, field.primitive) {
                        report(rule, self.unparsable(&field, found));
                    }
                }
            }
        });
        // A rule that could not be read may be the one that takes the whole word.
        if has_errors {
            return;
        }
        compiler.for_analysis(|compiler| {
            let suspects =
                self.rules.iter().map(|rule| rule.guard_effects.reads_match()).collect_vec();
            for split in splits_by_guards(lexicon, machine, &suspects, &mut compiler.budget) {
                report(split.rule, self.split_by_guard(split));
            }
            for split in splits_of_words(lexicon, machine, &mut compiler.budget) {
                report(split.rule, self.split_word(split));
            }
        });
    }

    /// The fields of a rule's variant that `FromStr` fills, where we know their types.
    fn parsed_fields(&self, rule: RuleId) -> Vec<ParsedField<'_>> {
        let RuleSource { action, reads, .. } = &self.rules[rule.0];
        let variant = self.variant(self.lexicon.rule(rule).head).filter(|_| action.is_none());
        let Some(Variant { fields, payload, .. }) = variant else { return Vec::new() };
        let parsed = fields.iter().enumerate().filter_map(|(index, field)| {
            let (group, kind) = match payload {
                Payload::Fields => {
                    let kind = inside_option(&field.ty).unwrap_or(&field.ty);
                    (Some(reads.names.get(index)?.as_str()), kind)
                }
                _ => (None, &field.ty),
            };
            let type_name = primitive_name(kind)?;
            let primitive = Primitive::named(&type_name)?;
            Some(ParsedField { text: PayloadText { rule, group }, type_name, primitive })
        });
        parsed.collect_vec()
    }

    fn unparsable(&self, field: &ParsedField<'_>, found: Unparsable) -> Diagnostic {
        let ParsedField { text: PayloadText { rule, group }, type_name, .. } = field;
        let name = &self.lexicon.rule(*rule).name;
        let source =
            group.map_or(format!("`{name}`"), |it| format!("the group `{it}` of `{name}`"));
        let (lint, message) = match found.always {
            true => (
                Lint::InvalidPayload,
                format!(
                    "nothing that {source} matches parses as `{type_name}`, so each match is `Invalid`"
                ),
            ),
            false => (
                Lint::UnparsedNotation,
                format!(
                    "{source} matches {}, which does not parse as `{type_name}` and so is `Invalid`",
                    quoted(&found.example)
                ),
            ),
        };
        let help = field.help(&found, self.lexicon.utf8);
        let diagnostic = Diagnostic::new(self.rules[rule.0].place.clone(), message);
        diagnostic.suspected(lint).example(found.example).help(help)
    }

    fn split_by_guard(&self, Split { rule, example, end }: Split) -> Diagnostic {
        let message = format!(
            "if this guard fails on {}, `{}` is tried on {}, and the rest becomes another token",
            quoted(&example),
            self.lexicon.rule(rule).name,
            quoted(&example[..end])
        );
        let help = "write `pattern.longest() if …` to try only the whole match; to make that one error, add the rule `error = pattern` after this one";
        let place = self.rules[rule.0].place.clone();
        Diagnostic::warning(Lint::SplitByGuard, place, message).example(example).help(help)
    }

    fn split_word(&self, Split { rule, example, end }: Split) -> Diagnostic {
        let message = format!(
            "`{name}` can end inside a name: {} is `{name}` and then {}",
            quoted(&example),
            quoted(&example[end..]),
            name = self.lexicon.rule(rule).name,
        );
        let help = "write `pattern.not_before(re(r\"\\w\"))`";
        let place = self.rules[rule.0].place.clone();
        Diagnostic::warning(Lint::SplitWord, place, message).example(example).help(help)
    }
}

/// The name of a type that is one word. A `macro_rules!` may have put it in a group.
fn primitive_name(kind: &Type) -> Option<String> {
    let written = kind.to_token_stream().to_string();
    Some(written.rsplit("primitive :: ").next()?.trim_matches(['(', ')', ' ']).into())
}

/// A field, or a whole payload, that `FromStr` of a primitive type makes.
struct ParsedField<'d> {
    text: PayloadText<'d>,
    type_name: String,
    primitive: Primitive,
}

impl ParsedField<'_> {
    /// The action that reads such texts as the example.
    fn help(&self, Unparsable { example, notation, .. }: &Unparsable, utf8: bool) -> String {
        let as_str = |text: String| if utf8 { text } else { format!("str::from_utf8({text})?") };
        let group = |name: &str| as_str(format!("self.group(\"{name}\")"));
        let text = self.text.group.map_or_else(|| as_str("self.text()".into()), group);
        let write = |value: String| match self.text.group {
            None => format!("write `=> {value}`"),
            Some(_) => format!("make the token in an action, with `{value}` for this field"),
        };
        let in_radix = |digits: String, radix| {
            write(format!("{}::from_str_radix({digits}, {radix})?", self.type_name))
        };
        match (notation, self.primitive) {
            (Notation::Radix | Notation::RadixAndSeparator, _) => {
                let radix = match example[1].to_ascii_lowercase() {
                    b'x' => 16,
                    b'o' => 8,
                    _ => 2,
                };
                let strip = if *notation == Notation::Radix { "" } else { ".replace('_', \"\")" };
                format!("in a rule for this radix alone, {}", in_radix(format!("&{text}[2..]{strip}"), radix))
            }
            (Notation::HexDigits, _) => in_radix(text, 16),
            (Notation::Separator, _) => {
                let sign = example.iter().find(|sign| b"_',".contains(sign)).unwrap_or(&b'_');
                let strip = write(format!("{text}.replace({:?}, \"\").parse()?", char::from(*sign)));
                let is_point = *sign == b',' && self.primitive == Primitive::Float;
                strip + if is_point { "; for a decimal comma, replace it with \".\"" } else { "" }
            }
            (Notation::Fraction, _) => "give the payload the type `f64`".into(),
            (Notation::Negative, _) => "give the payload a signed type".into(),
            (Notation::OutOfRange, _) => "give the payload a wider type".into(),
            (Notation::Empty, _) => {
                "make it take a character; a part that may be missing is `(?<name>…)?`, for an `Option`".into()
            }
            (_, Primitive::Bool) => {
                format!("`bool` parses only `true` and `false`; {} or `false`", write("true".into()))
            }
            (_, Primitive::Char) => format!(
                "`char` parses only one character; for the second, as after a quote, {}",
                write(format!("{text}.chars().nth(1).unwrap()"))
            ),
            _ if self.text.group.is_some() => "put the group round the number alone".into(),
            _ => format!(
                "name the number in the regex, as in `(?<number>[0-9]+)`, and {}",
                write(format!("{}.parse()?", group("number")))
            ),
        }
    }
}
