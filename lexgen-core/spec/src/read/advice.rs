//! What to do about a flaw, in the syntax of a spec.

use super::Definition;
use lexgen_compile::analysis::{Cause, Flaw};
use lexgen_compile::automata::Limit;
use lexgen_compile::lexicon::RuleId;
use lexgen_compile::pattern::{Pattern, TooBig};
use lexgen_diagnostic::Diagnostic;

const ALLOW: &str = "or mark it `#[allow(unreachable_patterns)]`";
const RAISE: &str = "raise the limit with `#[lexer(max_states = N)]`";

/// A count such as `{7}` that is below this is not blamed for the size of a rule.
const LONG_COUNT: u32 = 8;

impl Definition {
    /// The error for `flaw`, at its rule and with help.
    pub(crate) fn explain(&self, flaw: &Flaw) -> Diagnostic {
        let help = match &flaw.cause {
            Cause::BrokenCharacter { .. } => {
                "write it with characters, without `b` or `(?-u)`; or lex bytes, with `type Input = [u8];`".into()
            }
            Cause::LongLookBehind { .. } => {
                "name only the last character; for more, use a mode or a guard on `self.prev()`".into()
            }
            Cause::ImpossibleLookBehind => {
                "all conditions of a rule have to hold at once; for a choice write `after(p | q)`, or two rules".into()
            }
            Cause::ImpossibleLookAhead => {
                "`not_before` fails everywhere if its pattern matches the empty string, or all that `before` asks for".into()
            }
            Cause::MatchesNothing => {
                "look for an empty class, a `-` that takes everything away, or an `&` of patterns with nothing in common".into()
            }
            Cause::Shadowed { winners, .. } => self.move_above(winners[0]),
            Cause::Outdone { winner, is_longer: false, .. } => self.move_above(*winner),
            Cause::Outdone { winner, .. } => format!(
                "the longest match wins, and the text that a condition sees adds no length: give `{}` a condition or a guard, or let an action `emit` this token; {ALLOW}",
                self.lexicon.rule(*winner).name
            ),
            Cause::TooBig { among_many: true, .. } => RAISE.into(),
            Cause::TooBig { limit, .. } => {
                let rule = self.lexicon.rule(flaw.rule);
                let count = rule.patterns().map(Pattern::longest_count).max().unwrap_or(0);
                format!("{}, or {RAISE}", cure(*limit, count >= LONG_COUNT))
            }
        };
        Diagnostic::of_flaw(flaw, &self.lexicon, |rule| self.rules[rule.0].place.clone()).help(help)
    }

    fn move_above(&self, winner: RuleId) -> String {
        let name = &self.lexicon.rule(winner).name;
        format!("on a tie the earlier rule wins, so move it above `{name}`; {ALLOW}")
    }
}

fn cure(limit: TooBig, has_long_count: bool) -> &'static str {
    match limit {
        TooBig::Nfa if !has_long_count => {
            "each byte of a literal takes states, and each use of a constant copies it: match more loosely and check in an action"
        }
        TooBig::Dfa(_) if !has_long_count => {
            "it has many alternatives, or parts that overlap, and all are followed at once: match more loosely and look the text up in an action"
        }
        TooBig::Nfa => {
            "a count copies what it repeats, and so does each use of a constant: write `+` or `*` and check the length in an action"
        }
        TooBig::Dfa(Limit::States) => {
            "a pattern like `[01]*1[01]{24}` has to remember its last 25 characters: match more loosely and check in an action"
        }
        TooBig::Dfa(Limit::Work) => {
            "long counts of optional or overlapping parts are costly: write `+` or `*` and check the length in an action"
        }
    }
}
