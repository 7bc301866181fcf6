//! Why a lexicon is refused, as data and in words that fit any reader.

use crate::automata::raw::Limit;
use crate::lexicon::{Lexicon, RuleId};
use crate::machine::Refusal;
use crate::pattern::{Compiler, TooBig};
use crate::problem::{Place, Problem};

/// A reason to refuse a lexicon, and the rule that is most to blame.
pub(crate) struct Flaw {
    pub rule: RuleId,
    pub cause: Cause,
}

/// What is wrong with a rule.
pub(crate) enum Cause {
    /// The input is `str`, and the rule matches `example`, which is not UTF-8.
    BrokenCharacter { example: Vec<u8> },
    /// No text passes its look-ahead.
    ImpossibleLookAhead,
    /// Its pattern is the empty set.
    MatchesNothing,
    /// Earlier rules match all that it does. The end of input has no example.
    Shadowed { example: Option<Vec<u8>>, winners: Vec<RuleId> },
    /// A limit is passed. With `among_many`, the rule has only a small share in that.
    TooBig { limit: TooBig, among_many: bool },
}

impl Cause {
    /// One winner more than this is kept, to tell that there are others.
    pub(super) const WINNERS_NAMED: usize = 3;
}

impl From<Refusal> for Flaw {
    fn from(Refusal { rule, limit, among_many }: Refusal) -> Self {
        Self { rule, cause: Cause::TooBig { limit, among_many } }
    }
}

impl Flaw {
    /// The error, given the `place` of each rule. The reader adds the help, in its own syntax.
    pub fn problem(&self, lexicon: &Lexicon, place: impl Fn(RuleId) -> Place) -> Problem {
        let name = &lexicon.rule(self.rule).name;
        let error = |message| Problem::new(place(self.rule), message);
        let never_wins = |reason: &str| error(format!("the rule `{name}` can never win: {reason}"));
        match &self.cause {
            Cause::BrokenCharacter { example } => error(format!(
                "the rule `{name}` can match bytes that are not whole characters, and the input is `str`"
            ))
            .example(example.clone()),
            Cause::ImpossibleLookAhead => never_wins("no text passes its look-ahead"),
            Cause::MatchesNothing => never_wins("its pattern matches nothing"),
            Cause::Shadowed { example, winners } => {
                let mut problem = never_wins(&who_wins(lexicon, winners));
                problem.example = example.clone();
                for &winner in winners {
                    problem = problem.related(place(winner), "this rule wins");
                }
                problem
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
    let names: Vec<_> =
        winners.iter().map(|&winner| format!("`{}`", lexicon.rule(winner).name)).collect();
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
