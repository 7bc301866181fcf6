//! Why a lexicon is refused, as data.

use crate::lexicon::RuleId;
use crate::machine::Refusal;
use crate::pattern::TooBig;

/// A reason to refuse a lexicon, and the rule that is most to blame.
pub struct Flaw {
    /// Where to report it.
    pub rule: RuleId,
    /// What is wrong.
    pub cause: Cause,
}

/// What is wrong with a rule.
pub enum Cause {
    /// The input is `str`, and the rule can match a part of a character.
    BrokenCharacter {
        /// A match that is not UTF-8.
        example: Vec<u8>,
    },
    /// An operand of `after` or `not_after` can match more or less than one character.
    LongLookBehind {
        /// Such a match.
        example: Vec<u8>,
    },
    /// No text passes its conditions on what comes before.
    ImpossibleLookBehind,
    /// No text passes its look-ahead.
    ImpossibleLookAhead,
    /// Its pattern is the empty set.
    MatchesNothing,
    /// Earlier rules match all that it does.
    Shadowed {
        /// A shortest match. The end of input has none.
        example: Option<Vec<u8>>,
        /// The first few rules that win in its place.
        winners: Vec<RuleId>,
    },
    /// A look-ahead is involved, and whatever follows a match, another rule wins.
    Outdone {
        /// A match, with the text after it.
        example: Vec<u8>,
        /// The rule that wins on the example.
        winner: RuleId,
        /// It wins by matching more, and not by coming first.
        is_longer: bool,
    },
    /// The automata pass a limit.
    TooBig {
        /// Which one.
        limit: TooBig,
        /// The rule has only a small share in that.
        among_many: bool,
    },
}

impl Cause {
    /// A message names this many winners. One more is kept, to tell that there are others.
    pub const WINNERS_NAMED: usize = 3;
}

impl From<Refusal> for Flaw {
    fn from(Refusal { rule, limit, among_many }: Refusal) -> Self {
        Self { rule, cause: Cause::TooBig { limit, among_many } }
    }
}
