//! Findings and single tokens, explained in words.

use super::Spec;
use crate::analysis::findings::{BackUp, Overlap, Survey};
use crate::automata::raw::Dfa;

use crate::driver::host::{Fault, perform};
use crate::driver::step::{Step, step};
use crate::lexicon::{Matcher, ModeId, RuleId};
use crate::machine::ModeDfa;
use crate::problem::quoted;
use crate::runtime::Runner;
use crate::table::Tables;
use std::ops::Range;
use std::sync::Arc;

impl Spec {
    /// Describes each mode for people: where rules overlap, what no rule covers and where the lexer
    /// backs up, each with a shortest example. The wording may change between releases.
    pub fn explain(&self) -> String {
        let describe = |(mode, automaton): (usize, &ModeDfa)| {
            let automaton = automaton.minimized_by(|rules| rules);
            let survey = Survey::new(&self.lexicon, &automaton);
            let has_fallback = automaton
                .matching(automaton.dfa.starts[0])
                .iter()
                .any(|&rule| !self.lexicon.rule(rule).is_conditional());
            let wide = survey.beyond_ascii().into_iter().map(|(rule, text)| {
                format!("{} matches {}", self.name(rule), with_code_point(&text))
            });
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
            ];
            let section = |(title, lines): (&str, Vec<String>)| match lines.is_empty() {
                true => format!("  {title}: none\n"),
                false => format!("  {title}:\n    {}\n", lines.join("\n    ")),
            };
            format!("Mode {}\n{}", self.lexicon.modes[mode].name, sections.map(section).concat())
        };
        self.machine.modes.iter().enumerate().map(describe).collect::<Vec<_>>().join("\n")
    }

    fn name(&self, rule: RuleId) -> String {
        format!("`{}` (line {})", self.lexicon.rule(rule).name, self.rules[rule.0].0)
    }

    fn overlap(&self, Overlap { winner, loser, example }: &Overlap) -> String {
        let condition = if self.lexicon.rule(*winner).is_conditional() {
            ", if its condition holds"
        } else {
            ""
        };
        format!(
            "{} beats {} on {}{condition}",
            self.name(*winner),
            self.name(*loser),
            quoted(example)
        )
    }

    fn gaps(&self, survey: &Survey<'_>) -> Vec<String> {
        const SHOWN: usize = 16;
        let unit = |unit: u32| match char::from_u32(unit).filter(|_| self.lexicon.utf8) {
            Some(c) => quoted(c.to_string().as_bytes()),
            None => quoted(&[unit as u8]),
        };
        let range = |&(first, last): &(u32, u32)| {
            if first == last { unit(first) } else { format!("{} to {}", unit(first), unit(last)) }
        };
        let line = |(what, ranges): (&str, Vec<(u32, u32)>)| {
            let more = if ranges.len() > SHOWN {
                format!(", and {} more ranges", ranges.len() - SHOWN)
            } else {
                String::new()
            };
            (!ranges.is_empty()).then(|| {
                format!(
                    "{what}: {}{more}",
                    ranges.iter().take(SHOWN).map(range).collect::<Vec<_>>().join(", ")
                )
            })
        };
        let gaps = survey.gaps();
        [
            ("no token starts with", gaps.unused),
            ("an error unless the right text follows", gaps.unfinished),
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
            self.name(*rule)
        )
    }

    /// Lexes `text`, and says for people why each match won. Guards are taken to hold, and it stops
    /// at an action that only Rust can run. The wording may change between releases.
    pub fn explain_text(&self, text: &str) -> String {
        // With a code for every rule, the driver reports skipped text too.
        let mut lexicon = self.lexicon.clone();
        lexicon.rules.iter_mut().for_each(|rule| rule.is_plain = false);
        let program = self.program(&lexicon, Arc::new(Tables::new(&lexicon, &self.machine)));
        let (mut runner, input, mut out) =
            (Runner::new(&program, text.as_bytes()), text.as_bytes(), String::new());
        loop {
            let next = step(&mut runner);
            let (mode, span) = (
                runner.cursor.place.modes.current(),
                if let Step::Rule(_) = next { runner.cursor.piece() } else { runner.cursor.span() },
            );
            let place = if lexicon.modes.len() > 1 {
                format!(" in {}", lexicon.modes[mode.0].name)
            } else {
                String::new()
            };
            let head = format!("{span:?} {}", quoted(&input[span.clone()]));
            out += &match next {
                Step::End | Step::Starved(_) => return out,
                Step::Fault(Fault::Unexpected) => {
                    format!("{head} is an error{place}\n{}", self.reasons(mode, None, input, span))
                }
                Step::Fault(Fault::Stuck) => {
                    format!("{head} is an error{place}\n  rules go round without consuming input\n")
                }
                Step::Fault(_) => {
                    format!("{head} is an error{place}\n  the input ends before it is closed\n")
                }
                Step::Rule(code) => {
                    let rule = program.tables.coded_rules
                        [(code.0 - program.tables.grammar().codes.rules.0) as usize];
                    let said = format!(
                        "{head} is {}{place}\n{}",
                        self.name(rule),
                        self.reasons(mode, Some(rule), input, span)
                    );
                    if self.rules[rule.0].1.is_none() {
                        return out + &said + "What follows depends on that rule's Rust code.\n";
                    }
                    perform(&mut runner, code);
                    said
                }
            };
        }
    }

    /// How each other rule fared from the start of `span`.
    fn reasons(
        &self,
        mode: ModeId,
        winner: Option<RuleId>,
        input: &[u8],
        span: Range<usize>,
    ) -> String {
        /// How far past the match an attempt is followed, which keeps long texts from taking minutes.
        const FOLLOWED: usize = 200;
        let automaton = &self.machine.modes[mode.0];
        let (mut state, mut read, mut longest) =
            (automaton.dfa.starts[1], span.start, std::collections::BTreeMap::new());
        for (at, &byte) in input.iter().enumerate().take(span.end + FOLLOWED).skip(span.start) {
            state = automaton.dfa.next(state, byte.into());
            if state == Dfa::DEAD {
                break;
            }
            longest.extend(automaton.matching(state).iter().map(|&rule| (rule, at + 1)));
            if !self.lexicon.utf8 || input.get(at + 1).is_none_or(|next| next & 0xC0 != 0x80) {
                read = at + 1;
            }
        }
        let order = |rule| self.lexicon.modes[mode.0].rules.iter().position(|&other| other == rule);
        let shown = |end: usize| quoted(&input[span.start..end]);
        let mut lines: Vec<_> = longest
            .iter()
            .filter(|(rule, _)| Some(**rule) != winner)
            .map(|(&rule, &end)| {
                let outcome = match winner {
                    Some(_) if end < span.end => "which is shorter",
                    Some(winner) if end == span.end && order(winner) < order(rule) => {
                        "but comes later"
                    }
                    _ => "but its condition fails",
                };
                format!("{} matches {}, {outcome}", self.name(rule), shown(end))
            })
            .collect();
        let reached = longest.values().copied().max().unwrap_or(span.start);
        match winner.map(|rule| (self.lexicon.rule(rule), longest.get(&rule))) {
            None if read > reached => {
                lines.push(format!("{} starts a token, but none is finished", shown(read)))
            }
            None if lines.is_empty() => lines.push("no rule matches here".into()),
            None => {}
            Some((rule, own)) => {
                if lines.is_empty() {
                    lines.push(
                        if matches!(rule.matcher, Matcher::Eof) {
                            "the input ends here"
                        } else {
                            "no other rule matches"
                        }
                        .into(),
                    );
                }
                lines.extend(own.filter(|&&end| end > span.end).map(|&end| {
                    format!("it also matches {}, but its condition fails there", shown(end))
                }));
                lines.extend((read > reached).then(|| {
                    format!(
                        "the lexer read on to {}, found no longer match and backed up",
                        shown(read)
                    )
                }));
                lines.extend(rule.has_guard.then(|| "it wins only if its guard holds".into()));
            }
        }
        lines.iter().map(|line| format!("  {line}\n")).collect()
    }
}

/// Many characters look like ASCII ones, as the Kelvin sign does.
fn with_code_point(text: &[u8]) -> String {
    let first = String::from_utf8_lossy(text).chars().find(|c| !c.is_ascii());
    format!("{}, with U+{:04X}", quoted(text), first.map_or(0, u32::from))
}
