//! Patterns that must match whole characters: any with `str` input, and the operand of a look-behind.

use super::{Cause, Flaw};
use crate::collections::Interner;
use crate::lexicon::{Lexicon, Matcher, Rule, RuleId};
use crate::machine::Examples;
use crate::pattern::{Compiler, Node, Pattern, TooBig};

/// Marks each rule that does not as broken, so that no later stage sees it.
pub(crate) fn check_characters(
    lexicon: &mut Lexicon,
    compiler: &mut Compiler,
    flaws: &mut Vec<Flaw>,
) -> Result<(), Flaw> {
    let mut checked = Interner::default();
    for (id, rule) in (0..).map(RuleId).zip(&mut lexicon.rules) {
        let too_big = |limit| Flaw { rule: id, cause: Cause::TooBig { limit, among_many: false } };
        if let Some(cause) = check(rule, lexicon.utf8, &mut checked, compiler).map_err(too_big)? {
            flaws.push(Flaw { rule: id, cause });
            rule.matcher = Matcher::Broken;
        }
    }
    Ok(())
}

/// `checked` holds the look-behinds that are known to be good, since many rules share one.
fn check(
    rule: &Rule,
    utf8: bool,
    checked: &mut Interner<Pattern>,
    compiler: &mut Compiler,
) -> Result<Option<Cause>, TooBig> {
    for pattern in rule.patterns().filter(|pattern| utf8 && pattern.has_raw_bytes()) {
        if let Some(example) = match_outside(pattern, vec![Pattern::anything(true)], compiler)? {
            return Ok(Some(Cause::BrokenCharacter { example }));
        }
    }
    for pattern in rule.look_behinds() {
        if checked.contains(pattern) {
            continue;
        }
        let single = vec![Pattern::any_one(true), Pattern::any_one(false)];
        if let Some(example) = match_outside(pattern, single, compiler)? {
            return Ok(Some(Cause::LongLookBehind { example }));
        }
        checked.insert(pattern.clone());
    }
    Ok(None)
}

/// A shortest match of `pattern` that none of the `allowed` patterns matches.
fn match_outside(
    pattern: &Pattern,
    allowed: Vec<Pattern>,
    compiler: &mut Compiler,
) -> Result<Option<Vec<u8>>, TooBig> {
    let outside = Node::Filter { all: vec![pattern.clone()], none: allowed };
    let dfa = compiler.dfa(&Pattern::new(outside))?;
    Ok(Examples::new(&dfa, dfa.starts[0]).first(|state| dfa.accepts(state)))
}
