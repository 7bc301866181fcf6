//! The findings that refuse a spec.

use crate::automata::raw::{Dfa, Limit};
use crate::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use crate::machine::{Machine, Refusal, broken_character, contenders};
use crate::pattern::{Compiler, TooBig};
use crate::problem::Problem;
use crate::spec::Definition;
use std::collections::{HashMap, HashSet};

/// With `str` input, breaks each rule that could match part of a character.
pub(crate) fn check_characters(
    definition: &mut Definition,
    compiler: &mut Compiler,
    problems: &mut Vec<Problem>,
) -> Result<(), Refusal> {
    for (index, (rule, source)) in
        definition.lexicon.rules.iter_mut().zip(&definition.rules).enumerate()
    {
        let own = if let Matcher::Text(pattern) = &rule.matcher { Some(pattern) } else { None };
        let mut examples = own
            .into_iter()
            .chain(&rule.before)
            .chain(&rule.not_before)
            .map(|pattern| broken_character(pattern, compiler));
        let example = examples.find_map(Result::transpose).transpose();
        if let Some(example) =
            example.map_err(|limit| Refusal { rule: RuleId(index), limit, among_many: false })?
        {
            let message = format!(
                "the rule `{}` can match bytes that are not whole characters, and the input is `str`",
                rule.name
            );
            let help = "write it with characters, without `b` or `(?-u)`; or lex bytes, with `type Input = [u8];`";
            problems.push(Problem::new(source.place.clone(), message).example(example).help(help));
            rule.matcher = Matcher::Broken;
        }
    }
    Ok(())
}

/// How a rule loses.
struct Loss {
    /// The end of input has no example.
    example: Option<Vec<u8>>,
    winners: Vec<RuleId>,
}

/// Reports each rule that wins in no mode.
pub(crate) fn check_winners(
    definition: &Definition,
    machine: &Machine,
    problems: &mut Vec<Problem>,
) {
    let lexicon = &definition.lexicon;
    let mut losers: HashSet<_> = lexicon.rule_ids().collect();
    losers.retain(|&rule| {
        !definition.rules[rule.0].may_never_win
            && !matches!(lexicon.rule(rule).matcher, Matcher::Broken)
    });
    for (rule, &look) in lexicon.rule_ids().filter_map(|rule| machine.look_of.get_key_value(&rule))
    {
        if machine.looks[look].starts[0] == Dfa::DEAD && losers.remove(rule) {
            let message = format!(
                "the rule `{}` can never win: no text passes its look-ahead",
                lexicon.rule(*rule).name
            );
            let help = "`not_before` fails everywhere if its pattern matches the empty string, or all that `before` asks for";
            problems.push(Problem::new(definition.rules[rule.0].place.clone(), message).help(help));
        }
    }
    for (mode, automaton) in machine.modes.iter().enumerate() {
        for rules in automaton.matches.iter().chain([&Machine::eof_rules(lexicon, ModeId(mode))]) {
            contenders(lexicon, rules).iter().for_each(|rule| _ = losers.remove(rule));
        }
    }
    if !losers.is_empty() {
        let mut losses = losses(lexicon, machine, &losers);
        problems.extend(
            lexicon
                .rule_ids()
                .filter(|rule| losers.contains(rule))
                .map(|rule| never_wins(definition, rule, losses.remove(&rule))),
        );
    }
}

fn losses(lexicon: &Lexicon, machine: &Machine, losers: &HashSet<RuleId>) -> HashMap<RuleId, Loss> {
    /// More winners than this are not named.
    const NAMED: usize = 3;
    let mut losses = HashMap::new();
    for (mode, automaton) in machine.modes.iter().enumerate() {
        let (examples, eof) = (automaton.examples(), Machine::eof_rules(lexicon, ModeId(mode)));
        let mut seen = HashSet::new();
        let states =
            examples.states().iter().filter(|&&state| seen.insert(automaton.dfa.label(state)));
        for (state, rules) in
            states.map(|&state| (Some(state), automaton.matching(state))).chain([(None, &eof[..])])
        {
            let Some(&winner) = contenders(lexicon, rules).last() else { continue };
            for &rule in rules.iter().filter(|rule| losers.contains(rule)) {
                let first = || Loss {
                    example: state.map(|state| examples.text(state)),
                    winners: Vec::new(),
                };
                let winners = &mut losses.entry(rule).or_insert_with(first).winners;
                if winners.len() <= NAMED && !winners.contains(&winner) {
                    winners.push(winner);
                }
            }
        }
    }
    losses
}

fn never_wins(definition: &Definition, rule: RuleId, loss: Option<Loss>) -> Problem {
    let (name, place) = (
        |rule| &definition.lexicon.rule(rule).name,
        |rule: RuleId| definition.rules[rule.0].place.clone(),
    );
    let Some(Loss { example, winners }) = loss else {
        return Problem::new(place(rule), format!("the rule `{}` can never win: its pattern matches nothing", name(rule)))
            .help("look for an empty class, a `-` that takes everything away, or an `&` of patterns with nothing in common");
    };
    let names: Vec<_> = winners.iter().map(|&winner| format!("`{}`", name(winner))).collect();
    let reason = match &names[..] {
        [only] => format!("{only} comes first and matches all that it does"),
        [a, b, c, _] => {
            format!("{a}, {b}, {c} and others come first, and between them match all that it does")
        }
        _ => format!("{} come first, and between them match all that it does", names.join(" and ")),
    };
    let help = format!(
        "on a tie the earlier rule wins, so move it above {}; or mark it `#[allow(unreachable_patterns)]`",
        names[0]
    );
    let problem =
        Problem::new(place(rule), format!("the rule `{}` can never win: {reason}", name(rule)))
            .help(help);
    winners.iter().fold(Problem { example, ..problem }, |problem, &winner| {
        problem.related(place(winner), "this rule wins")
    })
}

/// Explains a limit that is passed.
pub(crate) fn refusal(
    definition: &Definition,
    Refusal { rule, limit, among_many }: Refusal,
) -> Problem {
    let (name, states) = (&definition.lexicon.rule(rule).name, definition.lexicon.max_states);
    let (needs, cure) = match limit {
        TooBig::Nfa => (
            format!("more than {} NFA states and moves", Compiler::nfa_limit(states)),
            "a count copies what it repeats, and so does each use of a constant: write `+` or `*` and check the length in an action",
        ),
        TooBig::Dfa(Limit::States) => (
            format!("more than {states} DFA states"),
            "a pattern like `[01]*1[01]{24}` has to remember its last 25 characters: match more loosely and check in an action",
        ),
        TooBig::Dfa(Limit::Work) => (
            format!("more work than a limit of {states} DFA states allows"),
            "long counts of optional or overlapping parts are costly: write `+` or `*` and check the length in an action",
        ),
    };
    let raise = "raise the limit with `#[lexer(max_states = N)]`";
    let (message, help) = match among_many {
        true => (
            format!("the rules together need {needs}, and `{name}` has the largest share"),
            raise.into(),
        ),
        false => (format!("the rule `{name}` needs {needs}"), format!("{cure}, or {raise}")),
    };
    Problem::new(definition.rules[rule.0].place.clone(), message).help(help)
}
