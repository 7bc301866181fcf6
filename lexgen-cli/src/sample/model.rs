//! The lexer turned round: given the matches that are wanted, which text may come next?
//!
//! A lexer decides a match by the text after it. Here the match is chosen first, and leaves
//! [`Duty`]s that the later text must meet, such as not to continue it into a longer match.
//! The model only steers the search. The real lexer has the last word on each text.

use lexgen_compile::automata::{Dfa, StateId};
use lexgen_compile::lexicon::{Head, ModeChange, ModeId, RuleId};
use lexgen_compile::machine::{Context, Look, ModeDfa};
use lexgen_core::Spec;

/// A match that is wanted. With no rule, its text is only there for a look-ahead.
#[derive(Clone)]
pub struct Piece {
    pub rule: Option<RuleId>,
    pub text: Vec<u8>,
}

/// All of a text so far that has a say in how it can go on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Situation {
    pub lexer: LexerState,
    /// The match that has begun, if one has.
    token: Option<Thread>,
    /// Sorted, so that equal sets are equal.
    duties: Vec<Duty>,
}

/// What decides how the lexer fares if the input ends between two matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LexerState {
    /// The stack, innermost last. It is empty once the text need not be tokens any more.
    pub modes: Vec<ModeId>,
    has_more: bool,
    /// The number of the [`Context`] after the last character.
    context: usize,
}

/// A run of a mode's DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    mode: ModeId,
    state: StateId,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Duty {
    /// The run of an earlier match must find no longer one.
    NoLonger(Thread),
    /// A look-ahead must come to this verdict.
    LookAhead { look: Look, holds: bool },
    /// The input must go on, since at its end `eof` comes before `""`.
    GoOn,
}

impl Situation {
    pub fn is_between_matches(&self) -> bool {
        self.token.is_none()
    }

    /// How much work a step from here takes.
    pub fn weight(&self) -> usize {
        1 + self.duties.len()
    }

    /// The same, where any text may follow that meets the duties.
    pub fn freed(&self) -> Self {
        let lexer = LexerState { modes: Vec::new(), has_more: false, context: 0 };
        Self { lexer, token: None, duties: self.duties.clone() }
    }
}

/// The automata of a spec, and the moves between situations.
pub struct Model<'s> {
    spec: &'s Spec,
    /// Minimal, but each state still has all the rules that match there.
    modes: Vec<ModeDfa>,
    /// For each state of each mode, whether a rule that recovers could still match from there.
    recovering: Vec<Vec<bool>>,
}

