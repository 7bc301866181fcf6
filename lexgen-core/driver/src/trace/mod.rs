//! Every match that a lexer makes, those that give no item too.
//!
//! A trace takes the lexer's own steps one at a time, so it cannot differ from what the lexer does.
//!
//! Invariant: the tables of a traced lexer give each rule an accept id of its own.

mod conditions;
pub mod coverage;

use crate::alloc::vec::Vec;
use crate::lexer::configuration::Cause;
use crate::lexer::cursor::Cursor;
use crate::lexer::host::{Fault, Host, Item};
use crate::lexer::items::{give, perform};
use crate::lexer::modes::Mode;
use crate::lexer::step::{Step, step};
use crate::table::Table;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

/// A rule of the spec. It displays as its name and its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule<'a> {
    /// Its number among the rules of the spec, from 0.
    pub index: usize,
    /// The name of its variant, or `_`, `more` or `error`.
    pub name: &'a str,
    /// The included file that holds it, from the spec's folder. A rule of the spec itself has none.
    pub file: Option<&'a str>,
    /// The line of its head, from 1.
    pub line: usize,
    /// A text on which it wins if its conditions hold. There is none if it can never win.
    pub example: Option<&'a [u8]>,
    /// The mode that the example is for, unless that is the one in which lexing starts.
    pub example_mode: Option<&'a str>,
    /// Whether it has a guard, which no example can take into account.
    pub has_guard: bool,
    #[doc(hidden)]
    pub accept: u32,
    /// The names of its conditions on the following text.
    #[doc(hidden)]
    pub look_ahead: &'a str,
    /// The names of those on the text before, and the contexts in which these fail.
    #[doc(hidden)]
    pub look_behind: &'a str,
    #[doc(hidden)]
    pub refused_in: &'a [usize],
}

/// A rule that would have won, had one of its conditions not failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FailedCondition<'a> {
    /// The rule.
    pub rule: Rule<'a>,
    /// `guard`, or the name of a condition such as `not_before`.
    pub condition: &'a str,
    /// The longest text for which it failed.
    pub text: &'a [u8],
}

/// One step of a lexer: a rule that has won, or an error that no rule gave. It displays as a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match<'a, M, T, E> {
    /// The rule that has won.
    pub rule: Option<Rule<'a>>,
    /// The rule with `#[recover]` that has begun and does not match. It has not won.
    pub broken: Option<Rule<'a>>,
    /// What this step has consumed, after any `bump` or `less`.
    pub piece: Range<usize>,
    /// The text of the piece.
    pub text: &'a [u8],
    /// The piece with the `more` text before it.
    pub span: Range<usize>,
    /// The stack of modes before the action ran, innermost last.
    pub modes: Vec<M>,
    /// The rules that came first or matched more, the best first.
    pub failed: Vec<FailedCondition<'a>>,
    /// The items that it gave, with trivia and with those that its action queued.
    pub items: Vec<Item<T, E>>,
    /// The index of the innermost mode.
    #[doc(hidden)]
    pub mode: usize,
    /// Why no rule has won.
    #[doc(hidden)]
    pub fault: Option<Fault>,
}

/// An iterator over the matches of a lexer.
pub struct Trace<'a, L> {
    /// The lexer, which a parser may steer between two matches.
    pub lexer: L,
    /// By accept id.
    rules: Vec<Option<Rule<'a>>>,
    has_stacks: bool,
}

