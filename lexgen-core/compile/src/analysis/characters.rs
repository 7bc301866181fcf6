//! With `str` input, a rule may only match whole characters.

use super::{Cause, Flaw};
use crate::lexicon::{Lexicon, Matcher, Rule, RuleId};
use crate::machine::broken_character;
use crate::pattern::{Compiler, TooBig};

/// Breaks each rule that could match part of a character, so that no later stage sees it.
pub(crate) fn check_characters(
    lexicon: &mut Lexicon,
    compiler: &mut Compiler,
    flaws: &mut Vec<Flaw>,
) -> Result<(), Flaw> {
    for (id, rule) in (0..).map(RuleId).zip(&mut lexicon.rules) {
        let too_big = |limit| Flaw { rule: id, cause: Cause::TooBig { limit, among_many: false } };
        if let Some(example) = broken_match(rule, compiler).map_err(too_big)? {
            flaws.push(Flaw { rule: id, cause: Cause::BrokenCharacter { example } });
            rule.matcher = Matcher::Broken;
        }
    }
    Ok(())
}

/// A text that is not UTF-8, and that the rule or one of its look-aheads matches.
fn broken_match(rule: &Rule, compiler: &mut Compiler) -> Result<Option<Vec<u8>>, TooBig> {
    for pattern in rule.patterns() {
        if let Some(example) = broken_character(pattern, compiler)? {
            return Ok(Some(example));
        }
    }
    Ok(None)
}