impl<'s> Model<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        let modes = spec.machine().modes.iter().map(|mode| mode.minimized_by(|rules| rules));
        let modes: Vec<_> = modes.collect();
        Self { spec, recovering: modes.iter().map(|mode| recovering(spec, mode)).collect(), modes }
    }

    /// Before any text.
    pub fn start(&self) -> Situation {
        let (modes, context) = (vec![self.spec.start()], self.context_after(b""));
        let lexer = LexerState { modes, has_more: false, context };
        Situation { lexer, token: None, duties: Vec::new() }
    }

    /// After the `pieces`, if they can be matched in a row.
    pub fn after(&self, from: &Situation, pieces: &[Piece]) -> Option<Situation> {
        pieces.iter().try_fold(from.clone(), |before, Piece { rule, text }| match rule {
            Some(rule) => self.end_match(&self.read(&before, text)?, *rule),
            None => self.read(&before.freed(), text),
        })
    }

    fn context_after(&self, text: &[u8]) -> usize {
        self.spec.machine().contexts.at(text, text.len()).0
    }

    /// The run of the match that has begun, or of one that begins here.
    fn thread(&self, at: &Situation) -> Option<Thread> {
        at.token.or_else(|| {
            let &mode = at.lexer.modes.last()?;
            Some(Thread { mode, state: self.modes[mode.0].start(Context(at.lexer.context)) })
        })
    }

    fn step(&self, thread: Thread, byte: u8) -> Option<Thread> {
        Some(Thread { state: self.modes[thread.mode.0].dfa.step(thread.state, byte)?, ..thread })
    }

    /// The rules that match where `thread` is, best first.
    fn matching(&self, thread: Thread) -> impl Iterator<Item = RuleId> {
        self.modes[thread.mode.0].matching(thread.state).iter().copied()
    }

    fn look(&self, thread: Thread, rule: RuleId) -> Option<Look> {
        self.spec.machine().look(&self.modes[thread.mode.0], thread.state, rule)
    }

    /// The rules by which a match could end here.
    pub fn candidates(&self, at: &Situation) -> impl Iterator<Item = RuleId> {
        self.thread(at).into_iter().flat_map(|thread| self.matching(thread))
    }

    /// Reads `text` as a part of one match.
    pub fn read(&self, from: &Situation, text: &[u8]) -> Option<Situation> {
        if text.is_empty() {
            return Some(from.clone());
        }
        let token = match self.thread(from) {
            Some(thread) => Some(text.iter().try_fold(thread, |it, &byte| self.step(it, byte))?),
            None => None,
        };
        let mut duties = from.duties.clone();
        for &byte in text {
            for duty in std::mem::take(&mut duties) {
                self.pass_on(duty, byte, &mut duties)?;
            }
            duties.sort_unstable();
            duties.dedup();
        }
        let context = if token.is_some() { self.context_after(text) } else { 0 };
        Some(Situation { lexer: LexerState { context, ..from.lexer.clone() }, token, duties })
    }

    /// Adds what is left of `duty` after `byte`, unless that byte breaks it.
    fn pass_on(&self, duty: Duty, byte: u8, duties: &mut Vec<Duty>) -> Option<()> {
        match duty {
            Duty::NoLonger(thread) => {
                let Some(thread) = self.step(thread, byte) else { return Some(()) };
                // Such a rule has begun, and so would take the text whether it matches or not.
                if self.recovering[thread.mode.0][thread.state.index()] {
                    return None;
                }
                self.matching(thread).try_for_each(|rule| self.must_lose(thread, rule, duties))?;
                self.must_not_grow(thread, duties);
                Some(())
            }
            Duty::LookAhead { look, holds } => match look.step(self.spec.machine(), byte) {
                Some(look) => self.must_look(look, holds, duties),
                None => (!holds).then_some(()),
            },
            Duty::GoOn => Some(()),
        }
    }

    fn must_not_grow(&self, thread: Thread, duties: &mut Vec<Duty>) {
        let row = self.modes[thread.mode.0].dfa.row(thread.state);
        duties.extend(row.iter().any(|&next| next != Dfa::DEAD).then_some(Duty::NoLonger(thread)));
    }

    /// A rule that matches can lose only by its look-ahead. Without Rust, no guard can be made to fail.
    fn must_lose(&self, thread: Thread, rule: RuleId, duties: &mut Vec<Duty>) -> Option<()> {
        self.must_look(self.look(thread, rule)?, false, duties)
    }

    fn must_look(&self, look: Look, holds: bool, duties: &mut Vec<Duty>) -> Option<()> {
        if look.is_decided(self.spec.machine()) {
            return (look.holds_at_end(self.spec.machine()) == holds).then_some(());
        }
        duties.push(Duty::LookAhead { look, holds });
        Some(())
    }

    /// Ends the match here, with `rule` as its winner. After Rust, the modes are unknown.
    pub fn end_match(&self, at: &Situation, rule: RuleId) -> Option<Situation> {
        let thread = self.thread(at)?;
        let rank = self.matching(thread).position(|other| other == rule)?;
        let mut duties = at.duties.clone();
        for rival in self.matching(thread).take(rank) {
            self.must_lose(thread, rival, &mut duties)?;
        }
        if let Some(look) = self.look(thread, rule) {
            self.must_look(look, true, &mut duties)?;
        }
        self.must_not_grow(thread, &mut duties);
        duties.extend(at.token.is_none().then_some(Duty::GoOn));
        duties.sort_unstable();
        duties.dedup();

        let has_more = self.spec.lexicon().rule(rule).head == Head::More;
        let lexer = LexerState { has_more, ..at.lexer.clone() };
        let mut after = Situation { lexer, token: None, duties };
        let Some(changes) = self.spec.mode_changes(rule) else { return Some(after.freed()) };
        let modes = &mut after.lexer.modes;
        for &change in changes {
            match change {
                ModeChange::Push(mode) => modes.push(mode),
                ModeChange::Pop => modes.truncate((modes.len() - 1).max(1)),
                ModeChange::Set(mode) => *modes.last_mut()? = mode,
            }
        }
        Some(after)
    }

    /// Whether the duties allow the input to end here.
    pub fn can_end(&self, at: &Situation) -> bool {
        at.duties.iter().all(|duty| match *duty {
            Duty::NoLonger(_) => true,
            Duty::LookAhead { look, holds } => look.holds_at_end(self.spec.machine()) == holds,
            Duty::GoOn => false,
        })
    }
}

fn recovering(spec: &Spec, mode: &ModeDfa) -> Vec<bool> {
    let ends = |state| mode.matching(state).iter().any(|&rule| spec.lexicon().rule(rule).recovers);
    let mut is_on_the_way: Vec<_> = mode.dfa.states().map(ends).collect();
    let mut has_grown = is_on_the_way.contains(&true);
    while std::mem::take(&mut has_grown) {
        // States are numbered from the start on, so in this order few rounds are needed.
        for state in (0..mode.dfa.len()).rev() {
            let row = mode.dfa.row(StateId::new(state));
            if !is_on_the_way[state] && row.iter().any(|next| is_on_the_way[next.index()]) {
                (is_on_the_way[state], has_grown) = (true, true);
            }
        }
    }
    is_on_the_way
}