impl<'a, L> Trace<'a, L> {
    #[doc(hidden)]
    pub fn new(lexer: L, all: &[Rule<'a>]) -> Self {
        let mut rules = Vec::new();
        for &rule in all {
            rules.resize(rules.len().max(rule.accept as usize + 1), None);
            rules[rule.accept as usize] = Some(rule);
        }
        Self { lexer, rules, has_stacks: true }
    }

    /// Keeps only the innermost mode in each match, so that deep nesting takes linear time.
    #[must_use]
    pub fn without_stacks(self) -> Self {
        Self { has_stacks: false, ..self }
    }
}

/// The next match. Generated code makes an iterator of this, since only it may name `Host`.
pub fn next<'a, L: Host<'a>>(
    trace: &mut Trace<'a, L>,
) -> Option<Match<'a, L::Mode, L::Token, L::Error>> {
    let lexer = &mut trace.lexer;
    let (table, bytes, start) = (lexer.table(), lexer.bytes(), lexer.cursor().end());
    let mut next = step(lexer, None);
    let (rule, fault) = match next {
        Step::Rule(accept) => (trace.rules[accept.0 as usize], None),
        Step::Fault(fault) => (None, Some(fault)),
        Step::Queued => (None, None),
        Step::NeedsInput(_) | Step::End => return None,
    };
    let cursor = lexer.cursor();
    let broken = match (fault, cursor.config.cause) {
        (Some(_), Cause::Broken(index)) => {
            let number = table.recoverables()[index as usize].number as usize;
            trace.rules.iter().flatten().find(|rule| rule.index == number).copied()
        }
        _ => None,
    };
    let (mode, modes) = (cursor.mode().index(), stack(cursor, trace.has_stacks));
    let failed = match rule.is_some() || fault == Some(Fault::Unexpected) {
        true => conditions::failed(table, &trace.rules, bytes, mode, start..cursor.end(), rule),
        false => Vec::new(),
    };

    let (mut items, mut span) = (Vec::new(), None);
    loop {
        let item = match next {
            Step::Rule(accept) => perform(lexer, accept),
            Step::Fault(fault) => Some((Err(L::error(fault)), lexer.cursor().span())),
            Step::Queued => lexer.queue().pop_front(),
            Step::NeedsInput(_) | Step::End => break,
        };
        span.get_or_insert(lexer.cursor().span());
        if let Some(item) = item {
            if matches!(next, Step::Queued) {
                lexer.cursor().config.show(item.1.clone());
            }
            give::<L>(table, lexer.cursor(), &item.0);
            items.push(item);
        }
        if lexer.queue().is_empty() {
            break;
        }
        next = step(lexer, None);
    }
    let end = lexer.cursor().end();
    let (piece, span) = (start.min(end)..end, span?);
    let text = &bytes[piece.clone()];
    Some(Match { rule, broken, piece, text, span, modes, failed, items, mode, fault })
}

fn stack<M: Mode>(cursor: &Cursor<M>, is_whole: bool) -> Vec<M> {
    let mut modes = Vec::from([cursor.mode()]);
    if is_whole {
        let mut below = cursor.config.modes.below.clone();
        modes.extend(core::iter::from_fn(|| below.pop()).map(|frame| frame.mode));
        modes.reverse();
    }
    modes
}

impl<L> Debug for Trace<'_, L> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trace").finish_non_exhaustive()
    }
}

impl Display for Rule<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.file {
            Some(file) => write!(f, "`{}` ({file}:{})", self.name, self.line),
            None => write!(f, "`{}` (line {})", self.name, self.line),
        }
    }
}

impl<M: Debug, T: Debug, E: Debug> Display for Match<'_, M, T, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {} ", self.piece, Quoted(self.text))?;
        match (self.rule, self.broken) {
            (Some(rule), _) => write!(f, "{rule}")?,
            (None, Some(rule)) => write!(f, "broken {rule}")?,
            (None, None) => f.write_str("no rule")?,
        }
        for (index, mode) in self.modes.iter().enumerate() {
            write!(f, " {} {mode:?}", if index == 0 { "in" } else { ">" })?;
        }
        for (index, (item, span)) in self.items.iter().enumerate() {
            f.write_str(if index == 0 { " gives " } else { ", " })?;
            match item {
                Ok(token) => write!(f, "{token:?}")?,
                Err(error) => write!(f, "error ({error:?})")?,
            }
            if *span != self.piece {
                write!(f, " at {span:?}")?;
            }
        }
        self.failed.iter().try_for_each(|failed| write!(f, "; {failed}"))
    }
}

impl Display for FailedCondition<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { rule, condition, text } = self;
        write!(f, "{rule} matches {}, but its {condition} fails", Quoted(text))
    }
}

/// Text in quotes and on one line.
struct Quoted<'a>(&'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match core::str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}
