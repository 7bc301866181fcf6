//! Messages for the flaws that compiling finds. They fit both `lexer!` and `#[derive(Logos)]`.

use crate::{Diagnostic, Place};
use lexgen_compile::analysis::{Cause, Flaw};
use lexgen_compile::automata::Limit;
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Lexicon, RuleId};
use lexgen_compile::pattern::{Compiler, TooBig};

impl Diagnostic {
    /// The error for `flaw`, given the `place` of each rule. The caller adds help in its own
    /// syntax.
    pub fn of_flaw(flaw: &Flaw, lexicon: &Lexicon, place: impl Fn(RuleId) -> Place) -> Diagnostic {
        let name = &lexicon.rule(flaw.rule).name;
        let error = |message| Diagnostic::new(place(flaw.rule), message);
        let never_wins = |reason: &str| error(format!("the rule `{name}` can never win: {reason}"));
        match &flaw.cause {
            Cause::BrokenCharacter { example } => error(format!(
                "the rule `{name}` can match bytes that are not whole characters, and the input is `str`"
            ))
            .example(example.clone()),
            Cause::LongLookBehind { example } => error(format!(
                "`after` and `not_after` see one character, and in the rule `{name}` one of them can match a text of another length"
            ))
            .example(example.clone()),
            Cause::ImpossibleLookBehind => never_wins("no text passes its look-behind"),
            Cause::ImpossibleLookAhead => never_wins("no text passes its look-ahead"),
            Cause::MatchesNothing => never_wins("its pattern matches nothing"),
            Cause::Shadowed { example, winners } => {
                let mut diagnostic = never_wins(&who_wins(lexicon, winners));
                diagnostic.example = example.clone();
                for &winner in winners {
                    diagnostic = diagnostic.related(place(winner), "this rule wins");
                }
                diagnostic
            }
            Cause::Outdone { example, winner, is_longer } => {
                let other = &lexicon.rule(*winner).name;
                let how = if *is_longer { "matches more" } else { "comes first" };
                never_wins(&format!("whatever follows a match, another rule wins, as `{other}` does where it {how}"))
                    .example(example.clone())
                    .related(place(*winner), "this rule wins")
            }
            &Cause::TooBig { limit, among_many } => {
                let needs = needs(limit, lexicon.max_states);
                error(match among_many {
                    true => format!(
                        "the rules together need {needs}, and `{name}` has the largest share"
                    ),
                    false => format!("the rule `{name}` needs {needs}"),
                })
            }
        }
    }
}

fn who_wins(lexicon: &Lexicon, winners: &[RuleId]) -> String {
    let names =
        winners.iter().map(|&winner| format!("`{}`", lexicon.rule(winner).name)).collect_vec();
    let all = match &names[..] {
        [only] => return format!("{only} comes first and matches all that it does"),
        _ if names.len() > Cause::WINNERS_NAMED => {
            format!("{} and others", names[..Cause::WINNERS_NAMED].join(", "))
        }
        _ => names.join(" and "),
    };
    format!("{all} come first, and between them match all that it does")
}

fn needs(limit: TooBig, states: usize) -> String {
    match limit {
        TooBig::Nfa => format!("more than {} NFA states and moves", Compiler::nfa_limit(states)),
        TooBig::Dfa(Limit::States) => format!("more than {states} DFA states"),
        TooBig::Dfa(Limit::Work) => format!("more work than a limit of {states} DFA states allows"),
    }
}
