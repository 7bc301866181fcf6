//! Why a lexicon is refused, as data.

use crate::lexicon::RuleId;
use crate::machine::Refusal;
use crate::pattern::TooBig;

/// A reason to refuse a lexicon, and the rule that is most to blame.
pub struct Flaw {
    pub rule: RuleId,
    pub cause: Cause,
}

/// What is wrong with a rule.
pub enum Cause {
    /// The input is `str`, and the rule matches `example`, which is not UTF-8.
    BrokenCharacter { example: Vec<u8> },
    /// An operand of `after` or `not_after` matches `example`, which is not one character.
    LongLookBehind { example: Vec<u8> },
    /// No text passes its conditions on what comes before.
    ImpossibleLookBehind,
    /// No text passes its look-ahead.
    ImpossibleLookAhead,
    /// Its pattern is the empty set.
    MatchesNothing,
    /// Earlier rules match all that it does. The end of input has no example.
    Shadowed { example: Option<Vec<u8>>, winners: Vec<RuleId> },
    /// A look-ahead is involved, and whatever follows a match, another rule wins. `example` is a
    /// match with the text after it, on which `winner` matches more text or comes first.
    Outdone { example: Vec<u8>, winner: RuleId, is_longer: bool },
    /// A limit is passed. With `among_many`, the rule has only a small share in that.
    TooBig { limit: TooBig, among_many: bool },
}

impl Cause {
    /// One winner more than this is kept, to tell that there are others.
    pub const WINNERS_NAMED: usize = 3;
}

impl From<Refusal> for Flaw {
    fn from(Refusal { rule, limit, among_many }: Refusal) -> Self {
        Self { rule, cause: Cause::TooBig { limit, among_many } }
    }
}
