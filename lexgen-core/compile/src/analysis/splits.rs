//! Matches that end in the middle of a word or a number, so that its rest becomes another token.
//!
//! Each state is tried with its shortest text alone, which keeps the work linear in the automaton.

use crate::automata::{Budget, StateId};
use crate::collections::Collect;
use crate::lexicon::{Head, Lexicon, RuleId};
use crate::machine::{Context, Examples, Machine, ModeDfa, contenders};

/// The most bytes before the last word of a phrase. Lexing them takes quadratic time at worst.
const LONGEST_PHRASE: usize = 64;

/// The rule can take the first `end` bytes of `example`, and leave the rest.
pub struct Split {
    /// The rule that ends too soon.
    pub rule: RuleId,
    /// An input that shows it.
    pub example: Vec<u8>,
    /// Where the match ends.
    pub end: usize,
}

/// Finds the `suspects`, whose guards judge the text, that a failed guard cuts short: with
/// `[0-9]+` and a guard for bytes, `2567` is `25` and `67`.
///
/// A guard that picks a shorter match on purpose, as among the `"##` that end a raw string, cuts
/// where no word goes on and the rule cannot start again.
pub fn splits_by_guards(
    lexicon: &Lexicon,
    machine: &Machine,
    suspects: &[bool],
    budget: &mut Budget,
) -> Vec<Split> {
    let find = |mode: &ModeDfa, rule: RuleId, state, text: &[u8]| {
        let look = machine.look(mode, state, rule);
        let in_word = text.last()?.is_ascii_alphanumeric();
        Examples::readable_bytes().take_while(u8::is_ascii).find(|&byte| {
            let matching_after = |from| mode.matching(mode.dfa.next(from, byte.into()));
            matching_after(state) == [rule]
                && look.is_none_or(|look| look.step(machine, byte).is_some())
                && (in_word && byte.is_ascii_alphanumeric()
                    || matching_after(mode.start(Context::PLAIN)).contains(&rule))
        })
    };
    splits(lexicon, machine, &|rule| suspects[rule.0], &find, budget)
}

/// Finds the rules that end in a word which could be the start of a name: with `not +in`,
/// `not index` is that token and `dex`. A lone keyword is safe, since the name is a longer match.
pub fn splits_of_words(lexicon: &Lexicon, machine: &Machine, budget: &mut Budget) -> Vec<Split> {
    let is_good = |rule: RuleId| !matches!(lexicon.rule(rule).head, Head::Error | Head::More);
    let is_suspect = |id| {
        let rule = lexicon.rule(id);
        is_good(id) && !rule.may_decline()
    };
    let find = |mode: &ModeDfa, _, state, text: &[u8]| {
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || *byte > 0x7F;
        let (before, word) = text.split_at(text.iter().rposition(|byte| !is_word(byte))? + 1);
        let ([first, .., last], ..=LONGEST_PHRASE) = (word, before.len()) else { return None };
        let letter = if last.is_ascii_uppercase() { b'X' } else { b'x' };
        let matching = |text: &[&[u8]]| {
            mode.matching(mode.dfa.run(mode.start(Context::PLAIN), &text.concat()))
        };
        let name = *matching(&[word, &[letter]]).first()?;
        let is_split = first.is_ascii_alphabetic()
            // The letters of `1.e5` belong to a number, and no name is meant to start there.
            && !before[0].is_ascii_digit()
            && mode.matching(mode.dfa.next(state, letter.into())).is_empty()
            && matches!(lexicon.rule(name).head, Head::Token(_) | Head::AnyToken)
            // A rule that takes spaces too is for prose, in which a word has no end to respect.
            && !matching(&[word, &[letter, b' ', letter]]).contains(&name)
            && is_tokens(mode, before, is_good);
        is_split.then_some(letter)
    };
    splits(lexicon, machine, &is_suspect, &find, budget)
}

/// Given a state where a rule wins and a text that leads there, gives a byte that the match should
/// not end before.
type FindSplit<'f> = dyn Fn(&ModeDfa, RuleId, StateId, &[u8]) -> Option<u8> + 'f;

/// The first split of each suspect.
fn splits(
    lexicon: &Lexicon,
    machine: &Machine,
    is_suspect: &dyn Fn(RuleId) -> bool,
    find: &FindSplit<'_>,
    budget: &mut Budget,
) -> Vec<Split> {
    let mut found: Vec<Option<Split>> = lexicon.rule_ids().map(|_| None).collect_vec();
    'modes: for (mode, automaton) in lexicon.modes.iter().zip(&machine.modes) {
        if !mode.rules.iter().any(|&rule| is_suspect(rule))
            || budget.work(automaton.dfa.table.len()).is_err()
        {
            continue;
        }
        let examples = automaton.examples();
        for &state in examples.states() {
            for &rule in contenders(lexicon, automaton.matching(state)) {
                if !is_suspect(rule) || found[rule.0].is_some() {
                    continue;
                }
                let mut example = examples.text(state);
                let end = example.len();
                if budget.work(256 + 16 * end).is_err() {
                    break 'modes;
                }
                if let Some(byte) = find(automaton, rule, state, &example) {
                    example.push(byte);
                    found[rule.0] = Some(Split { rule, example, end });
                }
            }
        }
    }
    found.into_iter().flatten().collect_vec()
}

/// Whether longest matches of good rules cover `text`.
fn is_tokens(mode: &ModeDfa, mut text: &[u8], is_good: impl Fn(RuleId) -> bool) -> bool {
    while !text.is_empty() {
        let (mut state, mut winner, mut end) = (mode.start(Context::PLAIN), None, 0);
        for (index, &byte) in text.iter().enumerate() {
            state = mode.dfa.next(state, byte.into());
            if let Some(&rule) = mode.matching(state).first() {
                (winner, end) = (Some(rule), index + 1);
            }
        }
        if !winner.is_some_and(&is_good) {
            return false;
        }
        text = &text[end..];
    }
    true
}
