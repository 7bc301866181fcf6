//! What a state accepts, as one number.

/// What a state accepts. [`AcceptRanges`] gives the meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AcceptId(pub u32);

/// Where each range of accept ids starts.
///
/// The ranges are ordered by how much work a match takes, and matches whose text may be dropped
/// come last. So one comparison tells the lexer what to do. An id below `actions` is the kind of a
/// *plain* token, which has no action and no payload that can fail.
///
/// ```text
/// 0        actions   trivia_actions   silent_actions   candidates   none           skip   holds
/// | plain  |      rules with an action or a payload    | rules with | | plain      |      |
/// | tokens |      that can fail, and `more` rules      | conditions | | trivia     |      |
/// ```
#[derive(Clone, Copy, Debug)]
pub struct AcceptRanges {
    /// From here on, an id names a rule that runs Rust and always gives an item.
    pub actions: AcceptId,
    /// From here on, an id names a rule that runs Rust and gives trivia.
    pub trivia_actions: AcceptId,
    /// From here on, an id names a rule that has work to do and may give no item.
    pub silent_actions: AcceptId,
    /// From here on, ids count through the list of [`Candidate`](super::Candidate)s.
    pub candidates: AcceptId,
    /// The state accepts nothing. The kinds of plain trivia follow this id.
    pub none: AcceptId,
    /// Skipped text. In a look-ahead's automaton: the look-ahead holds if the input ends here.
    pub skip: AcceptId,
    /// In a look-ahead's automaton: the look-ahead holds whatever follows.
    pub holds: AcceptId,
}

// These compare bare numbers, because an unoptimized build makes a call of each comparison of ids.
impl AcceptRanges {
    /// The least id whose text the scanner passes over.
    #[inline(always)]
    pub fn dropped(&self, with_trivia: bool) -> AcceptId {
        AcceptId(if with_trivia { self.skip.0 } else { self.none.0 + 1 })
    }

    /// The kind of a plain token or of plain trivia. Any other id but `skip` stays as it is.
    #[inline(always)]
    pub fn kind(&self, id: AcceptId) -> AcceptId {
        let has_trivia = self.skip.0 > self.none.0 + 1;
        if has_trivia && id.0 > self.none.0 { AcceptId(id.0 - self.none.0 - 1) } else { id }
    }

    /// Whether a rule matches that has no guard and no look-ahead.
    #[inline(always)]
    pub fn is_certain(&self, id: AcceptId) -> bool {
        id.0 < self.candidates.0 || id.0 > self.none.0
    }

    /// Whether conditions decide which rule matches, if any.
    #[inline(always)]
    pub fn is_conditional(&self, id: AcceptId) -> bool {
        self.candidates.0 <= id.0 && id.0 < self.none.0
    }
}
