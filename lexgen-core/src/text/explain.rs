//! Findings and single tokens, explained in words.

use super::Spec;
use super::inspect::{Match, reasons, winner};
use lexgen_compile::analysis::survey::{BackUp, Overlap, Survey};
use lexgen_compile::lexicon::{Head, RuleId};
use lexgen_compile::machine::{Loops, ModeDfa};
use lexgen_compile::pattern::Compiler;
use lexgen_compile::quoted;
use std::collections::HashMap;
use std::ops::RangeInclusive;

impl Spec {
    /// Describes each mode for people: where rules overlap, what no rule covers and where the lexer
    /// backs up, each with a shortest example. The wording may change between releases.
    pub fn explain(&self) -> String {
        let would_gain = self.would_gain();
        let describe = |(mode, automaton): (usize, &ModeDfa)| {
            let automaton = automaton.minimized_by(|rules| rules);
            let survey = Survey::new(&self.lexicon, &automaton);
            let has_fallback = automaton
                .matching(automaton.dfa.starts[0])
                .iter()
                .any(|&rule| !self.lexicon.rule(rule).is_conditional());
            let wide = survey.beyond_ascii().into_iter().map(|(rule, text)| {
                format!("{} matches {}", self.cite(rule), with_code_point(&text))
            });
            let gaining =
                self.lexicon.modes[mode].rules.iter().filter_map(|rule| would_gain.get(rule));
            let sections = [
                (
                    "Overlaps, where the earlier rule wins",
                    survey.overlaps().iter().map(|overlap| self.overlap(overlap)).collect(),
                ),
                (
                    "Gaps, where no rule matches",
                    if has_fallback { Vec::new() } else { self.gaps(&survey) },
                ),
                (
                    "Back-up, where a longer attempt can fail",
                    survey.back_ups().iter().map(|back_up| self.back_up(back_up)).collect(),
                ),
                ("Rules that match more than ASCII", wide.collect()),
                ("Rules that would gain from `#[recover]`", gaining.cloned().collect()),
            ];
            let section = |(title, lines): (&str, Vec<String>)| match lines.is_empty() {
                true => format!("  {title}: none\n"),
                false => format!("  {title}:\n    {}\n", lines.join("\n    ")),
            };
            format!("Mode {}\n{}", self.lexicon.modes[mode].name, sections.map(section).concat())
        };
        self.machine.modes.iter().enumerate().map(describe).collect::<Vec<_>>().join("\n")
    }

    /// A line for each rule that opens a body and does not recover. A mistake in such a token
    /// leaves its inside to be lexed as other tokens.
    fn would_gain(&self) -> HashMap<RuleId, String> {
        let mut compiler = Compiler::new(self.lexicon.max_states);
        let advice = |id: RuleId| {
            let rule = self.lexicon.rule(id);
            let pattern = rule.pattern().filter(|_| !rule.recovers && rule.head != Head::Error)?;
            let opener = Loops::new(pattern, self.lexicon.utf8, &mut compiler).ok()?.opener()?;
            let (rule, opener) = (self.cite(id), quoted(&opener));
            Some((id, format!("{rule}: a token that is broken after {opener} would be one error")))
        };
        self.lexicon.rule_ids().filter_map(advice).collect()
    }

    fn overlap(&self, Overlap { winner, loser, example }: &Overlap) -> String {
        let is_conditional = self.lexicon.rule(*winner).is_conditional();
        let condition = if is_conditional { ", if its condition holds" } else { "" };
        let (winner, loser) = (self.cite(*winner), self.cite(*loser));
        format!("{winner} beats {loser} on {}{condition}", quoted(example))
    }

    fn gaps(&self, survey: &Survey<'_>) -> Vec<String> {
        const SHOWN: usize = 16;
        let unit = |unit: u32| match char::from_u32(unit).filter(|_| self.lexicon.utf8) {
            Some(c) => quoted(c.to_string().as_bytes()),
            None => quoted(&[unit as u8]),
        };
        let range = |range: &RangeInclusive<u32>| {
            let (first, last) = (*range.start(), *range.end());
            if first == last { unit(first) } else { format!("{} to {}", unit(first), unit(last)) }
        };
        let line = |(what, ranges): (&str, Vec<_>)| {
            let mut parts: Vec<_> = ranges.iter().take(SHOWN).map(range).collect();
            if ranges.len() > SHOWN {
                parts.push(format!("and {} more ranges", ranges.len() - SHOWN));
            }
            (!parts.is_empty()).then(|| format!("{what}: {}", parts.join(", ")))
        };
        let gaps = survey.gaps();
        [
            ("no token starts with", gaps.unused),
            ("an error unless the right text follows", gaps.unfinished),
            ("an error unless the right text comes before", gaps.misplaced),
        ]
        .into_iter()
        .filter_map(line)
        .collect()
    }

    fn back_up(&self, BackUp { rule, matched, beyond, bound }: &BackUp) -> String {
        let unit = if self.lexicon.utf8 { "character" } else { "byte" };
        let bound = match bound {
            None => "unbounded".into(),
            Some(1) => format!("bounded, at most 1 {unit}"),
            Some(most) => format!("bounded, at most {most} {unit}s"),
        };
        format!(
            "{} backs up to {} as {}: {bound}",
            quoted(&[&matched[..], beyond].concat()),
            quoted(matched),
            self.cite(*rule)
        )
    }

    /// Lexes `text`, and says for people why each match won. Guards are taken to hold, and it stops
    /// at an action that only Rust can run. The wording may change between releases.
    pub fn explain_text(&self, text: &str) -> String {
        let input = text.as_bytes();
        self.trace(input, false).map(|found| self.explain_match(&found, input, false)).collect()
    }

    /// The lines of [`Spec::explain_text`] for one match. `has_rust` says that guards and actions ran.
    #[doc(hidden)]
    pub fn explain_match(&self, found: &Match<'_>, input: &[u8], has_rust: bool) -> String {
        let (span, what) = match winner(found) {
            Ok(rule) => (&found.piece, self.cite(rule)),
            Err(_) => (&found.span, "an error".into()),
        };
        let mut out = format!("{span:?} {} is {what}", quoted(&input[span.clone()]));
        if let (Some(mode), true) = (found.modes.last(), self.lexicon.modes.len() > 1) {
            out += &format!(" in {mode:?}");
        }
        out.push('\n');
        out.extend(reasons(self, found, input, has_rust).iter().map(|line| format!("  {line}\n")));
        if !has_rust && winner(found).is_ok_and(|rule| self.needs_rust_after(rule)) {
            out += "What follows depends on that rule's Rust code.\n";
        }
        for (item, span) in found.items.iter().filter(|_| has_rust) {
            match item {
                Ok(token)
                    if found.items.len() == 1
                        && found.rule.is_some_and(|rule| rule.name == format!("{token:?}")) => {}
                Ok(token) => out += &format!("  it gives {token:?} at {span:?}\n"),
                Err(error) => out += &format!("  it gives an error at {span:?}: {error:?}\n"),
            }
        }
        out
    }
}

/// Many characters look like ASCII ones, as the Kelvin sign does.
fn with_code_point(text: &[u8]) -> String {
    let first = String::from_utf8_lossy(text).chars().find(|c| !c.is_ascii());
    format!("{}, with U+{:04X}", quoted(text), first.map_or(0, u32::from))
}
